//! Running the program in a folder of its own.

#[cfg(unix)]
pub mod pty;

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_fsm-tui");
pub const MAIN: &str = "'(a|b)*ab?c' abac";
pub const ENDS_AB: &str = "start: p\naccept: r\np a,b p\np a q\nq b r\n";
/// Whoever runs the tests may have set these.
pub const CONVENTIONS: [&str; 12] = [
    "FSM_TUI_COURSE",
    "FSM_TUI_NAMES",
    "FSM_TUI_SYNTAX",
    "FSM_TUI_CONSTRUCTION",
    "FSM_TUI_CLOSURE",
    "FSM_TUI_EPSILON",
    "FSM_TUI_ASCII",
    "FSM_TUI_READ_EPSILON",
    "FSM_TUI_THEME",
    "FSM_TUI_NO_MOUSE",
    "COLORFGBG",
    "NO_COLOR",
];

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn of(command: &mut assert_cmd::Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, 0, "{self:#?}");
        self.out
    }

    pub fn json(&self) -> Vec<serde_json::Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Folder(TempDir::new().unwrap())
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `arguments` are split as a shell would split them.
    pub fn command(&self, program: impl AsRef<Path>, arguments: &str) -> assert_cmd::Command {
        let mut command = assert_cmd::Command::new(program.as_ref());
        command.args(shlex::split(arguments).unwrap()).current_dir(self.path(""));
        command.env("XDG_DATA_HOME", self.path("data")).env("APPDATA", self.path("data"));
        command.env("XDG_CONFIG_HOME", self.path("data"));
        for name in CONVENTIONS {
            command.env_remove(name);
        }
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        Ran::of(&mut self.command(PROGRAM, arguments))
    }

    #[track_caller]
    pub fn screen(&self, arguments: &str, keys: &str) -> String {
        Ran::of(self.command(PROGRAM, &format!("screen {arguments}")).args(["--keys", keys])).ok()
    }
}

pub fn run(arguments: &str) -> Ran {
    Folder::new().run(arguments)
}

#[track_caller]
pub fn screen(arguments: &str, keys: &str) -> String {
    Folder::new().screen(arguments, keys)
}

/// Wherever the lines happen to break.
#[track_caller]
pub fn assert_says(text: &str, words: &str) {
    let flowed = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(flowed.contains(words), "`{words}` is not in:\n{text}");
}

/// Without the spaces that end them, which a terminal does not keep.
pub fn trimmed_lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

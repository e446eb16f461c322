//! Files that the program writes: nothing is lost, and other tools read them rightly.

use crate::support::{ENDS_AB, Folder, assert_says, run};

#[test]
fn a_recording_spares_machines_regexes_and_inputs() {
    for (name, content, arguments, words) in [
        ("m.fsm", ENDS_AB, "m.fsm ab", "inputs"),
        ("m.cast", ENDS_AB, "@n4", "holds a machine"),
        ("r.svg", "(x|y)*", "@n4", "holds a regex"),
        ("word.cast", "ab", "ab --input-file ./word.cast", "inputs"),
        ("notes", "start: p\np a\n", "@n4", "something other than a recording"),
    ] {
        let folder = Folder::new().with(name, content);
        for command in
            [format!("record {arguments} -o {name}"), format!("{arguments} --record {name}")]
        {
            let ran = folder.run(&command);
            assert_says(&ran.err, words);
            assert_eq!((ran.status, &*folder.read(name)), (2, content));
        }
    }
}

#[test]
fn a_recording_replaces_an_earlier_one() {
    let folder = Folder::new();
    for name in ["a.cast", "a.svg", "demo"].repeat(2) {
        folder.run(&format!("record a a -o {name}")).ok();
    }
}

#[test]
fn an_ending_that_promises_something_else_is_refused() {
    let folder = Folder::new();
    for command in [
        "record @n4 -o a.GIF",
        "record @n4 -o a.fsm",
        "@n4 --record a.svg",
        "convert @n4 -o a.mp4",
        "convert @n4 -o a.cast",
        "grade @n4 . -o a.xlsx",
    ] {
        let ran = folder.run(command);
        let (_, ending) = command.rsplit_once('.').unwrap();
        assert_says(&ran.err, &format!(".{}", ending.to_lowercase()));
        assert_eq!((ran.status, folder.path("").read_dir().unwrap().count()), (2, 0));
    }
}

#[test]
fn only_abandoned_drafts_are_cleared() {
    let [dead, live, other] = [".fsm-tui-aaaaaa.tmp", ".fsm-tui-bbbbbb.tmp", ".fsm-tui-notes"];
    let folder = Folder::new().with(dead, "half").with(live, "half").with(other, "mine");
    let held = std::fs::File::open(folder.path(live)).unwrap();
    held.lock().unwrap();
    folder.run("convert a -o a.fsm").ok();
    assert_eq!([dead, live, other].map(|name| folder.path(name).exists()), [false, true, true]);
}

#[test]
fn what_jflap_would_lose_is_said() {
    assert_says(&run("convert 'x.' --format jff").err, "JFLAP has no wildcard");
    assert_eq!(run("convert 'x[a-z]' --format jff").err, "");
    let screen = Folder::new().screen("'x.' xy", "w ctrl-u type:m.jff enter");
    assert_says(&screen, "Wrote m.jff. Note: JFLAP has no wildcard");
}

#[test]
fn inputs_are_decoded_as_whole_files_are() {
    let bytes: Vec<u8> = "жук".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = Folder::new().with("in", bytes);
    for option in ["--inputs", "--input-file"] {
        assert_eq!(folder.run(&format!("match жук {option} in")).ok(), "accept\tжук\n");
    }
}

#[test]
fn grades_open_in_a_spreadsheet_and_spare_the_answers() {
    let folder = Folder::new().with("in/a.re", "1").with("in/b.re", "1|007|ε");
    for _ in 0..2 {
        let ran = folder.run("grade '1|007' in -o in/marks.csv");
        assert_eq!((ran.status, &*ran.out), (1, ""));
        let marks = folder.read("in/marks.csv");
        assert!(marks.starts_with("\u{FEFF}file,verdict,"), "{marks}");
        assert!(marks.contains("wrong,'007,") && marks.contains("wrong,ε,"), "{marks}");
        assert_eq!(marks.lines().count(), 3);
    }
    assert_says(&folder.run("grade '1|007' in/a.re --format csv").out, "wrong,007,");
    folder.run("grade 1 in/a.re -o marks.json").ok();
    assert!(folder.read("marks.json").starts_with('{'));
    assert_eq!(folder.run("grade 1 in -o in/a.re --format csv").status, 2);
    assert_eq!(folder.read("in/a.re"), "1");
}

#[test]
fn a_machines_csv_opens_in_a_spreadsheet_and_reads_back() {
    let machine = "start: 00\naccept: 1e3\n00 01 007\n007 \"=\" 1e3\n1e3 ε true\ntrue 1 00\n";
    let folder = Folder::new().with("m.fsm", machine);
    folder.run("convert m.fsm -o m.csv").ok();
    let table = folder.read("m.csv");
    assert!(table.starts_with('\u{FEFF}'));
    for cell in table.split([',', '\n']) {
        assert!(!["00", "01", "007", "1e3", "true", "="].contains(&cell), "{table}");
    }
    folder.run("equiv m.fsm m.csv").ok();
    assert!(folder.run("convert m.fsm --format csv").ok().starts_with("state,"));
}

#[cfg(unix)]
mod unix {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

    use crate::support::{Folder, PROGRAM, Ran, run};

    fn shell(folder: &Folder, script: &str) -> Ran {
        Ran::of(folder.command("sh", "-c").args([script, PROGRAM]))
    }

    #[test]
    fn what_is_already_open_is_added_to() {
        let folder = Folder::new().with("log", "before\n");
        let machine = run("convert a").ok();
        shell(&folder, "\"$0\" convert a -o /dev/stdout >> log").ok();
        shell(&folder, "\"$0\" convert a -o /dev/fd/3 3>> log").ok();
        assert_eq!(folder.read("log"), format!("before\n{machine}{machine}"));
        let script = "mkfifo pipe; cat pipe & \"$0\" convert a -o pipe; wait";
        assert_eq!(shell(&folder, script).ok(), machine);
    }

    #[test]
    fn links_permissions_and_the_owner_are_kept() {
        let folder = Folder::new().with("sub/other", "");
        symlink("real", folder.path("sub/link")).unwrap();
        folder.run("convert a -o sub/link").ok();
        let real = folder.path("sub/real");
        fs::set_permissions(&real, Permissions::from_mode(0o640)).unwrap();
        // Only root may give a file away.
        let _ = chown(&real, Some(1234), Some(1234));
        let facts = || real.metadata().map(|file| (file.mode(), file.uid(), file.gid())).unwrap();
        let before = facts();
        folder.run("convert abc -o sub/link").ok();
        assert_eq!(facts(), before);

        fs::hard_link(&real, folder.path("twin")).unwrap();
        folder.run("convert b -o sub/link").ok();
        assert_eq!(folder.read("twin"), run("convert b").ok());
        assert!(folder.path("sub/link").is_symlink());
    }

    #[test]
    fn a_writable_file_in_a_closed_folder_is_written() {
        let folder = Folder::new().with("closed/m.fsm", "old");
        let set_mode =
            |mode| fs::set_permissions(folder.path("closed"), Permissions::from_mode(mode));
        set_mode(0o555).unwrap();
        let ran = folder.run("convert a -o closed/m.fsm");
        set_mode(0o755).unwrap();
        ran.ok();
        assert_eq!(folder.read("closed/m.fsm"), run("convert a").ok());
    }

    #[test]
    fn a_failed_write_in_place_leaves_the_old_content() {
        for old in ["old".to_string(), "old\n".repeat(50_000)] {
            let folder = Folder::new().with("m.jff", &old);
            fs::hard_link(folder.path("m.jff"), folder.path("twin")).unwrap();
            let ran = shell(&folder, "trap '' XFSZ; ulimit -f 1; exec \"$0\" convert @n4 -o m.jff");
            assert_eq!(ran.status, 2);
            assert!(folder.read("m.jff") == old);
        }
    }
}

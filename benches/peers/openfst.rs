//! From a source to its minimal DFA on disk, as whole processes, beside OpenFst's tools.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use fsm_engine::format::{self, Format};
use fsm_engine::{Automaton, Label, StateId};

use crate::library::nfa;
use crate::timing::{beside, is_installed, output, report};
use crate::{PROGRAM, explosive};

/// A folder of more machines to time, as JSON files.
const MORE_MACHINES: &str = "FSM_TUI_BENCH_MACHINES";

/// OpenFst takes the first line's state as the start, and label 0 as ε.
fn as_openfst_text(machine: &Automaton) -> String {
    let others = machine.states().filter(|&state| state != machine.start());
    let mut text = String::new();
    for state in [machine.start()].into_iter().chain(others) {
        for edge in machine.moves(state) {
            let label = if let Label::Symbol(symbol) = edge.label { symbol.index() + 1 } else { 0 };
            writeln!(text, "{} {} {label}", state.index(), edge.to.index()).unwrap();
        }
    }
    machine.accepting().map(StateId::index).for_each(|state| writeln!(text, "{state}").unwrap());
    text
}

fn read(path: &Path, format: Format) -> Automaton {
    let text = fs::read_to_string(path).unwrap();
    match format::read(&text, Some(format), &Default::default()).unwrap().content {
        format::Content::Machine(machine) => machine,
        _ => panic!("{} holds no machine", path.display()),
    }
}

/// We start from the file `source`. OpenFst is spared parsing: it gets the NFA, compiled.
fn compare(work: &str, source: &Path, machine: &Automaton) {
    let folder = tempfile::tempdir().unwrap();
    let shell = |script: &str| output(Command::new("sh").args(["-c", script]).current_dir(&folder));
    let machine = machine.without_words().unwrap();
    fs::write(folder.path().join("nfa.txt"), as_openfst_text(&machine)).unwrap();
    shell("fstcompile --acceptor nfa.txt nfa.fst");

    let has_epsilon = machine.transitions().iter().any(|edge| edge.label == Label::Epsilon);
    let first = if has_epsilon { "fstrmepsilon" } else { "cat" };
    let script = format!("{first} nfa.fst | fstdeterminize | fstminimize - min.fst");
    let mut ours = Command::new(PROGRAM);
    ours.arg("convert").arg(source).args(["--to", "min", "--partial", "-o", "min.fsm"]);
    ours.current_dir(&folder);
    beside(work, || output(&mut ours), "OpenFst", || shell(&script));

    let their_states = shell("fstinfo min.fst | sed -n 's/^# of states *//p'");
    let our_states = read(&folder.path().join("min.fsm"), Format::Fsm).state_count();
    assert_eq!(our_states.to_string(), their_states.trim(), "the two must agree");
    report("", &format!("both give {our_states} states"));
}

fn random_words(count: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let word = |_| (0..rng.u8(4..=12)).map(|_| rng.lowercase()).collect::<String>();
    (0..count).map(word).collect::<Vec<_>>().join("|")
}

pub fn minimisation() {
    if !is_installed("fstcompile") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    for (work, regex) in
        [(explosive(16), explosive(16)), ("10,000 words".into(), random_words(10_000))]
    {
        let path = folder.path().join("source.re");
        fs::write(&path, &regex).unwrap();
        compare(&work, &path, &nfa(&regex));
    }
    let Some(more) = std::env::var_os(MORE_MACHINES) else { return };
    let mut paths: Vec<_> = fs::read_dir(more).unwrap().map(|file| file.unwrap().path()).collect();
    paths.sort();
    for path in paths.iter().filter(|path| path.extension().is_some_and(|end| end == "json")) {
        let path = path.canonicalize().unwrap();
        compare(&path.file_name().unwrap().to_string_lossy(), &path, &read(&path, Format::Json));
    }
}

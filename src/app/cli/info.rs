//! `info`: the 5-tuple, and facts on the language.

use anyhow::Result;
use fsm_engine::Kind;
use serde_json::{Value, json};

use super::{json_object, print};
use crate::cli::arguments::Report;
use crate::host::progress_line;
use crate::host::sources;
use crate::job::settings::Settings;
use crate::text::words;

const MOST_LISTED: usize = 200;

fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    let total = items.len();
    let more =
        (total > MOST_LISTED).then(|| format!("… {} more", words::thousands(total - MOST_LISTED)));
    format!("{{{}}}", items.take(MOST_LISTED).chain(more).collect::<Vec<_>>().join(", "))
}

pub fn run(source: &str, format: Report, settings: &Settings) -> Result<bool> {
    let machine = &sources::from_command_line(source, settings)?.machine(settings)?;
    let (accepted, rejected) = progress_line::during("searching", |_| {
        (machine.shortest_accepted(), machine.shortest_rejected(settings.options))
    });
    let (accepted, is_finite, alphabet) =
        (accepted?, machine.accepts_finitely_many(), machine.alphabet());
    let (kind, in_words) = match machine.kind() {
        Kind::Fa => ("fa", "FA: a finite automaton with word labels"),
        Kind::Efa => ("efa", "EFA: an NFA with ε-moves"),
        Kind::Nfa if machine.is_deterministic() => {
            ("nfa", "NFA: deterministic, but partial, since some moves are missing")
        }
        Kind::Nfa => ("nfa", "NFA"),
        Kind::Dfa => ("dfa", "DFA"),
    };
    if format == Report::Json {
        let fields: [(_, Value); 10] = [
            ("kind", json!(kind)),
            ("deterministic", json!(machine.is_deterministic())),
            ("states", json!(machine.state_count())),
            ("transitions", json!(machine.transitions().len())),
            (
                "alphabet",
                alphabet
                    .symbols()
                    .map(|s| alphabet.class(s))
                    .map(|class| class.single().map_or_else(|| class.to_string(), String::from))
                    .collect(),
            ),
            ("start", json!(machine.name(machine.start()))),
            ("accept", machine.accepting().map(|state| machine.name(state)).collect()),
            ("empty", json!(machine.accepts_nothing())),
            ("finite", json!(is_finite)),
            ("shortest_accepted", json!(accepted)),
        ];
        return print(
            &(json_object(
                fields
                    .into_iter()
                    .chain(rejected.ok().map(|word| ("shortest_rejected", json!(word)))),
            ) + "\n"),
        );
    }
    let name = |state| machine.name(state).into_owned();
    let transitions = machine.transitions().iter().map(|edge| {
        format!("({}, {}, {})", name(edge.from), machine.label_name(edge.label), name(edge.to))
    });
    let word = |word: Option<String>| word.map_or("none".into(), |word| words::whole_string(&word));
    let rows = [
        ("Kind", in_words.into()),
        ("Alphabet", listed(alphabet.symbols().map(|symbol| alphabet.name(symbol)))),
        ("States", listed(machine.states().map(name))),
        ("Start", name(machine.start())),
        ("Accepting", listed(machine.accepting().collect::<Vec<_>>().into_iter().map(name))),
        ("Transitions", listed(transitions)),
        (
            "Language",
            if machine.accepts_nothing() {
                "empty"
            } else if is_finite {
                "finite"
            } else {
                "infinite"
            }
            .into(),
        ),
        ("Shortest in", word(accepted)),
        ("Shortest out", rejected.map_or_else(|limit| format!("not found: {limit}"), word)),
    ];
    print(&rows.map(|(key, value)| format!("{key:14}{}\n", settings.glyphs.spell(&value))).concat())
}

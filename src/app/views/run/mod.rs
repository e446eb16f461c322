//! An input through a machine. The three engines share their four panes, and all but their events.

mod backtrack;
mod dfa;
mod parallel;
mod trail;

use anyhow::{Result, bail};
use fsm_engine::run::{Engine, Verdict};
use fsm_engine::{Automaton, StateId, Symbol};
use serde_json::{Value, json};

use super::{Opening, ViewKind, ready};
use crate::job::settings::{ENGINES, name_of};
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::scene::{Body, Figure, Pane, Scene, ShownMachine, Span, Tape, Text, Tone, Tree, plain};
use crate::text::words;

const LONGEST_INPUT: usize = 100_000;

pub fn open(job: &Job, _: ViewKind) -> Result<Opening> {
    let (setting, input) = (Setting::new(job)?, job.input.as_deref().unwrap_or(""));
    match job.engine {
        Engine::Backtrack => ready(backtrack::Backtrack::new(setting, input, job.exhaustive)?),
        Engine::Dfa => ready(dfa::Dfa::new(setting, input, job.settings.options)?),
        _ => ready(parallel::Parallel::new(setting, input)?),
    }
}

pub fn checked_input(input: &str) -> Result<Vec<char>> {
    let symbols: Vec<char> = input.chars().collect();
    if symbols.len() > LONGEST_INPUT {
        bail!(
            "the input has {}, and the stepper's limit is 100,000. `match` takes any length",
            words::count(symbols.len(), "symbol")
        );
    }
    Ok(symbols)
}

/// What a run is of.
struct Setting {
    subject: ShownMachine,
    input: Vec<char>,
    has_input: bool,
    engine: Engine,
    /// What the first step says of the machine.
    preface: String,
}

impl Setting {
    fn new(job: &Job) -> Result<Self> {
        let given = job.source.machine(&job.settings)?;
        let machine = given.without_words()?;
        let size = words::count(machine.state_count(), "state");
        let preface = if job.source.is_regex() {
            format!("The regex became an automaton of {size}; the NFA view shows how.")
        } else if machine.state_count() > given.state_count() {
            format!("Word labels were split into single symbols, which makes {size}.")
        } else {
            format!("This {} has {size}.", words::kind(&machine))
        };
        let input = checked_input(job.input.as_deref().unwrap_or(""))?;
        Ok(Setting {
            subject: ShownMachine::new(&machine),
            input,
            has_input: job.input.is_some(),
            engine: job.engine,
            preface,
        })
    }

    fn machine(&self) -> &Automaton {
        &self.subject.machine
    }

    fn name(&self, state: StateId) -> String {
        words::name(self.machine(), state)
    }

    /// The character that is read to get to a position.
    fn read_at(&self, position: usize) -> String {
        position.checked_sub(1).map_or("·".into(), |index| words::symbol(self.input[index]))
    }

    fn symbol_after(&self, position: usize) -> Option<Symbol> {
        self.machine().alphabet().symbol(*self.input.get(position)?)
    }

    /// The left margin of the State sets pane and the tree: the symbol read, and a sign on the last.
    fn gutter(&self, position: usize, is_current: bool) -> Span {
        let sign = if is_current { '▶' } else { ' ' };
        (if is_current { Tone::Active } else { Tone::Faint })
            .on(format!("{sign}{}", self.read_at(position)))
    }

    /// A set in braces, with each member in its tone.
    fn set_text(&self, states: &[StateId], tone: impl Fn(StateId) -> Tone) -> Text {
        const MOST: usize = 60;
        if states.is_empty() {
            return vec![plain("∅")];
        }
        let mut text = vec![plain("{")];
        for &state in states.iter().take(MOST) {
            text.extend([tone(state).on(self.name(state)), plain(" ")]);
        }
        text.pop();
        text.push(plain(if states.len() > MOST {
            format!(" … {} more}}", states.len() - MOST)
        } else {
            "}".into()
        }));
        text
    }

    fn scene<'a>(
        &'a self,
        cursor: (usize, Tone),
        sets: Pane<'a>,
        tree: Tree<'a>,
        figure: &Figure<'a>,
    ) -> Scene<'a> {
        let when_empty =
            if self.has_input { "ε (the empty string)" } else { "Press i to type one" };
        let tape = Tape { symbols: &self.input, position: cursor.0, last: cursor.1, when_empty };
        Scene {
            columns: vec![
                vec![Pane::new("Input", Body::Tape(tape)), sets],
                vec![figure.table("Transitions")],
                vec![Pane::new(
                    format!("Search tree · {}", name_of(ENGINES, self.engine)),
                    Body::Tree(tree),
                )],
            ],
            diagrams: vec![figure.diagram("")],
            ..Scene::default()
        }
    }

    /// Where the cursor stands when the run is over.
    fn final_cursor(&self, position: usize, verdict: Verdict) -> (usize, Tone) {
        if matches!(verdict, Verdict::Foreign(_)) {
            (position + 1, Tone::Bad)
        } else {
            (position, Tone::Plain)
        }
    }

    fn foreign_sentence(&self, c: char) -> String {
        let alphabet = self.machine().alphabet();
        let symbols = if alphabet.is_empty() {
            "empty".into()
        } else {
            words::and(alphabet.symbols().map(|symbol| alphabet.name(symbol)))
        };
        format!(
            "REJECT. The symbol {} is not in the alphabet, which is {symbols}, so no move can read it.",
            words::symbol(c)
        )
    }

    fn fields(
        &self,
        position: usize,
        states: &[StateId],
        verdict: Option<Verdict>,
    ) -> Vec<(&'static str, Value)> {
        let names: Vec<_> = states.iter().map(|&state| self.machine().name(state)).collect();
        let verdict = verdict.map(|verdict| {
            ("verdict", json!(if verdict.is_accept() { "accept" } else { "reject" }))
        });
        [("position", json!(position)), ("states", json!(names))]
            .into_iter()
            .chain(verdict)
            .collect()
    }

    /// Asked on the step before the last. The reason is the last step's sentence, less its verdict.
    fn verdict_question(&self, step: usize, verdict: Verdict, sentence: &str) -> Question {
        let reason = sentence.split_once(". ").map_or(sentence, |(_, reason)| reason);
        questions::verdict(
            "The run is over. Is the input accepted or rejected?",
            verdict.is_accept(),
            reason,
        )
        .shown_at(step - 1)
    }
}

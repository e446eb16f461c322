//! What a run is of, and all that the three engines show and say alike.

use anyhow::Result;
use fsm_engine::run::{Engine, Verdict};
use fsm_engine::{Automaton, StateId, Symbol};
use serde_json::json;

use crate::job::settings::ENGINES;
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::lesson::{Fields, Ruling, Sentence};
use crate::scene::{Body, Figure, Pane, Scene, ShownMachine, Span, Tape, Text, Tone, Tree, plain};
use crate::text::words;
use crate::views::shared::input;

/// A machine, and the input that it is to run over.
pub struct Course {
    pub shown: ShownMachine,
    pub input: Vec<char>,
    has_input: bool,
    engine: Engine,
    /// What the first step says of the machine.
    pub preface: String,
}

/// How far the input has been read, and how the last symbol read is shown.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub position: usize,
    pub last: Tone,
}

impl Cursor {
    /// A symbol outside the alphabet is not read, but it is what ended the run.
    pub fn at_end(position: usize, verdict: Verdict) -> Self {
        match verdict {
            Verdict::Foreign(_) => Cursor { position: position + 1, last: Tone::Bad },
            Verdict::Accept | Verdict::Reject => Cursor { position, last: Tone::Plain },
        }
    }
}

impl Course {
    pub fn new(job: &Job) -> Result<Self> {
        let given = job.machine()?;
        let machine = given.without_words()?;
        let size = words::count(machine.state_count(), "state");
        let preface = if job.source.is_regex() {
            format!("The regex became an automaton of {size}; the NFA view shows how.")
        } else if machine.state_count() > given.state_count() {
            format!("Word labels were split into single symbols, which makes {size}.")
        } else {
            format!("This {} has {size}.", words::kind(&machine))
        };
        Ok(Course {
            shown: ShownMachine::new(&machine),
            input: input::symbols(job)?,
            has_input: job.input.is_some(),
            engine: job.engine,
            preface,
        })
    }

    pub fn machine(&self) -> &Automaton {
        &self.shown.machine
    }

    pub fn text(&self) -> String {
        String::from_iter(&self.input)
    }

    pub fn name(&self, state: StateId) -> String {
        self.shown.name(state)
    }

    /// The character that is read to get to a position.
    pub fn read_at(&self, position: usize) -> String {
        match position.checked_sub(1) {
            Some(index) => words::symbol(self.input[index]),
            None => "·".into(),
        }
    }

    pub fn symbol_after(&self, position: usize) -> Option<Symbol> {
        self.machine().alphabet().symbol(*self.input.get(position)?)
    }

    /// The left margin of the sets and of the tree: the symbol read, and a sign on the last.
    pub fn gutter(&self, position: usize, is_current: bool) -> Span {
        let (tone, sign) = if is_current { (Tone::Active, '▶') } else { (Tone::Faint, ' ') };
        tone.on(format!("{sign}{}", self.read_at(position)))
    }

    /// A line for each position up to this one.
    pub fn sets_pane<'a>(
        &'a self,
        title: &str,
        current: usize,
        states_at: impl Fn(usize) -> Text + 'a,
    ) -> Pane<'a> {
        Pane::lines(title, current + 1, current, move |position| {
            let mut line = vec![self.gutter(position, position == current), plain("  ")];
            line.extend(states_at(position));
            line
        })
    }

    pub fn scene<'a>(
        &'a self,
        cursor: Cursor,
        sets: Pane<'a>,
        tree: Tree<'a>,
        figure: &Figure<'a>,
    ) -> Scene<'a> {
        let tape = Tape {
            symbols: &self.input,
            position: cursor.position,
            last: cursor.last,
            when_empty: if self.has_input {
                "ε (the empty string)"
            } else {
                "Press i to type one"
            },
        };
        let tree_title = format!("Search tree · {}", ENGINES.name(self.engine));
        Scene {
            columns: vec![
                vec![Pane::new("Input", Body::Tape(tape)), sets],
                vec![figure.table("Transitions")],
                vec![Pane::new(tree_title, Body::Tree(tree))],
            ],
            diagrams: vec![figure.diagram()],
            ..Scene::default()
        }
    }

    pub fn say_foreign(&self, c: char) -> Sentence {
        let alphabet = self.machine().alphabet();
        let symbols = if alphabet.is_empty() {
            "empty".into()
        } else {
            words::and(alphabet.symbols().map(|symbol| alphabet.name(symbol)))
        };
        Ruling::Reject.with(format!(
            "The symbol {} is not in the alphabet, which is {symbols}, so no move can read it.",
            words::symbol(c)
        ))
    }

    pub fn fields(&self, position: usize, states: &[StateId], verdict: Option<Verdict>) -> Fields {
        let names: Vec<_> = states.iter().map(|&state| self.machine().name(state)).collect();
        let mut fields = vec![("position", json!(position)), ("states", json!(names))];
        if let Some(verdict) = verdict {
            fields.push(("verdict", json!(if verdict.is_accept() { "accept" } else { "reject" })));
        }
        fields
    }
}

/// Asks for the ruling of a run's last sentence.
pub fn ask_for_verdict(last: &Sentence) -> Question {
    let prompt = "The run is over. Is the input accepted or rejected?";
    questions::verdict(prompt, last.ruling == Some(Ruling::Accept), &last.reason)
}

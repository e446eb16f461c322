//! A machine's word labels splitting into single symbols.

use anyhow::Result;
use fsm_engine::convert::{SplitWord, WordSplitting};
use fsm_engine::{Automaton, StateId, Transition};

use crate::lesson::questions::{self, Question};
use crate::lesson::{
    Age, At, Film, Lesson, Marks, Moment, Now, Ruling, Sentence, StepKind, Steps, record,
};
use crate::scene::{Scene, ShownMachine, Tone};
use crate::text::words;

struct Splitting {
    splitting: WordSplitting,
    before: ShownMachine,
    split: Marks<Transition>,
    after: Film,
}

pub fn open(machine: &Automaton) -> Result<Box<dyn Steps>> {
    let after = ShownMachine::new(&machine.without_words()?);
    Ok(record(Splitting {
        splitting: WordSplitting::new(machine),
        before: ShownMachine::new(machine),
        split: Marks::default(),
        after: Film::revealing(after).given(machine.state_count()),
    }))
}

impl Splitting {
    fn states_gained(&self) -> usize {
        self.after.shown.machine.state_count() - self.before.machine.state_count()
    }

    fn word(&self, split: &SplitWord) -> String {
        self.before.machine.label_name(split.old.label)
    }
}

impl Lesson for Splitting {
    type Event = SplitWord;

    fn next_event(&mut self) -> Option<fsm_engine::Result<SplitWord>> {
        self.splitting.next()
    }

    fn apply(&mut self, split: &SplitWord, now: &mut Now) -> StepKind {
        self.split.mark(now, split.old);
        now.keep(size_of_val(&split.new[..]));
        for &edge in &split.new {
            self.after.add_move(now, edge);
        }
        StepKind::milestone("split")
    }

    fn say(&self, at: At<SplitWord>) -> Sentence {
        match at.moment() {
            Moment::Intro => {
                "The other constructions need each label to be one symbol or ε. A label of n \
                 symbols becomes n moves, through a new state between each two."
                    .into()
            }
            Moment::Event(split) => {
                let through: Vec<StateId> = split.new[1..].iter().map(|edge| edge.from).collect();
                format!(
                    "The move from {} to {} on {} becomes {} moves, through the new {}.",
                    self.before.name(split.old.from),
                    self.before.name(split.old.to),
                    words::clip(&self.word(split), 30),
                    split.new.len(),
                    words::states(&self.after.shown.machine, &through)
                )
                .into()
            }
            Moment::Done if self.states_gained() == 0 => Ruling::Done.with(format!(
                "this {} has no word label, so nothing changes.",
                words::kind(&self.before.machine)
            )),
            Moment::Done => Ruling::Done.with(format!(
                "every label is one symbol or ε. The machine gained {}, and accepts the same \
                 strings.",
                words::count(self.states_gained(), "state")
            )),
        }
    }

    fn scene<'a>(&'a self, at: At<'a, SplitWord>) -> Scene<'a> {
        let mut after = self.after.figure(at.step, at.is_whole);
        if self.states_gained() == 0 {
            return Scene {
                columns: vec![vec![after.table("Transitions")]],
                diagrams: vec![after.diagram()],
                ..Scene::default()
            };
        }

        let mut before = self.before.figure().with_move_tones(move |edge, _| {
            match self.split.age(edge, at.step) {
                Age::ToCome => Tone::Plain,
                Age::New => Tone::Lit,
                Age::Old => Tone::Struck,
            }
        });
        if let Some(split) = at.event() {
            before = before.focused([split.old.from], Some(split.old.label));
            after = after.focused(split.new.iter().rev().map(|edge| edge.from), None);
        }
        Scene {
            columns: vec![
                vec![before.table("With word labels")],
                vec![after.table("With single symbols")],
            ],
            diagrams: vec![before.diagram_of("before"), after.diagram_of("after")],
            ..Scene::default()
        }
    }

    fn ask(&self, at: At<SplitWord>) -> Vec<Question> {
        let Some(split) = at.event() else { return Vec::new() };
        let prompt =
            format!("How many new states does it take to split the label {}?", self.word(split));
        let hint = "Each symbol gets a move, and a new state stands between each two moves.";
        vec![questions::number(prompt, split.new.len() - 1, vec![hint.into()])]
    }
}

//! The pigeonhole argument, carried out on the user's own machine.

use anyhow::Result;
use fsm_engine::StateId;
use fsm_engine::language::{Pump, PumpEvent};
use serde_json::{Value, json};

use super::log::{Log, Moment};
use super::subset::members_figure;
use super::{NEVER, Opening, Step, View, ViewKind, milestone, minor, ready};
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::scene::{Pane, Scene, ShownMachine, Tone, plain};
use crate::text::words;

struct Pumping {
    subject: ShownMachine,
    pair: [char; 2],
    only_important: bool,
    /// Whether the machine lacks one of the two symbols.
    is_foreign: bool,
    log: Log<Pump, PumpEvent>,
    /// The two counts that meet. Step `n` feeds the nth symbol, and the step after the larger says so.
    met: (usize, usize),
}

pub fn open(job: &Job, _: ViewKind) -> Result<Opening> {
    let nfa = job.nfa()?;
    let (pump, is_foreign) = (
        Pump::new(&nfa, job.pair, job.settings.options)?,
        job.pair.iter().any(|&c| nfa.alphabet().symbol(c).is_none()),
    );
    let only_important = job.settings.options.closure == fsm_engine::convert::Closure::Important;
    ready(Pumping {
        subject: ShownMachine::new(pump.machine()),
        pair: job.pair,
        only_important,
        is_foreign,
        log: Log::new(pump),
        met: (NEVER, NEVER),
    })
}

impl Pumping {
    /// `aaa`, or `a^12` where that is shorter.
    fn run_of(&self, side: usize, count: usize) -> String {
        let symbol = words::symbol(self.pair[side]);
        if count <= 5 { symbol.repeat(count) } else { format!("{symbol}^{count}") }
    }

    fn word(&self, opened: usize, closed: usize) -> String {
        format!(
            "{}{}{}",
            self.run_of(0, opened),
            if opened > 5 { " " } else { "" },
            self.run_of(1, closed)
        )
    }

    fn members(&self, step: usize) -> Vec<StateId> {
        match self.log.at(step) {
            Moment::Intro => self.log.algorithm.members(StateId::new(0)),
            Moment::Event(&PumpEvent::Opened { state, .. } | &PumpEvent::Closed { state, .. }) => {
                self.log.algorithm.members(state)
            }
            _ => self.members(step - 1),
        }
    }

    fn place(&self, step: usize) -> String {
        self.subject.place(&self.members(step))
    }

    fn read_at(&self, step: usize) -> Option<fsm_engine::Symbol> {
        let side = match self.log.event(step)? {
            PumpEvent::Opened { .. } => 0,
            PumpEvent::Closed { .. } => 1,
            _ => return None,
        };
        self.subject.machine.alphabet().symbol(self.pair[side])
    }
}

impl View for Pumping {
    fn advance(&mut self) -> Result<bool> {
        let Some((_, event)) = self.log.advance()? else { return Ok(false) };
        if let Some(PumpEvent::Met { fewer, more, .. }) = event {
            self.met = (fewer, more);
        }
        Ok(true)
    }

    fn step_count(&self) -> usize {
        self.log.step_count()
    }

    fn bytes(&self) -> usize {
        4 * self.log.bytes()
    }

    fn step(&self, step: usize) -> Step {
        self.log.step(step, |event| match *event {
            PumpEvent::Met { .. } => milestone("meet"),
            _ => minor("read"),
        })
    }

    fn sentence(&self, step: usize) -> String {
        let ([a, b], (fewer, more)) = (self.pair.map(words::symbol), self.met);
        match self.log.at(step) {
            Moment::Intro if self.is_foreign => format!(
                "Could this machine accept exactly the strings {a}ⁿ{b}ⁿ? Its alphabet does not even have both {a} and {b}, so the argument will be short. --pair picks two other symbols."
            ),
            Moment::Intro => format!(
                "Could this machine accept exactly the strings {a}ⁿ{b}ⁿ, for n ≥ 1? It would have to remember any count of {a}, with only finitely many states. Feed it {a}, {a}{a}, {a}{a}{a}… and watch."
            ),
            Moment::Event(&PumpEvent::Opened { count, .. }) => {
                format!("After {}, the machine is in {}.", self.run_of(0, count), self.place(step))
            }
            Moment::Event(PumpEvent::Met { .. }) => format!(
                "Both {} and {} lead to {}. The machine has lost count: whatever follows, it treats the two alike.",
                self.run_of(0, fewer),
                self.run_of(0, more),
                self.place(step)
            ),
            Moment::Event(&PumpEvent::Closed { count, .. }) => format!(
                "Now read {b}. Both {} and {} lead to {}.",
                self.word(fewer, count),
                self.word(more, count),
                self.place(step)
            ),
            _ => {
                let (member, other) = (self.word(fewer, fewer), self.word(more, fewer));
                let (verdict, wrong, why) =
                    if self.log.algorithm.mistake().is_some_and(|found| found.accepted) {
                        ("accepts", &other, "its counts differ")
                    } else {
                        ("rejects", &member, "its counts are equal")
                    };
                format!(
                    "The machine {verdict} both {member} and {other}. That is wrong for {wrong}, since {why}. Every finite automaton fails this way, so {a}ⁿ{b}ⁿ is not regular."
                )
            }
        }
    }

    fn scene(&self, step: usize, _: bool) -> Scene<'_> {
        let (fewer, more) = self.met;
        let has_met = step > more;
        let before = self.read_at(step).map(|_| self.members(step - 1)).unwrap_or_default();
        let figure = members_figure(&self.subject, before, self.read_at(step), self.members(step));
        let opened = step.min(more);
        let closed = if has_met { (step - more - 1).min(fewer) } else { 0 };
        let counts = Pane::lines(
            "Where each string leads",
            1 + opened + closed,
            opened + closed,
            move |line| {
                let (word, at) = match line.checked_sub(opened).filter(|&closed| closed > 0) {
                    Some(closed) => (
                        format!("{}, {}", self.word(fewer, closed), self.word(more, closed)),
                        line + 1,
                    ),
                    None if line == 0 => ("ε".into(), 0),
                    None => (self.run_of(0, line), line),
                };
                let is_twin = has_met && (line == fewer || line == more);
                let tone = if at == step || (is_twin && step == more + 1) {
                    Tone::Lit
                } else {
                    Tone::Active.when(is_twin)
                };
                vec![
                    plain(format!("{word:7} → ")),
                    tone.on(self.place(at)),
                    Tone::Active.on(if is_twin { "  ◀ the same" } else { "" }),
                ]
            },
        );
        Scene {
            columns: vec![vec![counts], vec![figure.table("Transitions")]],
            diagrams: vec![figure.diagram("")],
            ..Scene::default()
        }
    }

    fn questions(&self, step: usize) -> Vec<Question> {
        let question = match (self.read_at(step), self.log.at(step)) {
            (Some(symbol), _) if !self.members(step - 1).is_empty() => questions::next_set(
                &self.subject,
                &self.members(step - 1),
                symbol,
                self.only_important,
            ),
            (_, Moment::Done) => {
                let (fewer, more) = self.met;
                let prompt = format!(
                    "Does the machine accept {} and {}, or reject them?",
                    self.word(fewer, fewer),
                    self.word(more, fewer)
                );
                questions::verdict(
                    &prompt,
                    self.log.algorithm.mistake().is_some_and(|found| found.accepted),
                    &format!("Both end in {}.", self.place(step)),
                )
            }
            _ => return Vec::new(),
        };
        vec![question.shown_at(step - 1)]
    }

    fn fields(&self, step: usize) -> Vec<(&'static str, Value)> {
        let mistake = self.log.algorithm.mistake().filter(|_| self.log.is_done(step));
        mistake
            .into_iter()
            .flat_map(|m| {
                [
                    ("counterexample", json!(m.word)),
                    ("verdict", json!(if m.accepted { "accept" } else { "reject" })),
                ]
            })
            .collect()
    }
}

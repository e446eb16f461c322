//! The pigeonhole argument, carried out on the user's own machine.

use anyhow::Result;
use fsm_engine::language::{Pump, PumpEvent};
use fsm_engine::{Algorithm, StateId, Symbol};
use serde_json::json;

use super::shared::members;
use super::shared::worklist::START;
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::lesson::{
    Age, At, Fields, Lesson, List, Method, Moment, Now, Opening, Sentence, Step, StepKind, Steps,
    Track, View, Yields, record,
};
use crate::scene::{Pane, Scene, ShownMachine, Text, Tone, plain};
use crate::text::words;

pub static VIEW: View = View {
    name: "pump",
    tab: "Pump",
    about: "Why it cannot accept aⁿbⁿ",
    methods: &[Method {
        sample: "'a+b+'",
        opening: Opening::FromJob(open),
        yields: Yields::Word(|job| {
            let mistake = Pump::new(&job.nfa()?, job.pair, job.settings.options)?.finish()?;
            Ok(Some(mistake.word))
        }),
        ..Method::USUAL
    }],
    ..View::USUAL
};

/// A longer run of one symbol is written as a power.
const LONGEST_SPELLED: usize = 5;

/// What has been fed to the machine.
#[derive(Clone, Copy, PartialEq)]
enum Fed {
    /// So many of the first symbol.
    Opened(usize),
    /// So many of the second, after either of the two counts that met.
    Closed(usize),
}

/// Two counts of the first symbol that lead to one state.
#[derive(Clone, Copy, Default)]
struct Meeting {
    fewer: usize,
    more: usize,
}

struct Pumping {
    pump: Pump,
    machine: ShownMachine,
    pair: [char; 2],
    only_important: bool,
    /// Whether the machine lacks one of the two symbols.
    is_foreign: bool,
    /// Each string, and the DFA state that it leads to.
    strings: List<(Fed, StateId)>,
    meeting: Track<Meeting>,
}

fn open(job: &Job) -> Result<Box<dyn Steps>> {
    let nfa = job.nfa()?;
    let pump = Pump::new(&nfa, job.pair, job.settings.options)?;
    Ok(record(Pumping {
        machine: ShownMachine::new(pump.machine()),
        pump,
        pair: job.pair,
        only_important: job.settings.only_important(),
        is_foreign: job.pair.iter().any(|&c| nfa.alphabet().symbol(c).is_none()),
        strings: List::default(),
        meeting: Track::default(),
    }))
}

/// `aaa`, or `a^12` where that is shorter.
fn run_of(c: char, count: usize) -> String {
    let symbol = words::symbol(c);
    if count <= LONGEST_SPELLED { symbol.repeat(count) } else { format!("{symbol}^{count}") }
}

impl Pumping {
    fn opened(&self, count: usize) -> String {
        run_of(self.pair[0], count)
    }

    fn meeting(&self, step: Step) -> Meeting {
        self.meeting.at(step).copied().unwrap_or_default()
    }

    /// The two counts that met, each followed by so many of the second symbol.
    fn both_strings(&self, closed: usize, step: Step) -> [String; 2] {
        let Meeting { fewer, more } = self.meeting(step);
        [fewer, more].map(|opened| {
            let gap = if opened > LONGEST_SPELLED { " " } else { "" };
            format!("{}{gap}{}", self.opened(opened), run_of(self.pair[1], closed))
        })
    }

    fn members(&self, step: Step) -> Vec<StateId> {
        let state = self.strings.last_at(step).map_or(START, |&(_, state)| state);
        self.pump.members(state)
    }

    fn place(&self, step: Step) -> String {
        self.machine.place(&self.members(step))
    }

    fn symbol_read(&self, at: At<PumpEvent>) -> Option<Symbol> {
        let c = match at.event()? {
            PumpEvent::Opened { .. } => self.pair[0],
            PumpEvent::Closed { .. } => self.pair[1],
            _ => return None,
        };
        self.machine.machine.alphabet().symbol(c)
    }

    fn accepts_both(&self) -> bool {
        self.pump.mistake().is_some_and(|mistake| mistake.accepted)
    }

    fn line(&self, index: usize, step: Step) -> Text {
        let (fed, state) = self.strings[index];
        let string = match fed {
            Fed::Opened(0) => "ε".into(),
            Fed::Opened(count) => self.opened(count),
            Fed::Closed(count) => self.both_strings(count, step).join(", "),
        };
        let has_met = |met: &Meeting| fed == Fed::Opened(met.fewer) || fed == Fed::Opened(met.more);
        let is_twin = self.meeting.at(step).is_some_and(has_met);
        let is_news =
            self.strings.age(index, step) == Age::New || (is_twin && self.meeting.is_set_at(step));
        let tone = Tone::Lit.when(is_news).or(Tone::Active.when(is_twin));
        vec![
            plain(format!("{string:7} → ")),
            tone.on(self.machine.place(&self.pump.members(state))),
            Tone::Active.on(if is_twin { "  ◀ the same" } else { "" }),
        ]
    }
}

impl Lesson for Pumping {
    type Event = PumpEvent;

    fn next_event(&mut self) -> Option<fsm_engine::Result<PumpEvent>> {
        self.pump.next()
    }

    fn begin(&mut self, now: &mut Now) -> StepKind {
        self.strings.push(now, (Fed::Opened(0), START));
        StepKind::minor("start")
    }

    fn apply(&mut self, event: &PumpEvent, now: &mut Now) -> StepKind {
        let string = match *event {
            PumpEvent::Opened { count, state, .. } => (Fed::Opened(count), state),
            PumpEvent::Closed { count, state, .. } => (Fed::Closed(count), state),
            PumpEvent::Met { fewer, more, .. } => {
                self.meeting.set(now, Meeting { fewer, more });
                return StepKind::milestone("meet");
            }
            _ => unreachable!("the engine has no other event"),
        };
        self.strings.push(now, string);
        StepKind::minor("read")
    }

    fn say(&self, at: At<PumpEvent>) -> Sentence {
        let [a, b] = self.pair.map(words::symbol);
        let place = self.place(at.step);
        let reason = match at.moment() {
            Moment::Intro if self.is_foreign => format!(
                "Could this machine accept exactly the strings {a}ⁿ{b}ⁿ? Its alphabet does not \
                 even have both {a} and {b}, so the argument will be short. --pair picks two \
                 other symbols."
            ),
            Moment::Intro => format!(
                "Could this machine accept exactly the strings {a}ⁿ{b}ⁿ, for n ≥ 1? It would have \
                 to remember any count of {a}, with only finitely many states. Feed it {a}, \
                 {a}{a}, {a}{a}{a}… and watch."
            ),
            Moment::Event(&PumpEvent::Opened { count, .. }) => {
                format!("After {}, the machine is in {place}.", self.opened(count))
            }
            Moment::Event(&PumpEvent::Met { fewer, more, .. }) => format!(
                "Both {} and {} lead to {place}. The machine has lost count: whatever follows, it \
                 treats the two alike.",
                self.opened(fewer),
                self.opened(more)
            ),
            Moment::Event(&PumpEvent::Closed { count, .. }) => {
                let [shorter, longer] = self.both_strings(count, at.step);
                format!("Now read {b}. Both {shorter} and {longer} lead to {place}.")
            }
            _ => {
                let [member, other] = self.both_strings(self.meeting(at.step).fewer, at.step);
                let (verdict, wrong, why) = if self.accepts_both() {
                    ("accepts", &other, "its counts differ")
                } else {
                    ("rejects", &member, "its counts are equal")
                };
                format!(
                    "The machine {verdict} both {member} and {other}. That is wrong for {wrong}, \
                     since {why}. Every finite automaton fails this way, so {a}ⁿ{b}ⁿ is not \
                     regular."
                )
            }
        };
        reason.into()
    }

    fn scene<'a>(&'a self, at: At<'a, PumpEvent>) -> Scene<'a> {
        let symbol = self.symbol_read(at);
        let before = if symbol.is_some() { self.members(at.before().step) } else { Vec::new() };
        let figure = members::figure(&self.machine, before, symbol, self.members(at.step));
        let count = self.strings.len_at(at.step);
        let line = move |index| self.line(index, at.step);
        let strings = Pane::lines("Where each string leads", count, count - 1, line);
        Scene {
            columns: vec![vec![strings], vec![figure.table("Transitions")]],
            diagrams: vec![figure.diagram()],
            ..Scene::default()
        }
    }

    fn ask(&self, at: At<PumpEvent>) -> Vec<Question> {
        if at.is_done() {
            let [member, other] = self.both_strings(self.meeting(at.step).fewer, at.step);
            let prompt = format!("Does the machine accept {member} and {other}, or reject them?");
            let reason = format!("Both end in {}.", self.place(at.step));
            return vec![questions::verdict(&prompt, self.accepts_both(), &reason)];
        }
        let before = self.members(at.before().step);
        match self.symbol_read(at) {
            Some(symbol) if !before.is_empty() => {
                vec![questions::next_set(&self.machine, &before, symbol, self.only_important)]
            }
            _ => Vec::new(),
        }
    }

    fn fields(&self, at: At<PumpEvent>) -> Fields {
        let Some(mistake) = at.is_done().then(|| self.pump.mistake()).flatten() else {
            return Vec::new();
        };
        let verdict = if mistake.accepted { "accept" } else { "reject" };
        vec![("counterexample", json!(mistake.word)), ("verdict", json!(verdict))]
    }
}

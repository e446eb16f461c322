//! The lesson behind intersection, difference and equivalence: two machines run side by side.

use fsm_engine::language::{PairEvent, Pairs, Product, Side};
use fsm_engine::{Label, StateId, Transition};

use super::members;
use super::worklist::{START, Worklist};
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::lesson::{At, Fields, Lesson, Moment, Now, Ruling, Sentence, StepKind, Steps, record};
use crate::scene::{Figure, Scene, ShownMachine, StateLook, Tone};
use crate::text::words;

const SIDES: [Side; 2] = [Side::First, Side::Second];

/// What the pairs are explored for.
pub trait Search: 'static {
    /// Follows "keeping a pair of where each is" in the first sentence.
    const AIM: &'static str = "";
    /// Whether the quiz asks if each new pair accepts.
    const BUILDS_A_MACHINE: bool;

    fn next_event(&mut self) -> Option<fsm_engine::Result<PairEvent>>;
    fn pairs(&self) -> &Pairs;
    fn is_accepting(&self, pair: StateId) -> bool;
    /// What follows from the two machines' verdicts in a pair.
    fn consequence(&self, pair: StateId) -> &'static str;
    /// `pairs` says how many were found.
    fn conclusion(&self, pairs: &str) -> Sentence;

    /// Whether the search ended because the last pair found is at fault.
    fn has_culprit(&self) -> bool {
        false
    }

    fn last_fields(&self) -> Fields {
        Vec::new()
    }
}

pub fn open(job: &Job, search: impl Search) -> Box<dyn Steps> {
    let sides = SIDES.map(|side| ShownMachine::new(search.pairs().machine(side)));
    let worklist = Worklist::new(&sides[0]);
    record(Pairing { search, sides, worklist, only_important: job.settings.only_important() })
}

/// `language` ends the sentence "It accepts the strings that…".
pub fn open_product(job: &Job, product: Product, language: &'static str) -> Box<dyn Steps> {
    open(job, Building { product, language, is_partial: job.settings.options.partial })
}

struct Building {
    product: Product,
    language: &'static str,
    is_partial: bool,
}

impl Search for Building {
    const BUILDS_A_MACHINE: bool = true;

    fn next_event(&mut self) -> Option<fsm_engine::Result<PairEvent>> {
        self.product.next()
    }

    fn pairs(&self) -> &Pairs {
        self.product.pairs()
    }

    fn is_accepting(&self, pair: StateId) -> bool {
        self.product.is_accepting(pair)
    }

    fn consequence(&self, pair: StateId) -> &'static str {
        if self.is_accepting(pair) { "the pair accepts" } else { "the pair does not accept" }
    }

    fn conclusion(&self, pairs: &str) -> Sentence {
        let less = if self.is_partial { ", less any that can never accept" } else { "" };
        let language = self.language;
        Ruling::Done
            .with(format!("a DFA of {pairs}{less}. It accepts the strings that {language}."))
    }
}

struct Pairing<S> {
    search: S,
    sides: [ShownMachine; 2],
    worklist: Worklist,
    only_important: bool,
}

fn name(pair: StateId) -> String {
    format!("P{}", pair.index())
}

fn move_made(at: At<PairEvent>) -> Option<Transition> {
    match at.event()? {
        PairEvent::Move(edge) | PairEvent::Discover(edge) => Some(*edge),
        _ => None,
    }
}

impl<S: Search> Pairing<S> {
    fn members(&self, pair: StateId, side: Side) -> Vec<StateId> {
        self.search.pairs().members(pair, side)
    }

    fn half(&self, pair: StateId, side: Side) -> String {
        self.sides[side as usize].place(&self.members(pair, side))
    }

    fn spelled(&self, pair: StateId) -> String {
        format!("({}, {})", self.half(pair, Side::First), self.half(pair, Side::Second))
    }

    fn judgement(&self, pair: StateId) -> String {
        let who = match SIDES.map(|side| self.search.pairs().accepts(pair, side)) {
            [true, true] => "Both machines accept there",
            [true, false] => "Only the first machine accepts there",
            [false, true] => "Only the second machine accepts there",
            [false, false] => "Neither machine accepts there",
        };
        format!("{who}, so {}.", self.search.consequence(pair))
    }

    fn both_moves(&self, edge: Transition) -> String {
        let [first, second] = SIDES.map(|side| {
            let from = self.half(edge.from, side);
            if self.members(edge.from, side) == self.members(edge.to, side) {
                format!("stays in {from}")
            } else {
                format!("goes from {from} to {}", self.half(edge.to, side))
            }
        });
        let symbol = self.sides[0].machine.label_name(edge.label);
        format!("On {symbol}, the first machine {first} and the second {second}.")
    }

    /// One machine, with its half of a pair and of the move that is made from there.
    fn side_figure(&self, side: Side, pair: Option<StateId>, at: At<PairEvent>) -> Figure<'_> {
        let machine = &self.sides[side as usize];
        let from = pair.map(|pair| self.members(pair, side)).unwrap_or_default();
        match move_made(at) {
            Some(Transition { label: Label::Symbol(symbol), to, .. }) => {
                members::figure(machine, from, Some(symbol), self.members(to, side))
            }
            _ => members::figure(machine, from, None, Vec::new()),
        }
    }
}

impl<S: Search> Lesson for Pairing<S> {
    type Event = PairEvent;

    fn next_event(&mut self) -> Option<fsm_engine::Result<PairEvent>> {
        self.search.next_event()
    }

    fn begin(&mut self, now: &mut Now) -> StepKind {
        self.worklist.begin(now);
        StepKind::minor("start")
    }

    fn apply(&mut self, event: &PairEvent, now: &mut Now) -> StepKind {
        /// About what the engine keeps for each move of a pair.
        const ENGINE_BYTES: usize = 48;
        match *event {
            PairEvent::Visit(pair) => {
                self.worklist.visit(now, pair);
                StepKind::milestone("visit")
            }
            PairEvent::Move(edge) | PairEvent::Discover(edge) => {
                self.worklist.film.add_move(now, edge);
                now.keep(ENGINE_BYTES);
                StepKind::minor("move")
            }
            _ => unreachable!("the engine has no other event"),
        }
    }

    fn say(&self, at: At<PairEvent>) -> Sentence {
        match at.moment() {
            Moment::Intro => format!(
                "Run both machines at once, keeping a pair of where each is{}. \
                 They start in P0 = {}. {}",
                S::AIM,
                self.spelled(START),
                self.judgement(START)
            )
            .into(),
            Moment::Event(&PairEvent::Visit(pair)) => format!(
                "Take {} = {} from the to-do list. The shortest string that leads there is {}.",
                name(pair),
                self.spelled(pair),
                words::string(&self.search.pairs().shortest_string(pair))
            )
            .into(),
            Moment::Event(&PairEvent::Move(edge)) => {
                format!("{} That is {} again.", self.both_moves(edge), name(edge.to)).into()
            }
            Moment::Event(&PairEvent::Discover(edge)) => format!(
                "{} That is a new pair, {}. {}",
                self.both_moves(edge),
                name(edge.to),
                self.judgement(edge.to)
            )
            .into(),
            _ => self.search.conclusion(&words::count(self.worklist.found(at.step).len(), "pair")),
        }
    }

    fn scene<'a>(&'a self, at: At<'a, PairEvent>) -> Scene<'a> {
        let active = self.worklist.active(at.step).unwrap_or(START);
        let in_hand = match at.is_done() {
            false => Some(active),
            true if self.search.has_culprit() => self.worklist.found(at.step).last(),
            true => None,
        };
        let [first, second] = SIDES.map(|side| self.side_figure(side, in_hand, at));

        let edge = move_made(at);
        let focus = [in_hand.unwrap_or(active)].into_iter().chain(edge.map(|edge| edge.to));
        let pairs = (self.worklist.film.figure(at.step, at.is_whole))
            .with_looks(|pair, look| StateLook {
                name: name(pair),
                note: self.spelled(pair),
                accepting: self.search.is_accepting(pair),
                ..look
            })
            .with_state_tones(move |pair, _| match at.is_done() {
                true => Tone::Bad.when(Some(pair) == in_hand),
                false => self.worklist.progress(pair, at.step),
            })
            .focused(focus, edge.map(|edge| edge.label));
        Scene {
            columns: vec![
                vec![first.table("First"), second.table("Second")],
                vec![pairs.table("Pairs")],
            ],
            diagrams: vec![pairs.diagram_of("pairs")],
            ..Scene::default()
        }
    }

    fn ask(&self, at: At<PairEvent>) -> Vec<Question> {
        let Some(Transition { from, label: Label::Symbol(symbol), to }) = move_made(at) else {
            return Vec::new();
        };
        let mut asked = Vec::new();
        for (side, title) in [(Side::First, "First"), (Side::Second, "Second")] {
            let members = self.members(from, side);
            if !members.is_empty() {
                let machine = &self.sides[side as usize];
                let question = questions::next_set(machine, &members, symbol, self.only_important);
                let prompt = format!("{title} machine. {}", question.prompt);
                asked.push(Question { prompt, ..question });
            }
        }
        if S::BUILDS_A_MACHINE && matches!(at.event(), Some(PairEvent::Discover(_))) {
            let prompt = format!("{} is a new pair. Does it accept?", self.spelled(to));
            let accepts = self.search.is_accepting(to);
            asked.push(questions::verdict(&prompt, accepts, &self.judgement(to)));
        }
        asked
    }

    fn fields(&self, at: At<PairEvent>) -> Fields {
        if at.is_done() { self.search.last_fields() } else { Vec::new() }
    }
}

//! The power-set construction: all subsets, all their moves, and then the ones that matter.

use std::rc::Rc;

use anyhow::Result;
use fsm_engine::convert::{Closure, Options, Powerset, PowersetEvent};
use fsm_engine::{Algorithm, Automaton, Label, StateId, Transition};

use super::log::{Log, Moment};
use super::subset::{members_figure, shares};
use super::{NEVER, Opening, Step, View, ViewKind, milestone, minor, ready};
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::scene::{Figure, Move, Scene, ShownMachine, StateLook, Tone};
use crate::text::words::{self, agree};

struct AllSubsets {
    nfa: ShownMachine,
    /// Every subset and every move, to be revealed in order.
    all: ShownMachine,
    options: Options,
    log: Log<Powerset, PowersetEvent>,
    reached_at: Vec<usize>,
    dropped_at: usize,
    /// Which subsets can get to acceptance, where only those are kept.
    live: Option<Vec<bool>>,
}

pub fn open(job: &Job, _: ViewKind) -> Result<Opening> {
    let (nfa, options) = (job.nfa()?, job.settings.options);
    let mut everything = options;
    (everything.keep_unreachable, everything.partial) = (true, false);
    let all = Powerset::new(&nfa, everything)?.finish()?;
    ready(AllSubsets {
        nfa: ShownMachine::new(&nfa),
        log: Log::new(Powerset::new(&nfa, options)?),
        reached_at: vec![NEVER; all.state_count()],
        dropped_at: NEVER,
        live: options.partial.then(|| all.live()),
        all: ShownMachine::new(&all),
        options,
    })
}

impl AllSubsets {
    fn dfa(&self) -> &Automaton {
        &self.all.machine
    }

    fn members(&self, subset: StateId) -> Vec<StateId> {
        self.log.algorithm.members(subset)
    }

    fn set(&self, subset: StateId) -> String {
        words::set(&self.nfa.machine, &self.members(subset))
    }

    fn bits(&self, subset: StateId) -> String {
        format!("{:01$b}", subset.index(), self.nfa.machine.state_count())
    }

    /// The subsets come first, then the start, the accepting states, and the moves row by row.
    fn move_step(&self, from: StateId, label: Label) -> usize {
        let column = if let Label::Symbol(symbol) = label { symbol.index() } else { 0 };
        self.dfa().state_count() + 3 + from.index() * self.dfa().alphabet().len() + column
    }

    fn is_kept(&self, subset: StateId) -> bool {
        let is_live = self
            .live
            .as_ref()
            .is_none_or(|live| live[subset.index()] || subset == self.dfa().start());
        is_live && (self.options.keep_unreachable || self.reached_at[subset.index()] != NEVER)
    }

    fn move_sentence(&self, edge: Transition) -> String {
        let (nfa, members) = (&self.nfa.machine, self.members(edge.from));
        let Label::Symbol(symbol) = edge.label else { return String::new() };
        let read = nfa.alphabet().name(symbol);
        if members.is_empty() {
            return format!(
                "∅ has no member that could move, so {read} leads back to ∅. It is the trap."
            );
        }
        let closure = if nfa.reached(&members, symbol) == self.members(edge.to) {
            "That makes"
        } else if self.options.closure == Closure::Important {
            "In the ε-closure of that, the states that read or accept are"
        } else {
            "The ε-closure of that is"
        };
        format!(
            "{} on {read}: {}. {closure} {}, which is P{}.",
            self.set(edge.from),
            shares(nfa, &members, symbol),
            self.set(edge.to),
            edge.to.index()
        )
    }

    fn figure(&self, step: usize) -> Figure<'_> {
        let (count, event, is_done) =
            (self.dfa().state_count(), self.log.event(step), self.log.is_done(step));
        let (current, edge) = match event {
            Some(&PowersetEvent::Subset(subset) | &PowersetEvent::Start(subset)) => {
                (Some(subset), None)
            }
            Some(&PowersetEvent::Move(edge)) => (Some(edge.from), Some(edge)),
            Some(&PowersetEvent::Reached(subset, by)) => (Some(subset), by),
            _ => (None, None),
        };
        let is_gone = move |subset: StateId| {
            (step >= self.dropped_at && self.reached_at[subset.index()] == NEVER)
                || (is_done && !self.is_kept(subset))
        };
        let look = move |subset: StateId| {
            let look = self.all.look(subset);
            let tone = match event {
                _ if subset.index() >= step => Tone::Hidden,
                _ if is_gone(subset) => Tone::Struck,
                Some(PowersetEvent::Accepting) => Tone::Lit.when(look.accepting),
                Some(PowersetEvent::Move(_)) if current == Some(subset) => Tone::Active,
                _ if current == Some(subset) => Tone::Lit,
                _ => Tone::Done.when(self.reached_at[subset.index()] <= step && !is_done),
            };
            let note = format!("{} {}", self.bits(subset), self.set(subset));
            StateLook {
                note,
                start: look.start && step > count,
                accepting: look.accepting && step > count + 1,
                tone,
                ..look
            }
        };
        let moves = move |from| {
            let tone =
                |other: &Transition| match Tone::appearing(self.move_step(from, other.label), step)
                {
                    Tone::Plain if is_gone(from) || is_gone(other.to) => Tone::Struck,
                    Tone::Plain => Tone::Lit.when(Some(*other) == edge),
                    tone => tone,
                };
            self.dfa()
                .moves(from)
                .iter()
                .map(|other| Move { label: other.label, to: other.to, tone: tone(other) })
                .collect()
        };
        let is_unfilled = Rc::new(move |from, label| self.move_step(from, label) > step);
        let figure = Figure {
            is_unfilled,
            other_starts: vec![self.dfa().start()],
            ..Figure::new(&self.all, count, look, moves)
        };
        figure.focused(
            current.into_iter().chain(edge.map(|edge| edge.to)),
            edge.map(|edge| edge.label),
        )
    }
}

impl View for AllSubsets {
    fn advance(&mut self) -> Result<bool> {
        let Some((step, event)) = self.log.advance()? else { return Ok(false) };
        match event {
            Some(PowersetEvent::Reached(subset, _)) => self.reached_at[subset.index()] = step,
            Some(PowersetEvent::Dropped(_)) => self.dropped_at = step,
            _ => {}
        }
        Ok(true)
    }

    fn step_count(&self) -> usize {
        self.log.step_count()
    }

    fn bytes(&self) -> usize {
        self.log.bytes()
    }

    fn step(&self, step: usize) -> Step {
        let last = self.dfa().alphabet().symbols().last().map(Label::Symbol);
        self.log.step(step, |event| match *event {
            PowersetEvent::Subset(_) => {
                Step { event: "subset", is_milestone: step == self.dfa().state_count() }
            }
            PowersetEvent::Start(_) => milestone("start-state"),
            PowersetEvent::Accepting => milestone("accepting"),
            PowersetEvent::Move(edge) => {
                Step { event: "move", is_milestone: Some(edge.label) == last }
            }
            PowersetEvent::Reached(..) => minor("reached"),
            _ => milestone("unreachable"),
        })
    }

    fn sentence(&self, step: usize) -> String {
        let (nfa, count) = (&self.nfa.machine, self.dfa().state_count());
        match self.log.at(step) {
            Moment::Intro => {
                let size = words::count(nfa.state_count(), "state");
                format!(
                    "The NFA has {size}, so there are {} sets of them, and each becomes a state of the DFA. Counting in binary lists them all: the last bit stands for {}.",
                    words::thousands(count),
                    words::name(nfa, StateId::new(0))
                )
            }
            Moment::Event(&PowersetEvent::Subset(subset)) => format!(
                "{} in binary is {}. Each 1 puts a state in the set, so P{0} is {}.",
                subset.index(),
                self.bits(subset),
                self.set(subset)
            ),
            Moment::Event(&PowersetEvent::Start(subset)) => format!(
                "The DFA starts in the ε-closure of {}{}: {}, which is P{}.",
                words::name(nfa, nfa.start()),
                words::keeping(self.options.closure == Closure::Important),
                self.set(subset),
                subset.index()
            ),
            Moment::Event(PowersetEvent::Accepting) => {
                format!(
                    "A set accepts when it holds a state of {}. That marks {}.",
                    words::set(nfa, &nfa.accepting().collect::<Vec<_>>()),
                    words::count(self.dfa().accepting().count(), "set")
                )
            }
            Moment::Event(&PowersetEvent::Move(edge)) => self.move_sentence(edge),
            Moment::Event(&PowersetEvent::Reached(subset, None)) => format!(
                "The table is full. Now walk from the start, {}, to see which sets a run can ever be in.",
                self.set(subset)
            ),
            Moment::Event(&PowersetEvent::Reached(subset, Some(by))) => format!(
                "From {}, reading {} reaches {}.",
                self.set(by.from),
                nfa.label_name(by.label),
                self.set(subset)
            ),
            Moment::Event(PowersetEvent::Dropped(lost)) if !lost.is_empty() => {
                format!(
                    "The walk never met {}, so {} struck out.",
                    words::and(lost.iter().map(|&subset| self.set(subset))),
                    agree(lost.len(), "it is", "they are")
                )
            }
            Moment::Event(_) => "The walk met every set, so none can go.".into(),
            Moment::Done => {
                let kept = words::count(
                    self.dfa().states().filter(|&subset| self.is_kept(subset)).count(),
                    "state",
                );
                format!(
                    "Done: a DFA of {kept}, from {} sets. The DFA view builds only the sets that the start reaches, and so skips the rest.",
                    words::thousands(count)
                )
            }
        }
    }

    fn scene(&self, step: usize, _: bool) -> Scene<'_> {
        let nfa = match self.log.event(step) {
            Some(&PowersetEvent::Move(Transition { from, label: Label::Symbol(symbol), to })) => {
                members_figure(&self.nfa, self.members(from), Some(symbol), self.members(to))
            }
            Some(
                &PowersetEvent::Subset(subset)
                | &PowersetEvent::Start(subset)
                | &PowersetEvent::Reached(subset, _),
            ) => members_figure(&self.nfa, self.members(subset), None, Vec::new()),
            _ => self.nfa.plain_figure(),
        };
        let dfa = self.figure(step);
        Scene {
            columns: vec![vec![nfa.table("NFA")], vec![dfa.table("All subsets")]],
            diagrams: vec![nfa.diagram("NFA"), dfa.diagram("DFA")],
            ..Scene::default()
        }
    }

    fn questions(&self, step: usize) -> Vec<Question> {
        let (nfa, only_important) = (&self.nfa.machine, self.options.closure == Closure::Important);
        let question = match self.log.event(step) {
            Some(PowersetEvent::Start(_)) => questions::closure(nfa, nfa.start(), only_important),
            Some(&PowersetEvent::Move(Transition {
                from, label: Label::Symbol(symbol), ..
            })) if from.index() > 0 => {
                questions::next_set(&self.nfa, &self.members(from), symbol, only_important)
            }
            _ => return Vec::new(),
        };
        let count = nfa.state_count();
        let members = move |bits: usize| {
            (bits >> count == 0)
                .then(|| (0..count).filter(|bit| bits >> bit & 1 == 1).map(StateId::new).collect())
        };
        vec![question.or_by_name('P', nfa, members).shown_at(step - 1)]
    }
}

//! The subset construction on demand: the NFA's table beside the growing DFA's.

use anyhow::Result;
use fsm_engine::convert::{Closure, Options, SubsetConstruction, SubsetEvent};
use fsm_engine::{Algorithm, Automaton, Label, StateId, Symbol, Transition};

use super::growth::Growth;
use super::log::{Log, Moment};
use super::{Opening, Step, View, ViewKind, milestone, minor, ready};
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::scene::{Figure, Pane, Scene, ShownMachine, StateLook, Text, Tone, plain};
use crate::text::words::{self, agree};

struct Subsets {
    nfa: ShownMachine,
    columns: ShownMachine,
    options: Options,
    log: Log<SubsetConstruction, SubsetEvent>,
    growth: Growth,
    set_bytes: usize,
    /// At the end of a partial construction, the names of the states that stay.
    kept: Option<rustc_hash::FxHashSet<String>>,
}

pub fn open(job: &Job, _: ViewKind) -> Result<Opening> {
    let (nfa, options) = (job.nfa()?, job.settings.options);
    let log = Log::new(SubsetConstruction::new(&nfa, options)?);
    ready(Subsets {
        nfa: ShownMachine::new(&nfa),
        columns: ShownMachine::with_columns(&nfa, []),
        options,
        log,
        growth: Growth::new(),
        set_bytes: 0,
        kept: None,
    })
}

fn name(state: StateId) -> String {
    format!("D{}", state.index())
}

/// `S2 moves to S2 and S3; S3 has no move`.
pub fn shares(nfa: &Automaton, members: &[StateId], symbol: Symbol) -> String {
    let (movers, stuck): (Vec<StateId>, Vec<StateId>) =
        members.iter().partition(|&&member| !nfa.reached(&[member], symbol).is_empty());
    let moves = words::and(movers.iter().map(|&member| {
        format!(
            "{} moves to {}",
            words::name(nfa, member),
            words::state_or_set(nfa, &nfa.reached(&[member], symbol))
        )
    }));
    match (movers.len(), stuck.len()) {
        (0, _) => "no member has a move".into(),
        (_, 0) => moves,
        (_, 1) => format!("{moves}, while {} has no move", words::names(nfa, &stuck)),
        _ => format!("{moves}, while the others have no move"),
    }
}

/// The NFA with a set's members, their moves on a symbol, and the set that results lit.
pub fn members_figure(
    nfa: &ShownMachine,
    from: Vec<StateId>,
    symbol: Option<Symbol>,
    to: Vec<StateId>,
) -> Figure<'_> {
    let label = symbol.map(Label::Symbol);
    let movers: Vec<_> = from
        .iter()
        .copied()
        .filter(|&state| {
            label.is_none_or(|label| nfa.machine.targets(state, label).next().is_some())
        })
        .take(12)
        .collect();
    let focus =
        [movers, to.iter().copied().take(12).collect(), from.iter().copied().take(1).collect()]
            .concat();
    let (sources, targets) = (from.clone(), to.clone());
    let state = move |state| match (to.binary_search(&state), from.binary_search(&state)) {
        (Ok(_), _) => Tone::Lit,
        (_, Ok(_)) if symbol.is_some() => Tone::Source,
        (_, found) => Tone::Active.when(found.is_ok()),
    };
    let edge = move |edge: &Transition| match edge.label {
        Label::Epsilon => Tone::Active.when(
            targets.binary_search(&edge.from).is_ok() && targets.binary_search(&edge.to).is_ok(),
        ),
        other => Tone::Lit.when(Some(other) == label && sources.binary_search(&edge.from).is_ok()),
    };
    nfa.figure(state, edge).focused(focus, label)
}

impl Subsets {
    fn members(&self, state: StateId) -> Vec<StateId> {
        self.log.algorithm.members(state)
    }

    fn set(&self, state: StateId) -> String {
        words::set(&self.nfa.machine, &self.members(state))
    }

    fn only_important(&self) -> bool {
        self.options.closure == Closure::Important
    }

    fn acceptance(&self, state: StateId) -> String {
        match self.members(state).into_iter().find(|&member| self.nfa.machine.is_accepting(member))
        {
            Some(member) => format!(
                "It accepts, because its member {} does.",
                words::name(&self.nfa.machine, member)
            ),
            None => "No member accepts, so it does not.".into(),
        }
    }

    fn move_sentence(
        &self,
        from: StateId,
        symbol: Symbol,
        to: Option<StateId>,
        is_new: bool,
    ) -> String {
        let (nfa, read) = (&self.nfa.machine, self.nfa.machine.alphabet().name(symbol));
        let reached = nfa.reached(&self.members(from), symbol);
        let Some(to) = to else {
            return format!(
                "Nothing is reached, and a partial DFA leaves such a move out: {} has no move on {read}.",
                name(from)
            );
        };
        if self.members(from).is_empty() {
            return format!(
                "The empty set has no member that could move, so {read} leads back to it. A run that falls in never gets out."
            );
        }
        if self.members(to).is_empty() {
            let trap = if is_new { "It is a state too, the trap" } else { "That is the trap" };
            return format!(
                "The result is the empty set. {trap}: {} {read}→ {}.",
                name(from),
                name(to)
            );
        }
        let closure = match (self.members(to) == reached, self.only_important()) {
            (true, _) => format!("No ε-move adds anything, so the set is {}.", self.set(to)),
            (_, false) => {
                format!("ε-moves extend {} to {}.", words::set(nfa, &reached), self.set(to))
            }
            (_, true) => format!(
                "In the ε-closure of {}, the states that read or accept are {}.",
                words::set(nfa, &reached),
                self.set(to)
            ),
        };
        let (from, target) = (name(from), name(to));
        if is_new {
            format!(
                "{closure} That is a new state: {from} {read}→ {target}. {}",
                self.acceptance(to)
            )
        } else {
            format!("{closure} That is {target} again: {from} {read}→ {target}.")
        }
    }

    fn done_sentence(&self, step: usize) -> String {
        let (found, size) = (self.growth.count_at(step), self.nfa.machine.state_count());
        let dropped = self.kept.as_ref().map_or(0, |kept| found - kept.len());
        let dead = if dropped == 0 {
            String::new()
        } else {
            format!(
                " {} that can never accept {} left out.",
                words::count(dropped, "state"),
                agree(dropped, "is", "are")
            )
        };
        let possible = if size < 30 { words::thousands(1 << size) } else { format!("2^{size}") };
        format!(
            "Done: nothing is left to do. The DFA has {}, of {possible} possible subsets.{dead} Different sets may still behave alike; the Min view merges those.",
            words::count(found - dropped, "state")
        )
    }

    /// Each member's share of the move that is being worked out, and then the closure.
    fn working(&self, step: usize) -> Vec<Text> {
        let nfa = &self.nfa.machine;
        let (from, symbol, to) = match self.log.event(step) {
            Some(&SubsetEvent::Share(from, symbol)) => (from, symbol, None),
            Some(&SubsetEvent::Move { from, symbol, to, .. }) => (from, symbol, Some(to)),
            _ => {
                let to_do = self.growth.to_do_at(step);
                let list = if to_do.is_empty() {
                    "none".into()
                } else {
                    words::and(to_do.map(|index| name(StateId::new(index))))
                };
                return vec![
                    vec![plain(format!("Waiting: {list}"))],
                    vec![Tone::Faint.on("(✓ done, ● active, ○ to do)")],
                ];
            }
        };
        let (members, read) = (self.members(from), nfa.alphabet().name(symbol));
        let movers = members
            .iter()
            .map(|&member| (member, nfa.reached(&[member], symbol)))
            .filter(|share| members.len() <= 4 || !share.1.is_empty());
        let shares: Vec<_> = movers
            .take(12)
            .map(|(member, targets)| {
                format!("{} {read}→ {}", words::name(nfa, member), words::set(nfa, &targets))
            })
            .collect();
        let mut result = vec![
            Tone::Faint.on("together "),
            Tone::Lit.when(to.is_none()).on(words::set(nfa, &nfa.reached(&members, symbol))),
        ];
        if let Some(Some(to)) = to {
            result.extend([Tone::Faint.on("  closure "), Tone::Lit.on(self.set(to))]);
        }
        vec![
            vec![plain(if shares.is_empty() {
                format!("no move on {read}")
            } else {
                shares.join("   ")
            })],
            result,
        ]
    }
}

impl View for Subsets {
    fn advance(&mut self) -> Result<bool> {
        let Some((step, event)) = self.log.advance()? else { return Ok(false) };
        match event {
            Some(SubsetEvent::Visit(_)) => self.growth.visit(step),
            Some(SubsetEvent::Move { from, symbol, to, .. }) => {
                self.growth.add_move(from, Label::Symbol(symbol), to, step);
                self.set_bytes += to.map_or(0, |to| self.members(to).len());
            }
            None if self.options.partial => {
                let dfa = SubsetConstruction::new(&self.nfa.machine, self.options)?.finish()?;
                self.kept = Some(dfa.states().map(|state| dfa.name(state).into()).collect());
            }
            _ => {}
        }
        Ok(true)
    }

    fn step_count(&self) -> usize {
        self.log.step_count()
    }

    fn bytes(&self) -> usize {
        self.log.bytes() + self.growth.bytes() + self.set_bytes
    }

    fn step(&self, step: usize) -> Step {
        self.log.step(step, |event| match *event {
            SubsetEvent::Visit(_) => milestone("visit"),
            SubsetEvent::Share(..) => minor("share"),
            _ => minor("move"),
        })
    }

    fn sentence(&self, step: usize) -> String {
        let (nfa, start) = (&self.nfa.machine, StateId::new(0));
        match self.log.at(step) {
            Moment::Intro => {
                let kept = words::keeping(self.only_important());
                format!(
                    "Each DFA state is a set of NFA states. The start, D0, is the ε-closure of {}{kept}: {}. {}",
                    words::name(nfa, nfa.start()),
                    self.set(start),
                    self.acceptance(start)
                )
            }
            Moment::Event(&SubsetEvent::Visit(state)) => format!(
                "Take {} = {} from the to-do list, and find where it goes on each symbol.",
                name(state),
                self.set(state)
            ),
            Moment::Event(&SubsetEvent::Share(from, symbol)) => {
                let members = self.members(from);
                format!(
                    "{} on {}: {}. That makes {}.",
                    name(from),
                    nfa.alphabet().name(symbol),
                    shares(nfa, &members, symbol),
                    words::set(nfa, &nfa.reached(&members, symbol))
                )
            }
            Moment::Event(&SubsetEvent::Move { from, symbol, to, is_new, .. }) => {
                self.move_sentence(from, symbol, to, is_new)
            }
            _ => self.done_sentence(step),
        }
    }

    fn scene(&self, step: usize, is_whole: bool) -> Scene<'_> {
        let is_done = self.log.is_done(step);
        let members = |state: Option<StateId>| state.map(|s| self.members(s)).unwrap_or_default();
        let (from, symbol, target) = match self.log.at(step) {
            Moment::Intro => (None, None, Some(StateId::new(0))),
            Moment::Event(&SubsetEvent::Share(from, symbol)) => (Some(from), Some(symbol), None),
            Moment::Event(&SubsetEvent::Move { from, symbol, to, .. }) => {
                (Some(from), Some(symbol), to)
            }
            Moment::Event(_) => (self.growth.active_at(step), None, None),
            Moment::Done => (None, None, None),
        };
        let lit = match self.log.event(step) {
            Some(&SubsetEvent::Share(_, symbol)) => {
                self.nfa.machine.reached(&members(from), symbol)
            }
            _ => members(target),
        };
        let nfa = members_figure(&self.nfa, members(from), symbol, lit);
        let look = move |state| {
            let is_dropped = self.kept.as_ref().is_some_and(|kept| !kept.contains(&name(state)));
            let tone = if is_done {
                Tone::Struck.when(is_dropped)
            } else {
                self.growth.progress(state, step)
            };
            StateLook {
                name: name(state),
                note: self.set(state),
                accepting: self.log.algorithm.is_accepting(state),
                tone,
                ..StateLook::default()
            }
        };
        let active = self.growth.active_at(step).unwrap_or(StateId::new(0));
        let dfa = self
            .growth
            .figure(&self.columns, step, is_whole, look)
            .focused([active].into_iter().chain(target), symbol.map(Label::Symbol));
        let variant =
            [(self.only_important(), " · important"), (self.options.partial, " · partial")]
                .map(|(is_on, text)| if is_on { text } else { "" });
        Scene {
            columns: vec![
                vec![nfa.table("NFA")],
                vec![
                    Pane::text("Working", self.working(step)),
                    dfa.table(format!("DFA{}", variant.concat())),
                ],
            ],
            diagrams: vec![nfa.diagram("NFA"), dfa.diagram("DFA")],
            ..Scene::default()
        }
    }

    fn questions(&self, step: usize) -> Vec<Question> {
        let nfa = &self.nfa.machine;
        match self.log.event(step) {
            Some(&SubsetEvent::Visit(_)) if self.growth.to_do_at(step - 1).len() > 1 => {
                let state = |index| (name(StateId::new(index)), self.members(StateId::new(index)));
                let to_do = self.growth.to_do_at(step - 1);
                vec![
                    questions::to_do(
                        nfa,
                        (0..to_do.end).take(2_000).map(state).collect(),
                        to_do.start,
                    )
                    .shown_at(step - 1),
                ]
            }
            Some(&SubsetEvent::Move { from, symbol, to, is_new, .. })
                if !self.members(from).is_empty() =>
            {
                let known: Vec<_> = (0..self.growth.count_at(step - 1))
                    .take(2_000)
                    .map(|index| self.members(StateId::new(index)))
                    .collect();
                let cell = questions::next_set(
                    &self.nfa,
                    &self.members(from),
                    symbol,
                    self.only_important(),
                );
                let mut questions =
                    vec![cell.or_by_name('D', nfa, move |index| known.get(index).cloned())];
                if let Some(to) = to.filter(|_| is_new) {
                    let prompt =
                        format!("{} is a new state of the DFA. Does it accept?", self.set(to));
                    questions.push(questions::verdict(
                        &prompt,
                        self.log.algorithm.is_accepting(to),
                        &self.acceptance(to),
                    ));
                }
                questions.into_iter().map(|question| question.shown_at(step - 2)).collect()
            }
            _ => Vec::new(),
        }
    }
}

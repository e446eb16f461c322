//! The parallel run: a set of states for each position.

use std::ops::Range;
use std::rc::Rc;

use anyhow::Result;
use fsm_engine::run::{ParallelEvent, ParallelRun, Verdict};
use fsm_engine::{Automaton, Label, StateId, Transition};

use super::course::{self, Course, Cursor};
use super::search_tree::SearchTree;
use super::trail::{Fate, Trail};
use crate::job::work::Job;
use crate::lesson::questions::{self, Question};
use crate::lesson::{
    At, Fields, Lesson, List, Moment, Now, Ruling, Sentence, Step, StepKind, Steps, record,
};
use crate::scene::{Figure, Scene, Text, Tone, Tree, plain};
use crate::text::words::{self, agree};
use crate::views::shared::members::membership;

const MOST_IN_A_LINE: usize = 60;

struct Parallel {
    course: Course,
    run: ParallelRun,
    verdict: Option<Verdict>,
    trail: Trail,
    /// Each position's first arrival.
    positions: List<usize>,
    /// Each state's latest arrival, from which its moves go on.
    latest: Vec<usize>,
}

pub fn open(job: &Job) -> Result<Box<dyn Steps>> {
    let course = Course::new(job)?;
    Ok(record(Parallel {
        run: ParallelRun::new(course.machine(), &course.text())?,
        verdict: None,
        trail: Trail::default(),
        positions: List::default(),
        latest: vec![0; course.machine().state_count()],
        course,
    }))
}

/// Whether a path can end here. Any other state only passes it on by ε-moves.
fn is_leaf(machine: &Automaton, state: StateId) -> bool {
    machine.is_important(state) || machine.moves(state).is_empty()
}

/// The moves are in order of their sources.
fn has_move(moves: &[Transition], state: StateId) -> bool {
    moves.binary_search_by_key(&state, |edge| edge.from).is_ok()
}

impl Parallel {
    fn position(&self, step: Step) -> usize {
        self.positions.len_at(step) - 1
    }

    fn verdict(&self, at: At<ParallelEvent>) -> Option<Verdict> {
        self.verdict.filter(|_| at.is_done())
    }

    /// The arrivals at these positions, as far as a step.
    fn arrivals(&self, positions: Range<usize>, step: Step) -> Range<usize> {
        let first_at = |position: usize| match position < self.positions.len_at(step) {
            true => self.positions[position],
            false => self.trail.len_at(step),
        };
        first_at(positions.start)..first_at(positions.end)
    }

    fn set(&self, position: usize, step: Step) -> Vec<StateId> {
        let arrivals = self.arrivals(position..position + 1, step);
        let mut states: Vec<StateId> = arrivals.map(|arrival| self.trail[arrival].state).collect();
        states.sort_unstable();
        states.dedup();
        states
    }

    fn current_set(&self, step: Step) -> Vec<StateId> {
        self.set(self.position(step), step)
    }

    /// The moves that a step made, in order.
    fn moves(&self, step: Step) -> Vec<Transition> {
        let arrivals = self.trail.new_at(step);
        let mut moves: Vec<Transition> =
            arrivals.filter_map(|arrival| self.trail.edge(&self.course, arrival)).collect();
        moves.sort_unstable();
        moves
    }

    /// Whether a set that has just begun is complete already, having no ε-move to follow.
    fn needs_no_closing(&self, states: &[StateId]) -> bool {
        states.iter().all(|&state| self.course.machine().epsilon_moves(state).is_empty())
    }

    /// A second arrival at a state goes no further.
    fn arrive(&mut self, now: &mut Now, via: usize, edge: Transition, is_first: bool) {
        let arrival = self.trail.arrive(now, via, edge);
        if is_first {
            self.latest[edge.to.index()] = arrival;
        } else {
            self.trail.end(now, arrival, Fate::Merged);
        }
    }

    /// Gives a fate to each path that is open at the last position, unless it goes on.
    fn end_paths(&mut self, now: &Now, fate: impl Fn(StateId) -> Option<Fate>) {
        let first = self.positions[self.positions.recorded() - 1];
        for index in first..self.trail.recorded() {
            let arrival = self.trail[index];
            let is_open = arrival.fate(now.step()) == Fate::Open;
            if is_open
                && is_leaf(self.course.machine(), arrival.state)
                && let Some(fate) = fate(arrival.state)
            {
                self.trail.end(now, index, fate);
            }
        }
    }

    fn read(&mut self, now: &mut Now, moves: &[Transition]) {
        now.keep(size_of_val(moves));
        self.end_paths(now, |state| (!has_move(moves, state)).then_some(Fate::DeadEnd));
        let first = self.trail.recorded();
        self.positions.push(now, first);
        // The sources are looked up first, since a source may be a target too.
        let sources: Vec<usize> = moves.iter().map(|edge| self.latest[edge.from.index()]).collect();
        for (via, &edge) in sources.into_iter().zip(moves) {
            let is_first = self.latest[edge.to.index()] < first;
            self.arrive(now, via, edge, is_first);
        }
    }

    fn say_read(&self, step: Step) -> String {
        let machine = self.course.machine();
        let position = self.position(step);
        let symbol = self.course.read_at(position);
        let before = self.set(position - 1, step);
        let moves = self.moves(step);
        if before.is_empty() {
            return format!(
                "Read {symbol}. The set is empty, and an empty set stays empty: every path has \
                 ended."
            );
        }
        if moves.is_empty() {
            return format!(
                "Read {symbol}. No state in {} has a move on {symbol}, so every path ends and the \
                 set is empty.",
                words::set(machine, &before)
            );
        }

        let by_source: Vec<&[Transition]> = moves.chunk_by(|a, b| a.from == b.from).collect();
        let movers = words::and(by_source.iter().map(|moves| {
            let targets: Vec<StateId> = moves.iter().map(|edge| edge.to).collect();
            let both = if targets.len() == 2 { "both " } else { "" };
            let source = self.course.name(moves[0].from);
            format!("state {source} moves to {both}{}", words::names(machine, &targets))
        }));
        let mut sentence = format!("Read {symbol}. {}.", words::capitalised(&movers));

        let mut stuck = before;
        stuck.retain(|&state| is_leaf(machine, state) && !has_move(&moves, state));
        if !stuck.is_empty() {
            sentence += &format!(
                " {} {} no move on {symbol}, so {} here.",
                words::capitalised(&words::states(machine, &stuck)),
                agree(stuck.len(), "has", "have"),
                agree(stuck.len(), "that path ends", "those paths end")
            );
        }
        sentence
    }

    fn say_closed(&self, step: Step) -> String {
        let when = match self.position(step) {
            0 => "Before reading anything".into(),
            position => format!("After {}", words::count(position, "symbol")),
        };
        let set = self.course.shown.set(&self.current_set(step));
        format!("No ε-move is left to follow. {when}, the machine can be in any of {set}.")
    }

    fn say_done(&self, step: Step) -> Sentence {
        if let Some(Verdict::Foreign(c)) = self.verdict {
            return self.course.say_foreign(c);
        }
        let position = self.position(step);
        let mut last_arrivals = self.arrivals(position..position + 1, step);
        let set = self.current_set(step);
        match last_arrivals.find(|&arrival| self.trail[arrival].fate(step) == Fate::Accepted) {
            Some(arrival) => Ruling::Accept.with(format!(
                "The input is over and the set holds the accepting state {}. The path: {}.",
                self.course.name(self.trail[arrival].state),
                self.trail.spell_path(&self.course, arrival, |state| self.course.name(state))
            )),
            None if set.is_empty() => Ruling::Reject.with(
                "Every path ended before the input did, so no state is left that could accept.",
            ),
            None => Ruling::Reject.with(format!(
                "The input is over, and no state in {} accepts.",
                self.course.shown.set(&set)
            )),
        }
    }

    fn figure(&self, at: At<ParallelEvent>) -> Figure<'_> {
        let machine = self.course.machine();
        let set = self.current_set(at.step);
        let moves = Rc::new(self.moves(at.step));
        let sources = moves.iter().map(|edge| edge.from);
        let targets = moves.iter().map(|edge| edge.to);
        let focus = sources.chain(targets).chain(set.iter().rev().copied());
        let label = match at.event() {
            Some(&ParallelEvent::Read(symbol, _)) => Some(Label::Symbol(symbol)),
            _ => moves.first().map(|edge| edge.label),
        };
        let figure = self.course.shown.figure().focused(focus, label);

        let arrivals = self.trail.new_at(at.step);
        let mut entered: Vec<StateId> = arrivals.map(|arrival| self.trail[arrival].state).collect();
        entered.sort_unstable();
        let was_entered = membership(entered);
        let is_in_set = membership(set);
        let has_accepted = self.verdict(at) == Some(Verdict::Accept);
        let taken = moves.clone();
        figure
            .with_state_tones(move |state, _| match is_in_set(state) {
                true if has_accepted && machine.is_accepting(state) => Tone::Good,
                true if was_entered(state) => Tone::Lit,
                true => Tone::Active,
                false => Tone::Source.when(has_move(&moves, state)),
            })
            .with_move_tones(move |edge, _| Tone::Lit.when(taken.binary_search(&edge).is_ok()))
    }

    /// A set in braces, with each member in its tone.
    fn set_text(&self, states: &[StateId], tone: impl Fn(StateId) -> Tone) -> Text {
        if states.is_empty() {
            return vec![plain("∅")];
        }
        let mut text = Vec::new();
        for (index, &state) in states.iter().take(MOST_IN_A_LINE).enumerate() {
            text.push(plain(if index == 0 { "{" } else { " " }));
            text.push(tone(state).on(self.course.name(state)));
        }
        if states.len() > MOST_IN_A_LINE {
            text.push(plain(format!(" … {} more", states.len() - MOST_IN_A_LINE)));
        }
        text.push(plain("}"));
        text
    }

    fn tree(&self, step: Step) -> Tree<'_> {
        let position = self.position(step);
        let newest = self.trail.newest(step);
        let tone = move |index: usize, _| match self.trail[index].fate(step) {
            _ if self.trail.is_new(index, step) => Tone::Lit,
            Fate::Accepted => Tone::Good,
            Fate::Open => Tone::Active.when(self.trail[index].position() == position),
            _ => Tone::Faint,
        };
        let tree = SearchTree {
            course: &self.course,
            trail: &self.trail,
            step,
            current: newest,
            furthest: self.trail[newest].position(),
            folds: true,
            candidates: Box::new(move |positions| self.arrivals(positions, step)),
            name: Box::new(|state| self.course.name(state)),
            tone: Box::new(tone),
        };
        tree.into_tree()
    }
}

impl Lesson for Parallel {
    type Event = ParallelEvent;

    /// The run's own first and last events are the opening step and the closing one.
    fn next_event(&mut self) -> Option<fsm_engine::Result<ParallelEvent>> {
        match self.run.next()? {
            ParallelEvent::Start(_) => self.next_event(),
            ParallelEvent::Done(verdict) => {
                self.verdict = Some(verdict);
                None
            }
            event => Some(Ok(event)),
        }
    }

    fn begin(&mut self, now: &mut Now) -> StepKind {
        let start = self.course.machine().start();
        let arrival = self.trail.start(now, start);
        self.positions.push(now, arrival);
        StepKind { event: "start", is_milestone: self.needs_no_closing(&[start]) }
    }

    fn apply(&mut self, event: &ParallelEvent, now: &mut Now) -> StepKind {
        match event {
            &ParallelEvent::Follow(edge) => {
                self.arrive(now, self.latest[edge.from.index()], edge, true);
                StepKind::minor("epsilon")
            }
            &ParallelEvent::Merge(edge) => {
                self.arrive(now, self.latest[edge.from.index()], edge, false);
                StepKind::minor("merge")
            }
            ParallelEvent::Read(_, moves) => {
                self.read(now, moves);
                StepKind { event: "read", is_milestone: self.needs_no_closing(self.run.states()) }
            }
            _ => StepKind::milestone("closed"),
        }
    }

    fn conclude(&mut self, now: &mut Now) {
        let machine = self.course.machine().clone();
        let has_accepted = self.verdict == Some(Verdict::Accept);
        self.end_paths(now, |state| match has_accepted && machine.is_accepting(state) {
            true => Some(Fate::Accepted),
            false => Some(Fate::DeadEnd),
        });
    }

    fn say(&self, at: At<ParallelEvent>) -> Sentence {
        let ends = |edge: &Transition| (self.course.name(edge.from), self.course.name(edge.to));
        let reason = match at.moment() {
            Moment::Intro => format!(
                "{} The run keeps a set of every state that it could be in, and starts with {}.",
                self.course.preface,
                self.course.shown.set(&self.current_set(at.step))
            ),
            Moment::Event(ParallelEvent::Follow(edge)) => {
                let (from, to) = ends(edge);
                format!(
                    "State {from} has an ε-move to {to}. It reads nothing, so {to} joins the set."
                )
            }
            Moment::Event(ParallelEvent::Merge(edge)) => {
                let (from, to) = ends(edge);
                format!(
                    "State {from} has an ε-move to {to}, which is in the set already. The two \
                     paths merge: whatever follows is the same for both."
                )
            }
            Moment::Event(ParallelEvent::Read(..)) => self.say_read(at.step),
            Moment::Event(_) => self.say_closed(at.step),
            Moment::Done => return self.say_done(at.step),
        };
        reason.into()
    }

    fn scene<'a>(&'a self, at: At<'a, ParallelEvent>) -> Scene<'a> {
        let current = self.position(at.step);
        let figure = self.figure(at);
        let look = figure.state.clone();
        let sets = self.course.sets_pane("State sets", current, move |position| {
            let tone = |state| if position == current { look(state).tone } else { Tone::Plain };
            self.set_text(&self.set(position, at.step), tone)
        });
        let has_read = matches!(at.event(), Some(ParallelEvent::Read(..)));
        let cursor = match self.verdict(at) {
            Some(verdict) => Cursor::at_end(current, verdict),
            None => Cursor { position: current, last: Tone::Lit.when(has_read) },
        };
        self.course.scene(cursor, sets, self.tree(at.step), &figure)
    }

    /// Each set is asked for when it is complete.
    fn ask(&self, at: At<ParallelEvent>) -> Vec<Question> {
        let is_complete = match at.moment() {
            Moment::Done => return vec![course::ask_for_verdict(&self.say(at))],
            Moment::Event(ParallelEvent::Closed) => true,
            Moment::Event(ParallelEvent::Read(..)) => {
                self.needs_no_closing(&self.current_set(at.step))
            }
            _ => false,
        };
        if !is_complete {
            return Vec::new();
        }
        let machine = self.course.machine();
        let Some(before) = self.position(at.step).checked_sub(1) else {
            return vec![questions::closure(machine, machine.start(), false)];
        };
        let from = self.set(before, at.step);
        match self.course.symbol_after(before) {
            Some(symbol) if !from.is_empty() => {
                vec![questions::next_set(&self.course.shown, &from, symbol, false)]
            }
            _ => Vec::new(),
        }
    }

    /// A set is given away from the moment that its symbol is read.
    fn shown_while_asking(&self, at: At<ParallelEvent>) -> Step {
        if at.is_done() {
            return at.before().step;
        }
        at.back_to(|event| matches!(event, ParallelEvent::Read(..))).before().step
    }

    fn fields(&self, at: At<ParallelEvent>) -> Fields {
        self.course.fields(self.position(at.step), &self.current_set(at.step), self.verdict(at))
    }
}

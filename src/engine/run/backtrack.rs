//! One path at a time: whether a machine accepts an input, by depth-first search.
//!
//! From the end of the path, take any untried move that fits the input. Where there is none, go
//! back to the last state that has one. Which move to try is a free choice.
//!
//! **Invariant.** The path spells the input read so far, and is never in one state twice at one
//! position, so a cycle of ε-moves cannot hold it. Whatever leaves the path by a move that has
//! been tried is searched already.
//!
//! **Cost.** Nothing is remembered but the path, so the time can be exponential in the input's
//! length. That is the lesson.
//!
//! **Example.** On `ac`, the machine of `ab|ac` goes 0 ε→ 1 a→ 2 and is stuck. It goes back to 0,
//! and then 0 ε→ 3 a→ 4 c→ 5 accepts.

use super::progress::Run;
use super::tape::Tape;
use crate::choice::require_pending;
use crate::verdict::Verdict;
use crate::{Automaton, Choose, Error, Label, Limit, Result, StateId, Transition, limits};

/// A step of a [`BacktrackRun`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "event", content = "data", rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum BacktrackEvent {
    /// The path holds the start state alone.
    Start(StateId),
    /// The path grows by this move.
    Take(Transition),
    /// This ε-move would return to a state on the path with nothing read since, so it is not taken.
    Cut(Transition),
    /// The path's last state has no move that fits.
    DeadEnd,
    /// The input is over, and the path's last state accepts.
    Accept,
    /// The path shrinks to this many moves: back to the last state with a move untried.
    Back(usize),
    /// The search is over.
    Done(Verdict),
}

/// A state on the path.
#[derive(Clone, Copy, Debug)]
struct Frame {
    state: StateId,
    position: u32,
    /// How many of the state's moves, in the machine's order, have been tried or passed over.
    tried: u32,
    /// What `visited_at` held for this state before, to be put back when the path leaves.
    earlier_visit: u32,
}

/// A move that the caller chose, and that must not be tried again when its turn comes.
#[derive(Clone, Copy, Debug)]
struct ChosenMove {
    /// The path's length when it was chosen.
    depth: usize,
    edge: Transition,
}

#[derive(Clone, Copy, Debug)]
enum Phase {
    Start,
    /// The path has just grown, and may accept.
    Arrived,
    TryNext,
    TryChosen,
    Retreat,
    Conclude,
    Ended,
}

const NOT_VISITED: u32 = u32::MAX;

/// Tries labelled moves before ε-moves, each in the machine's order, unless its caller
/// [chooses](Choose) the move.
///
/// ```
/// use fsm_engine::run::{BacktrackEvent, BacktrackRun};
/// let nfa = "ab|ac".parse::<fsm_engine::regex::Regex>()?.to_nfa()?;
/// let mut story = Vec::new();
/// for event in BacktrackRun::new(&nfa, "ac")? {
///     match event {
///         BacktrackEvent::Take(edge) => story.push(nfa.name(edge.to)),
///         BacktrackEvent::Back(_) => story.push("back".into()),
///         _ => {}
///     }
/// }
/// assert_eq!(story, ["1", "2", "back", "3", "4", "5"]);
/// # Ok::<(), fsm_engine::Error>(())
/// ```
#[derive(Debug)]
pub struct BacktrackRun {
    machine: Automaton,
    tape: Tape,
    path: Vec<Frame>,
    /// For each state, the last position at which the path is in it.
    visited_at: Vec<u32>,
    /// Those that leave the present path, in its order. They are kept apart from the frames, so
    /// that a search with no choices does not pay for them.
    chosen: Vec<ChosenMove>,
    phase: Phase,
    exhaustive: bool,
    accepted: bool,
}

impl BacktrackRun {
    /// Word labels are split first, as by [`Automaton::without_words`].
    pub fn new(machine: &Automaton, input: &str) -> Result<Self> {
        let machine = machine.without_words()?;
        Ok(BacktrackRun {
            tape: Tape::new(&machine, input),
            visited_at: vec![NOT_VISITED; machine.state_count()],
            machine,
            path: Vec::new(),
            chosen: Vec::new(),
            phase: Phase::Start,
            exhaustive: false,
            accepted: false,
        })
    }

    /// Goes on past the first accepting path, through the whole tree.
    pub fn exhaustive(self) -> Self {
        BacktrackRun { exhaustive: true, ..self }
    }

    /// The verdict, if it comes within so many more events.
    pub(super) fn finish_within(&mut self, max_steps: u64) -> Result<Verdict> {
        for _ in 0..max_steps {
            if let Some(BacktrackEvent::Done(_)) | None = self.next() {
                return Ok(self.tape.verdict(self.accepted));
            }
            if self.path.len() > limits::PATH_LENGTH {
                return Err(Limit::PathLength.into());
            }
        }
        Err(Limit::Steps(max_steps).into())
    }

    #[inline]
    fn is_accepting_path(&self) -> bool {
        let Some(last) = self.path.last() else { return false };
        self.tape.is_end(last.position as usize) && self.machine.is_accepting(last.state)
    }

    /// Whether a move from the end of the path fits the input, and was not chosen before its turn.
    #[inline]
    fn can_try(&self, edge: &Transition, position: u32) -> bool {
        let fits = match edge.label {
            Label::Symbol(symbol) => self.tape.symbol_at(position as usize) == Some(symbol),
            _ => true,
        };
        fits && (self.chosen.is_empty() || !self.was_chosen(edge))
    }

    #[cold]
    fn was_chosen(&self, edge: &Transition) -> bool {
        let latest_first = self.chosen.iter().rev();
        let mut chosen_here = latest_first.take_while(|chosen| chosen.depth == self.path.len());
        chosen_here.any(|chosen| chosen.edge == *edge)
    }

    /// The moves that are left to try from the end of the path, in the machine's order.
    fn untried_moves(&self, last: Frame) -> impl Iterator<Item = Transition> + '_ {
        let rest = &self.machine.moves(last.state)[last.tried as usize..];
        rest.iter().copied().filter(move |edge| self.can_try(edge, last.position))
    }

    /// The first untried move. Those before it are passed over, so that none is looked at twice.
    #[inline]
    fn first_untried_move(&mut self) -> Option<Transition> {
        let last = *self.path.last()?;
        let rest = &self.machine.moves(last.state)[last.tried as usize..];
        let passed_over = rest.iter().position(|edge| self.can_try(edge, last.position))?;
        self.path.last_mut()?.tried += passed_over as u32;
        Some(rest[passed_over])
    }

    #[inline]
    fn last_frame(&mut self) -> &mut Frame {
        self.path.last_mut().expect("a move is tried only from a path")
    }

    #[inline]
    fn enter(&mut self, state: StateId, position: u32) {
        let earlier_visit = self.visited_at[state.index()];
        self.visited_at[state.index()] = position;
        self.path.push(Frame { state, position, tried: 0, earlier_visit });
        self.phase = Phase::Arrived;
    }

    /// Stays at this state if it has another move to try.
    fn stay_or_retreat(&mut self) {
        self.phase = match self.first_untried_move() {
            Some(_) => Phase::TryNext,
            None => Phase::Retreat,
        };
    }

    fn start(&mut self) -> BacktrackEvent {
        let start = self.machine.start();
        self.enter(start, 0);
        BacktrackEvent::Start(start)
    }

    fn accept(&mut self) -> BacktrackEvent {
        self.accepted = true;
        if self.exhaustive {
            self.stay_or_retreat();
        } else {
            self.phase = Phase::Conclude;
        }
        BacktrackEvent::Accept
    }

    #[inline]
    fn try_next(&mut self) -> BacktrackEvent {
        let Some(edge) = self.first_untried_move() else {
            self.phase = Phase::Retreat;
            return BacktrackEvent::DeadEnd;
        };
        self.last_frame().tried += 1;
        self.try_move(edge)
    }

    #[cold]
    fn try_chosen(&mut self) -> BacktrackEvent {
        let chosen = self.chosen.last().expect("this phase follows a choice");
        self.try_move(chosen.edge)
    }

    #[inline]
    fn try_move(&mut self, edge: Transition) -> BacktrackEvent {
        let symbols_read = u32::from(edge.label != Label::Epsilon);
        let position = self.last_frame().position + symbols_read;
        if self.visited_at[edge.to.index()] == position {
            self.stay_or_retreat();
            return BacktrackEvent::Cut(edge);
        }
        self.enter(edge.to, position);
        BacktrackEvent::Take(edge)
    }

    #[inline]
    fn retreat(&mut self) -> BacktrackEvent {
        while let Some(left) = self.path.pop() {
            self.visited_at[left.state.index()] = left.earlier_visit;
            while self.chosen.last().is_some_and(|chosen| chosen.depth > self.path.len()) {
                self.chosen.pop();
            }
            if self.first_untried_move().is_some() {
                self.phase = Phase::TryNext;
                return BacktrackEvent::Back(self.path.len() - 1);
            }
        }
        self.conclude()
    }

    fn conclude(&mut self) -> BacktrackEvent {
        self.phase = Phase::Ended;
        BacktrackEvent::Done(self.tape.verdict(self.accepted))
    }
}

impl Iterator for BacktrackRun {
    type Item = BacktrackEvent;

    #[inline]
    fn next(&mut self) -> Option<BacktrackEvent> {
        let event = match self.phase {
            Phase::Start => self.start(),
            Phase::Arrived if self.is_accepting_path() => self.accept(),
            Phase::Arrived | Phase::TryNext => self.try_next(),
            Phase::TryChosen => self.try_chosen(),
            Phase::Retreat => self.retreat(),
            Phase::Conclude => self.conclude(),
            Phase::Ended => return None,
        };
        Some(event)
    }
}

impl Run for BacktrackRun {
    fn input_position(&self) -> usize {
        self.path.last().map_or(0, |last| last.position as usize)
    }

    fn verdict(&self) -> Option<Verdict> {
        match self.phase {
            Phase::Ended => Some(self.tape.verdict(self.accepted)),
            _ => None,
        }
    }

    /// It gives up after [`DEFAULT_MAX_STEPS`](super::Matcher::DEFAULT_MAX_STEPS) more steps.
    fn finish(&mut self) -> Result<Verdict> {
        self.finish_within(limits::BACKTRACK_STEPS)
    }
}

/// The move to try from the end of the path. The others are still tried if that one fails.
impl Choose for BacktrackRun {
    type Choice = Transition;

    fn is_choice_pending(&self) -> bool {
        let is_about_to_try = match self.phase {
            Phase::Arrived => !self.is_accepting_path(),
            Phase::TryNext => true,
            _ => false,
        };
        let Some(&last) = self.path.last() else { return false };
        is_about_to_try && self.untried_moves(last).next().is_some()
    }

    fn choices(&self) -> Vec<Transition> {
        match self.path.last() {
            Some(&last) if self.is_choice_pending() => self.untried_moves(last).collect(),
            _ => Vec::new(),
        }
    }

    fn choose(&mut self, edge: Transition) -> Result<()> {
        require_pending(self)?;
        if !self.choices().contains(&edge) {
            let state = self.last_frame().state;
            let name = self.machine.name(state);
            return Err(Error::Invalid(format!(
                "that move cannot be tried: it must leave `{name}`, fit the input, \
                 and not have been tried from here already"
            )));
        }
        self.chosen.push(ChosenMove { depth: self.path.len(), edge });
        self.phase = Phase::TryChosen;
        Ok(())
    }
}

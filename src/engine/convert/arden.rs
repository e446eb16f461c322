//! Arden's rule: a regex for an automaton's language, by solving equations.
//!
//! Each state has a variable, for the strings that lead from it to acceptance. Its equation has a
//! term for each edge out, and ε if it accepts. To solve for X, write its equation as X = AX | B,
//! which gives X = A\*B, and put that in the place of X in the other equations. When every variable
//! has had its turn, the start's equation has none left, and is the answer.
//!
//! **Invariant.** The states' languages are the least solution of the equations. It is the only
//! solution unless ε-moves make a cycle, which shows as an A that holds ε.
//!
//! **Cost.** O(n³) new terms for n states. They share their parts, but printed they can grow
//! fourfold with each state.
//!
//! **Example.** Take 1 a→ 1, 1 b→ 2 and 2 a,b→ 2, where 1 starts and 2 accepts. Then
//! X₁ = aX₁ | bX₂ and X₂ = (a|b)X₂ | ε. The second gives X₂ = (a|b)\*, and then the first gives
//! X₁ = a\*b(a|b)\*.

use std::ops::Range;

use super::gnfa::Gnfa;
use super::terms::{TermId, Terms};
use super::waiting::Waiting;
use crate::algorithm::{Events, Work, iterate_events};
use crate::choice::require_pending;
use crate::regex::Regex;
use crate::{Algorithm, Automaton, Choose, Error, Limit, Result, StateId, limits};

/// A state's variable, as a union of terms. With none at all, it is ∅.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Equation {
    /// The state whose variable stands on the left.
    pub state: StateId,
    /// Each variable on the right, after the regex that comes before it, in the order of states.
    pub variables: Vec<(TermId, StateId)>,
    /// The term that has no variable.
    pub constant: Option<TermId>,
}

/// A step of [`Arden`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "event", content = "data", rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum ArdenEvent {
    /// A state's equation is read off its moves.
    Written(Equation),
    /// This state's variable is next: the caller's choice, or else the one that lengthens the
    /// equations least, with the start's left until last.
    Picked(StateId),
    /// Its equation was X = AX | B, and is now X = A\*B. One that lacks X needs no such step.
    #[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
    #[non_exhaustive]
    Solved {
        /// A.
        around: TermId,
        /// Whether A holds ε, so that A\*B is only the least of the solutions.
        holds_epsilon: bool,
        /// The equation now.
        equation: Equation,
    },
    /// Its solution takes its place in another equation.
    #[non_exhaustive]
    Substituted {
        /// The state whose variable is replaced.
        solved: StateId,
        /// The other equation now.
        equation: Equation,
    },
    /// No equation in use has this state's variable on its right any more. Its own goes out of use,
    /// unless it is the start's.
    Settled(StateId),
}

/// Solves for one variable after another, in an order that its caller may [choose](Choose).
///
/// ```
/// use fsm_engine::{Algorithm, Alphabet, Builder, convert::Arden, regex::Notation};
/// let mut builder = Builder::new(Alphabet::of_chars(['a', 'b']));
/// let [one, two] = ["1", "2"].map(|name| builder.state(name));
/// builder.accept(two);
/// for (from, word, to) in [(one, "a", one), (one, "b", two), (two, "a", two), (two, "b", two)] {
///     builder.word(from, word, to)?;
/// }
/// let regex = Arden::new(&builder.build(one)?)?.finish()?;
/// assert_eq!(regex.print(&Notation::default())?, "a*b(a|b)*");
/// # Ok::<(), fsm_engine::Error>(())
/// ```
#[derive(Debug)]
pub struct Arden {
    machine: Automaton,
    /// A state's edges are the terms of its equation. The one to the end has no variable.
    system: Gnfa,
    unwritten: Range<usize>,
    waiting: Waiting,
    events: Events<ArdenEvent>,
}

impl Arden {
    /// Every state has an equation, even one that is dead or that nothing reaches.
    pub fn new(machine: &Automaton) -> Result<Self> {
        let every_state = vec![true; machine.state_count()];
        let mut system = Gnfa::new(machine, &every_state).map_err(|_| Limit::Equations)?;
        system.remove(system.start(), machine.start());
        Ok(Arden {
            machine: machine.clone(),
            unwritten: 0..machine.state_count(),
            waiting: Waiting::new(&system, machine.states(), Some(machine.start())),
            system,
            events: Events::default(),
        })
    }

    /// The regexes that its events name.
    pub fn terms(&self) -> &Terms {
        &self.system.terms
    }

    fn within_limits(&self) -> Result<()> {
        Ok(self.system.within_limits().map_err(|_| Limit::Equations)?)
    }

    /// X = AX | B becomes X = A\*B.
    fn apply_rule(&mut self, state: StateId) -> Result<()> {
        let Some(around) = self.system.label(state, state) else { return Ok(()) };
        self.system.remove(state, state);
        let any_times_around = self.system.terms.star(around);
        for to in self.system.targets(state) {
            let old = self.system.remove(state, to);
            let new = self.system.terms.concat(&[any_times_around, old]);
            self.system.add(state, new, to);
            self.within_limits()?;
        }
        self.events.emit(|| ArdenEvent::Solved {
            around,
            holds_epsilon: self.system.terms.is_nullable(around),
            equation: equation(&self.system, state),
        });
        Ok(())
    }

    /// Multiplies the solution out, and gathers the terms that end in the same variable.
    fn substitute(&mut self, solved: StateId, into: StateId) -> Result<()> {
        let before = self.system.remove(into, solved);
        for to in self.system.targets(solved) {
            let after = self.system.label(solved, to).expect("a target has an edge");
            let product = self.system.terms.concat(&[before, after]);
            self.system.add(into, product, to);
            self.within_limits()?;
        }
        self.events
            .emit(|| ArdenEvent::Substituted { solved, equation: equation(&self.system, into) });
        Ok(())
    }

    fn solve(&mut self, state: StateId) -> Result<()> {
        self.events.emit(|| ArdenEvent::Picked(state));
        let neighbours = self.waiting.take_neighbours(&self.system, state);
        self.apply_rule(state)?;
        for into in self.system.sources(state) {
            self.substitute(state, into)?;
        }
        // The start's equation is the answer, so later solutions must still go into it.
        if state != self.machine.start() {
            for to in self.system.targets(state) {
                self.system.remove(state, to);
            }
        }
        self.waiting.extend(&self.system, neighbours);
        self.events.emit(|| ArdenEvent::Settled(state));
        Ok(())
    }
}

fn equation(system: &Gnfa, state: StateId) -> Equation {
    let mut targets = system.targets(state);
    targets.retain(|&to| to != system.end());
    targets.push(state);
    targets.sort();
    let variables = targets.into_iter().filter_map(|to| Some((system.label(state, to)?, to)));
    Equation { state, variables: variables.collect(), constant: system.label(state, system.end()) }
}

impl Work<ArdenEvent> for Arden {
    fn events(&mut self) -> &mut Events<ArdenEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        if let Some(index) = self.unwritten.next() {
            self.events.emit(|| ArdenEvent::Written(equation(&self.system, StateId::new(index))));
            return Ok(());
        }
        if let Some(state) = self.waiting.take_next() {
            return self.solve(state);
        }
        if self.system.total_size() > limits::REGEX_LENGTH {
            return Err(Limit::RegexLength.into());
        }
        self.events.end();
        Ok(())
    }
}

iterate_events!(Arden, ArdenEvent);

impl Algorithm for Arden {
    type Event = ArdenEvent;
    type Output = Regex;

    fn finish(mut self) -> Result<Regex> {
        self.drain()?;
        self.terms().regex_or_empty(self.system.label(self.machine.start(), self.system.end()))
    }
}

/// The state whose variable is solved for, once every equation is written.
impl Choose for Arden {
    type Choice = StateId;

    fn is_choice_pending(&self) -> bool {
        self.events.is_between_units()
            && self.unwritten.is_empty()
            && self.waiting.is_open_to_choice()
    }

    fn choices(&self) -> Vec<StateId> {
        if !self.is_choice_pending() {
            return Vec::new();
        }
        self.waiting.states()
    }

    fn choose(&mut self, state: StateId) -> Result<()> {
        require_pending(self)?;
        if state.index() >= self.machine.state_count() {
            return Err(Error::Invalid("only the machine's own states have equations".into()));
        }
        if !self.waiting.choose(&self.system, state) {
            let name = self.machine.name(state);
            return Err(Error::Invalid(format!("the equation of `{name}` is solved already")));
        }
        Ok(())
    }
}

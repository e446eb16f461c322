//! Kleene's construction: a regex for an automaton's language, from tables of paths.
//!
//! Number the states from 1 to n. R(i,j,k) is a regex for the paths from i to j that pass through
//! no state above k on the way. Table 0 has the direct moves, and ε from each state to itself.
//! A path of table k either avoids k, or goes to k, comes back any number of times, and goes on:
//!
//! R(i,j,k) = R(i,j,k-1) | R(i,k,k-1) R(k,k,k-1)\* R(k,j,k-1)
//!
//! The answer is the union, over the accepting states f, of R(start,f,n).
//!
//! **Invariant.** Each entry matches exactly the strings that its paths read.
//!
//! **Cost.** n + 1 tables of n² entries. They share their parts, but printed they can grow fourfold
//! with each table. The limits are 60 states, and 1,000,000 characters in an entry.
//!
//! **Example.** Take 1 a→ 1, 1 b→ 2 and 2 a,b→ 2, where 1 starts and 2 accepts. Then
//! R(1,1,0) = ε|a, R(1,2,1) = a\*b, and the answer is R(1,2,2) = a\*b(a|b)\*.

use super::gnfa::Gnfa;
use super::terms::{TermId, Terms};
use crate::algorithm::{Events, Work, iterate_events};
use crate::regex::Regex;
use crate::{Algorithm, Automaton, Error, Limit, Result, StateId, limits};

/// An entry of a table, from four of the table before. `None` is ∅.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Detour {
    /// Where its paths start.
    pub from: StateId,
    /// The state that they may now pass through.
    pub via: StateId,
    /// Where they end.
    pub to: StateId,
    /// The paths that avoid that state.
    pub old: Option<TermId>,
    /// Those to that state.
    pub into: Option<TermId>,
    /// Those from it back to itself. The empty path is always one.
    pub around: TermId,
    /// Those on from it.
    pub out: Option<TermId>,
    /// The entry: `old | into around* out`, simplified.
    pub new: Option<TermId>,
}

/// A step of [`Kleene`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "event", content = "data", rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum KleeneEvent {
    /// The table for this k begins.
    Table(usize),
    /// An entry of table 0.
    #[non_exhaustive]
    Direct {
        /// Where its moves start.
        from: StateId,
        /// Where they end.
        to: StateId,
        /// What they read, and ε if the two states are one. `None` is ∅.
        entry: Option<TermId>,
    },
    /// An entry of a later table.
    Extended(Detour),
    /// The last table's entries from the start to each accepting state are joined. `None` is ∅.
    Joined(Option<TermId>),
}

/// Fills a table for each k, row by row.
///
/// ```
/// use fsm_engine::{Algorithm, Alphabet, Builder, convert::Kleene, regex::Notation};
/// let mut builder = Builder::new(Alphabet::of_chars(['a', 'b']));
/// let [one, two] = ["1", "2"].map(|name| builder.state(name));
/// builder.accept(two);
/// for (from, word, to) in [(one, "a", one), (one, "b", two), (two, "a", two), (two, "b", two)] {
///     builder.word(from, word, to)?;
/// }
/// let regex = Kleene::new(&builder.build(one)?, &[])?.finish()?;
/// assert_eq!(regex.print(&Notation::default())?, "a*b(a|b)*");
/// # Ok::<(), fsm_engine::Error>(())
/// ```
#[derive(Debug)]
pub struct Kleene {
    machine: Automaton,
    numbering: Vec<StateId>,
    /// It has the direct moves, and keeps the terms.
    gnfa: Gnfa,
    k: usize,
    /// Table k - 1 and as much as there is of table k, each row by row.
    previous: Vec<Option<TermId>>,
    current: Vec<Option<TermId>>,
    answer: Option<TermId>,
    events: Events<KleeneEvent>,
}

impl Kleene {
    /// The states in `first` are numbered first. The rest follow in the machine's order, or by
    /// their names if those are all numbers.
    pub fn new(machine: &Automaton, first: &[StateId]) -> Result<Self> {
        let count = machine.state_count();
        if count > limits::KLEENE_STATES {
            return Err(Limit::KleeneStates(count).into());
        }
        let mut events = Events::default();
        events.emit(|| KleeneEvent::Table(0));
        Ok(Kleene {
            machine: machine.clone(),
            numbering: numbering(machine, first)?,
            gnfa: Gnfa::new(machine, &vec![true; count])?,
            k: 0,
            previous: Vec::new(),
            current: Vec::new(),
            answer: None,
            events,
        })
    }

    /// The states, from number 1 to number n.
    pub fn numbering(&self) -> &[StateId] {
        &self.numbering
    }

    /// The regexes that its events name.
    pub fn terms(&self) -> &Terms {
        &self.gnfa.terms
    }

    /// Rows and columns count from 0.
    fn direct(&mut self, row: usize, column: usize) -> Option<TermId> {
        let [from, to] = [row, column].map(|index| self.numbering[index]);
        let staying = (from == to).then_some(Terms::EPSILON);
        let entry = self.either(staying, self.gnfa.label(from, to));
        self.events.emit(|| KleeneEvent::Direct { from, to, entry });
        entry
    }

    fn extended(&mut self, row: usize, column: usize) -> Option<TermId> {
        let middle = self.k - 1;
        let previous = |row, column| self.previous[row * self.numbering.len() + column];
        let old = previous(row, column);
        let into = previous(row, middle);
        let around = previous(middle, middle).expect("the empty path leads from a state to itself");
        let out = previous(middle, column);

        let terms = &mut self.gnfa.terms;
        let any_times_around = terms.star(around);
        let new = match into.zip(out) {
            None => old,
            // In the row and the column of k, the star covers its own neighbour and the old paths.
            Some(_) if row == middle && column == middle => Some(any_times_around),
            Some((_, out)) if row == middle => Some(terms.concat(&[any_times_around, out])),
            Some((into, _)) if column == middle => Some(terms.concat(&[into, any_times_around])),
            Some((into, out)) => {
                let through = terms.concat(&[into, any_times_around, out]);
                self.either(old, Some(through))
            }
        };
        let [from, via, to] = [row, middle, column].map(|index| self.numbering[index]);
        let detour = Detour { from, via, to, old, into, around, out, new };
        self.events.emit(|| KleeneEvent::Extended(detour));
        new
    }

    fn either(&mut self, first: Option<TermId>, second: Option<TermId>) -> Option<TermId> {
        match first.zip(second) {
            Some((first, second)) => Some(self.gnfa.terms.union(first, second)),
            None => first.or(second),
        }
    }

    fn is_too_long(&self, term: Option<TermId>) -> bool {
        term.is_some_and(|term| self.terms().size(term) > limits::REGEX_LENGTH)
    }

    fn fill_next_entry(&mut self) -> Result<()> {
        let count = self.numbering.len();
        let (row, column) = (self.current.len() / count, self.current.len() % count);
        let entry = if self.k == 0 { self.direct(row, column) } else { self.extended(row, column) };
        if self.is_too_long(entry) {
            return Err(Limit::KleeneEntry.into());
        }
        self.current.push(entry);
        Ok(())
    }

    fn join_accepting_paths(&mut self) -> Result<()> {
        let count = self.numbering.len();
        let start = self.numbering.iter().position(|&state| state == self.machine.start());
        let row = start.expect("every state has a number");
        for column in 0..count {
            if self.machine.is_accepting(self.numbering[column]) {
                self.answer = self.either(self.answer, self.current[row * count + column]);
            }
        }
        if self.is_too_long(self.answer) {
            return Err(Limit::RegexLength.into());
        }
        self.events.emit(|| KleeneEvent::Joined(self.answer));
        self.events.end();
        Ok(())
    }
}

fn numbering(machine: &Automaton, first: &[StateId]) -> Result<Vec<StateId>> {
    let mut rest: Vec<StateId> = machine.states().filter(|state| !first.contains(state)).collect();
    if first.len() + rest.len() != machine.state_count() {
        let cause = "only the machine's own states can be numbered, and each only once";
        return Err(Error::Invalid(cause.into()));
    }
    let as_number = |&state: &StateId| machine.name(state).parse::<u64>().ok();
    if rest.iter().all(|state| as_number(state).is_some()) {
        rest.sort_by_key(as_number);
    }
    Ok([first, &rest].concat())
}

impl Work<KleeneEvent> for Kleene {
    fn events(&mut self) -> &mut Events<KleeneEvent> {
        &mut self.events
    }

    fn work(&mut self) -> Result<()> {
        let count = self.numbering.len();
        if self.current.len() < count * count {
            return self.fill_next_entry();
        }
        if self.k == count {
            return self.join_accepting_paths();
        }
        self.k += 1;
        self.previous = std::mem::take(&mut self.current);
        self.events.emit(|| KleeneEvent::Table(self.k));
        Ok(())
    }
}

iterate_events!(Kleene, KleeneEvent);

impl Algorithm for Kleene {
    type Event = KleeneEvent;
    type Output = Regex;

    fn finish(mut self) -> Result<Regex> {
        self.drain()?;
        self.terms().regex_or_empty(self.answer)
    }
}

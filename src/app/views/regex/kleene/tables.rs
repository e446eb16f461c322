//! Kleene's tables as they fill, and how their entries are named and written.

use fsm_engine::convert::{Detour, TermId};
use fsm_engine::{Automaton, StateId};
use rustc_hash::FxHashMap;

use crate::lesson::{Now, Stamp, Step, Track};
use crate::scene::{Place, ShownMachine};
use crate::views::regex::spelling::Spelling;

/// R(i,j,k), where i and j are the numbers of states, from 1.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Address {
    pub i: usize,
    pub j: usize,
    pub k: usize,
}

impl Address {
    pub fn name(self) -> String {
        format!("R({},{},{})", self.i, self.j, self.k)
    }

    /// The four entries that it is made from, in the order of the formula. Not for table 0.
    pub fn sources(self) -> [Address; 4] {
        let Address { i, j, k } = self;
        [(i, j), (i, k), (k, k), (k, j)].map(|(i, j)| Address { i, j, k: k - 1 })
    }
}

pub struct Entry {
    pub stamp: Stamp,
    pub regex: Option<TermId>,
    /// How it was made, unless it is in table 0.
    pub detour: Option<Detour>,
}

pub struct Tables {
    pub given: ShownMachine,
    /// The states, from number 1.
    numbering: Vec<StateId>,
    entries: FxHashMap<Address, Entry>,
    /// The k of the table that is being filled.
    pub filling: Track<usize>,
    pub answer: Track<Option<TermId>>,
}

impl Tables {
    pub fn new(machine: &Automaton, numbering: &[StateId]) -> Self {
        Tables {
            given: ShownMachine::new(machine),
            numbering: numbering.to_vec(),
            entries: FxHashMap::default(),
            filling: Track::default(),
            answer: Track::default(),
        }
    }

    /// The number of states.
    pub fn n(&self) -> usize {
        self.numbering.len()
    }

    pub fn k(&self, step: Step) -> usize {
        self.filling.at(step).copied().unwrap_or(0)
    }

    pub fn state(&self, number: usize) -> StateId {
        self.numbering[number - 1]
    }

    pub fn number(&self, state: StateId) -> usize {
        1 + self.numbering.iter().position(|&other| other == state).expect("each has a number")
    }

    pub fn name(&self, number: usize) -> String {
        self.given.name(self.state(number))
    }

    /// Whether each state's name is its number, so that there is nothing to look up.
    pub fn are_names_numbers(&self) -> bool {
        (1..=self.n()).all(|number| self.name(number) == number.to_string())
    }

    /// Whether a state's name is a number, but not its own.
    pub fn is_misnamed(&self, number: usize) -> bool {
        self.name(number).parse().is_ok_and(|name: usize| name != number)
    }

    /// A state's name, with its number if the name could be taken for that.
    pub fn clear_name(&self, number: usize) -> String {
        let name = self.name(number);
        if self.is_misnamed(number) { format!("{name} (number {number})") } else { name }
    }

    /// In the table that is being filled.
    pub fn address(&self, from: StateId, to: StateId, step: Step) -> Address {
        Address { i: self.number(from), j: self.number(to), k: self.k(step) }
    }

    pub fn fill(&mut self, now: &mut Now, address: Address, entry: Entry) {
        /// About what an entry takes here and in the engine.
        const ENTRY_BYTES: usize = 256;
        now.keep(ENTRY_BYTES);
        self.entries.insert(address, entry);
    }

    /// Whatever step is on show.
    pub fn recorded(&self, address: Address) -> Option<&Entry> {
        self.entries.get(&address)
    }

    pub fn regex(&self, address: Address) -> Option<TermId> {
        self.recorded(address)?.regex
    }

    /// The last table's entries from the start to each accepting state.
    pub fn accepting_paths(&self) -> Vec<Address> {
        let machine = &self.given.machine;
        let i = self.number(machine.start());
        let accepting = (1..=self.n()).filter(|&j| machine.is_accepting(self.state(j)));
        accepting.map(|j| Address { i, j, k: self.n() }).collect()
    }

    /// What a click on an entry stands for.
    pub fn place(&self, address: Address) -> Place {
        Place::Node((address.k * self.n() + address.i - 1) * self.n() + address.j - 1)
    }

    pub fn step_of(&self, place: Place) -> Option<Step> {
        let Place::Node(index) = place else { return None };
        let n = self.n();
        let address = Address { i: index / n % n + 1, j: index % n + 1, k: index / n / n };
        self.recorded(address)?.stamp.step()
    }
}

/// `old | into around* out`, for any way of writing the four.
pub fn formula([old, into, starred, out]: [String; 4], spelling: Spelling) -> String {
    format!("{old}{}{into} {starred} {out}", spelling.or())
}

/// What every entry of a table after the first is.
pub fn rule(k: usize, spelling: Spelling) -> String {
    let last = k - 1;
    let parts = [
        format!("R(i,j,{last})"),
        format!("R(i,{k},{last})"),
        format!("R({k},{k},{last})*"),
        format!("R({k},j,{last})"),
    ];
    format!("R(i,j,{k}) = {}", formula(parts, spelling))
}

/// The formula with its four entries written in, and nothing simplified.
pub fn raw(detour: &Detour, spelling: Spelling, most: usize) -> String {
    let parts = [
        spelling.factor(detour.old, most),
        spelling.factor(detour.into, most),
        spelling.starred(detour.around, most),
        spelling.factor(detour.out, most),
    ];
    formula(parts, spelling)
}

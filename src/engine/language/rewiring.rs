//! The closure operations that edit a machine in place: complement, reverse, star, union and
//! catenation.

use super::on_common_ground;
use crate::convert::Options;
use crate::{Algorithm, Automaton, Builder, Label, Result, StateId, Transition};

/// A step of a [`Rewiring`]: one change to its [base](Rewiring::base).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {
    /// The base's last state, which had no part so far, joins the machine.
    NewState(StateId),
    /// A move is added.
    Link(Transition),
    /// This move is turned round.
    Turn(Transition),
    /// A state starts to accept.
    Accept(StateId),
    /// A state stops accepting.
    Unaccept(StateId),
    /// A state becomes the start.
    Start(StateId),
}

/// A construction given as a machine to start from and a list of edits.
pub struct Rewiring {
    base: Automaton,
    edits: Box<dyn Iterator<Item = Edit> + Send + Sync>,
    builder: Builder,
    start: StateId,
    /// Whether the result holds the base's moves only as [`Edit::Turn`] brings them in.
    turned: bool,
    partial: bool,
}

impl std::fmt::Debug for Rewiring {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Rewiring").field("base", &self.base).finish_non_exhaustive()
    }
}

fn epsilon(from: StateId, to: StateId) -> Edit {
    Edit::Link(Transition { from, label: Label::Epsilon, to })
}

/// The first machine, then the second if any, then a new state if it is given a name. Also gives
/// how far the second's ids have moved.
fn side_by_side(
    first: &Automaton,
    second: Option<&Automaton>,
    new_state: Option<&str>,
) -> Result<(Automaton, u32)> {
    let mut builder = Builder::with_states_of(first, first.alphabet().clone());
    builder.transitions = first.transitions().to_vec();
    let shift = first.state_count() as u32;
    if let Some(second) = second {
        for state in second.states() {
            let copy = builder.state(&second.name(state));
            builder.accepting[copy.index()] = second.is_accepting(state);
        }
        for edge in second.transitions() {
            builder.push(Transition {
                from: StateId(edge.from.0 + shift),
                to: StateId(edge.to.0 + shift),
                ..*edge
            });
        }
    }
    if let Some(name) = new_state {
        builder.state(name);
    }
    Ok((builder.build(first.start())?, shift))
}

fn last_state(machine: &Automaton) -> StateId {
    StateId::new(machine.state_count() - 1)
}

impl Rewiring {
    fn new(
        base: Automaton,
        edits: impl IntoIterator<Item = Edit, IntoIter: Send + Sync + 'static>,
    ) -> Self {
        let builder = Builder::with_states_of(&base, base.alphabet().clone());
        Rewiring {
            start: base.start(),
            base,
            edits: Box::new(edits.into_iter()),
            builder,
            turned: false,
            partial: false,
        }
    }

    /// Determinises if need be, adds the trap if a move is missing, and swaps accepting and not.
    pub fn complement(machine: &Automaton, options: Options) -> Result<Self> {
        let dfa = machine.determinised(Options { partial: false, ..options })?;
        let is_total = dfa.transitions().len() == dfa.state_count() * dfa.alphabet().len();
        let base = if is_total { dfa } else { side_by_side(&dfa, None, Some("trap"))?.0 };
        let (trap, for_links, for_swaps) = (last_state(&base), base.clone(), base.clone());
        let links = base.states().filter(move |_| !is_total).flat_map(move |from| {
            let mut missing: Vec<_> =
                for_links.alphabet().symbols().map(|s| Some(Label::Symbol(s))).collect();
            for edge in for_links.moves(from) {
                if let Label::Symbol(symbol) = edge.label {
                    missing[symbol.index()] = None;
                }
            }
            missing
                .into_iter()
                .flatten()
                .map(move |label| Edit::Link(Transition { from, label, to: trap }))
        });
        let swaps = base.states().map(move |s| {
            if for_swaps.is_accepting(s) { Edit::Unaccept(s) } else { Edit::Accept(s) }
        });
        let edits =
            (!is_total).then_some(Edit::NewState(trap)).into_iter().chain(links).chain(swaps);
        Ok(Rewiring { partial: options.partial, ..Self::new(base, edits) })
    }

    /// Makes one accepting state, turns the edges, and swaps start and accepting.
    pub fn reverse(machine: &Automaton) -> Result<Self> {
        let machine = machine.without_words()?;
        let accepting: Vec<_> = machine.accepting().collect();
        let (base, end, mut edits) = match accepting[..] {
            [only] => (machine, only, Vec::new()),
            _ => {
                let base = side_by_side(&machine, None, Some("end"))?.0;
                let end = last_state(&base);
                let links = accepting
                    .iter()
                    .flat_map(|&state| [epsilon(state, end), Edit::Unaccept(state)]);
                (
                    base,
                    end,
                    [Edit::NewState(end), Edit::Accept(end)].into_iter().chain(links).collect(),
                )
            }
        };
        let added = edits
            .iter()
            .filter_map(|edit| if let Edit::Link(edge) = edit { Some(*edge) } else { None });
        edits.extend(
            base.transitions().iter().copied().chain(added).map(Edit::Turn).collect::<Vec<_>>(),
        );
        if end != base.start() {
            edits.extend([Edit::Start(end), Edit::Unaccept(end), Edit::Accept(base.start())]);
        }
        let mut rewiring = Rewiring { turned: true, ..Self::new(base, edits) };
        rewiring.builder.slots.iter_mut().for_each(|slot| slot.0 = -slot.0);
        Ok(rewiring)
    }

    /// Adds an accepting start, and ε-moves to the old start from it and from each accepting state.
    pub fn star(machine: &Automaton) -> Result<Self> {
        let base = side_by_side(&machine.without_words()?, None, Some("new"))?.0;
        let (new, old) = (last_state(&base), base.start());
        let mut edits =
            vec![Edit::NewState(new), Edit::Start(new), Edit::Accept(new), epsilon(new, old)];
        edits.extend(
            base.accepting().filter(|&state| state != old).map(|state| epsilon(state, old)),
        );
        Ok(Self::new(base, edits))
    }

    /// Adds a start with an ε-move to each machine's.
    pub fn union(first: &Automaton, second: &Automaton) -> Result<Self> {
        let [first, second] = on_common_ground(first, second)?;
        let (base, shift) = side_by_side(&first, Some(&second), Some("new"))?;
        let (new, other) = (last_state(&base), StateId(second.start().0 + shift));
        Ok(Self::new(
            base,
            [
                Edit::NewState(new),
                Edit::Start(new),
                epsilon(new, first.start()),
                epsilon(new, other),
            ],
        ))
    }

    /// Leads from each accepting state of the first, by an ε-move, to the second's start.
    pub fn concat(first: &Automaton, second: &Automaton) -> Result<Self> {
        let [first, second] = on_common_ground(first, second)?;
        let (base, shift) = side_by_side(&first, Some(&second), None)?;
        let other = StateId(second.start().0 + shift);
        let edits: Vec<_> = first
            .accepting()
            .flat_map(|state| [epsilon(state, other), Edit::Unaccept(state)])
            .collect();
        Ok(Self::new(base, edits))
    }

    /// What the edits apply to: the first machine's states, then the second's, then any new state.
    /// A name that is taken gains a prime.
    pub fn base(&self) -> &Automaton {
        &self.base
    }
}

impl Iterator for Rewiring {
    type Item = Result<Edit>;

    fn next(&mut self) -> Option<Result<Edit>> {
        let edit = self.edits.next()?;
        match edit {
            Edit::Link(edge) if !self.turned => self.builder.push(edge),
            Edit::Turn(edge) => {
                self.builder.push(Transition { from: edge.to, to: edge.from, ..edge })
            }
            Edit::Accept(state) => self.builder.accepting[state.index()] = true,
            Edit::Unaccept(state) => self.builder.accepting[state.index()] = false,
            Edit::Start(state) => self.start = state,
            Edit::Link(_) | Edit::NewState(_) => {}
        }
        let fits = self.builder.within_limits();
        if fits.is_err() {
            self.edits = Box::new(std::iter::empty());
        }
        Some(fits.map(|()| edit))
    }
}

impl Algorithm for Rewiring {
    type Event = Edit;
    type Output = Automaton;

    fn finish(mut self) -> Result<Automaton> {
        self.try_for_each(|edit| edit.map(drop))?;
        if !self.turned {
            self.builder.transitions.splice(0..0, self.base.transitions().iter().copied());
        }
        let result = self.builder.build(self.start)?;
        if self.partial { result.without_dead_states() } else { Ok(result) }
    }
}

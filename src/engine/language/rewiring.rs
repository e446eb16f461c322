//! A construction as a machine to start from and a list of edits. `closure.rs` writes the lists.

use crate::{Algorithm, Automaton, Builder, Result, StateId, Transition};

/// A step of a [`Rewiring`]: one change to its [base](Rewiring::base).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(tag = "event", content = "data", rename_all = "kebab-case"))]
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
///
/// ```
/// use fsm_engine::{Algorithm, StateId, language::{Edit, Rewiring}, regex::Regex};
/// let mut star = Rewiring::star(&"a".parse::<Regex>()?.to_nfa()?)?;
/// let edits = star.by_ref().collect::<Result<Vec<_>, _>>()?;
/// let new = StateId::new(2);
/// assert_eq!(edits[..3], [Edit::NewState(new), Edit::Start(new), Edit::Accept(new)]);
/// assert!(matches!(edits[3..], [Edit::Link(_), Edit::Link(_)]));
/// assert_eq!(star.finish()?.shortest_accepted()?, Some("".into()));
/// # Ok::<(), fsm_engine::Error>(())
/// ```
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

impl Rewiring {
    pub(super) fn new(
        base: Automaton,
        edits: impl IntoIterator<Item = Edit, IntoIter: Send + Sync + 'static>,
    ) -> Self {
        Rewiring {
            builder: Builder::with_states_of(&base, base.alphabet().clone()),
            start: base.start(),
            base,
            edits: Box::new(edits.into_iter()),
            turned: false,
            partial: false,
        }
    }

    /// For edits that turn every move round. The drawing is mirrored to match.
    pub(super) fn turned(mut self) -> Self {
        self.turned = true;
        for (column, _) in &mut self.builder.slots {
            *column = -*column;
        }
        self
    }

    /// With `partial`, the result loses its dead states.
    pub(super) fn partial(self, partial: bool) -> Self {
        Rewiring { partial, ..self }
    }

    /// What the edits apply to: the first machine's states, then the second's, then any new state.
    /// A name that is taken gains a prime.
    pub fn base(&self) -> &Automaton {
        &self.base
    }

    fn apply(&mut self, edit: Edit) {
        match edit {
            // The base has the state already.
            Edit::NewState(_) => {}
            // The move comes in when it is turned.
            Edit::Link(_) if self.turned => {}
            Edit::Link(edge) => self.builder.push(edge),
            Edit::Turn(Transition { from, label, to }) => {
                self.builder.push(Transition { from: to, label, to: from });
            }
            Edit::Accept(state) => self.builder.accepting[state.index()] = true,
            Edit::Unaccept(state) => self.builder.accepting[state.index()] = false,
            Edit::Start(state) => self.start = state,
        }
    }
}

impl Iterator for Rewiring {
    type Item = Result<Edit>;

    fn next(&mut self) -> Option<Result<Edit>> {
        let edit = self.edits.next()?;
        self.apply(edit);
        if let Err(error) = self.builder.within_limits() {
            self.edits = Box::new(std::iter::empty());
            return Some(Err(error));
        }
        Some(Ok(edit))
    }
}

impl Algorithm for Rewiring {
    type Event = Edit;
    type Output = Automaton;

    fn finish(mut self) -> Result<Automaton> {
        for edit in self.by_ref() {
            edit?;
        }
        if !self.turned {
            // The old moves go first, since a search tries moves in order.
            self.builder.transitions.splice(0..0, self.base.transitions().iter().copied());
        }
        let result = self.builder.build(self.start)?;
        if self.partial { result.without_dead_states() } else { Ok(result) }
    }
}

//! What a piece of text stands for, so that it can be clicked, or lit when it is pointed at.

use std::sync::atomic::{AtomicUsize, Ordering};

use fsm_engine::StateId;

/// Tells apart the machines of one scene, whose states may have the same numbers and names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MachineId(usize);

impl MachineId {
    pub(super) fn unused() -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        MachineId(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// One state of one machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateKey {
    pub machine: MachineId,
    pub state: StateId,
}

/// Something that appears at one step, which the view can name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    /// The point in the input at which this many symbols have been read.
    Position(usize),
    /// A node of the scene's tree, or an entry of its table.
    Node(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Link {
    State(StateKey),
    Place(Place),
    /// A place at which the machine is in this state.
    Visit(StateKey, Place),
    /// A step, by its number.
    Step(usize),
    /// An item of a list, by its number.
    Item(usize),
}

impl Link {
    pub fn state(self) -> Option<StateKey> {
        match self {
            Link::State(state) | Link::Visit(state, _) => Some(state),
            _ => None,
        }
    }
}

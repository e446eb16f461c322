//! What must be done to two machines before they can be joined or compared.

use crate::{Automaton, Result};

/// Both machines over one alphabet, with no word labels.
pub(super) fn on_common_ground(first: &Automaton, second: &Automaton) -> Result<[Automaton; 2]> {
    let alphabet = first.alphabet().join(second.alphabet());
    let first = first.without_words()?.over(&alphabet)?;
    let second = second.without_words()?.over(&alphabet)?;
    Ok([first, second])
}

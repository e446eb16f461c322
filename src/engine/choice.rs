//! Free choices, which an algorithm can take from its caller.

use crate::{Error, Result};

/// An algorithm that reaches points where any of several steps would be right.
///
/// Nothing ever waits: to go on without choosing, by `next` or `finish`, is to take the first of
/// the [`choices`](Choose::choices). A choice can change the steps and the form of the result, but
/// never its language or verdict.
///
/// ```
/// use fsm_engine::convert::Elimination;
/// use fsm_engine::{Algorithm, Choose, regex::Regex};
/// let nfa = "ab*".parse::<Regex>()?.to_nfa()?;
/// let mut elimination = Elimination::new(&nfa)?;
/// loop {
///     if let Some(&heaviest) = elimination.choices().last() {
///         elimination.choose(heaviest)?;
///     }
///     let Some(event) = elimination.next() else { break };
///     println!("{:?}", event?);
/// }
/// let regex = elimination.finish()?;
/// # Ok::<(), fsm_engine::Error>(())
/// ```
pub trait Choose {
    /// What is chosen.
    type Choice;

    /// Whether the next event depends on a choice that has not been made: every event so far has
    /// been taken, and there is at least one thing to choose. It is cheap to ask after each event.
    fn is_choice_pending(&self) -> bool;

    /// Every legal choice, with the default first. It is empty unless a choice is pending.
    fn choices(&self) -> Vec<Self::Choice>;

    /// Makes the pending choice, which the next events carry out.
    ///
    /// Anything that is not among the [`choices`](Choose::choices) is an [`Error::Invalid`] that
    /// says why, and changes nothing.
    fn choose(&mut self, choice: Self::Choice) -> Result<()>;
}

/// The first check of every [`Choose::choose`].
pub(crate) fn require_pending(algorithm: &impl Choose) -> Result<()> {
    if !algorithm.is_choice_pending() {
        return Err(Error::Invalid("there is nothing to choose at this step".into()));
    }
    Ok(())
}

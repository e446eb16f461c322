//! What can be asked of any run, whatever its events are.

use crate::Result;
use crate::verdict::Verdict;

/// An input on its way through a machine. Each run has events of its own, so this trait leaves
/// them to [`Iterator`], and can be used as `dyn Run`.
///
/// ```
/// use fsm_engine::run::{BacktrackRun, DfaRun, ParallelRun, Run, Verdict};
/// let nfa = "a*b".parse::<fsm_engine::regex::Regex>()?.to_nfa()?;
/// let runs: [Box<dyn Run>; 3] = [
///     Box::new(ParallelRun::new(&nfa, "aab")?),
///     Box::new(BacktrackRun::new(&nfa, "aab")?),
///     Box::new(DfaRun::new(&nfa, "aab", Default::default())?),
/// ];
/// for mut run in runs {
///     assert_eq!(run.verdict(), None);
///     assert_eq!(run.finish()?, Verdict::Accept);
///     assert_eq!(run.input_position(), 3);
/// }
/// # Ok::<(), fsm_engine::Error>(())
/// ```
pub trait Run {
    /// How many characters have been read, as of the last event. Backtracking counts those on its
    /// present path, so there the number also falls.
    fn input_position(&self) -> usize;

    /// The verdict, once the run is over.
    fn verdict(&self) -> Option<Verdict>;

    /// Skips the events that are left, and gives the verdict. It fails only at a
    /// [`Limit`](crate::Limit).
    fn finish(&mut self) -> Result<Verdict>;
}

//! Pictures of machines: where the states go, and how edges run on a grid of terminal cells.
//!
//! ```
//! use fsm_engine::{layout::{Diagram, Graph}, regex::Regex};
//! let nfa = "a".parse::<Regex>()?.to_nfa()?;
//! let picture = Diagram::new(&Graph::of(&nfa)?)?.to_string();
//! assert_eq!(picture.lines().nth(1), Some("─▶│ 0 ├─a─▶║ 1 ║"));
//! # Ok::<(), fsm_engine::Error>(())
//! ```

mod board;
pub(crate) mod curves;
mod diagram;
mod graph;
mod paint;
pub(crate) mod place;
mod route;

pub use diagram::Diagram;
pub use graph::Graph;
// Hidden items serve the stepper's live diagram, and are no part of the stable API.
#[doc(hidden)]
pub use {graph::Look, paint::Mark, paint::Owner};

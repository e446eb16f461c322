//! Pictures of machines: where the states go, and how edges run on a grid of terminal cells.
//!
//! A [`Graph`] says what is to be drawn, and a [`Diagram`] is that graph laid out:
//!
//! ```
//! use fsm_engine::{layout::{Diagram, Graph}, regex::Regex};
//! let nfa = "a".parse::<Regex>()?.to_nfa()?;
//! let picture = Diagram::new(&Graph::of(&nfa)?)?.to_string();
//! assert_eq!(picture.lines().nth(1), Some("─▶│ 0 ├─a─▶║ 1 ║"));
//! # Ok::<(), fsm_engine::Error>(())
//! ```
//!
//! The compact [`Form`] has states of one row:
//!
//! ```
//! use fsm_engine::{layout::{Diagram, Effort, Form, Graph}, regex::Regex};
//! let graph = Graph::of(&"ab".parse::<Regex>()?.to_nfa()?)?;
//! let picture = Diagram::with(&graph, Form::Compact, Effort::Quick)?.to_string();
//! assert_eq!(picture, "─▶(0)─a─▶(1)─b─▶((2))\n");
//! # Ok::<(), fsm_engine::Error>(())
//! ```
//!
//! For a picture that changes, lay out once everything that will ever show, and then
//! [paint](Diagram::paint) each moment with its own [`Look`]s. Nothing moves between paintings.
//!
//! ```
//! use fsm_engine::layout::{Diagram, Graph, Look, Owner};
//! let mut graph = Graph::default();
//! graph.add_node(Look::new("p"));
//! graph.add_node(Look::new("q"));
//! graph.add_edge(0, 1, Look::new("a"));
//! let diagram = Diagram::new(&graph)?;
//!
//! // The moment at which the edge is taken.
//! let mut taken = Look::new("a");
//! taken.heavy = true;
//! let marks = diagram.paint(&[Some(Look::new("p")), Some(Look::new("q"))], &[Some(taken)]);
//!
//! let edge: String = marks
//!     .iter()
//!     .filter(|mark| matches!(mark.owner, Owner::Wire(0) | Owner::Label(0)))
//!     .map(|mark| mark.glyph)
//!     .collect();
//! assert_eq!(edge, "━a━▶");
//! # Ok::<(), fsm_engine::Error>(())
//! ```
//!
//! The same graph always gives the same picture, but a later release may draw it differently.

mod authored;
mod board;
mod crop;
pub(crate) mod curves;
mod diagram;
mod graph;
mod grid;
mod options;
mod paint;
mod place;
mod route;
mod search;
mod spacing;
mod squeeze;
mod wiring;

pub use diagram::Diagram;
pub use graph::{Graph, Look};
pub use options::{Effort, Form};
pub use paint::{Mark, Owner};

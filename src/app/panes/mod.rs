//! Drawing a scene. Panes know no algorithm.

mod arrange;
mod canvas;
mod chart;
mod diagram;
mod draw;
mod drawn;
mod excerpt;
mod extent;
mod floor_plan;
mod layouts;
mod lines;
mod picture;
mod planner;
mod preferences;
mod sizes;
mod split;
mod strip;
mod table;
mod tape;
mod theme;
mod tree;
mod tree_layout;
mod triangle;
mod window;
mod wrap;

pub use arrange::arrange;
pub use canvas::Canvas;
pub use draw::{PaneOnShow, draw};
pub use preferences::Preferences;
pub use sizes::Sizes;
pub use split::{left_and_rest, top_and_rest};
pub use theme::rgb;
pub use wrap::{wrap, wrap_plain};

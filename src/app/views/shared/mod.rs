//! What some views have in common, but not all.

pub mod annotated;
pub mod input;
pub mod members;
pub mod pairs;
pub mod regex_panes;
pub mod rewiring;
pub mod variants;
pub mod worklist;

//! The stepper. Keys become actions, actions change the model, and the model is drawn. The terminal,
//! `screen`, `record` and the tests all take this one path.

mod answering;
mod confirm;
mod design;
mod draw;
mod editor;
mod help;
mod keys;
mod machine_editor;
mod menu;
mod menus;
mod model;
mod overlay;
mod prompt;
mod saving;
mod session;
mod sources;
#[cfg(test)]
mod tests;
mod update;

pub use keys::{control, key_name, parse_key};
pub use model::Model;

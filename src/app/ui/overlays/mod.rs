//! Whatever takes the keys from the stepper for a while: a menu, a prompt, a question, an editor.

mod answering;
mod choosing;
mod confirm;
mod course_items;
mod design;
mod editor;
mod help;
mod item;
mod machine_editor;
mod menu;
mod menu_items;
mod overlay;
mod preview;
mod prompt;
mod purpose;
mod step_list;
mod workbench;

pub use answering::Answering;
pub use choosing::Choosing;
pub use confirm::Confirm;
pub use design::Designing;
pub use help::Help;
pub use machine_editor::MachineEditor;
pub use menu::Menu;
pub use overlay::{Context, Hint, News, Overlay};
pub use prompt::Prompt;
pub use purpose::Purpose;
pub use step_list::StepList;

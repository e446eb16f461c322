//! The engine's warnings in the user's terms, with the option that settles each.

use fsm_engine::{Warning, WarningKind};

pub fn explain(warning: &Warning) -> String {
    let remedy = match warning.kind() {
        WarningKind::ListInJflapLabel { .. } => "; --labels literal does the same",
        WarningKind::PlusMayBeUnion | WarningKind::DotMayBeCatenation => {
            " or use --syntax textbook"
        }
        _ => "",
    };
    format!("{warning}{remedy}")
}

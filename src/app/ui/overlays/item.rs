//! One row of a menu.

use super::preview::Preview;
use crate::ui::request::Request;

pub struct Item {
    pub name: String,
    pub about: String,
    /// `None` for a heading.
    pub request: Option<Request>,
    /// The cursor starts on the first item that is.
    pub is_suggested: bool,
    pub preview: Option<Preview>,
}

impl Item {
    pub fn new(name: impl Into<String>, about: impl Into<String>, request: Request) -> Self {
        Item { request: Some(request), ..Self::heading(name, about) }
    }

    pub fn showing(self, preview: Preview) -> Self {
        Item { preview: Some(preview), ..self }
    }

    pub fn suggested(self) -> Self {
        Item { is_suggested: true, ..self }
    }

    pub fn heading(name: impl Into<String>, about: impl Into<String>) -> Self {
        Item {
            name: name.into(),
            about: about.into(),
            request: None,
            is_suggested: false,
            preview: None,
        }
    }
}

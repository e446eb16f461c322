//! What a pane reports of its drawing.

use super::window::Window;

#[derive(Default)]
pub struct Drawn {
    pub across: Window,
    pub down: Window,
    pub note: String,
}

impl Drawn {
    /// For the bottom border: the note, and which ways there is more to see.
    pub fn footnote(&self) -> String {
        let directions = [
            (self.across.more_before, '◀'),
            (self.down.more_before, '▲'),
            (self.down.more_after, '▼'),
            (self.across.more_after, '▶'),
        ];
        let mut arrows = String::new();
        for (has_more, arrow) in directions {
            if has_more {
                arrows.push(arrow);
            }
        }
        if arrows.is_empty() {
            self.note.clone()
        } else if self.note.is_empty() {
            format!("more {arrows}")
        } else {
            format!("{}  more {arrows}", self.note)
        }
    }
}

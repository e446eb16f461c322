//! One line that does not wrap, but slides to keep a part of it in view.

use ratatui::layout::{Margin, Rect};

use super::canvas::{Canvas, width};
use super::drawn::Drawn;
use super::extent::Extent;
use super::window::{Scroll, Window};
use crate::scene::Strip;
use crate::text::glyphs::Glyphs;

/// A longer line would rather slide than push other panes aside.
const WIDEST_WISH: usize = 48;
/// A cell on each side.
const MARGINS: usize = 2;

pub fn measure(strip: &Strip, glyphs: Glyphs) -> Extent {
    Extent { width: (width(&strip.text, glyphs) + MARGINS).min(WIDEST_WISH), height: 1 }
}

pub fn draw(strip: &Strip, area: Rect, scroll: Scroll, canvas: &mut Canvas) -> Drawn {
    let area = area.inner(Margin::new(1, 0));
    let focus = canvas.width(&strip.text[..strip.focus]);
    let across =
        Window::following(focus, canvas.width(&strip.text), area.width.into(), scroll.across);
    canvas.text(area, (-(across.first as i32), 0), &strip.text);
    Drawn { across, ..Drawn::default() }
}

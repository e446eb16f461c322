//! The top line: the source, the tabs and the step counter.

use ratatui::layout::Rect;

use super::key::Key;
use super::session::Session;
use crate::lesson::{Needs, View};
use crate::panes::Canvas;
use crate::scene::{Span, Tone, plain};
use crate::text::words;
use crate::views;

/// The counter keeps at least this much room, so that the tabs stay put as it counts.
const USUAL_COUNTER_WIDTH: usize = 8;
/// From this width up, tabs stand two spaces apart.
const WIDE: u16 = 110;
/// The tabs give way before the source's name has less room than this.
const LEAST_FOR_ONE_NAME: usize = 10;
const LEAST_FOR_TWO_NAMES: usize = 30;

pub fn draw_plain(heading: &str, screen: Rect, canvas: &mut Canvas) {
    canvas.text(screen, (1, 0), &[Tone::Heading.on(heading)]);
}

/// A tab, or a gap between two.
struct Tab {
    text: Span,
    key: Option<Key>,
}

/// Gives where each tab lies, with its key.
pub fn draw(
    session: &Session,
    is_playing: bool,
    screen: Rect,
    canvas: &mut Canvas,
) -> Vec<(Rect, Key)> {
    if let Some(heading) = &session.heading {
        draw_plain(heading, screen, canvas);
        return Vec::new();
    }
    let width_of = |tabs: &[Tab]| -> usize {
        tabs.iter().map(|tab| canvas.glyphs.width(&tab.text.text)).sum()
    };
    let counter = [
        Tone::Lit.on(if is_playing { "▶" } else { "" }),
        plain(format!(" {} ", session.timeline.counter())),
    ];
    let counter_width = canvas.width(&counter);
    let room = usize::from(screen.width).saturating_sub(counter_width.max(USUAL_COUNTER_WIDTH) + 2);

    let least_for_label = match session.view.needs {
        Needs::SecondSource => LEAST_FOR_TWO_NAMES,
        _ => session.job.source.label.chars().count().min(LEAST_FOR_ONE_NAME),
    };
    let mut tabs = all_tabs(session.view, if screen.width >= WIDE { "  " } else { " " });
    if width_of(&tabs) + least_for_label > room {
        tabs = only_tab(session.view);
    }

    let label_room = room.saturating_sub(width_of(&tabs));
    let label = [Tone::Heading.on(words::clip(&label(session), label_room))];
    let label_end = canvas.text(Rect { width: label_room as u16 + 1, ..screen }, (1, 0), &label);
    let mut buttons = Vec::new();
    let mut x = (label_end + 2).min(label_room as i32 + 1);
    for Tab { text, key } in tabs {
        let end = canvas.text(screen, (x, 0), &[text]);
        buttons.extend(key.map(|key| (Rect::new(x as u16, 0, (end - x) as u16, 1), key)));
        x = end;
    }
    canvas.text(screen, (i32::from(screen.width) - counter_width as i32, 0), &counter);
    buttons
}

fn label(session: &Session) -> String {
    let mut label = words::clip(&session.job.source.label, 200);
    if session.is_unsaved {
        label += " (edited)";
    }
    if let (Some(second), Needs::SecondSource) = (&session.job.second, session.view.needs) {
        label += &format!(" with {}", second.label);
    }
    label
}

/// A view with no tab of its own has one while it is on show.
fn all_tabs(current: &View, gap: &str) -> Vec<Tab> {
    let mut tabs = Vec::new();
    for (digit, &view) in ('1'..).zip(views::with_tabs()) {
        let text = if view == current {
            Tone::Active.on(format!("[{digit} {}]", view.tab))
        } else {
            Tone::Faint.on(format!("{digit} {}", view.tab))
        };
        tabs.push(Tab { text: plain(gap), key: None });
        tabs.push(Tab { text, key: Some(Key::typing(digit)) });
    }
    if !views::with_tabs().contains(&current) {
        tabs.push(Tab { text: plain(gap), key: None });
        tabs.push(opening_the_list(Tone::Active.on(format!("[{}]", current.tab))));
    }
    tabs
}

fn only_tab(current: &View) -> Vec<Tab> {
    let name = Tone::Active.on(format!(" [{}]", current.tab));
    [name, Tone::Faint.on(" v lists the views")].map(opening_the_list).into()
}

fn opening_the_list(text: Span) -> Tab {
    Tab { text, key: Some(Key::typing('v')) }
}

//! The top line: the source, the tabs and the step counter.

use ratatui::layout::Rect;

use super::session::Session;
use crate::lesson::{Needs, View};
use crate::panes::Canvas;
use crate::scene::{Text, Tone, plain};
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

pub fn draw(session: &Session, is_playing: bool, screen: Rect, canvas: &mut Canvas) {
    if let Some(heading) = &session.heading {
        return draw_plain(heading, screen, canvas);
    }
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
    if canvas.width(&tabs) + least_for_label > room {
        tabs = only_tab(session.view);
    }

    let label_room = room.saturating_sub(canvas.width(&tabs));
    let label = [Tone::Heading.on(words::clip(&label(session), label_room))];
    let label_end = canvas.text(Rect { width: label_room as u16 + 1, ..screen }, (1, 0), &label);
    canvas.text(screen, ((label_end + 2).min(label_room as i32 + 1), 0), &tabs);
    canvas.text(screen, (i32::from(screen.width) - counter_width as i32, 0), &counter);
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
fn all_tabs(current: &View, gap: &str) -> Text {
    let mut tabs = Vec::new();
    for (number, &view) in (1..).zip(views::with_tabs()) {
        tabs.push(plain(gap));
        if view == current {
            tabs.push(Tone::Active.on(format!("[{number} {}]", view.tab)));
        } else {
            tabs.push(Tone::Faint.on(format!("{number} {}", view.tab)));
        }
    }
    if !views::with_tabs().contains(&current) {
        tabs.push(plain(gap));
        tabs.push(Tone::Active.on(format!("[{}]", current.tab)));
    }
    tabs
}

fn only_tab(current: &View) -> Text {
    vec![Tone::Active.on(format!(" [{}]", current.tab)), Tone::Faint.on(" v lists the views")]
}

//! The bottom line: the keys that would do something now, as many as fit.

use ratatui::layout::Rect;

use super::keys::{Action, BINDINGS};
use super::overlays::Hint;
use super::session::Session;
use crate::lesson::Needs;
use crate::panes::Canvas;
use crate::scene::{Text, Tone};

/// The rank of a hint that is the last to go.
const VITAL: u8 = 0;
/// Room for the longest name of a key.
const KEY_LABEL_WIDTH: usize = 11;

/// The stepper's own hints, each with its rank.
pub fn ranked(session: &Session, is_playing: bool, can_leave: bool) -> Vec<(u8, Hint)> {
    let mut hints = Vec::new();
    for binding in BINDINGS {
        let Some((usual_words, usual_rank)) = binding.hint else { continue };
        if !is_of_use(binding.action, session, can_leave) {
            continue;
        }
        let (words, rank) = match binding.action {
            Action::NextMilestone => (format!("next {}", session.view.milestone), usual_rank),
            Action::Play if is_playing => ("pause".into(), VITAL),
            Action::EditInput if session.job.input.is_none() => (usual_words.into(), VITAL),
            Action::Variant => (session.variant().map_or("", |it| it.hint).into(), usual_rank),
            Action::Sequel => (session.sequel().map_or("", |it| it.hint).into(), usual_rank),
            _ => (usual_words.into(), usual_rank),
        };
        hints.push((rank, Hint { key: binding.key_names().swap_remove(0), words }));
    }
    hints
}

fn is_of_use(action: Action, session: &Session, can_leave: bool) -> bool {
    let Session { view, timeline, .. } = session;
    match action {
        Action::ViewList | Action::EditSource | Action::Help | Action::Quit => true,
        Action::EditInput => view.needs == Needs::Input,
        Action::Return => can_leave,
        // The rest need steps.
        _ if timeline.steps().is_none() => false,
        Action::Variant => session.variant().is_some(),
        Action::Sequel => session.sequel().is_some() && timeline.is_at_end(),
        Action::Take => view.has_result() && timeline.is_at_end(),
        Action::Quiz => view.has_quiz,
        Action::Diagram => view.has_diagram,
        _ => true,
    }
}

/// A recording may show the key just pressed, at the right.
pub fn draw(mut hints: Vec<(u8, Hint)>, pressed: Option<&str>, screen: Rect, canvas: &mut Canvas) {
    let kept_free = if pressed.is_some() { KEY_LABEL_WIDTH } else { 0 };
    // The space after the last hint may fall off the end.
    let room = usize::from(screen.width).saturating_sub(kept_free) + 1;
    while canvas.width(&text(&hints)) > room
        && let Some(least_needed) = (0..hints.len()).max_by_key(|&index| hints[index].0)
    {
        hints.remove(least_needed);
    }

    let y = i32::from(screen.height) - 1;
    canvas.text(screen, (0, y), &text(&hints));
    if let Some(key) = pressed.filter(|key| !key.is_empty()) {
        let label = [Tone::Lit.on(format!(" {key} "))];
        canvas.text(screen, (i32::from(screen.width) - canvas.width(&label) as i32, y), &label);
    }
}

fn text(hints: &[(u8, Hint)]) -> Text {
    let mut text = Vec::new();
    for (_, Hint { key, words }) in hints {
        text.push(Tone::Heading.on(format!(" {key}")));
        text.push(Tone::Faint.on(format!(" {words} ")));
    }
    text
}

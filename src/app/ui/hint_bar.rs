//! The bottom line: the keys that would do something now, as many as fit.

use ratatui::layout::Rect;

use super::key::Key;
use super::keys::{self, Action};
use super::overlays::Hint;
use super::session::Session;
use crate::lesson::{PickedBy, Variant};
use crate::panes::Canvas;
use crate::scene::{Text, Tone};

/// The rank of a hint that is the last to go.
const VITAL: u8 = 0;
/// Room for the longest name of a key.
const KEY_LABEL_WIDTH: usize = 11;

/// The stepper's own hints, each with its rank.
pub fn ranked(session: &Session, is_playing: bool, can_leave: bool) -> Vec<(u8, Hint)> {
    let mut hints = Vec::new();
    for binding in keys::bindings() {
        let Some((usual_words, usual_rank)) = binding.hint else { continue };
        if !is_of_use(binding.action, session, can_leave) {
            continue;
        }
        let (words, rank) = match binding.action {
            Action::NextMilestone => (format!("next {}", session.method().milestone), usual_rank),
            Action::Play if is_playing => ("pause".into(), VITAL),
            Action::EditInput if session.job.input.is_none() => (usual_words.into(), VITAL),
            Action::Variant => (hint_of(&session.method().variant, session).into(), usual_rank),
            Action::Sequel => (hint_of(&session.method().sequel, session).into(), usual_rank),
            Action::MethodList if session.view.picked_by != PickedBy::Method => continue,
            Action::Unfold if session.unfolds => ("fold".into(), usual_rank),
            _ => (usual_words.into(), usual_rank),
        };
        hints.push((rank, Hint { keys: binding.keys().take(1).collect(), words }));
    }
    hints
}

/// With no variant, the key goes to the next method, engine or construction.
fn hint_of(variant: &Option<Variant>, session: &Session) -> &'static str {
    variant.as_ref().map_or(session.view.picked_by.into(), |variant| variant.hint)
}

fn is_of_use(action: Action, session: &Session, can_leave: bool) -> bool {
    let timeline = &session.timeline;
    session.offers(action)
        && match action {
            Action::ViewList
            | Action::MethodList
            | Action::EditSource
            | Action::EditInput
            | Action::Help
            | Action::Quit => true,
            Action::Return => can_leave,
            // The rest need steps.
            _ if timeline.steps().is_none() => false,
            Action::Sequel | Action::Take => timeline.is_at_end(),
            _ => true,
        }
}

/// Gives where each hint lies, with its key. A recording may show the key just pressed too.
pub fn draw(
    mut hints: Vec<(u8, Hint)>,
    pressed: Option<&str>,
    row: Rect,
    canvas: &mut Canvas,
) -> Vec<(Rect, Key)> {
    let kept_free = if pressed.is_some() { KEY_LABEL_WIDTH } else { 0 };
    // The space after the last hint may fall off the end.
    let room = usize::from(row.width).saturating_sub(kept_free) + 1;
    while hints.iter().map(|(_, hint)| canvas.width(&text(hint))).sum::<usize>() > room
        && let Some(least_needed) = (0..hints.len()).max_by_key(|&index| hints[index].0)
    {
        hints.remove(least_needed);
    }

    let mut buttons = Vec::new();
    let mut x = 0;
    for (_, hint) in &hints {
        let end = canvas.text(row, (x, 0), &text(hint));
        if let [key] = hint.keys[..] {
            buttons.push((Rect { x: x as u16, width: (end - x) as u16, ..row }, key));
        }
        x = end;
    }
    if let Some(key) = pressed.filter(|key| !key.is_empty()) {
        let label = [Tone::Lit.on(format!(" {key} "))];
        canvas.text(row, (i32::from(row.width) - canvas.width(&label) as i32, 0), &label);
    }
    buttons
}

fn text(hint: &Hint) -> Text {
    let names: Vec<String> = hint.keys.iter().map(Key::to_string).collect();
    vec![
        Tone::Heading.on(format!(" {}", names.join(" "))),
        Tone::Faint.on(format!(" {} ", hint.words)),
    ]
}

//! The mouse does what it looks like. It finds what is under it in the frame's map.

use ratatui::layout::Position;

use super::input::Gesture;
use super::key::KeyCode;
use super::model::Model;
use crate::lesson::Goal;
use crate::scene::Link;

/// A notch of the wheel goes as far as a press of the keys that scroll.
const COLUMNS_IN_A_NOTCH: i32 = 8;

impl Model {
    pub(super) fn use_mouse(&mut self, gesture: Gesture, at: Position) {
        let map = self.frame().map;
        let link = map.link_at(at);
        match gesture {
            Gesture::Click => {
                if let Some(key) = map.button_at(at) {
                    return self.press(key);
                }
                self.notice = None;
                match link {
                    Some(link) => self.follow(link),
                    None => self.click_on_nothing(map.pane_at(at)),
                }
            }
            Gesture::Drag => {
                if let Some(step @ Link::Step(_)) = link {
                    self.follow(step);
                }
            }
            Gesture::Wheel { across, down } => match (map.pane_at(at), link) {
                (Some(pane), _) => self.scroll_pane(pane, across * COLUMNS_IN_A_NOTCH, down),
                (None, Some(Link::Step(_))) if self.overlays.is_empty() => {
                    let key = if across + down > 0 { KeyCode::Right } else { KeyCode::Left };
                    self.press(key.into());
                }
                // An overlay that covers the panes is a list or a text.
                _ if down != 0 && self.cover().is_some() => {
                    self.pass_to_overlay(|overlay, context| overlay.wheel(down > 0, context));
                }
                _ => {}
            },
        }
    }

    fn follow(&mut self, link: Link) {
        let is_stepping = self.overlays.is_empty();
        let top = self.overlays.last();
        let item = link.state().and_then(|state| top?.item_for(state, &self.context()));
        match item.map_or(link, Link::Item) {
            Link::Item(item) => {
                self.pass_to_overlay(|overlay, context| overlay.click(item, context))
            }
            Link::Step(step) if is_stepping => self.go(Goal::Step(step)),
            Link::Place(place) | Link::Visit(_, place) if is_stepping => {
                self.go(Goal::Place(place));
            }
            // An open question keeps its step.
            _ => self.point_at(link.state()),
        }
    }

    fn click_on_nothing(&mut self, pane: Option<usize>) {
        self.point_at(None);
        if let (Some(session), Some(_)) = (self.session_mut(), pane) {
            session.preferences.focus = pane;
        }
    }
}

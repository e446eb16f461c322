//! A list to choose from.

use std::rc::Rc;

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::Rect;

use super::Model;
use super::overlay::{Hint, Overlay, hints};
use crate::panes::Canvas;
use crate::scene::{Text, Tone, plain};

pub type Choice = Rc<dyn Fn(&mut Model)>;

pub struct Item {
    pub name: String,
    pub about: String,
    /// `None` for a heading.
    pub choose: Option<Choice>,
}

impl Item {
    pub fn new(
        name: impl Into<String>,
        about: impl Into<String>,
        choose: impl Fn(&mut Model) + 'static,
    ) -> Self {
        Item { name: name.into(), about: about.into(), choose: Some(Rc::new(choose)) }
    }

    pub fn heading(name: impl Into<String>, about: impl Into<String>) -> Self {
        Item { name: name.into(), about: about.into(), choose: None }
    }
}

pub struct Menu {
    pub heading: &'static str,
    pub title: &'static str,
    /// Made afresh each time, so that progress shows as it is now.
    pub items: fn(&Model) -> Vec<Item>,
    /// Among the items that can be chosen.
    pub selected: usize,
    /// Whether to come back to it when what was chosen is left.
    pub stays: bool,
}

impl Menu {
    /// Each item, and whether it is the selected one.
    fn marked(&self, model: &Model) -> Vec<(Item, bool)> {
        let mut choosable = 0..;
        (self.items)(model)
            .into_iter()
            .map(|item| {
                let is_selected = item.choose.is_some() && choosable.next() == Some(self.selected);
                (item, is_selected)
            })
            .collect()
    }
}

impl Overlay for Menu {
    fn press(mut self: Box<Self>, key: KeyEvent, model: &mut Model) {
        let choices: Vec<Choice> =
            (self.items)(model).into_iter().filter_map(|item| item.choose).collect();
        let last = choices.len().saturating_sub(1);
        match key.code {
            KeyCode::Esc | KeyCode::Char('b')
                if !model.sessions.is_empty() || !model.overlays.is_empty() =>
            {
                return;
            }
            KeyCode::Up | KeyCode::Char('k') => {
                self.selected = self.selected.checked_sub(1).unwrap_or(last)
            }
            KeyCode::Down | KeyCode::Char('j') | KeyCode::Tab => {
                self.selected = (self.selected + 1) % (last + 1)
            }
            KeyCode::PageUp => self.selected = self.selected.saturating_sub(10),
            KeyCode::PageDown => self.selected = (self.selected + 10).min(last),
            KeyCode::Home | KeyCode::Char('g') => self.selected = 0,
            KeyCode::End | KeyCode::Char('G') => self.selected = last,
            _ => {}
        }
        let chosen = choices
            .get(self.selected)
            .filter(|_| matches!(key.code, KeyCode::Enter | KeyCode::Right | KeyCode::Char(' ')));
        if self.stays || chosen.is_none() {
            model.open(self);
        }
        match (chosen, key.code) {
            (Some(choose), _) => choose(model),
            (_, KeyCode::Char('q')) => model.quit(),
            (_, KeyCode::Char('?')) => super::help::open(model),
            _ => {}
        }
    }

    fn hints(&self, model: &Model) -> Vec<Hint> {
        let back =
            (!model.sessions.is_empty() || model.overlays.len() > 1).then_some(("Esc", "back"));
        hints(
            &[("↑ ↓", "choose"), ("Enter", "open")]
                .into_iter()
                .chain(back)
                .chain([("?", "help"), ("q", "quit")])
                .collect::<Vec<_>>(),
        )
    }

    fn message(&self, model: &Model, _: usize) -> Option<Vec<Text>> {
        Some(
            self.marked(model)
                .into_iter()
                .filter(|entry| entry.1)
                .map(|(item, _)| vec![plain(item.about)])
                .collect(),
        )
    }

    fn heading(&self) -> Option<String> {
        Some(self.heading.into())
    }

    fn draw(&self, model: &Model, area: Rect, canvas: &mut Canvas) {
        let (inner, items) = (canvas.frame(area, self.title, false), self.marked(model));
        let height = usize::from(inner.height);
        let first = items
            .iter()
            .position(|entry| entry.1)
            .unwrap_or(0)
            .saturating_sub(height * 2 / 3)
            .min(items.len().saturating_sub(height));
        let column = items
            .iter()
            .map(|(item, _)| canvas.glyphs.width(&item.name))
            .max()
            .unwrap_or(0)
            .min(48)
            + 5;
        for (y, (item, is_selected)) in (0..).zip(items.iter().skip(first).take(height)) {
            let name = match (is_selected, &item.choose) {
                (true, _) => vec![Tone::Active.on(" ▶ "), Tone::Lit.on(&item.name)],
                (false, Some(_)) => vec![plain(format!("   {}", item.name))],
                (false, None) => vec![Tone::Heading.on(format!(" {}", item.name))],
            };
            canvas.text(inner, (0, y), &name);
            let about = crate::text::words::clip(
                &item.about,
                usize::from(inner.width).saturating_sub(column + 1),
            );
            canvas.text(inner, (column as i32, y), &[Tone::Faint.on(about)]);
        }
        canvas.footnote(area, if first + height < items.len() { "more ▼" } else { "" });
    }
}

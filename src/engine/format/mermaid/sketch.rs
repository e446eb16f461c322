//! What both kinds of diagram share: nodes known by their ids, styles, and text.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::format::picture::html::{without_entities, without_tags};
use crate::format::picture::{Node, Picture, says_accept, says_start};
use crate::format::quoting::between;

#[derive(Default)]
pub(super) struct Sketch<'a> {
    pub picture: Picture,
    places: FxHashMap<&'a str, usize>,
    /// A node's id, and a class of it. Either may be defined further down.
    classes: Vec<(&'a str, &'a str)>,
    hiding_classes: FxHashSet<&'a str>,
    hidden_ids: Vec<&'a str>,
}

impl<'a> Sketch<'a> {
    /// The place of the node with this id, added if it is new.
    pub fn node(&mut self, id: &'a str) -> usize {
        let add = || self.picture.add_node(Node { id: id.into(), ..Node::default() });
        *self.places.entry(id).or_insert_with(add)
    }

    pub fn give_class(&mut self, id: &'a str, class: &'a str) {
        self.classes.push((id, class));
    }

    /// Reads a statement that is about looks, and says whether it was one.
    pub fn styling(&mut self, statement: &'a str) -> bool {
        let (keyword, rest) = first_word(statement.trim_end_matches(';'));
        let (subject, css) = first_word(rest);
        if rest.starts_with(['-', '=', '&']) {
            // The keyword is a node's id.
            return false;
        }
        match keyword {
            "style" if hides(css) => self.hidden_ids.extend(subject.split(',')),
            "classDef" if hides(css) => self.hiding_classes.extend(subject.split(',')),
            "class" => {
                let (ids, class) = rest.rsplit_once(char::is_whitespace).unwrap_or_default();
                self.classes.extend(ids.split(',').map(|id| (id.trim(), class)));
            }
            "style" | "classDef" | "linkStyle" | "click" | "direction" => {}
            _ => return ["accTitle", "accDescr"].contains(&keyword.trim_end_matches(':')),
        }
        true
    }

    pub fn finish(mut self) -> Picture {
        for (id, class) in self.classes {
            let Some(&place) = self.places.get(id) else { continue };
            let node = &mut self.picture.nodes[place];
            node.is_unseen |= self.hiding_classes.contains(class) || class == "hidden";
            node.is_accepting |= says_accept(class);
            node.is_start |= says_start(class) && !says_start(id);
        }
        for place in self.hidden_ids.iter().filter_map(|id| self.places.get(id)) {
            self.picture.nodes[*place].is_unseen = true;
        }
        self.picture
    }
}

pub(super) fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim())
}

fn hides(css: &str) -> bool {
    const HIDING: [&str; 6] = [
        "stroke:none",
        "stroke:transparent",
        "stroke-width:0",
        "display:none",
        "visibility:hidden",
        "opacity:0",
    ];
    css.replace(' ', "").split(',').any(|rule| HIDING.contains(&rule.trim_end_matches("px")))
}

/// A node's or an edge's text as it is shown.
pub(super) fn shown(typed: &str) -> String {
    let text = between(typed, '"', '"').unwrap_or(typed);
    let text = between(text, '`', '`').unwrap_or(text);
    without_entities(&without_tags(text), &['&', '#']).trim().into()
}

/// `None` if it shows nothing.
pub(super) fn label(typed: &str) -> Option<String> {
    Some(shown(typed)).filter(|text| !text.is_empty())
}

//! The attributes of a node or an edge that say something about the machine.

use std::rc::Rc;

/// The others only change how the picture looks.
const KEPT: [&str; 12] = [
    "label",
    "xlabel",
    "headlabel",
    "taillabel",
    "texlbl",
    "shape",
    "style",
    "peripheries",
    "root",
    "dir",
    "pos",
    "key",
];

/// Values are shared, since defaults are copied to every node and edge.
#[derive(Clone, Default)]
pub(super) struct Attributes(Vec<(&'static str, Rc<str>)>);

impl Attributes {
    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.iter().find(|(known, _)| *known == key).map(|(_, value)| &**value)
    }

    /// Empty, if it is not given.
    pub fn text(&self, key: &str) -> &str {
        self.get(key).unwrap_or("")
    }

    pub fn bytes(&self) -> usize {
        self.0.iter().map(|(_, value)| value.len()).sum()
    }

    pub fn insert(&mut self, key: &str, value: Rc<str>) {
        if let Some(&key) = KEPT.iter().find(|&&kept| kept == key) {
            self.0.retain(|(known, _)| *known != key);
            self.0.push((key, value));
        }
    }

    pub fn override_with(&mut self, other: &Attributes) {
        for (key, value) in &other.0 {
            self.insert(key, value.clone());
        }
    }
}

//! A set of conventions, as a course file or the command line gives it.

use std::collections::BTreeMap;

/// What it leaves out keeps its default.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Course {
    /// By a convention's key. Only a list has more than one value.
    pub values: BTreeMap<&'static str, Vec<String>>,
    /// From a view's name to its method's.
    pub methods: BTreeMap<&'static str, &'static str>,
}

/// Where settings come from.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    pub course: Course,
    /// Flags and variables, which beat the course. They are never saved with it.
    pub given: Course,
}

impl Origin {
    /// A convention's values as they stand. It has none if it keeps its default.
    pub fn values(&self, key: &str) -> &[String] {
        self.given.values.get(key).or(self.course.values.get(key)).map_or(&[], Vec::as_slice)
    }

    /// Changes the course. That is the user's latest word, so no flag beats it any more.
    pub fn set(&mut self, key: &'static str, values: Vec<String>) {
        self.given.values.remove(key);
        self.course.values.remove(key);
        if !values.is_empty() {
            self.course.values.insert(key, values);
        }
    }
}

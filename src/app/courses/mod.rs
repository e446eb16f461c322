//! Courses: the built-in ones, and the files that lecturers hand out and the stepper saves.

pub mod file;

use crate::job::course::Course;

pub struct BuiltIn {
    pub name: &'static str,
    pub about: String,
    pub course: Course,
}

const FILES: [(&str, &str); 7] = [
    ("default", include_str!("../../../assets/courses/default.toml")),
    ("sipser", include_str!("../../../assets/courses/sipser.toml")),
    ("hopcroft", include_str!("../../../assets/courses/hopcroft.toml")),
    ("dragon", include_str!("../../../assets/courses/dragon.toml")),
    ("linz", include_str!("../../../assets/courses/linz.toml")),
    ("forlan", include_str!("../../../assets/courses/forlan.toml")),
    ("important-states", include_str!("../../../assets/courses/important-states.toml")),
];

pub fn names() -> impl ExactSizeIterator<Item = &'static str> {
    FILES.iter().map(|&(name, _)| name)
}

pub fn named(wanted: &str) -> Option<BuiltIn> {
    let &(name, text) = FILES.iter().find(|(name, _)| name.eq_ignore_ascii_case(wanted))?;
    let (course, about) = file::read_with_about(text).expect("a test reads each built-in course");
    Some(BuiltIn { name, about, course })
}

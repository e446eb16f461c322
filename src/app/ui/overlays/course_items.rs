//! The menu on which a course is picked, or single settings are changed.

use super::item::Item;
use super::overlay::Context;
use super::preview::Preview;
use crate::courses;
use crate::job::conventions::{Convention, Values};
use crate::job::course::{Course, Origin};
use crate::job::settings::Settings;
use crate::lesson::View;
use crate::ui::request::Request;
use crate::views;

/// The conventions on which textbooks differ. Picking a course leaves the others as they are.
const KEYS: [&str; 7] =
    ["syntax", "epsilon", "read-epsilon", "construction", "closure", "names", "partial"];
/// The signs that courses use for ε.
const SIGNS: [&str; 5] = ["e", "E", "^", "%", "Λ"];
const NO_SIGN: &str = "none";
const KEY_WIDTH: usize = 13;

pub fn all(context: &Context) -> Vec<Item> {
    let origin = &context.settings.origin;
    let mut items = vec![Item::heading("Pick a course", "")];
    for built_in in courses::names().filter_map(courses::named) {
        let picked = with_course(origin, &built_in.course);
        let is_current = agree(&picked, origin);
        let name = format!("{} {}", if is_current { '●' } else { '○' }, built_in.name);
        let about = format!("{}. {}", built_in.about, summary(&built_in.course));
        let item = Item::new(name, about, Request::SetCourse(Box::new(picked.clone())));
        items.push(Item { is_suggested: is_current, ..item.showing(Preview::Course(picked)) });
    }
    items.push(Item::heading("Or change a setting", ""));
    items.extend(KEYS.into_iter().filter_map(Convention::named).map(|it| setting(it, origin)));
    items.push(Item::heading("Or a view's method", ""));
    items.extend(views::with_methods().map(|view| method(view, context.settings)));
    items
}

/// The built-in course that these settings agree with.
pub fn current(origin: &Origin) -> Option<&'static str> {
    let mut built_in = courses::names().filter_map(courses::named);
    built_in.find(|it| agree(&with_course(origin, &it.course), origin)).map(|it| it.name)
}

fn with_course(origin: &Origin, course: &Course) -> Origin {
    let mut picked = origin.clone();
    for key in KEYS {
        picked.set(key, course.values.get(key).cloned().unwrap_or_default());
    }
    picked.course.methods = course.methods.clone();
    picked
}

fn agree(one: &Origin, other: &Origin) -> bool {
    let mut conventions = KEYS.into_iter().filter_map(Convention::named);
    conventions.all(|convention| value(convention, one) == value(convention, other))
        && one.course.methods == other.course.methods
}

fn summary(course: &Course) -> String {
    let values = KEYS.iter().filter_map(|&key| Some((key, course.values.get(key)?.join(" "))));
    let methods = course.methods.iter().map(|(&view, &method)| (view, method.to_string()));
    let parts: Vec<String> =
        values.chain(methods).map(|(key, value)| format!("{key}: {value}")).collect();
    if parts.is_empty() { String::new() } else { format!("It sets {}.", parts.join("; ")) }
}

/// The values that Enter goes round, with the default first.
fn offered(convention: &Convention) -> Vec<&'static str> {
    match convention.values {
        Values::OneOf(all) => all(),
        Values::Signs => [NO_SIGN].into_iter().chain(SIGNS).collect(),
        _ => vec!["false", "true"],
    }
}

fn value(convention: &Convention, origin: &Origin) -> String {
    match origin.values(convention.key) {
        [] => offered(convention)[0].into(),
        values => values.join(" "),
    }
}

/// The value after this one, or `None` if that is the default again.
fn after(current: &str, all: &[&'static str]) -> Option<&'static str> {
    let place = all.iter().position(|&value| value == current)?;
    all.get(place + 1).copied()
}

fn row(key: &str, value: &str, about: &str, all: &[&str], changed: Origin) -> Item {
    let about = format!("{about}. Enter goes round: {}.", all.join(", "));
    Item::new(format!("{key:KEY_WIDTH$}{value}"), about, Request::SetCourse(Box::new(changed)))
}

fn setting(convention: &'static Convention, origin: &Origin) -> Item {
    let (current, all) = (value(convention, origin), offered(convention));
    let mut changed = origin.clone();
    changed.set(convention.key, after(&current, &all).into_iter().map(String::from).collect());
    row(convention.key, &current, convention.about, &all, changed)
        .showing(Preview::Course(origin.clone()))
}

fn method(view: &'static View, settings: &Settings) -> Item {
    let current = view.preferred(settings);
    let all: Vec<&str> = view.methods.iter().map(|method| method.name).collect();
    let mut changed = settings.origin.clone();
    match after(current.name, &all) {
        Some(next) => changed.course.methods.insert(view.name, next),
        None => changed.course.methods.remove(view.name),
    };
    row(view.name, current.name, current.about, &all, changed).showing(Preview::Method(view))
}

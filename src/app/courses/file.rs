//! The course file format, version 1: TOML, with the options' names as keys.

use anyhow::{Context, Result, anyhow, bail, ensure};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::job::conventions::{CONVENTIONS, Convention, Values};
use crate::job::course::{Course, Origin};
use crate::lesson::PickedBy;
use crate::text::words::{self, line_of};
use crate::views;

/// The keys that are not conventions.
const OWN_KEYS: [&str; 3] = ["version", "about", "method"];

pub fn read(text: &str) -> Result<Course> {
    read_with_about(text).map(|(course, _)| course)
}

/// Also gives the line that says what the course is.
pub(super) fn read_with_about(text: &str) -> Result<(Course, String)> {
    let parsed = DeTable::parse(text).map_err(|error| {
        let line = line_of(text, error.span().map_or(0, |span| span.start));
        anyhow!("line {line}: {}", error.message().replace('\n', "; "))
    })?;
    let table = parsed.get_ref();
    let place = |value: &Spanned<DeValue>| format!("line {}", line_of(text, value.span().start));

    // It comes first, since another version may have other keys.
    let version = table.get("version").context("line 1: a course file needs `version = 1`")?;
    check_version(version.get_ref()).with_context(|| place(version))?;

    let mut course = Course::default();
    let mut about = String::new();
    for (key, value) in in_order(table) {
        match (key, value.get_ref()) {
            ("version", _) => {}
            ("about", value) => about = as_text(value).unwrap_or_default(),
            ("method", DeValue::Table(methods)) => {
                for (view, method) in in_order(methods) {
                    add_method(&mut course, view, method.get_ref())
                        .with_context(|| place(method))?;
                }
            }
            (key, plain) => add_value(&mut course, key, plain).with_context(|| place(value))?,
        }
    }

    // Only a definition can be at fault now, since it is read in the course's own notation.
    if let Some(definitions) = table.get("let") {
        let origin = Origin { course: course.clone(), ..Origin::default() };
        origin.into_settings().with_context(|| place(definitions))?;
    }
    Ok((course, about))
}

/// As the file has them, so that its first fault is the one to be reported.
fn in_order<'a>(table: &'a DeTable<'a>) -> Vec<(&'a str, &'a Spanned<DeValue<'a>>)> {
    let mut entries: Vec<_> = table.iter().map(|(key, value)| (&**key.get_ref(), value)).collect();
    entries.sort_by_key(|(_, value)| value.span().start);
    entries
}

fn as_text(value: &DeValue) -> Option<String> {
    match value {
        DeValue::String(text) => Some(text.to_string()),
        DeValue::Boolean(switch) => Some(switch.to_string()),
        DeValue::Integer(number) => {
            i128::from_str_radix(number.as_str(), number.radix()).ok().map(|it| it.to_string())
        }
        _ => None,
    }
}

fn check_version(value: &DeValue) -> Result<()> {
    let version = as_text(value).context("`version` must be 1")?;
    ensure!(
        version == "1",
        "this is version {version} of the course format, and only version 1 can be read"
    );
    Ok(())
}

fn add_value(course: &mut Course, key: &str, value: &DeValue) -> Result<()> {
    ensure!(key != "method", "give a method for each view, as in `method.min = \"table\"`");
    let Some(convention) = Convention::named(key) else {
        let known = CONVENTIONS.iter().map(|convention| convention.key).chain(OWN_KEYS);
        let known: Vec<&str> = known.collect();
        bail!("there is no key `{}`. The keys are {}", words::clip(key, 40), known.join(", "));
    };
    let items = match value {
        DeValue::Array(items) if convention.is_list() => {
            items.iter().map(Spanned::get_ref).collect()
        }
        single => vec![single],
    };
    let mut values = Vec::new();
    for item in items {
        let text = match (convention.values, item) {
            // As a number, 01 would lose its 0.
            (Values::Text(_), DeValue::Integer(_)) => bail!("`{key}` must be in quotes"),
            _ => as_text(item).with_context(|| format!("`{key}` cannot be {}", kind_of(item)))?,
        };
        convention.check(&text)?;
        values.push(text);
    }
    course.values.insert(convention.key, values);
    Ok(())
}

fn kind_of(value: &DeValue) -> &'static str {
    match value {
        DeValue::Array(_) => "a list",
        DeValue::Table(_) => "a table",
        DeValue::Datetime(_) => "a date",
        _ => "this number",
    }
}

fn add_method(course: &mut Course, view: &str, method: &DeValue) -> Result<()> {
    ensure!(
        Convention::named(view).is_none(),
        "`{view}` is no view. Move its line above `[method]`"
    );
    if let Some(picked_by) = views::named(view).map(|view| view.picked_by)
        && picked_by != PickedBy::Method
    {
        let key: &str = picked_by.into();
        bail!("the {view} view's method is set by the key `{key}`, above `[method]`");
    }
    let Some(view) = views::with_methods().find(|known| known.name == view) else {
        let known: Vec<String> = views::with_methods().map(|view| view.name.into()).collect();
        bail!(
            "`{}` is not a view with a choice of method. Those are {}",
            words::clip(view, 40),
            words::and(known.into_iter())
        );
    };
    let name = as_text(method).context("a method must be a name in quotes")?;
    course.methods.insert(view.name, view.method_named(&name)?.name);
    Ok(())
}

pub fn write(course: &Course) -> String {
    let mut text = String::from("version = 1\n");
    for convention in CONVENTIONS {
        let Some(values) = course.values.get(convention.key) else { continue };
        let value = match convention.values {
            Values::Switch | Values::Number => values.concat(),
            Values::Signs | Values::Texts(_) => toml::Value::from(values.clone()).to_string(),
            Values::OneOf(_) | Values::Text(_) => toml::Value::from(values.concat()).to_string(),
        };
        text += &format!("{} = {value}\n", convention.key);
    }
    if !course.methods.is_empty() {
        text += "\n[method]\n";
    }
    for (view, method) in &course.methods {
        text += &format!("{view} = \"{method}\"\n");
    }
    text
}

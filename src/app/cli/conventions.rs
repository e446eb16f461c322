//! The options that every command shares, made from the table of conventions.

use anyhow::Result;
use clap::builder::{FalseyValueParser, PossibleValuesParser, TypedValueParser};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};

use crate::courses;
use crate::host::saved_course;
use crate::job::conventions::{CONVENTIONS, Convention, Group, Values};
use crate::job::course::{Course, Origin};
use crate::job::settings::Settings;

const TEXTBOOKS: &str = "Where textbooks differ";

#[derive(Debug)]
pub struct Conventions {
    course: Option<String>,
    /// What flags and variables say.
    given: Course,
}

impl Conventions {
    pub fn settings(&self) -> Result<Settings> {
        let course = saved_course::find(self.course.as_deref())?;
        Origin { course, given: self.given.clone() }.into_settings()
    }
}

fn shared() -> impl Iterator<Item = &'static Convention> {
    CONVENTIONS.iter().filter(|convention| convention.group != Group::OwnOption)
}

fn option(key: &'static str) -> Arg {
    Arg::new(key).long(key).global(true).help_heading(TEXTBOOKS)
}

/// Each gives its values as text, as a course file does.
fn option_for(convention: &Convention) -> Arg {
    let heading = match convention.group {
        Group::Screen => "The screen",
        Group::Limits => "Limits",
        Group::Textbooks | Group::OwnOption => TEXTBOOKS,
    };
    let mut option = option(convention.key).help(convention.about).help_heading(heading);
    if let Some(variable) = convention.variable {
        option = option.env(variable);
    }
    if convention.is_list() {
        let help = format!("{}; may be repeated", convention.about);
        option = option.action(ArgAction::Append).help(help);
    }
    match convention.values {
        Values::OneOf(all) => option
            .value_name("NAME")
            .value_parser(PossibleValuesParser::new(all()))
            .default_value(all()[0]),
        Values::Switch => option
            .action(ArgAction::SetTrue)
            .value_parser(FalseyValueParser::new().map(|switch| switch.to_string())),
        Values::Signs => option.value_name("SIGN").value_parser(as_text::<char>),
        Values::Text(what) | Values::Texts(what) => option.value_name(what),
        Values::Number => option.value_name("N").value_parser(as_text::<u64>),
    }
}

/// The text itself, if it can be read as a `T`.
fn as_text<T: std::str::FromStr>(text: &str) -> Result<String, T::Err> {
    text.parse::<T>().map(|_| text.into())
}

impl Args for Conventions {
    fn augment_args(command: Command) -> Command {
        let names: Vec<&str> = courses::names().collect();
        let course = option("course").env("FSM_TUI_COURSE").value_name("NAME|FILE").help(format!(
            "A textbook's conventions, all at once: a file, or {}",
            names.join(", ")
        ));
        let total = option("total")
            .action(ArgAction::SetTrue)
            .value_parser(value_parser!(bool))
            .conflicts_with("partial")
            .help("Keep the trap state, though the course leaves it out");
        let mut command = command.arg(course);
        for convention in shared() {
            command = command.arg(option_for(convention));
            if convention.key == "partial" {
                command = command.arg(total.clone());
            }
        }
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Conventions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut given = Course::default();
        for Convention { key, .. } in shared() {
            // An option's own default must not beat the course.
            if matches.value_source(key) != Some(ValueSource::DefaultValue)
                && let Some(values) = matches.get_many::<String>(key)
            {
                given.values.insert(key, values.cloned().collect());
            }
        }
        if matches.get_flag("total") {
            given.values.insert("partial", vec![false.to_string()]);
        }
        Ok(Conventions { course: matches.get_one("course").cloned(), given })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

//! The options that every command shares, as typed and as used.

use anyhow::{Context, Result};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, builder::FalseyValueParser};
use fsm_engine::convert::{Closure, Construction, Options, RegexToNfa};
use fsm_engine::format::ReadOptions;
use fsm_engine::regex::{Notation, Regex, Syntax};
use fsm_engine::run::{Engine, Matcher};
use fsm_engine::{Algorithm, Automaton, CharClass};

use crate::text::glyphs::Glyphs;

pub const SYNTAXES: &[(&str, Syntax)] =
    &[("lecture", Syntax::Lecture), ("textbook", Syntax::Textbook), ("unix", Syntax::Unix)];
pub const CONSTRUCTIONS: &[(&str, Construction)] = &[
    ("compact", Construction::Compact),
    ("sipser", Construction::Sipser),
    ("thompson", Construction::Thompson),
];
pub const CLOSURES: &[(&str, Closure)] =
    &[("full", Closure::Full), ("important", Closure::Important)];
pub const ENGINES: &[(&str, Engine)] =
    &[("parallel", Engine::Parallel), ("backtrack", Engine::Backtrack), ("dfa", Engine::Dfa)];

pub fn named<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
}

pub fn name_of<T: PartialEq>(table: &[(&'static str, T)], value: T) -> &'static str {
    table.iter().find(|entry| entry.1 == value).map_or("", |entry| entry.0)
}

pub fn next_of<T: Copy + PartialEq>(table: &[(&str, T)], value: T) -> T {
    table[table
        .iter()
        .position(|entry| entry.1 == value)
        .map_or(0, |place| (place + 1) % table.len())]
    .1
}

/// Lets clap read one of the engine's enums, which know nothing of command lines.
pub fn one_of<T: Copy + Send + Sync>(
    table: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(table.iter().map(|entry| entry.0))
        .try_map(|name| named(table, &name).ok_or("unknown value"))
}

#[derive(Args, Debug)]
#[command(next_help_heading = "Where textbooks differ")]
pub struct Conventions {
    /// The regex notation: in textbook, + is union
    #[arg(long, global = true, env = "FSM_TUI_SYNTAX", default_value = "lecture", value_parser = one_of(SYNTAXES))]
    syntax: Syntax,
    /// How a regex becomes an automaton
    #[arg(long, global = true, env = "FSM_TUI_CONSTRUCTION", default_value = "compact", value_parser = one_of(CONSTRUCTIONS))]
    construction: Construction,
    /// What a DFA state keeps: important is only the states that read a symbol or accept
    #[arg(long, global = true, env = "FSM_TUI_CLOSURE", default_value = "full", value_parser = one_of(CLOSURES))]
    closure: Closure,
    /// How ε is shown
    #[arg(long, global = true, env = "FSM_TUI_EPSILON", default_value = "ε", value_parser = one_of(&[("ε", 'ε'), ("λ", 'λ'), ("%", '%')]))]
    epsilon: char,
    /// Leave the trap state and other dead states out of a DFA
    #[arg(long, global = true)]
    partial: bool,
    /// Skip the last phase of powerset and no-epsilon
    #[arg(long, global = true)]
    keep_unreachable: bool,
    /// The alphabet, as its symbols side by side [default: those that the source declares or mentions]
    #[arg(long, global = true, value_name = "SYMBOLS")]
    alphabet: Option<String>,
    /// A named part for regexes; may be repeated
    #[arg(long = "let", global = true, value_name = "NAME=REGEX")]
    definitions: Vec<String>,
    /// How a file's label of several characters is read: literal is as a word, as JFLAP does
    #[arg(long, global = true, default_value = "smart", value_parser = ["smart", "literal"])]
    labels: String,
    /// Draw with ASCII only
    #[arg(long, global = true, env = "FSM_TUI_ASCII", value_parser = FalseyValueParser::new())]
    ascii: bool,
    /// The most states that a DFA may have
    #[arg(long, global = true, value_name = "N", default_value_t = Options::default().max_states, help_heading = "Limits")]
    max_states: usize,
    /// The most steps that backtracking may take on one input in match
    #[arg(
        long,
        global = true,
        value_name = "N",
        default_value_t = Matcher::DEFAULT_MAX_STEPS,
        help_heading = "Limits"
    )]
    max_steps: u64,
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub reading: ReadOptions,
    pub construction: Construction,
    pub options: Options,
    pub alphabet: Option<CharClass>,
    pub max_steps: u64,
    pub glyphs: Glyphs,
}

impl Settings {
    pub fn new(typed: &Conventions) -> Result<Self> {
        let mut settings = Settings {
            construction: typed.construction,
            alphabet: typed.alphabet.as_ref().map(|symbols| symbols.chars().collect()),
            max_steps: typed.max_steps,
            glyphs: Glyphs {
                epsilon: Some(typed.epsilon).filter(|&sign| sign != 'ε'),
                ascii: typed.ascii,
            },
            ..Settings::default()
        };
        settings.options.closure = typed.closure;
        settings.options.partial = typed.partial;
        settings.options.keep_unreachable = typed.keep_unreachable;
        settings.options.max_states = typed.max_states;
        settings.reading.literal_labels = typed.labels == "literal";
        settings.reading.notation = Notation::new(typed.syntax);
        for definition in &typed.definitions {
            let (name, regex) = definition
                .split_once('=')
                .with_context(|| format!("--let needs NAME=REGEX, not `{definition}`"))?;
            settings
                .reading
                .notation
                .define(name.trim(), regex)
                .with_context(|| format!("--let {name}"))?;
        }
        Ok(settings)
    }

    pub fn nfa_of(&self, regex: &Regex) -> Result<Automaton> {
        Ok(RegexToNfa::new(regex, self.construction, self.alphabet.as_ref())?.finish()?)
    }

    pub fn notation(&self) -> &Notation {
        &self.reading.notation
    }

    pub fn syntax(&self) -> Syntax {
        self.notation().syntax()
    }
}

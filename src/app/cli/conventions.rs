//! The options that every command shares.

use anyhow::{Context, Result};
use clap::Args;
use clap::builder::FalseyValueParser;
use fsm_engine::convert::{Closure, Construction, Naming, Options};
use fsm_engine::regex::{Notation, Syntax};
use fsm_engine::run::Matcher;

use super::values::one_of;
use crate::job::settings::{CLOSURES, CONSTRUCTIONS, NAMINGS, Names, SYNTAXES, Settings, Theme};
use crate::text::glyphs::Glyphs;

const EPSILONS: Names<char> = Names(&[("ε", 'ε'), ("λ", 'λ'), ("%", '%')]);
const THEMES: Names<Option<Theme>> = Names(&[
    ("auto", None),
    ("dark", Some(Theme::Dark)),
    ("light", Some(Theme::Light)),
    ("terminal", Some(Theme::Terminal)),
]);

#[derive(Args, Debug)]
#[command(next_help_heading = "Where textbooks differ")]
pub struct Conventions {
    /// The regex notation: in textbook, + is union
    #[arg(long, global = true, env = "FSM_TUI_SYNTAX")]
    #[arg(default_value = "lecture", value_parser = one_of(SYNTAXES))]
    syntax: Syntax,
    /// How a regex becomes an automaton
    #[arg(long, global = true, env = "FSM_TUI_CONSTRUCTION")]
    #[arg(default_value = "compact", value_parser = one_of(CONSTRUCTIONS))]
    construction: Construction,
    /// What a DFA state keeps: important is only the states that read a symbol or accept
    #[arg(long, global = true, env = "FSM_TUI_CLOSURE")]
    #[arg(default_value = "full", value_parser = one_of(CLOSURES))]
    closure: Closure,
    /// What new states are called: D0 and D1, A and B, or the sets and pairs themselves
    #[arg(long, global = true, env = "FSM_TUI_NAMES")]
    #[arg(default_value = "numbers", value_parser = one_of(NAMINGS))]
    names: Naming,
    /// How ε is shown
    #[arg(long, global = true, env = "FSM_TUI_EPSILON")]
    #[arg(default_value = "ε", value_parser = one_of(EPSILONS))]
    epsilon: char,
    /// A sign to read as ε too, in labels and regexes, such as e; may be repeated
    #[arg(long, global = true, env = "FSM_TUI_READ_EPSILON", value_name = "SIGN")]
    read_epsilon: Vec<char>,
    /// Leave the trap state and other dead states out of a DFA
    #[arg(long, global = true)]
    partial: bool,
    /// Skip the last phase of powerset and no-epsilon
    #[arg(long, global = true)]
    keep_unreachable: bool,
    /// The alphabet, as its symbols side by side [default: those that the source declares or
    /// mentions]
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
    #[arg(help_heading = "The screen")]
    ascii: bool,
    /// The colours: auto goes by the terminal's background, and terminal is its own sixteen
    #[arg(long, global = true, env = "FSM_TUI_THEME", help_heading = "The screen")]
    #[arg(default_value = "auto", value_parser = one_of(THEMES))]
    // With its path spelled out, clap takes `None` for a value and not for a missing one.
    theme: std::option::Option<Theme>,
    /// Leave the mouse to the terminal, for selecting text
    #[arg(long, global = true, env = "FSM_TUI_NO_MOUSE", value_parser = FalseyValueParser::new())]
    #[arg(help_heading = "The screen")]
    no_mouse: bool,
    /// The most states that a DFA may have
    #[arg(long, global = true, value_name = "N", help_heading = "Limits")]
    #[arg(default_value_t = Options::default().max_states)]
    max_states: usize,
    /// The most steps that backtracking may take on one input in match
    #[arg(long, global = true, value_name = "N", help_heading = "Limits")]
    #[arg(default_value_t = Matcher::DEFAULT_MAX_STEPS)]
    max_steps: u64,
}

impl Conventions {
    pub fn settings(&self) -> Result<Settings> {
        let epsilon = Some(self.epsilon).filter(|&sign| sign != 'ε');
        let mut settings = Settings {
            construction: self.construction,
            alphabet: self.alphabet.as_ref().map(|symbols| symbols.chars().collect()),
            max_steps: self.max_steps,
            glyphs: Glyphs { epsilon, ascii: self.ascii },
            theme: self.theme,
            leaves_mouse: self.no_mouse,
            ..Settings::default()
        };
        settings.options.closure = self.closure;
        settings.options.names = self.names;
        settings.options.partial = self.partial;
        settings.options.keep_unreachable = self.keep_unreachable;
        settings.options.max_states = self.max_states;
        settings.reading.literal_labels = self.labels == "literal";
        settings.reading.notation = self.notation()?;
        Ok(settings)
    }

    fn notation(&self) -> Result<Notation> {
        let mut notation = Notation::new(self.syntax);
        for &sign in &self.read_epsilon {
            notation.read_as_epsilon(sign);
        }
        for definition in &self.definitions {
            let (name, regex) = definition
                .split_once('=')
                .with_context(|| format!("--let needs NAME=REGEX, not `{definition}`"))?;
            notation.define(name.trim(), regex).with_context(|| format!("--let {name}"))?;
        }
        Ok(notation)
    }
}

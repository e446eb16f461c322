//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use fsm_engine::run::Engine;

use crate::job::output::OutputFormat;
use crate::job::settings::{Conventions, ENGINES, one_of};
use crate::practice::Requirement;
use crate::views::ViewKind;

const ABOUT: &str = "\
Step through finite automata, forwards and backwards, with the reason for every step.

Examples:
  fsm-tui '(a|b)*ab?c' abac            step an input through a regex
  fsm-tui @n4 --view dfa               step the subset construction
  fsm-tui                              choose an example or an exercise
  fsm-tui convert hw1.jff --to min     print the minimal DFA
  fsm-tui equiv hw1.jff '(a|b)*abb'    check homework
  fsm-tui grade answer.jff handins/    check a class's homework";

const SOURCE: &str =
    "A regex, an @example, a file, or - for standard input; re:TEXT and file:PATH force a reading";

#[derive(Parser, Debug)]
#[command(name = "fsm-tui", version, about = ABOUT, args_conflicts_with_subcommands = true, disable_help_subcommand = true, max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub stepping: Stepping,
    /// Save this run as an asciicast
    #[arg(long, value_name = "FILE")]
    pub record: Option<PathBuf>,
    #[command(flatten)]
    pub conventions: Conventions,
}

/// What to step.
#[derive(Args, Debug)]
pub struct Stepping {
    #[arg(help = SOURCE)]
    pub source: Option<String>,
    /// The string to run; '' or ε is the empty string
    #[arg(allow_negative_numbers = true)]
    pub input: Option<String>,
    /// Take the input from a file
    #[arg(long, value_name = "FILE", conflicts_with = "input")]
    pub input_file: Option<PathBuf>,
    /// The algorithm to step [default: run]
    #[arg(long)]
    pub view: Option<ViewKind>,
    /// How the run view runs the machine
    #[arg(long, default_value = "parallel", value_parser = one_of(ENGINES))]
    pub engine: Engine,
    /// Backtrack through the whole tree, past the first accepting path
    #[arg(long)]
    pub all_paths: bool,
    #[command(flatten)]
    pub operands: Operands,
}

#[derive(Args, Debug)]
pub struct Operands {
    /// The second source, for union, intersect, difference, concat and equiv
    #[arg(long, value_name = "SOURCE")]
    pub with: Option<String>,
    /// The two symbols of the pump view
    #[arg(long, default_value = "ab", value_parser = two_symbols)]
    pub pair: [char; 2],
}

#[derive(Args, Debug)]
pub struct Scripting {
    /// Keys to press, as in 'right*5 m type:S2 enter wait:2'
    #[arg(long, allow_hyphen_values = true)]
    pub keys: Option<String>,
    /// A file of such keys, with captions
    #[arg(long, value_name = "FILE", conflicts_with = "keys")]
    pub script: Option<PathBuf>,
    /// Columns and rows
    #[arg(long, default_value = "120x36", value_name = "WxH", value_parser = size)]
    pub size: (u16, u16),
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Report {
    Text,
    Json,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Sheet {
    Table,
    Csv,
    Json,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Picture {
    Text,
    Ansi,
    Svg,
}

#[derive(Args, Debug)]
pub struct Match {
    #[arg(help = SOURCE)]
    pub source: String,
    /// The strings to decide; '' or ε is the empty string
    #[arg(allow_negative_numbers = true)]
    pub input: Vec<String>,
    /// Read inputs from a file, one a line; - is standard input
    #[arg(long, value_name = "FILE")]
    pub inputs: Option<PathBuf>,
    /// Take one input from a file
    #[arg(long, value_name = "FILE")]
    pub input_file: Option<PathBuf>,
    /// [default: the fastest that fits the limits]
    #[arg(long, value_parser = one_of(ENGINES))]
    pub engine: Option<Engine>,
    /// Print only how many were accepted
    #[arg(long)]
    pub count: bool,
}

#[derive(Args, Debug)]
pub struct Convert {
    #[arg(help = SOURCE)]
    pub source: String,
    /// The view whose result to print [default: the source itself]
    #[arg(long, value_name = "VIEW")]
    pub to: Option<ViewKind>,
    /// [default: by the ending of -o, or else fsm]
    #[arg(long)]
    pub format: Option<OutputFormat>,
    /// Write to a file, which a failure leaves as it was
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub operands: Operands,
}

#[derive(Args, Debug)]
pub struct Grade {
    /// The right answer, as any source
    pub reference: String,
    /// Files, or folders of them
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// The kind of answer that was asked for
    #[arg(long)]
    pub require: Option<Requirement>,
    #[arg(long, default_value = "table")]
    pub format: Sheet,
}

#[derive(Args, Debug)]
pub struct Record {
    #[command(flatten)]
    pub stepping: Stepping,
    #[command(flatten)]
    pub scripting: Scripting,
    /// The file to write: an asciicast, or an animated picture if it ends in .svg
    #[arg(short, long, value_name = "FILE")]
    pub output: PathBuf,
    /// The time for each key [default: long enough to read the sentence]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub delay: Option<f64>,
    /// Show each key as it is pressed
    #[arg(long)]
    pub show_keys: bool,
}

#[derive(Subcommand, Debug)]
pub enum Command {
    /// Print every step
    Trace {
        #[command(flatten)]
        stepping: Stepping,
        #[arg(long, default_value = "text")]
        format: Report,
    },
    /// Print accept or reject for each input
    Match(Match),
    /// Print a construction's result, or the source in another format
    Convert(Convert),
    /// Print the 5-tuple, and facts on the language
    Info {
        #[arg(help = SOURCE)]
        source: String,
        #[arg(long, default_value = "text")]
        format: Report,
    },
    /// Say whether two are equal, or give the shortest string that tells them apart
    Equiv {
        #[arg(help = SOURCE)]
        first: String,
        /// Another source
        second: String,
        #[arg(long, default_value = "text")]
        format: Report,
    },
    /// Do exercises, with a tutor's feedback
    Practice {
        /// An exercise's id, a .toml file of exercises, or TOPIC:LEVEL:SEED for a fresh one
        exercise: Option<String>,
        /// Print the exercises, and which are solved
        #[arg(long)]
        list: bool,
    },
    /// Check a class's files against a reference
    Grade(Grade),
    /// Print the stepper's screen after some keys
    Screen {
        #[command(flatten)]
        stepping: Stepping,
        #[command(flatten)]
        scripting: Scripting,
        #[arg(long, default_value = "text")]
        format: Picture,
    },
    /// Make an asciinema demo, or an animated SVG
    Record(Record),
    /// List the built-in examples
    Examples,
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

fn two_symbols(text: &str) -> Result<[char; 2], &'static str> {
    let pair = <[char; 2]>::try_from(text.chars().collect::<Vec<_>>()).ok();
    pair.filter(|pair| pair[0] != pair[1])
        .ok_or("give two different symbols side by side, as in '[]'")
}

fn size(text: &str) -> Result<(u16, u16), &'static str> {
    let number = |text: &str| text.parse().ok().filter(|number| (1..=1000).contains(number));
    text.split_once('x')
        .and_then(|(width, height)| number(width).zip(number(height)))
        .ok_or("give columns and rows from 1 to 1000, as in 120x36")
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|seconds| (0.001..=3600.0).contains(seconds))
        .ok_or("give a number of seconds from 0.001 to 3600")
}

pub fn parse() -> Cli {
    Cli::parse_from(command_first(std::env::args_os().collect()))
}

/// Options may come before a command's name. Left there, they would make clap read it as a regex.
fn command_first(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let (command, mut index) = (Cli::command(), 1);
    while let Some(option) = arguments
        .get(index)
        .and_then(|word| word.to_str()?.strip_prefix("--"))
        .filter(|name| !name.is_empty())
    {
        let takes_value = command
            .get_arguments()
            .any(|known| known.get_long() == Some(option) && known.get_action().takes_values());
        index += 1 + usize::from(takes_value);
    }
    if arguments.get(index).is_some_and(|word| command.find_subcommand(word).is_some()) {
        arguments[1..=index].rotate_right(1);
    }
    arguments
}

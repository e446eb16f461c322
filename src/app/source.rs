//! A regex or a machine, wherever it came from.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result, bail};
use fsm_engine::format::{self, Content, Decoded, Format, ReadOptions};
use fsm_engine::regex::Regex;
use fsm_engine::{Automaton, CharClass, show};

use crate::examples::{self, Example};
use crate::settings::Settings;
use crate::views::ViewKind;
use crate::{failure, files};

/// `.txt` could be any format, so its content decides.
const EXTENSIONS: [(&str, Option<Format>); 12] = [
    ("fsm", Some(Format::Fsm)),
    ("txt", None),
    ("json", Some(Format::Json)),
    ("csv", Some(Format::Csv)),
    ("tsv", Some(Format::Table)),
    ("md", Some(Format::Markdown)),
    ("jff", Some(Format::Jflap)),
    ("jflap", Some(Format::Jflap)),
    ("fa", Some(Format::Forlan)),
    ("dot", Some(Format::Dot)),
    ("gv", Some(Format::Dot)),
    ("re", Some(Format::Regex)),
];

/// `None` for an extension that is not known.
pub fn format_of(path: &Path) -> Option<Option<Format>> {
    crate::settings::named(&EXTENSIONS, &path.extension()?.to_str()?.to_lowercase())
}

#[derive(Clone, Debug)]
pub struct OnDisk {
    pub path: PathBuf,
    pub format: Format,
    stamp: Option<(SystemTime, u64)>,
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl OnDisk {
    pub fn new(path: &Path, format: Format) -> Self {
        OnDisk { path: path.into(), format, stamp: stamp(path) }
    }

    pub fn has_changed(&self) -> bool {
        stamp(&self.path).is_some_and(|now| Some(now) != self.stamp)
    }
}

#[derive(Clone, Debug)]
pub struct Source {
    /// What the screen calls it.
    pub label: String,
    pub content: Content,
    /// The text in our format, comments and all, where it came as that.
    pub text: Option<String>,
    pub example: Option<&'static Example>,
    pub file: Option<OnDisk>,
    pub warnings: Vec<String>,
}

impl Source {
    fn new(label: &str, content: Content) -> Self {
        Source {
            label: show(label).into(),
            content,
            text: None,
            example: None,
            file: None,
            warnings: Vec::new(),
        }
    }

    pub fn of_machine(label: &str, machine: Automaton) -> Self {
        Self::new(label, Content::Machine(machine))
    }

    /// Reads an argument as every command does, and passes its warnings to standard error.
    pub fn from_command_line(argument: &str, settings: &Settings) -> Result<Self> {
        let source = match argument {
            "-" => files::read_from(std::io::stdin().lock())
                .and_then(|decoded| {
                    Self::of_text("standard input", &decoded.text, None, &settings.reading)
                        .map(|source| source.noting(&decoded))
                })
                .context("standard input")?,
            _ => Self::open(argument, settings)?,
        };
        let place = source
            .file
            .as_ref()
            .map(|file| format!("{}: ", show(&file.path.to_string_lossy())))
            .unwrap_or_default();
        source.warnings.iter().for_each(|warning| failure::warn(&format!("{place}{warning}")));
        Ok(source)
    }

    /// A regex, `@example`, a file, `re:TEXT` or `file:PATH`.
    pub fn open(argument: &str, settings: &Settings) -> Result<Self> {
        let path = Path::new(argument);
        if let Some(text) = argument.strip_prefix("re:") {
            Self::of_regex(text, settings)
        } else if let Some(path) = argument.strip_prefix("file:") {
            Self::of_file(Path::new(path), settings).with_context(|| path.to_string())
        } else if let Some(name) = argument.strip_prefix('@') {
            Self::of_example(examples::find(name)?)
        } else if format_of(path).is_some()
            && (path.exists() || !argument.contains(|c| "|*+?()[]{}^∪·∘".contains(c)))
        {
            Self::of_file(path, settings).with_context(|| argument.to_string())
        } else {
            let mut source = Self::of_regex(argument, settings)?;
            if argument.contains(['.', '/']) && path.is_file() {
                source.warnings = vec![format!(
                    "{0} was read as a regex; for the file of that name, write file:{0}",
                    source.label
                )];
            } else if looks_like_a_file_name(argument) {
                source.warnings =
                    vec![format!("there is no file {}, so it was read as a regex", source.label)];
            }
            Ok(source)
        }
    }

    pub fn of_regex(text: &str, settings: &Settings) -> Result<Self> {
        let regex = Regex::parse(text, settings.notation())?;
        let warnings = settings.notation().hint(text).into_iter().collect();
        Ok(Source {
            warnings,
            ..Self::new(
                if text.is_empty() { "ε" } else { text },
                Content::Regex(regex, text.into()),
            )
        })
    }

    /// Examples are written in the `lecture` notation, whatever the user's is.
    pub fn of_example(example: &'static Example) -> Result<Self> {
        let source = Self::of_text(
            &format!("@{}", example.name),
            &example.source,
            None,
            &ReadOptions::default(),
        )?;
        Ok(Source { example: Some(example), ..source })
    }

    pub fn of_text(
        label: &str,
        text: &str,
        format: Option<Format>,
        reading: &ReadOptions,
    ) -> Result<Self> {
        Ok(Self::load(label, text, format, reading)?.0)
    }

    fn load(
        label: &str,
        text: &str,
        format: Option<Format>,
        reading: &ReadOptions,
    ) -> Result<(Self, Format)> {
        let loaded = format::read(text, format, reading)?;
        let text = (loaded.format == Format::Fsm).then(|| text.into());
        Ok((
            Source { text, warnings: loaded.warnings, ..Self::new(label, loaded.content) },
            loaded.format,
        ))
    }

    pub fn of_file(path: &Path, settings: &Settings) -> Result<Self> {
        let decoded = files::read(path)?;
        let label = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
        let (source, format) =
            Self::load(&label, &decoded.text, format_of(path).flatten(), &settings.reading)?;
        Ok(Source { file: Some(OnDisk::new(path, format)), ..source.noting(&decoded) })
    }

    fn noting(mut self, decoded: &Decoded) -> Self {
        self.warnings.extend(decoded.is_guessed.then(|| files::CODE_PAGE_WARNING.into()));
        self
    }

    /// An example may ask to be opened in a view of its own.
    pub fn first_view(&self) -> ViewKind {
        self.example.and_then(|example| example.view).unwrap_or(ViewKind::Run)
    }

    pub fn regex(&self) -> Option<(&Regex, &str)> {
        match &self.content {
            Content::Regex(regex, text) => Some((regex, text)),
            _ => None,
        }
    }

    /// The machine as given, or a regex's automaton.
    pub fn machine(&self, settings: &Settings) -> Result<Automaton> {
        Ok(match (&self.content, &settings.alphabet) {
            (Content::Regex(regex, _), _) => settings.nfa_of(regex)?,
            (Content::Machine(machine), Some(alphabet)) => machine.with_alphabet(alphabet)?,
            (Content::Machine(machine), None) => machine.clone(),
            _ => bail!("this is neither a machine nor a regex"),
        })
    }
}

/// An answer over the alphabet expected and its own symbols. "Any symbol" in an answer means any of
/// those, as it does on paper.
pub fn answer_over(answer: &Automaton, expected: &CharClass) -> fsm_engine::Result<Automaton> {
    let classes = answer.alphabet().symbols().map(|symbol| answer.alphabet().class(symbol));
    let kept = classes.filter(|class| !class.is_wildcard()).chain([expected]);
    answer.with_alphabet(&CharClass::from_ranges(kept.flat_map(|class| class.ranges()).copied()))
}

/// As `mine.fms` does, and `a.b` does not.
fn looks_like_a_file_name(argument: &str) -> bool {
    let is_plain = argument.chars().all(|c| c.is_alphanumeric() || "./_-".contains(c));
    is_plain
        && argument
            .rsplit_once('.')
            .is_some_and(|(stem, ending)| stem.len() > 1 && (2..=5).contains(&ending.len()))
}

/// An input as typed: `ε` is the empty string.
pub fn input_of(typed: &str) -> &str {
    if typed == "ε" { "" } else { typed }
}

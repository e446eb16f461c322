//! Text, and what each piece of it means.

use super::link::Link;

/// What a piece of text means. The theme picks its colour; a sign or a shape says it too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Plain,
    Faint,
    Heading,
    /// What this step changed.
    Lit,
    /// Where the algorithm is.
    Active,
    /// Where this step came from.
    Source,
    Todo,
    /// Found at this step, and so both lit and to do.
    Found,
    Done,
    Good,
    Bad,
    /// Dropped, but still shown.
    Struck,
    /// One of several things that need only be told apart.
    Series(usize),
    /// The state that the user is pointing at.
    Pointed,
    /// Not there yet or not there any more, with its room kept.
    Hidden,
}

impl Tone {
    /// The sign before a state's name.
    pub fn sign(self) -> Option<char> {
        match self {
            Tone::Lit | Tone::Active => Some('●'),
            Tone::Source => Some('▷'),
            Tone::Todo | Tone::Found => Some('○'),
            Tone::Done | Tone::Good => Some('✓'),
            Tone::Struck | Tone::Bad => Some('✗'),
            _ => None,
        }
    }

    /// This tone if the condition holds, and otherwise none.
    pub fn when(self, condition: bool) -> Tone {
        if condition { self } else { Tone::Plain }
    }

    /// A tone of its own, or else this other one.
    pub fn or(self, other: Tone) -> Tone {
        if self == Tone::Plain { other } else { self }
    }

    pub fn on(self, text: impl Into<String>) -> Span {
        Span { text: text.into(), tone: self, link: None }
    }
}

#[derive(Clone, Debug)]
pub struct Span {
    pub text: String,
    pub tone: Tone,
    pub link: Option<Link>,
}

impl Span {
    pub fn linked(self, link: Link) -> Self {
        Span { link: Some(link), ..self }
    }
}

pub type Text = Vec<Span>;

pub fn plain(text: impl Into<String>) -> Span {
    Tone::Plain.on(text)
}

/// In braces, and cut short if it is long.
pub fn set_text(members: impl ExactSizeIterator<Item = Span>) -> Text {
    const MOST_LISTED: usize = 60;
    let count = members.len();
    if count == 0 {
        return vec![plain("∅")];
    }
    let mut text = Vec::new();
    for member in members.take(MOST_LISTED) {
        text.push(plain(if text.is_empty() { "{" } else { " " }));
        text.push(member);
    }
    if count > MOST_LISTED {
        text.push(plain(format!(" … {} more", count - MOST_LISTED)));
    }
    text.push(plain("}"));
    text
}

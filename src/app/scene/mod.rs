//! What a step looks like, before any size is known. Views make scenes, and panes draw them.
//!
//! Contents are closures over rows, so that a frame costs what is visible.

mod figure;

use std::ops::Range;

pub use figure::{Figure, Move, ShownMachine, StateLook};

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
    Group(usize),
    /// Not there yet or not there any more, with its room kept.
    Hidden,
}

impl Tone {
    /// The sign before a state's name.
    pub fn sign(self) -> Option<char> {
        match self {
            Tone::Lit | Tone::Active | Tone::Good => Some('●'),
            Tone::Source => Some('▷'),
            Tone::Todo | Tone::Found => Some('○'),
            Tone::Done => Some('✓'),
            Tone::Struck | Tone::Bad => Some('✗'),
            _ => None,
        }
    }

    /// For a thing that appears at step `born`.
    pub fn appearing(born: usize, step: usize) -> Tone {
        match born.cmp(&step) {
            std::cmp::Ordering::Less => Tone::Plain,
            std::cmp::Ordering::Equal => Tone::Lit,
            std::cmp::Ordering::Greater => Tone::Hidden,
        }
    }

    pub fn when(self, condition: bool) -> Tone {
        if condition { self } else { Tone::Plain }
    }

    pub fn on(self, text: impl Into<String>) -> Span {
        Span { text: text.into(), tone: self }
    }
}

#[derive(Clone, Debug)]
pub struct Span {
    pub text: String,
    pub tone: Tone,
}

pub type Text = Vec<Span>;

pub fn plain(text: impl Into<String>) -> Span {
    Tone::Plain.on(text)
}

/// Lines that wrap, kept scrolled so that the line in focus shows.
pub struct Lines<'a> {
    pub count: usize,
    pub focus: usize,
    pub line: Box<dyn Fn(usize) -> Text + 'a>,
}

pub struct Table<'a> {
    pub heading: Vec<Text>,
    pub count: usize,
    /// A row and a column.
    pub focus: (usize, usize),
    pub row: Box<dyn Fn(usize) -> Vec<Text> + 'a>,
}

/// A row of symbols with a cursor.
pub struct Tape<'a> {
    pub symbols: &'a [char],
    /// How many have been read.
    pub position: usize,
    /// How the last symbol read is shown.
    pub last: Tone,
    /// Shown in place of an empty tape.
    pub when_empty: &'static str,
}

pub struct TreeNode {
    pub id: usize,
    pub parent: Option<usize>,
    pub row: usize,
    pub text: Span,
    /// Drawn under a leaf, to say how its path ended.
    pub ending: Option<Span>,
    pub in_focus: bool,
}

pub struct Tree<'a> {
    pub rows: usize,
    pub focus_row: usize,
    pub gutter: Box<dyn Fn(usize) -> Span + 'a>,
    /// The nodes in these rows. Siblings come in the order of drawing.
    pub nodes: Box<dyn Fn(Range<usize>) -> Vec<TreeNode> + 'a>,
}

pub struct Series {
    pub name: &'static str,
    pub mark: char,
    pub tone: Tone,
    pub points: Vec<(f64, f64)>,
}

pub struct Chart {
    pub series: Vec<Series>,
    pub longest: usize,
}

pub enum Body<'a> {
    Lines(Lines<'a>),
    Table(Table<'a>),
    Tape(Tape<'a>),
    Tree(Tree<'a>),
    Diagram(Figure<'a>),
    Chart(Chart),
}

pub struct Pane<'a> {
    pub title: String,
    pub body: Body<'a>,
}

impl<'a> Pane<'a> {
    pub fn new(title: impl Into<String>, body: Body<'a>) -> Self {
        Pane { title: title.into(), body }
    }

    pub fn lines(
        title: impl Into<String>,
        count: usize,
        focus: usize,
        line: impl Fn(usize) -> Text + 'a,
    ) -> Self {
        Self::new(title, Body::Lines(Lines { count, focus, line: Box::new(line) }))
    }

    pub fn text(title: impl Into<String>, lines: Vec<Text>) -> Self {
        Self::lines(title, lines.len(), 0, move |index| lines[index].clone())
    }
}

/// Every step of a view has the same panes in the same places.
#[derive(Default)]
pub struct Scene<'a> {
    /// Across the top.
    pub banner: Option<Pane<'a>>,
    /// Side by side, each a stack.
    pub columns: Vec<Vec<Pane<'a>>>,
    /// Shown as room allows: one, or two where one machine turns into another.
    pub diagrams: Vec<Pane<'a>>,
    /// Which to show when only one fits: by default the last.
    pub first_diagram_leads: bool,
}

impl<'a> Scene<'a> {
    /// A pane's place in this order is its number.
    pub fn panes(&self) -> impl Iterator<Item = &Pane<'a>> {
        self.banner.iter().chain(self.columns.iter().flatten()).chain(&self.diagrams)
    }
}

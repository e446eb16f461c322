//! The one table of keys, which feeds dispatch, the hint bar and the help.

use super::key::Key;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Forward,
    Back,
    NextMilestone,
    LastMilestone,
    First,
    Last,
    Play,
    Faster,
    Slower,
    Variant,
    Sequel,
    Quiz,
    /// By its place on the top line.
    Tab(usize),
    ViewList,
    EditSource,
    EditInput,
    Take,
    Return,
    Export,
    Reload,
    StartScreen,
    NextPane,
    LastPane,
    Scroll(i32, i32),
    Zoom,
    Diagram,
    HideTrap,
    Help,
    Stop,
    Quit,
}

pub struct Binding {
    /// Key names, as `--keys` takes them.
    pub keys: &'static str,
    pub action: Action,
    /// For the hint bar: its words, and its rank. When room is short, the highest goes first.
    pub hint: Option<(&'static str, u8)>,
    pub help: &'static str,
}

const fn bind(keys: &'static str, action: Action, help: &'static str) -> Binding {
    Binding { keys, action, hint: None, help }
}

pub const BINDINGS: &[Binding] = &[
    bind("right l space pagedown", Action::Forward, "a step on").hint("step", 0),
    bind("left h backspace pageup", Action::Back, "a step back").hint("back", 1),
    bind("]", Action::NextMilestone, "the next milestone: a symbol, a DFA state, a split")
        .hint("next", 6),
    bind("[", Action::LastMilestone, "the milestone before"),
    bind("home g", Action::First, "the first step"),
    bind("end G", Action::Last, "the last step"),
    bind("p", Action::Play, "play or pause").hint("play", 5),
    bind("+ =", Action::Faster, "play faster"),
    bind("-", Action::Slower, "play slower"),
    bind("m", Action::Variant, "the next engine, or the next variant of this view")
        .hint("variant", 3),
    bind("a", Action::Sequel, "backtracking: the whole tree, past the first accepting path")
        .hint("go on", 3),
    bind("x", Action::Quiz, "quiz: be asked for what comes next").hint("quiz", 3),
    bind("1 2 3 4 5 6 7 8", Action::Tab(0), "a view"),
    bind("v", Action::ViewList, "all views: power set, closure operations, equivalence, pumping")
        .hint("views", 7),
    bind("e", Action::EditSource, "edit the regex or the machine").hint("edit", 4),
    bind("i", Action::EditInput, "edit the input").hint("input", 7),
    bind("t", Action::Take, "take this view's result as the source, or its string as the input")
        .hint("take result", 2),
    bind("b", Action::Return, "back to the source before").hint("go back", 2),
    bind("w", Action::Export, "write this view's result to a file: JFLAP, LaTeX, SVG, code…"),
    bind("r", Action::Reload, "reload the source's file"),
    bind("s", Action::StartScreen, "the start screen: examples and exercises"),
    bind("d", Action::Diagram, "show, switch or hide the diagram").hint("diagram", 4),
    bind("o", Action::HideTrap, "omit the trap state from diagrams"),
    bind("tab", Action::NextPane, "focus the next pane").hint("pane", 8),
    bind("shift-tab", Action::LastPane, "focus the pane before"),
    bind("up k", Action::Scroll(0, -1), "scroll the focused pane up"),
    bind("down j", Action::Scroll(0, 1), "down"),
    bind("< H", Action::Scroll(-8, 0), "left"),
    bind("> L", Action::Scroll(8, 0), "right"),
    bind("z", Action::Zoom, "zoom the focused pane").hint("zoom", 8),
    bind("?", Action::Help, "this help").hint("help", 0),
    bind("esc", Action::Stop, "close, or stop long work"),
    bind("q", Action::Quit, "quit, as Ctrl-C does; Ctrl-Z suspends").hint("quit", 1),
];

impl Binding {
    const fn hint(self, words: &'static str, rank: u8) -> Self {
        Binding { hint: Some((words, rank)), ..self }
    }

    fn keys(&self) -> impl Iterator<Item = Key> {
        self.keys.split(' ').filter_map(Key::named)
    }

    pub fn key_names(&self) -> Vec<String> {
        self.keys().map(|key| key.to_string()).collect()
    }
}

pub fn action(key: Key) -> Option<Action> {
    if key.control().is_some() {
        return None;
    }
    BINDINGS.iter().find_map(|binding| {
        let place = binding.keys().position(|bound| bound.code == key.code)?;
        match binding.action {
            Action::Tab(_) => Some(Action::Tab(place)),
            action => Some(action),
        }
    })
}

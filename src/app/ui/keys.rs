//! The one table of keys, which feeds dispatch, the hint bar and the help.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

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
    AllPaths,
    Quiz,
    /// The digit that was pressed says which.
    View,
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
    /// For the hint bar: its words, and its rank when room is short.
    pub hint: Option<(&'static str, u8)>,
    pub help: &'static str,
}

const fn bind(
    keys: &'static str,
    action: Action,
    hint: &'static str,
    rank: u8,
    help: &'static str,
) -> Binding {
    Binding { keys, action, hint: if hint.is_empty() { None } else { Some((hint, rank)) }, help }
}

#[rustfmt::skip]
pub const BINDINGS: [Binding; 33] = [
    bind("right l space pagedown", Action::Forward, "step", 0, "a step on"),
    bind("left h backspace pageup", Action::Back, "back", 1, "a step back"),
    bind("]", Action::NextMilestone, "next", 6, "the next milestone: a symbol, a DFA state, a split"),
    bind("[", Action::LastMilestone, "", 0, "the milestone before"),
    bind("home g", Action::First, "", 0, "the first step"),
    bind("end G", Action::Last, "", 0, "the last step"),
    bind("p", Action::Play, "play", 5, "play or pause"),
    bind("+ =", Action::Faster, "", 0, "play faster"),
    bind("-", Action::Slower, "", 0, "play slower"),
    bind("m", Action::Variant, "variant", 3, "the next engine, or the next variant of this view"),
    bind("a", Action::AllPaths, "all paths", 3, "backtracking: the whole tree, past the first accepting path"),
    bind("x", Action::Quiz, "quiz", 3, "quiz: be asked for what comes next"),
    bind("1 2 3 4 5 6 7 8", Action::View, "", 0, "a view"),
    bind("v", Action::ViewList, "views", 7, "all views: power set, closure operations, equivalence, pumping"),
    bind("e", Action::EditSource, "edit", 4, "edit the regex or the machine"),
    bind("i", Action::EditInput, "input", 7, "edit the input"),
    bind("t", Action::Take, "take result", 2, "take this view's result as the source, or its string as the input"),
    bind("b", Action::Return, "go back", 2, "back to the source before"),
    bind("w", Action::Export, "", 0, "write this view's result to a file: JFLAP, LaTeX, SVG, code…"),
    bind("r", Action::Reload, "", 0, "reload the source's file"),
    bind("s", Action::StartScreen, "", 0, "the start screen: examples and exercises"),
    bind("d", Action::Diagram, "diagram", 4, "show, switch or hide the diagram"),
    bind("o", Action::HideTrap, "", 0, "omit the trap state from diagrams"),
    bind("tab", Action::NextPane, "pane", 8, "focus the next pane"),
    bind("shift-tab", Action::LastPane, "", 0, "focus the pane before"),
    bind("up k", Action::Scroll(0, -1), "", 0, "scroll the focused pane up"),
    bind("down j", Action::Scroll(0, 1), "", 0, "down"),
    bind("< H", Action::Scroll(-8, 0), "", 0, "left"),
    bind("> L", Action::Scroll(8, 0), "", 0, "right"),
    bind("z", Action::Zoom, "zoom", 8, "zoom the focused pane"),
    bind("?", Action::Help, "help", 0, "this help"),
    bind("esc", Action::Stop, "", 0, "close, or stop long work"),
    bind("q", Action::Quit, "quit", 1, "quit, as Ctrl-C does; Ctrl-Z suspends"),
];

const NAMED: [(&str, KeyCode, &str); 15] = [
    ("right", KeyCode::Right, "→"),
    ("left", KeyCode::Left, "←"),
    ("up", KeyCode::Up, "↑"),
    ("down", KeyCode::Down, "↓"),
    ("home", KeyCode::Home, "Home"),
    ("end", KeyCode::End, "End"),
    ("pageup", KeyCode::PageUp, "PageUp"),
    ("pagedown", KeyCode::PageDown, "PageDown"),
    ("tab", KeyCode::Tab, "Tab"),
    ("shift-tab", KeyCode::BackTab, "Shift-Tab"),
    ("enter", KeyCode::Enter, "Enter"),
    ("esc", KeyCode::Esc, "Esc"),
    ("space", KeyCode::Char(' '), "Space"),
    ("backspace", KeyCode::Backspace, "Backspace"),
    ("delete", KeyCode::Delete, "Delete"),
];

pub fn parse_key(name: &str) -> Option<KeyEvent> {
    let only_char = |text: &str| text.parse::<char>().ok().map(KeyCode::Char);
    let lower = name.to_lowercase();
    match lower.strip_prefix("ctrl-") {
        Some(letter) => Some(KeyEvent::new(only_char(letter)?, KeyModifiers::CONTROL)),
        None => only_char(name)
            .or(NAMED.iter().find(|named| named.0 == lower).map(|named| named.1))
            .map(KeyEvent::from),
    }
}

/// As it is printed on a keyboard.
pub fn key_name(key: KeyEvent) -> String {
    match (control(key), NAMED.iter().find(|named| named.1 == key.code)) {
        (Some(letter), _) => format!("Ctrl-{}", letter.to_ascii_uppercase()),
        (_, Some(named)) => named.2.into(),
        _ => key.code.to_string(),
    }
}

/// The letter, if it was pressed with Control. With Alt too, that is how Windows reports AltGr.
pub fn control(key: KeyEvent) -> Option<char> {
    key.code.as_char().filter(|_| {
        key.modifiers.contains(KeyModifiers::CONTROL) && !key.modifiers.contains(KeyModifiers::ALT)
    })
}

impl Binding {
    pub fn key_names(&self) -> Vec<String> {
        self.keys.split(' ').filter_map(parse_key).map(key_name).collect()
    }
}

pub fn action(key: KeyEvent) -> Option<Action> {
    let is_bound = |binding: &&Binding| {
        binding.keys.split(' ').filter_map(parse_key).any(|bound| bound.code == key.code)
    };
    BINDINGS.iter().find(is_bound).filter(|_| control(key).is_none()).map(|binding| binding.action)
}

//! A key, whichever terminal or script it came from.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum KeyCode {
    Char(char),
    Right,
    Left,
    Up,
    Down,
    Home,
    End,
    PageUp,
    PageDown,
    Tab,
    BackTab,
    Enter,
    Esc,
    Backspace,
    Delete,
}

/// Each key's name in a script, and as it is printed on a keyboard.
const NAMED: [(KeyCode, &str, &str); 15] = [
    (KeyCode::Right, "right", "→"),
    (KeyCode::Left, "left", "←"),
    (KeyCode::Up, "up", "↑"),
    (KeyCode::Down, "down", "↓"),
    (KeyCode::Home, "home", "Home"),
    (KeyCode::End, "end", "End"),
    (KeyCode::PageUp, "pageup", "PageUp"),
    (KeyCode::PageDown, "pagedown", "PageDown"),
    (KeyCode::Tab, "tab", "Tab"),
    (KeyCode::BackTab, "shift-tab", "Shift-Tab"),
    (KeyCode::Enter, "enter", "Enter"),
    (KeyCode::Esc, "esc", "Esc"),
    (KeyCode::Char(' '), "space", "Space"),
    (KeyCode::Backspace, "backspace", "Backspace"),
    (KeyCode::Delete, "delete", "Delete"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Key {
    pub code: KeyCode,
    pub has_control: bool,
    pub has_alt: bool,
}

impl Key {
    /// From its name in a script: `right`, `x`, `ctrl-u` or `alt-left`.
    pub fn named(name: &str) -> Option<Key> {
        let lower = name.to_lowercase();
        if let Some(rest) = lower.strip_prefix("ctrl-") {
            return Some(Key { has_control: true, ..Self::plain(rest)? });
        }
        if let Some(rest) = lower.strip_prefix("alt-") {
            return Some(Key { has_alt: true, ..Self::plain(rest)? });
        }
        Self::plain(name)
    }

    fn plain(name: &str) -> Option<Key> {
        if let Ok(character) = name.parse() {
            return Some(KeyCode::Char(character).into());
        }
        let &(code, ..) = NAMED.iter().find(|(_, known, _)| known.eq_ignore_ascii_case(name))?;
        Some(code.into())
    }

    /// The key that types this character.
    pub fn typing(character: char) -> Key {
        match character {
            '\n' => KeyCode::Enter.into(),
            _ => KeyCode::Char(character).into(),
        }
    }

    /// The letter, if it was pressed with Control.
    pub fn control(self) -> Option<char> {
        match self.code {
            KeyCode::Char(letter) if self.has_control => Some(letter),
            _ => None,
        }
    }
}

impl From<KeyCode> for Key {
    fn from(code: KeyCode) -> Self {
        Key { code, has_control: false, has_alt: false }
    }
}

/// As it is printed on a keyboard.
impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(letter) = self.control() {
            return write!(f, "Ctrl-{}", letter.to_ascii_uppercase());
        }
        if self.has_control {
            f.write_str("Ctrl-")?;
        }
        if self.has_alt {
            f.write_str("Alt-")?;
        }
        match (NAMED.iter().find(|(code, ..)| *code == self.code), self.code) {
            (Some((.., printed)), _) => f.write_str(printed),
            (None, KeyCode::Char(character)) => write!(f, "{character}"),
            (None, code) => write!(f, "{code:?}"),
        }
    }
}

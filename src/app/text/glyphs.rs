//! How signs are spelled: `--epsilon` and `--ascii`.

use std::borrow::Cow;

use fsm_engine::show;
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, Debug, Default)]
pub struct Glyphs {
    pub epsilon: Option<char>,
    pub ascii: bool,
}

impl Glyphs {
    /// Text as it goes on screen. All text passes through here, so no control character can.
    pub fn spell<'a>(&self, text: &'a str) -> Cow<'a, str> {
        let shown = show(text);
        if shown.is_ascii() || (self.epsilon.is_none() && !self.ascii) {
            return shown;
        }
        let epsilon = match self.epsilon.unwrap_or('ε') {
            sign if self.ascii && !sign.is_ascii() => "eps".into(),
            sign => sign.to_string(),
        };
        // In quotes it is a symbol of the user's, and not the empty string.
        let parts: Vec<_> = shown.split("'ε'").map(|part| part.replace('ε', &epsilon)).collect();
        let spelled = parts.join("'ε'");
        if self.ascii {
            spelled.chars().map(ascii_text).collect::<String>().into()
        } else {
            spelled.into()
        }
    }

    pub fn width(&self, text: &str) -> usize {
        self.spell(text).width()
    }

    /// A drawing character, one cell for one.
    pub fn line(&self, glyph: char) -> char {
        if self.ascii { ascii_line(glyph).unwrap_or('?') } else { glyph }
    }
}

fn ascii_text(c: char) -> String {
    let text = match c {
        '∅' => "{}",
        '…' => "...",
        '→' => "->",
        '←' => "<-",
        'Σ' => "ANY",
        'δ' => "delta",
        'ⁿ' => "^n",
        '≥' => ">=",
        '×' => "x",
        '↑' => "Up",
        '↓' => "Down",
        '¹' => "^1",
        '⁰' => "0",
        _ => return ascii_line(c).map_or_else(|| format!("\\u{{{:X}}}", c as u32), String::from),
    };
    text.into()
}

fn ascii_line(glyph: char) -> Option<char> {
    Some(match glyph {
        _ if glyph.is_ascii() => glyph,
        '─' => '-',
        '━' | '═' => '=',
        '│' | '┃' => '|',
        '║' | '╔' | '╗' | '╝' | '╚' | '╟' | '╤' | '╢' | '╧' => '#',
        '\u{2500}'..='\u{257F}' => '+',
        '▶' | '▷' => '>',
        '◀' => '<',
        '▲' => '^',
        '▼' | '✓' => 'v',
        '●' => '@',
        '○' => 'o',
        '✗' => 'x',
        '↺' => '~',
        '·' | '\u{2800}'..='\u{28FF}' => '.',
        '•' => '*',
        '␣' => '_',
        _ => return None,
    })
}

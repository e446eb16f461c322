//! Tones as styles. Only the terminal's own colours are used, so that light schemes work; yellow,
//! which they wash out, is not, and nor is the plain blue that dark ones swallow.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};

use crate::scene::Tone;

const GROUPS: [Color; 4] = [Color::Reset, Color::Green, Color::LightBlue, Color::Red];

pub fn text(tone: Tone) -> Style {
    match tone {
        Tone::Lit | Tone::Found => line(tone).reversed(),
        Tone::Struck => line(tone).crossed_out(),
        _ => line(tone),
    }
}

/// Lines are never reversed or crossed out.
pub fn line(tone: Tone) -> Style {
    let style = Style::new();
    match tone {
        Tone::Plain | Tone::Hidden | Tone::Done => style,
        Tone::Faint | Tone::Struck | Tone::Todo => style.dim(),
        Tone::Heading => style.bold(),
        Tone::Lit | Tone::Found => style.magenta().bold(),
        Tone::Active => style.cyan().bold(),
        Tone::Source => style.cyan(),
        Tone::Good => style.green().bold(),
        Tone::Bad => style.red().bold(),
        Tone::Group(group) => style.fg(GROUPS[group % GROUPS.len()]),
    }
}

/// For `NO_COLOR`. Bold, dim and reverse stay.
pub fn without_colour(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        cell.fg = Color::Reset;
    }
}

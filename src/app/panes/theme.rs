//! Tones as styles. Each colour has one meaning.
//!
//! The dark and the light theme use the fixed part of the 256 colours, so that their contrast is
//! known. The terminal's own sixteen could be anything, so that theme leans on bold and reverse.

use ratatui::style::{Color, Style};

use crate::job::settings::Theme;
use crate::scene::Tone;

struct Palette {
    /// What this step changed.
    lit: Color,
    /// Where the algorithm is, or has just been.
    active: Color,
    good: Color,
    bad: Color,
    /// With none, faint text is dimmed.
    faint: Option<Color>,
    /// For things that need only be told apart: groups, and the lines of a chart.
    series: [Color; 4],
}

const DARK: Palette = Palette {
    lit: Color::Indexed(220),
    active: Color::Indexed(75),
    good: Color::Indexed(114),
    bad: Color::Indexed(210),
    faint: Some(Color::Indexed(247)),
    series: [Color::Indexed(183), Color::Indexed(180), Color::Indexed(80), Color::Reset],
};

const LIGHT: Palette = Palette {
    lit: Color::Indexed(127),
    active: Color::Indexed(25),
    good: Color::Indexed(22),
    bad: Color::Indexed(124),
    faint: Some(Color::Indexed(241)),
    series: [Color::Indexed(55), Color::Indexed(94), Color::Indexed(23), Color::Reset],
};

/// Light schemes wash out yellow and cyan, and dark ones swallow the plain blue.
const TERMINAL: Palette = Palette {
    lit: Color::Magenta,
    active: Color::LightBlue,
    good: Color::Green,
    bad: Color::Red,
    ..COLOURLESS
};

const COLOURLESS: Palette = Palette {
    lit: Color::Reset,
    active: Color::Reset,
    good: Color::Reset,
    bad: Color::Reset,
    faint: None,
    series: [Color::Reset; 4],
};

pub fn text(theme: Theme, tone: Tone) -> Style {
    let style = line(theme, tone);
    match tone {
        // Only the terminal's own ink is sure to stand out behind its own paper.
        Tone::Lit | Tone::Found if theme == Theme::Terminal => Style::new().bold().reversed(),
        Tone::Lit | Tone::Found => style.reversed(),
        Tone::Pointed => style.reversed().underlined(),
        Tone::Struck => style.crossed_out(),
        _ => style,
    }
}

/// Lines are never reversed or crossed out.
pub fn line(theme: Theme, tone: Tone) -> Style {
    let palette = match theme {
        Theme::Dark => DARK,
        Theme::Light => LIGHT,
        Theme::Terminal => TERMINAL,
        Theme::Colourless => COLOURLESS,
    };
    let style = Style::new();
    match tone {
        Tone::Plain | Tone::Hidden | Tone::Done => style,
        Tone::Faint | Tone::Struck | Tone::Todo => match palette.faint {
            Some(colour) => style.fg(colour),
            None => style.dim(),
        },
        Tone::Heading => style.bold(),
        Tone::Lit | Tone::Found => style.fg(palette.lit).bold(),
        Tone::Active | Tone::Pointed => style.fg(palette.active).bold(),
        Tone::Source => style.fg(palette.active),
        Tone::Good => style.fg(palette.good).bold(),
        Tone::Bad => style.fg(palette.bad).bold(),
        Tone::Series(number) => style.fg(palette.series[number % palette.series.len()]),
    }
}

/// The red, green and blue of a colour of the dark or the light theme.
pub fn rgb(colour: Color) -> Option<[u8; 3]> {
    const CUBE_LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
    match colour {
        Color::Indexed(index @ 16..232) => {
            let place = usize::from(index - 16);
            Some([place / 36, place / 6 % 6, place % 6].map(|level| CUBE_LEVELS[level]))
        }
        Color::Indexed(index @ 232..) => Some([8 + 10 * (index - 232); 3]),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As WCAG 2 defines it.
    fn contrast(one: [u8; 3], other: [u8; 3]) -> f64 {
        let luminance = |colour: [u8; 3]| {
            let [red, green, blue] = colour.map(|level| match f64::from(level) / 255.0 {
                low @ ..=0.04045 => low / 12.92,
                high => ((high + 0.055) / 1.055).powf(2.4),
            });
            0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
        };
        let ratio = luminance(one) / luminance(other);
        ratio.max(1.0 / ratio)
    }

    /// Reversed text has the same two colours, so this holds for it too.
    #[test]
    fn every_colour_can_be_read_on_the_usual_backgrounds() {
        let dark = [0x000000, 0x1e1e1e, 0x282c34, 0x002b36, 0x300a24, 0x012456];
        let light = [0xffffff, 0xfdf6e3, 0xeeeeee, 0xfbf1c7];
        for (palette, backgrounds) in [(DARK, &dark[..]), (LIGHT, &light[..])] {
            let mut colours = vec![palette.lit, palette.active, palette.good, palette.bad];
            colours.extend(palette.faint);
            colours.extend(&palette.series[..3]);
            for (place, &colour) in colours.iter().enumerate() {
                assert!(!colours[..place].contains(&colour), "{colour} has two meanings");
                for background in backgrounds {
                    let [_, paper @ ..] = u32::to_be_bytes(*background);
                    let ratio = contrast(rgb(colour).unwrap(), paper);
                    assert!(ratio >= 4.5, "{colour} on {background:06x}: {ratio}");
                }
            }
        }
    }
}

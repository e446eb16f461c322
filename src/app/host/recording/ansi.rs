//! A frame as text and escape codes. They are written here and not by crossterm, which would
//! consult the environment.

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

/// A row's cells with their columns, less those that a wide character covers.
pub fn cells(buffer: &Buffer, y: u16) -> impl Iterator<Item = (u16, &Cell)> {
    let first = (buffer.area.width > 0).then_some(0);
    let columns = std::iter::successors(first, move |&x| {
        Some(x + buffer[(x, y)].symbol().width().max(1) as u16)
            .filter(|&next| next < buffer.area.width)
    });
    columns.map(move |x| (x, &buffer[(x, y)]))
}

fn colour_code(colour: Color) -> &'static str {
    match colour {
        Color::Red => ";31",
        Color::Green => ";32",
        Color::Magenta => ";35",
        Color::Cyan => ";36",
        Color::LightBlue => ";94",
        _ => "",
    }
}

fn style_code(cell: &Cell) -> String {
    let modifiers = [
        (Modifier::BOLD, ";1"),
        (Modifier::DIM, ";2"),
        (Modifier::REVERSED, ";7"),
        (Modifier::CROSSED_OUT, ";9"),
    ];
    let modifiers: String = modifiers
        .iter()
        .filter(|entry| cell.modifier.contains(entry.0))
        .map(|entry| entry.1)
        .collect();
    format!("\x1b[0{modifiers}{}m", colour_code(cell.fg))
}

const RESET: &str = "\x1b[0m";

/// Writes a style only where it differs from the one in force.
struct Pen {
    out: String,
    style: String,
}

impl Pen {
    fn new() -> Self {
        Pen { out: String::new(), style: RESET.into() }
    }

    fn set(&mut self, style: String) {
        if style != self.style {
            self.out += &style;
            self.style = style;
        }
    }

    fn write(&mut self, cell: &Cell) {
        self.set(style_code(cell));
        self.out += cell.symbol();
    }
}

pub fn plain_text(buffer: &Buffer) -> String {
    let row = |y| {
        cells(buffer, y).map(|(_, cell)| cell.symbol()).collect::<String>().trim_end().to_string()
            + "\n"
    };
    (0..buffer.area.height).map(row).collect()
}

pub fn coloured_text(buffer: &Buffer) -> String {
    let mut pen = Pen::new();
    for y in 0..buffer.area.height {
        cells(buffer, y).for_each(|(_, cell)| pen.write(cell));
        pen.set(RESET.into());
        pen.out.push('\n');
    }
    pen.out
}

/// What turns one frame into the next, of the same size: only the cells that changed.
pub fn changes(old: &Buffer, new: &Buffer) -> String {
    let mut pen = Pen::new();
    for y in 0..new.area.height {
        let (mut cursor, was_shown): (_, Vec<u16>) =
            (None, cells(old, y).map(|(x, _)| x).collect());
        for (x, cell) in cells(new, y)
            .filter(|&(x, cell)| *cell != old[(x, y)] || was_shown.binary_search(&x).is_err())
        {
            match cursor {
                Some(at) if at == x => {}
                Some(at) => pen.out += &format!("\x1b[{}C", x - at),
                None => pen.out += &format!("\x1b[{};{}H", y + 1, x + 1),
            }
            pen.write(cell);
            cursor = Some(x + cell.symbol().width().max(1) as u16);
        }
    }
    pen.set(RESET.into());
    pen.out
}

//! A frame as text and escape codes. They are written here and not by crossterm, which would
//! consult the environment.

use std::iter::successors;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

const RESET: &str = "\x1b[0m";
const MODIFIER_CODES: [(Modifier, &str); 5] = [
    (Modifier::BOLD, ";1"),
    (Modifier::DIM, ";2"),
    (Modifier::UNDERLINED, ";4"),
    (Modifier::REVERSED, ";7"),
    (Modifier::CROSSED_OUT, ";9"),
];

pub fn plain_text(buffer: &Buffer) -> String {
    let mut text = String::new();
    for y in 0..buffer.area.height {
        let row: String = cells(buffer, y).map(|(_, cell)| cell.symbol()).collect();
        text += row.trim_end();
        text.push('\n');
    }
    text
}

pub fn coloured_text(buffer: &Buffer) -> String {
    let mut pen = Pen::new();
    for y in 0..buffer.area.height {
        for (_, cell) in cells(buffer, y) {
            pen.write(cell);
        }
        pen.set_style(RESET.into());
        pen.out.push('\n');
    }
    pen.out
}

/// What turns one frame into the next, of the same size: only the cells that changed.
pub fn changes(old: &Buffer, new: &Buffer) -> String {
    let mut pen = Pen::new();
    for y in 0..new.area.height {
        let shown_before: Vec<u16> = cells(old, y).map(|(x, _)| x).collect();
        let mut cursor = None;
        for (x, cell) in cells(new, y) {
            // A cell that a wide character covered is not on screen, whatever the buffer held.
            let is_on_screen = *cell == old[(x, y)] && shown_before.binary_search(&x).is_ok();
            if is_on_screen {
                continue;
            }
            match cursor {
                None => pen.move_to(x, y),
                Some(column) if column < x => pen.move_right(x - column),
                Some(_) => {}
            }
            pen.write(cell);
            cursor = Some(x + columns_covered(cell));
        }
    }
    pen.set_style(RESET.into());
    pen.out
}

/// A row's cells with their columns, less those that a wide character covers.
pub fn cells(buffer: &Buffer, y: u16) -> impl Iterator<Item = (u16, &Cell)> {
    let cell_at = move |x: u16| (x < buffer.area.width).then(|| (x, &buffer[(x, y)]));
    successors(cell_at(0), move |&(x, cell)| cell_at(x + columns_covered(cell)))
}

pub fn columns_covered(cell: &Cell) -> u16 {
    cell.symbol().width().max(1) as u16
}

/// Writes a style only where it differs from the one in force.
struct Pen {
    out: String,
    style: String,
}

impl Pen {
    fn new() -> Self {
        Pen { out: String::new(), style: RESET.into() }
    }

    fn set_style(&mut self, style: String) {
        if style != self.style {
            self.out += &style;
            self.style = style;
        }
    }

    fn write(&mut self, cell: &Cell) {
        self.set_style(style_code(cell));
        self.out += cell.symbol();
    }

    /// A terminal counts its rows and columns from 1.
    fn move_to(&mut self, x: u16, y: u16) {
        self.out += &format!("\x1b[{};{}H", y + 1, x + 1);
    }

    fn move_right(&mut self, columns: u16) {
        self.out += &format!("\x1b[{columns}C");
    }
}

fn style_code(cell: &Cell) -> String {
    let mut modifiers = String::new();
    for (modifier, code) in MODIFIER_CODES {
        if cell.modifier.contains(modifier) {
            modifiers += code;
        }
    }
    format!("\x1b[0{modifiers}{}m", colour_code(cell.fg))
}

fn colour_code(colour: Color) -> String {
    match colour {
        Color::Red => ";31".into(),
        Color::Green => ";32".into(),
        Color::Magenta => ";35".into(),
        Color::LightBlue => ";94".into(),
        Color::Indexed(index) => format!(";38;5;{index}"),
        _ => String::new(),
    }
}

//! Frames as SVG: one still, or an animation that needs no script.
//!
//! Box lines are drawn as paths and each character is put in its own column, so that lines join and
//! columns line up whatever font the viewer has.

use std::collections::BTreeMap;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::ansi::cells;

const CELL: (usize, usize) = (9, 18);
const MARGIN: usize = 10;
const BACKGROUND: &str = "#fbfbf8";

/// Which sides of its cell a line character reaches (right, down, left, up), and how: light, heavy or double.
#[rustfmt::skip]
const LINES: [(&str, [char; 4]); 32] = [
    ("─", ['l', ' ', 'l', ' ']), ("│", [' ', 'l', ' ', 'l']), ("┌╭", ['l', 'l', ' ', ' ']), ("┐╮", [' ', 'l', 'l', ' ']),
    ("┘╯", [' ', ' ', 'l', 'l']), ("└╰", ['l', ' ', ' ', 'l']), ("├", ['l', 'l', ' ', 'l']), ("┬", ['l', 'l', 'l', ' ']),
    ("┤", [' ', 'l', 'l', 'l']), ("┴", ['l', ' ', 'l', 'l']), ("┼", ['l', 'l', 'l', 'l']), ("━", ['h', ' ', 'h', ' ']),
    ("┃", [' ', 'h', ' ', 'h']), ("┏", ['h', 'h', ' ', ' ']), ("┓", [' ', 'h', 'h', ' ']), ("┛", [' ', ' ', 'h', 'h']),
    ("┗", ['h', ' ', ' ', 'h']), ("┣", ['h', 'h', ' ', 'h']), ("┳", ['h', 'h', 'h', ' ']), ("┫", [' ', 'h', 'h', 'h']),
    ("┻", ['h', ' ', 'h', 'h']), ("╋┿╂", ['h', 'h', 'h', 'h']), ("═", ['d', ' ', 'd', ' ']), ("║", [' ', 'd', ' ', 'd']),
    ("╔", ['d', 'd', ' ', ' ']), ("╗", [' ', 'd', 'd', ' ']), ("╝", [' ', ' ', 'd', 'd']), ("╚", ['d', ' ', ' ', 'd']),
    ("╟", ['l', 'd', ' ', 'd']), ("╤", ['d', 'l', 'd', ' ']), ("╢", [' ', 'd', 'l', 'd']), ("╧", ['d', ' ', 'd', 'l']),
];

fn colour(cell: &Cell) -> &'static str {
    match cell.fg {
        _ if cell.modifier.contains(Modifier::DIM) => "#868b92",
        Color::Red => "#c62828",
        Color::Green => "#1b7f37",
        Color::Magenta => "#a626a4",
        Color::Cyan => "#0b7c8c",
        Color::LightBlue => "#1f5fd0",
        _ => "#24292f",
    }
}

fn arms(cell: &Cell) -> Option<[char; 4]> {
    LINES.iter().find(|entry| entry.0.contains(cell.symbol())).map(|entry| entry.1)
}

/// A double line is a wide stroke with a narrow one of the background over it.
fn row_lines(row: &[(u16, &Cell)]) -> String {
    let mut paths: BTreeMap<(char, &str), Vec<[usize; 4]>> = BTreeMap::new();
    for &(x, cell) in row {
        let (left, middle) = (usize::from(x) * CELL.0, CELL.1 / 2);
        let centre = left + CELL.0 / 2;
        let reaches = [
            [centre, middle, left + CELL.0, middle],
            [centre, middle, centre, CELL.1],
            [left, middle, centre, middle],
            [centre, 0, centre, middle],
        ];
        for side in [2, 0, 3, 1] {
            let Some(weight) = arms(cell).map(|arms| arms[side]).filter(|&weight| weight != ' ')
            else {
                continue;
            };
            let (segments, new) = (paths.entry((weight, colour(cell))).or_default(), reaches[side]);
            match segments
                .last_mut()
                .filter(|last| last[2..] == new[..2] && (last[0] == new[2] || last[1] == new[3]))
            {
                Some(last) => last[2..].copy_from_slice(&new[2..]),
                None => segments.push(new),
            }
        }
    }
    let path = |((weight, colour), segments): (&(char, &str), &Vec<[usize; 4]>)| {
        let data = |inset: usize| -> String {
            let within = |y: usize| y.clamp(inset, CELL.1 - inset);
            let line = |&[x, y, to_x, to_y]: &[usize; 4]| {
                format!("M{x} {}L{to_x} {}", within(y), within(to_y))
            };
            segments.iter().map(line).collect()
        };
        let stroke =
            |inset| format!(r#"<path class="{weight}" stroke="{colour}" d="{}"/>"#, data(inset));
        match weight {
            // The wide stroke's square ends would otherwise bar the gap in the next row.
            'd' => format!(r#"{}<path class="i" d="{}"/>"#, stroke(2), data(0)),
            _ => stroke(0),
        }
    };
    paths.iter().map(path).collect()
}

fn row_text(row: &[(u16, &Cell)]) -> String {
    let mut out = String::new();
    for run in row.chunk_by(|a, b| (a.1.fg, a.1.modifier) == (b.1.fg, b.1.modifier)) {
        let (first, has) = (run[0].1, |modifier| run[0].1.modifier.contains(modifier));
        let span = |(x, cell): &(u16, &Cell)| {
            (usize::from(*x) * CELL.0, cell.symbol().width().max(1) * CELL.0)
        };
        if has(Modifier::REVERSED) {
            let width: usize = run.iter().map(|cell| span(cell).1).sum();
            out += &format!(
                r#"<rect x="{}" width="{width}" height="{}" fill="{}"/>"#,
                span(&run[0]).0,
                CELL.1,
                colour(first)
            );
        }
        let letters: Vec<_> =
            run.iter().filter(|(_, cell)| cell.symbol() != " " && arms(cell).is_none()).collect();
        if !letters.is_empty() {
            let xs: Vec<_> =
                letters.iter().map(|cell| (span(cell).0 + span(cell).1 / 2).to_string()).collect();
            let text = letters
                .iter()
                .map(|cell| cell.1.symbol())
                .collect::<String>()
                .replace('&', "&amp;")
                .replace('<', "&lt;")
                .replace('>', "&gt;");
            let class = [(Modifier::BOLD, " class=\"b\""), (Modifier::CROSSED_OUT, " class=\"s\"")]
                .into_iter()
                .find(|entry| has(entry.0))
                .map_or("", |entry| entry.1);
            out += &format!(
                r#"<text x="{}" y="14" fill="{}"{class}>{text}</text>"#,
                xs.join(" "),
                if has(Modifier::REVERSED) { BACKGROUND } else { colour(first) }
            );
        }
    }
    out
}

/// Frames, with each different row stored once.
#[derive(Default)]
pub struct Animation {
    size: (usize, usize),
    row_ids: BTreeMap<String, usize>,
    /// Each frame's time and rows.
    frames: Vec<(f64, Vec<usize>)>,
}

impl Animation {
    pub fn add(&mut self, time: f64, frame: &Buffer) {
        self.size =
            (usize::from(frame.area.width) * CELL.0, usize::from(frame.area.height) * CELL.1);
        let row = |y| {
            let (row, next): (Vec<_>, _) = (cells(frame, y).collect(), self.row_ids.len());
            *self.row_ids.entry(row_lines(&row) + &row_text(&row)).or_insert(next)
        };
        let rows: Vec<usize> = (0..frame.area.height).map(row).collect();
        self.frames.pop_if(|last| last.0 == time);
        if self.frames.last().is_none_or(|last| last.1 != rows) {
            self.frames.push((time, rows));
        }
    }

    /// The frames lie in a strip, one under another, which a CSS animation moves a frame at a time.
    pub fn finish(&self, duration: f64) -> String {
        let (width, height) = self.size;
        let (outer_width, outer_height) = (width + 2 * MARGIN, height + 2 * MARGIN);
        let pitch = height + CELL.1;
        let mut out = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{outer_width}\" height=\"{outer_height}\" viewBox=\"0 0 {outer_width} {outer_height}\">\n<style>\n"
        );
        out += "text{font:15px 'DejaVu Sans Mono',Menlo,Consolas,monospace;text-anchor:middle}.b{font-weight:bold}.s{text-decoration:line-through}\n";
        out += &format!(
            "path{{stroke-linecap:square;transform:translate(.5px,.5px)}}.h{{stroke-width:3}}.d{{stroke-width:5}}.i{{stroke-width:3;stroke:{BACKGROUND}}}\n"
        );
        if self.frames.len() > 1 {
            let key = |(index, frame): (usize, &(f64, _))| {
                format!(
                    "{:.3}%{{transform:translateY(-{}px)}}",
                    100.0 * frame.0 / duration,
                    index * pitch
                )
            };
            out += &format!(
                "@keyframes play{{{}}}\n#film{{animation:play {duration:.2}s step-end infinite}}\n",
                self.frames.iter().enumerate().map(key).collect::<String>()
            );
        }
        out += &format!(
            "</style>\n<rect width=\"100%\" height=\"100%\" rx=\"6\" fill=\"{BACKGROUND}\"/>\n<defs>\n"
        );
        let mut rows: Vec<_> = self.row_ids.iter().collect();
        rows.sort_by_key(|entry| entry.1);
        rows.iter().for_each(|(row, id)| out += &format!("<g id=\"r{id}\">{row}</g>\n"));
        out += &format!(
            "</defs>\n<svg x=\"{MARGIN}\" y=\"{MARGIN}\" width=\"{width}\" height=\"{height}\"><g id=\"film\">\n"
        );
        for (index, (_, rows)) in self.frames.iter().enumerate() {
            out.extend(rows.iter().enumerate().map(|(y, id)| {
                format!("<use href=\"#r{id}\" y=\"{}\"/>", index * pitch + y * CELL.1)
            }));
            out.push('\n');
        }
        out + "</g></svg>\n</svg>\n"
    }
}

//! Lines such as `start: p` beside a table.

use super::row::{Line, Table};
use crate::format::fsm::{self, Key};
use crate::plain;

pub(super) struct Declaration {
    pub line: usize,
    pub text: String,
    /// A formula in a document may speak of anything, so it counts only where the table is silent.
    pub is_formula: bool,
    /// It stands between two tables, and could be meant for either.
    pub is_in_doubt: bool,
}

/// The table itself says what the states and the symbols are, but such a line is still no row.
pub(super) fn is_declaration(line: &Line) -> bool {
    key(line).is_some()
}

fn key(line: &Line) -> Option<Key> {
    if !line.text.contains([':', '=']) || line.text.contains(['|', '\t', '"']) {
        return None;
    }
    fsm::key_of(&plain_text(line))
}

fn plain_text(line: &Line) -> String {
    let text = line.text.trim().trim_start_matches(r"\item").trim_end_matches(r"\\");
    let text = plain::typeset_if_latex(text).replace("**", "");
    let text = fsm::without_decoration(&text);
    if plain::is_latex(line.text) { text.trim_end_matches(['.', ',']).into() } else { text.into() }
}

/// The name of the section that this line opens, in Markdown or LaTeX.
pub(super) fn section_title(line: &str) -> Option<String> {
    let title = if line.starts_with('#') {
        line.trim_start_matches('#')
    } else {
        let command = line.trim().strip_prefix('\\')?.trim_start_matches("sub");
        command
            .strip_prefix("section")
            .or(command.strip_prefix("paragraph"))?
            .trim_start_matches('*')
    };
    Some(plain::typeset(title))
}

/// Those that speak of one of the tables. A section's title parts one table's from the next's.
/// Without one, they all stand on the same side of their tables.
pub(super) fn belonging_to(
    chosen: usize,
    tables: &[Table],
    declarations: &[Line],
    lines: &[Line],
) -> Vec<Declaration> {
    let own = &tables[chosen];
    let previous_end = chosen.checked_sub(1).map(|index| tables[index].last_line());
    let next_start = tables.get(chosen + 1).map(Table::first_line);
    let titles_between = |low: usize, high: usize| {
        let between = lines.iter().filter(move |line| low < line.number && line.number < high);
        between.filter(|line| section_title(line.text).is_some()).map(|line| line.number)
    };
    let title_above =
        previous_end.and_then(|end| titles_between(end, own.first_line()).next_back());
    let title_below =
        next_start.and_then(|start| titles_between(own.last_line(), start).next_back());

    let marks: Vec<&Line> = declarations
        .iter()
        .filter(|line| matches!(key(line), Some(Key::Start | Key::Accept)))
        .collect();
    let any_above_all = marks.iter().any(|line| line.number < tables[0].first_line());
    let any_below_all = marks.iter().any(|line| line.number > tables[tables.len() - 1].last_line());
    let is_side_known = any_above_all != any_below_all;

    let mut belonging = Vec::new();
    for line in declarations {
        let number = line.number;
        let is_above = number < own.first_line();
        let (neighbour, title, distance) = if is_above {
            (previous_end, title_above, own.first_line() - number)
        } else {
            (next_start, title_below, number.saturating_sub(own.last_line()))
        };
        let is_own = match (neighbour, title) {
            (None, _) => true,
            (_, Some(title)) => (number > title) == is_above,
            (Some(neighbour), None) if (number < neighbour) == is_above => false,
            _ if is_side_known => any_above_all == is_above,
            (Some(neighbour), None) => distance <= neighbour.abs_diff(number),
        };
        if is_own {
            belonging.push(Declaration {
                line: number,
                text: plain_text(line),
                is_formula: plain::is_latex(line.text),
                is_in_doubt: neighbour.is_some() && title.is_none() && !is_side_known,
            });
        }
    }
    belonging
}

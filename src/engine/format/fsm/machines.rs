//! Where one machine of a file ends and the next begins. Each has a start of its own.

use std::ops::Range;

use super::lines::Line;
use super::moves::function_name;
use super::statement::{Key, Statement};
use crate::format::reading::ReadOptions;
use crate::format::several::{Found, choose};
use crate::{Error, Result};

/// What a line says, or what is wrong with it.
pub(super) type Parsed<'a> = Result<Vec<Statement<'a>>, String>;

/// The places of the lines of the only machine, or of the one that the options ask for.
pub(super) fn chosen(
    lines: &[Line],
    parsed: &[Parsed],
    is_title: impl Fn(usize) -> bool,
    options: &ReadOptions,
) -> Result<Range<usize>> {
    let starts = (0..lines.len()).filter(|&at| keys(&parsed[at]).any(|key| key == Key::Start));
    let mut cuts = vec![0];
    for next_start in starts.skip(1) {
        let first = cuts[cuts.len() - 1];
        // The reader will say that the start is given twice.
        let Some(cut) = end_of_machine(parsed, first..next_start, &is_title) else { break };
        if cut + 1 == lines.len() && keys(&parsed[cut]).count() == 1 {
            break;
        }
        cuts.push(cut);
    }
    cuts.push(lines.len());
    let found = cuts.windows(2).map(|pair| {
        let Line { number, text, .. } = &lines[pair[0]];
        let title = is_title(pair[0]).then(|| text.trim_end_matches(':').to_string());
        Found { line: *number, title, content: pair[0]..pair[1] }
    });
    choose(found.collect(), options)
}

fn keys<'a>(parsed: &'a Parsed) -> impl Iterator<Item = Key> + 'a {
    parsed.iter().flatten().filter_map(|statement| match statement {
        Statement::Declare { key, .. } => Some(*key),
        _ => None,
    })
}

/// `places` runs from a machine's first line to the next machine's start.
fn end_of_machine(
    parsed: &[Parsed],
    places: Range<usize>,
    is_title: impl Fn(usize) -> bool,
) -> Option<usize> {
    let mut seen = Vec::new();
    let mut has_moves = false;
    let mut opens_with_moves = false;
    let mut end = places.start;
    for place in places.filter(|&place| !is_title(place)) {
        let is_move = keys(&parsed[place]).next().is_none();
        if is_move && parsed[place].as_ref().is_ok_and(Vec::is_empty) {
            continue;
        }
        let has_ends = seen.contains(&Key::Start) && seen.contains(&Key::Accept);
        // The next machine is laid out as this one is.
        let opens_the_next = match is_move {
            true => has_ends && opens_with_moves,
            false if has_moves && !opens_with_moves => has_ends,
            false => has_ends && keys(&parsed[place]).any(|key| seen.contains(&key)),
        };
        if opens_the_next {
            break;
        }
        opens_with_moves |= is_move && seen.is_empty();
        has_moves |= is_move;
        for key in keys(&parsed[place]) {
            if !seen.contains(&key) {
                seen.push(key);
            }
        }
        end = place + 1;
    }
    (seen.contains(&Key::Start) && (seen.contains(&Key::Accept) || has_moves)).then_some(end)
}

/// `δ1` and `δ2`, or `δ` and `δ'`, belong to two machines.
pub(super) fn check_one_function(lines: &[Line]) -> Result<()> {
    let is_delta = |name: &&str| name.starts_with('δ') || name.starts_with("delta");
    let mark = |name: &str| name.trim_start_matches('δ').trim_start_matches("delta").to_string();
    let mut named = lines
        .iter()
        .filter_map(|line| Some((line.number, function_name(&line.text).filter(is_delta)?)));
    let Some((_, first)) = named.next() else { return Ok(()) };
    match named.find(|(_, name)| mark(name) != mark(first)) {
        Some((line, second)) => Err(Error::at(
            line,
            format!(
                "`{first}` and `{second}` are two transition functions: \
                 give each machine its own start and accepting states"
            ),
        )),
        None => Ok(()),
    }
}

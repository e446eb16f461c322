//! A key whose list stands on the lines below it.

use rustc_hash::FxHashSet;

use super::keys::{entry, introduces_moves, key_of, plain_name};
use super::lines::Line;
use super::parse::{parse_line, without_full_stop};
use super::statement::{Key, Statement};
use crate::format::quoting::{members, split_outer, words};

/// Joins to a key that has no value the list on the lines below it.
pub(super) fn join_lists_below(lines: &mut Vec<Line>) -> Vec<Doubt> {
    let mut doubts = Vec::new();
    let mut usage = None;
    let mut joins = Vec::new();
    for (place, line) in lines.iter().enumerate() {
        let Some(key) = key_without_value(&line.text) else { continue };
        for below in place + 1..lines.len() {
            let text = &lines[below].text;
            let is_first = below == place + 1;
            let is_list = match parse_line(text).as_deref() {
                _ if entry(text).is_some() || introduces_moves(&plain_name(text)) => false,
                Err(_) => is_a_list(text) && (is_first || members(text).len() == 1),
                Ok([]) => true,
                Ok([Statement::Move { from, label, to, is_bare: true }]) if is_first => {
                    if key != Key::Accept {
                        !label.contains('ε')
                    } else if is_as_we_write(lines) && !is_set_apart(lines, below) {
                        false
                    } else {
                        let usage = usage.get_or_insert_with(|| Usage::of(lines));
                        usage.is_list([from, label, to], lines, below, &mut doubts)
                    }
                }
                // A list of four or more, with commas.
                Ok(_) => is_first && is_a_list(text) && members(text).len() > 3,
            };
            if !is_list {
                break;
            }
            joins.push((place, below));
        }
    }
    for (place, below) in joins {
        let list = std::mem::take(&mut lines[below].text);
        lines[place].text.extend([" ", &list]);
    }
    lines.retain(|line| !line.text.is_empty());
    doubts
}

fn key_without_value(line: &str) -> Option<Key> {
    let is_open = line.trim_end_matches(['*', ' ']).ends_with([':', '=']);
    if is_open && entry(line)?.value.is_empty() { key_of(line) } else { None }
}

/// Names with commas between all of them, or between none.
fn is_a_list(text: &str) -> bool {
    let items = split_outer(text, |c| c == ',');
    let is_even = items.len() == 1 || items.iter().all(|item| words(item).len() <= 1);
    is_even && !text.contains(['(', '>', '→', '|'])
}

/// Under these four lines, an empty `accept:` is followed by transitions.
fn is_as_we_write(lines: &[Line]) -> bool {
    let keys = ["alphabet:", "states:", "start:", "accept:"];
    lines.len() > 3 && lines.iter().zip(keys).all(|(line, key)| line.text.starts_with(key))
}

/// Whether the layout parts this line from the transitions.
fn is_set_apart(lines: &[Line], place: usize) -> bool {
    lines.get(place + 1).is_some_and(|next| {
        introduces_moves(&plain_name(next.text.split([':', '=']).next().unwrap_or_default()))
            || (lines[place].is_indented && !next.is_indented && entry(&next.text).is_none())
    })
}

/// A line that was taken for a list of accepting states, though it may be a transition.
pub(super) struct Doubt {
    pub line: usize,
    pub text: String,
}

/// How the file uses its words, leaving out any line just below a key that has no value.
#[derive(Default)]
struct Usage<'a> {
    states: FxHashSet<&'a str>,
    symbols: FxHashSet<&'a str>,
}

impl<'a> Usage<'a> {
    fn of(lines: &'a [Line]) -> Self {
        let mut usage = Usage::default();
        let mut is_below_accept = false;
        for line in lines {
            let statements = parse_line(&line.text).unwrap_or_default();
            for statement in statements.iter().filter(|_| !is_below_accept) {
                usage.states.extend(statement.state_names());
                match statement {
                    Statement::Declare { key: Key::Alphabet, members } => {
                        usage.symbols.extend(members)
                    }
                    Statement::Move { label, .. } => usage.symbols.extend(members(label)),
                    _ => {}
                }
            }
            is_below_accept = matches!(
                &statements[..],
                [Statement::Declare { key: Key::Accept, members }] if members.is_empty()
            );
        }
        usage
    }

    /// `q r s` below `accept:` is three states, or a move of a machine that accepts nothing.
    fn is_list(
        &self,
        three: [&str; 3],
        lines: &[Line],
        place: usize,
        doubts: &mut Vec<Doubt>,
    ) -> bool {
        let [first, middle, last] = three;
        let are_states = three.iter().all(|name| self.states.contains(without_full_stop(name)));
        let are_distinct = first != middle && middle != last && first != last;
        let has_no_move_after = lines.get(place + 1).is_none_or(|next| entry(&next.text).is_some());
        if !are_distinct {
            return false;
        }
        if is_set_apart(lines, place) || (are_states && has_no_move_after) {
            return true;
        }
        let is_likely = are_states && !self.symbols.contains(middle);
        if is_likely && !lines[place].is_indented {
            doubts.push(Doubt { line: lines[place].number, text: lines[place].text.clone() });
        }
        is_likely
    }
}

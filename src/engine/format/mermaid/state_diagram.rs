//! `stateDiagram`: a statement to a line. `[*]` leads to the start, and accepting states to it.

use super::sketch::{Sketch, first_word, label, shown};
use crate::format::picture::{Arrow, Node, Picture, says_accept, says_start};
use crate::{Error, Result, Warning, WarningKind};

const TERMINAL: &str = "[*]";

pub(super) fn parse(lines: &[(usize, &str)]) -> Result<Picture> {
    let mut sketch = Sketch::default();
    let mut lines = lines.iter();
    while let Some(&(line, text)) = lines.next() {
        let text = without_ending(text);
        let (keyword, rest) = first_word(text);
        if text.is_empty() || text == "hide empty description" || sketch.styling(text) {
            continue;
        }
        if keyword == "note" && !rest.starts_with("-->") {
            let is_closed = rest.contains([':', '"']) || lines.any(|(_, text)| *text == "end note");
            if !is_closed {
                return Err(Error::at(line, "this note has no `end note`"));
            }
        } else if keyword == "state" && !rest.starts_with("-->") {
            declaration(&mut sketch, rest, line)?;
        } else {
            statement(&mut sketch, text, line)?;
        }
    }
    Ok(sketch.finish())
}

/// Without a comment, or a semicolon that ends the statement and not an entity.
fn without_ending(text: &str) -> &str {
    let text = text.split("%%").next().unwrap_or(text).trim_end();
    let Some(before) = text.strip_suffix(';') else { return text };
    let stem = before.trim_end_matches(char::is_alphanumeric);
    let is_entity = stem.len() < before.len() && stem.ends_with(['#', '&']);
    if is_entity || before.trim_end().ends_with(':') { text } else { before.trim_end() }
}

/// What follows `state`: `q`, or `"its name" as q`.
fn declaration<'a>(sketch: &mut Sketch<'a>, text: &'a str, line: usize) -> Result<()> {
    if text.ends_with(['{', '}']) || text.ends_with("<<fork>>") || text.ends_with("<<join>>") {
        let cause = "a finite automaton has no nested states, forks or joins: draw it flat";
        return Err(Error::at(line, cause));
    }
    let text = text.trim_end_matches("<<choice>>");
    let (name, id) = text.rsplit_once(" as ").unwrap_or(("", text));
    let state = state(sketch, id, line)?;
    sketch.picture.nodes[state].text = shown(name);
    Ok(())
}

/// `p --> q : a`, or a state with or without a description.
fn statement<'a>(sketch: &mut Sketch<'a>, text: &'a str, line: usize) -> Result<()> {
    let (head, description) = split_at_colon(text);
    if description.contains("-->") {
        return Err(Error::at(line, "write each transition in a line of its own"));
    }
    let Some((from, to)) = head.split_once("-->") else {
        return state(sketch, head, line).map(drop);
    };
    let label = label(description);
    let (from, to) = (from.trim(), to.trim());
    let only_marks = |says_so: fn(&str) -> bool| label.as_deref().is_none_or(says_so);
    if from == TERMINAL && only_marks(says_start) {
        let start = state(sketch, to, line)?;
        sketch.picture.nodes[start].is_start = true;
    } else if to == TERMINAL && only_marks(says_accept) {
        let accepting = state(sketch, from, line)?;
        sketch.picture.nodes[accepting].is_accepting = true;
    } else {
        let entry = Node { is_start: true, ..Node::default() };
        let exit = Node { is_accepting: true, ..Node::default() };
        let from = end_of_move(sketch, from, entry, line)?;
        let to = end_of_move(sketch, to, exit, line)?;
        sketch.picture.arrows.push(Arrow { line, from, to, label });
    }
    Ok(())
}

/// At the first colon that is not part of `:::`.
fn split_at_colon(text: &str) -> (&str, &str) {
    let mut from = 0;
    while let Some(at) = text[from..].find(':').map(|offset| from + offset) {
        if !text[at..].starts_with(":::") {
            return (&text[..at], &text[at + 1..]);
        }
        from = at + ":::".len();
    }
    (text, "")
}

/// Where the arrow at a `[*]` reads something, the `[*]` becomes the state `terminal`.
fn end_of_move<'a>(
    sketch: &mut Sketch<'a>,
    text: &'a str,
    terminal: Node,
    line: usize,
) -> Result<usize> {
    if text != TERMINAL {
        return state(sketch, text, line);
    }
    let reading = "was read as a state, since its arrow has a label; \
                   to mark a start or an accepting state, leave the label out";
    let doubt = WarningKind::Ambiguous { text: TERMINAL.into(), reading: reading.into() };
    sketch.picture.warnings.push(Warning::new(Some(line), doubt));
    Ok(sketch.picture.add_node(Node { id: TERMINAL.into(), ..terminal }))
}

fn state<'a>(sketch: &mut Sketch<'a>, text: &'a str, line: usize) -> Result<usize> {
    let text = text.trim();
    let (id, class) = text.split_once(":::").unwrap_or((text, ""));
    if id.is_empty() || id.contains(|c: char| c.is_whitespace() || "-{}>;".contains(c)) {
        let cause = format!("`{text}` is not a state's id; a transition is written p --> q : a");
        return Err(Error::at(line, cause));
    }
    sketch.give_class(id, class);
    Ok(sketch.node(id))
}

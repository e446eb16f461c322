//! Finds the diagrams of a file, bare or in Markdown's fenced blocks.

use super::{flowchart, state_diagram};
use crate::format::picture::{Budget, labels};
use crate::format::reading::{ReadOptions, Reading};
use crate::format::several::{Found, choose};
use crate::{Error, Result, WarningKind};

#[derive(Clone, Copy)]
enum Kind {
    Flowchart,
    StateDiagram,
}

struct Diagram<'a> {
    kind: Kind,
    /// Trimmed and numbered, without comments.
    lines: Vec<(usize, &'a str)>,
}

pub(in crate::format) fn recognises(text: &str) -> bool {
    (text.contains("stateDiagram") || text.contains("flowchart") || text.contains("graph"))
        && !diagrams(text).is_empty()
}

pub(in crate::format) fn read(text: &str, options: &ReadOptions) -> Result<Reading> {
    let found = diagrams(text);
    if found.is_empty() {
        let cause = "an automaton in Mermaid starts with `stateDiagram-v2` or `flowchart LR`";
        return Err(Error::file(cause));
    }
    let Diagram { kind, lines } = choose(found, options)?;
    let (mut picture, accepting_mark) = match kind {
        Kind::Flowchart => (flowchart::parse(&lines, Budget::for_text(text))?, "q(((q)))"),
        Kind::StateDiagram => (state_diagram::parse(&lines)?, "q --> [*]"),
    };
    labels::restore(&mut picture.arrows, text);
    let reading = "is how a state accepts, and here none does".into();
    picture.read(options, WarningKind::Ambiguous { text: accepting_mark.into(), reading })
}

/// Where a line stands.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// At the top of the file or of a fenced block, where a diagram may start.
    Top,
    FrontMatter,
    Diagram,
    Prose,
}

fn diagrams(text: &str) -> Vec<Found<Diagram<'_>>> {
    let mut found: Vec<Found<Diagram>> = Vec::new();
    let mut place = Place::Top;
    let mut is_fenced = false;
    let mut title = None;
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        if line.starts_with("```") || line.starts_with("~~~") {
            is_fenced = !is_fenced;
            place = if is_fenced { Place::Top } else { Place::Prose };
        } else if line.is_empty() || line.starts_with("%%") {
            continue;
        } else if line == "---" && place != Place::Prose {
            place = if place == Place::FrontMatter { Place::Top } else { Place::FrontMatter };
        } else if place == Place::FrontMatter {
            title = line.strip_prefix("title:").or(title);
        } else if let Some((kind, rest)) = header(line).filter(|_| place != Place::Prose) {
            let content = Diagram { kind, lines: vec![(number, rest)] };
            let title = title.take().map(|title| title.trim().into());
            found.push(Found { line: number, title, content });
            place = Place::Diagram;
        } else if let Some(last) = found.last_mut().filter(|_| place == Place::Diagram) {
            last.content.lines.push((number, line));
        } else {
            place = Place::Prose;
            title = line.strip_prefix('#').map(|rest| rest.trim_start_matches('#')).or(title);
        }
    }
    found
}

/// The kind of diagram that the line opens, and any statements that follow in it.
fn header(line: &str) -> Option<(Kind, &str)> {
    let line = line.split("%%").next()?;
    let (head, rest) = line.split_once(';').unwrap_or((line, ""));
    let kind = match head.split_whitespace().take(3).collect::<Vec<_>>()[..] {
        ["stateDiagram" | "stateDiagram-v2"] => Kind::StateDiagram,
        ["flowchart"] | ["flowchart" | "graph", "LR" | "RL" | "TD" | "TB" | "BT"] => {
            Kind::Flowchart
        }
        _ => return None,
    };
    Some((kind, rest.trim()))
}

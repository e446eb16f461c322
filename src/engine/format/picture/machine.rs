//! Nodes and arrows become a machine.

use super::{Arrow, Picture};
use crate::format::draft::Draft;
use crate::format::label::Dialect;
use crate::format::reading::{ReadOptions, Reading};
use crate::machine::position::Position;
use crate::{Error, Result, StateId, WarningKind};

impl Picture {
    /// `none_accepts` is the warning that says how this format marks an accepting state.
    pub fn read(mut self, options: &ReadOptions, none_accepts: WarningKind) -> Result<Reading> {
        let is_state = self.follow_marks();
        self.refuse_other_machines()?;
        let places: Vec<usize> = (0..self.nodes.len()).filter(|&place| is_state[place]).collect();

        let mut draft = Draft::new(Dialect::Picture, options);
        for warning in &self.warnings {
            draft.warn(warning.line(), warning.kind().clone());
        }
        let states = self.add_states(&mut draft, &places);
        if draft.starts.is_empty() {
            let start = self.likely_start(&places);
            let start = start.ok_or_else(|| Error::file("the picture has no states"))?;
            draft.starts.push(states[start]);
            let state = self.nodes[start].name().to_string();
            if !state.eq_ignore_ascii_case("start") {
                draft.warn(None, WarningKind::NoStartInPicture { state });
            }
        }
        if draft.accepting.is_empty() {
            self.warn_of_outputs(&mut draft, &places);
            draft.warn(None, none_accepts);
        }
        for arrow in &self.arrows {
            if arrow.label.is_none() {
                draft.warn(Some(arrow.line), WarningKind::UnlabelledEdge);
            }
            for label in label_lines(arrow) {
                draft.typed_edge(states[arrow.from], label, states[arrow.to], arrow.line)?;
            }
        }
        put_origin_at_top_left(&mut draft);
        draft.finish("draw an arrow to it")
    }

    /// Gives a state for each node, which means nothing for a node outside `places`.
    fn add_states(&self, draft: &mut Draft, places: &[usize]) -> Vec<StateId> {
        let mut states = vec![StateId::new(0); self.nodes.len()];
        for &place in places {
            let node = &self.nodes[place];
            let state = draft.state(&place.to_string());
            states[place] = state;
            draft.rename(state, node.name());
            if node.is_start {
                draft.starts.push(state);
            }
            if node.is_accepting {
                draft.accepting.push(state);
            }
            if let Some(position) = node.position {
                draft.positions.insert(state, position);
            }
        }
        states
    }

    fn refuse_other_machines(&self) -> Result<()> {
        let labelled = || self.arrows.iter().filter(|arrow| !arrow.text().is_empty());
        let Some(first) = labelled().next() else { return Ok(()) };
        let all_have = |signs: &[&str]| labelled().all(|arrow| has_two_parts(arrow.text(), signs));
        let cause = if all_have(&["→", "->"]) {
            "each label rewrites a symbol, so this is a pushdown automaton or a Turing machine, \
             not a finite automaton"
        } else if all_have(&["/"]) {
            "each label is input/output, so this is a Mealy machine, not a finite automaton; \
             for a choice write a,b"
        } else {
            return Ok(());
        };
        Err(Error::at(first.line, cause))
    }

    /// It is no refusal, since a state may have any name.
    fn warn_of_outputs(&self, draft: &mut Draft, places: &[usize]) {
        let name = |&place: &usize| self.nodes[place].name();
        if places.len() > 1 && places.iter().all(|place| has_two_parts(name(place), &["/", "|"])) {
            let reading = "looks like a state and its output in a Moore machine, \
                           but was read as a name";
            let text = name(&places[0]).into();
            draft.warn(None, WarningKind::Ambiguous { text, reading: reading.into() });
        }
    }
}

/// Whether one of the signs stands between two parts, and not in a class or a list of symbols.
fn has_two_parts(text: &str, signs: &[&str]) -> bool {
    let mut halves = signs.iter().filter_map(|sign| text.split_once(sign));
    let is_part = |half: &str| !half.trim().is_empty();
    !text.starts_with('[')
        && halves.any(|(left, right)| {
            is_part(left) && is_part(right) && !left.ends_with(',') && !right.starts_with(',')
        })
}

/// There is at least one, and it is empty for an arrow that says nothing.
fn label_lines(arrow: &Arrow) -> Vec<&str> {
    if arrow.label.as_deref() == Some(" ") {
        return vec![" "];
    }
    let mut lines: Vec<&str> = arrow.text().split('\n').map(str::trim).collect();
    if lines.len() > 1 {
        lines.retain(|line| !line.is_empty());
        // A list may go on in the next line.
        for line in lines.iter_mut().filter(|line| line.len() > 1) {
            *line = line.strip_suffix(',').unwrap_or(line).trim_end();
        }
    }
    lines
}

fn put_origin_at_top_left(draft: &mut Draft) {
    const MARGIN: f64 = 100.0;
    let left = draft.positions.values().map(|position| position.x).fold(f64::MAX, f64::min);
    let top = draft.positions.values().map(|position| position.y).fold(f64::MIN, f64::max);
    for position in draft.positions.values_mut() {
        *position = Position { x: MARGIN + (position.x - left), y: MARGIN + (top - position.y) };
    }
}

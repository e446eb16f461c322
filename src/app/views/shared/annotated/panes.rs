//! The numbered regex, the annotated tree and the table of follow sets.

use fsm_engine::StateId;
use fsm_engine::convert::AnnotationEvent;
use fsm_engine::regex::{Node, NodeId};

use super::{Annotated, number};
use crate::lesson::{Age, Step};
use crate::scene::{
    Body, Figure, Link, Pane, Place, Scene, Span, StateKey, Strip, Table, Text, Tone, plain,
};
use crate::views::shared::regex_panes::{self, NodeLook};

/// A larger set is cut short in the tree, where it would push its neighbours out of view.
const MOST_BESIDE_A_NODE: usize = 6;
const MOST_IN_A_ROW: usize = 24;

/// What a step is about. Positions are in order.
#[derive(Clone)]
pub enum Spotlight {
    Nothing,
    Sets(AnnotationEvent),
    /// The root's first set.
    Start,
    Positions(Vec<StateId>, Tone),
    /// The follow sets of these positions.
    FollowOf(Vec<StateId>),
}

impl Spotlight {
    fn positions(&self) -> &[StateId] {
        match self {
            Spotlight::Positions(positions, _) | Spotlight::FollowOf(positions) => positions,
            _ => &[],
        }
    }

    fn tone_of(&self, position: StateId) -> Tone {
        let tone = if let Spotlight::Positions(_, tone) = self { *tone } else { Tone::Source };
        tone.when(self.positions().binary_search(&position).is_ok())
    }
}

/// The tones of a node's name and of its two sets.
struct NodeTones {
    name: Tone,
    first: Tone,
    last: Tone,
}

impl Annotated {
    /// With the machine that is read off the tree. Where the two pictures do not both fit, the tree
    /// shows until the machine is begun.
    pub fn scene<'a>(
        &'a self,
        step: Step,
        spotlight: &Spotlight,
        machine: &Figure<'a>,
        title: &str,
        is_machine_begun: bool,
    ) -> Scene<'a> {
        let sets = vec![self.regex_pane(step, spotlight), self.follow_pane(step, spotlight)];
        Scene {
            columns: vec![sets, vec![machine.table(title)]],
            diagrams: vec![self.tree_pane(step, spotlight), machine.diagram()],
            first_diagram_leads: !is_machine_begun,
            ..Scene::default()
        }
    }

    fn focus(&self, spotlight: &Spotlight) -> NodeId {
        use AnnotationEvent::{Annotate, Follow};
        match (spotlight, spotlight.positions()) {
            (&Spotlight::Sets(Annotate(node) | Follow(node)), _) => node,
            (_, &[position, ..]) => self.positions.leaf(position),
            _ => self.root(),
        }
    }

    fn linked(&self, span: Span, position: StateId) -> Span {
        match self.machine.filter(|_| span.tone != Tone::Hidden) {
            Some(machine) => span.linked(Link::State(StateKey { machine, state: position })),
            None => span,
        }
    }

    /// In braces that have the set's own tone.
    fn set_text(
        &self,
        members: impl ExactSizeIterator<Item = StateId>,
        most: usize,
        tone: Tone,
        of_member: impl Fn(StateId) -> Tone,
    ) -> Text {
        let count = members.len();
        if count == 0 {
            return vec![tone.on("∅")];
        }
        let listed = if count > most { most / 2 } else { count };
        let mut text = Vec::new();
        for member in members.take(listed) {
            text.push(tone.on(if text.is_empty() { "{" } else { " " }));
            text.push(self.linked(of_member(member).or(tone).on(number(member)), member));
        }
        if listed < count {
            text.push(tone.on(format!(" … {} more", count - listed)));
        }
        text.push(tone.on("}"));
        text
    }

    fn regex_pane<'a>(&self, step: Step, spotlight: &Spotlight) -> Pane<'a> {
        let part = match *spotlight {
            Spotlight::Sets(AnnotationEvent::Annotate(node) | AnnotationEvent::Follow(node)) => {
                Some((node, Tone::Active))
            }
            _ => None,
        };
        let of_numbers = self.when_numbered.age(step).tone();
        let of_position = |position| spotlight.tone_of(position);
        let (text, focus) =
            self.numbered.text(self.focus(spotlight), part, of_position, of_numbers);
        Pane::new("Regex", Body::Strip(Strip { text, focus }))
    }

    fn node_tones(&self, node: NodeId, step: Step, spotlight: &Spotlight) -> NodeTones {
        let position = self.positions.position(node);
        let all = |tone| NodeTones { name: tone, first: tone, last: tone };
        match (self.when_annotated[node.index()].age(step), spotlight) {
            (Age::ToCome, _) => {
                let is_numbered = position.is_some() && self.when_numbered.age(step) == Age::New;
                let name = if is_numbered { Tone::Lit } else { Tone::Faint };
                NodeTones { name, ..all(Tone::Hidden) }
            }
            (Age::New, _) => all(Tone::Lit),
            (_, &Spotlight::Sets(AnnotationEvent::Annotate(parent))) => {
                let mut children = self.positions.regex().node(parent).children();
                all(Tone::Active.when(children.any(|child| child == node)))
            }
            (_, &Spotlight::Sets(AnnotationEvent::Follow(joint))) => {
                let (before, after) = self.positions.seam(joint).unzip();
                NodeTones {
                    name: Tone::Active.when(node == joint),
                    first: Tone::Active.when(Some(node) == after),
                    last: Tone::Source.when(Some(node) == before),
                }
            }
            (_, Spotlight::Start) => {
                NodeTones { first: Tone::Active.when(node == self.root()), ..all(Tone::Plain) }
            }
            _ => {
                let name = position.map_or(Tone::Plain, |position| spotlight.tone_of(position));
                NodeTones { name, ..all(Tone::Plain) }
            }
        }
    }

    /// Operators have the short names of compiler textbooks, since the sets need the room.
    fn node_name(&self, node: NodeId) -> String {
        match self.positions.regex().node(node) {
            Node::Concat(..) => "cat".into(),
            Node::Union(..) => "or".into(),
            Node::Star(_) => "star".into(),
            Node::Plus(_) => "plus".into(),
            Node::Optional(_) => "optional".into(),
            _ => self.numbered.symbol(node),
        }
    }

    /// As textbooks draw it, with first on a node's left and last on its right.
    fn node_look(&self, node: NodeId, step: Step, spotlight: &Spotlight) -> NodeLook {
        let tones = self.node_tones(node, step, spotlight);
        let unlit = |_| Tone::Plain;
        let (first, last) = (self.positions.first(node), self.positions.last(node));
        let mut before = self.set_text(first, MOST_BESIDE_A_NODE, tones.first, unlit);
        before.push(plain(" "));

        let mut after = Vec::new();
        if let Some(position) = self.positions.position(node) {
            let tone = self.when_numbered.age(step).tone().or(tones.name);
            after.push(self.linked(tone.on(self.numbered.subscript(position)), position));
        }
        after.push(plain(" "));
        after.extend(self.set_text(last, MOST_BESIDE_A_NODE, tones.last, unlit));
        if self.positions.is_nullable(node) {
            let tone = self.when_annotated[node.index()].age(step).tone().or(tones.name);
            after.extend([plain(" "), tone.on("nullable")]);
        }

        let name = tones.name.on(self.node_name(node));
        NodeLook { before, name: name.linked(Link::Place(Place::Node(node.index()))), after }
    }

    fn tree_pane<'a>(&self, step: Step, spotlight: &Spotlight) -> Pane<'a> {
        let look = |node| self.node_look(node, step, spotlight);
        let tree = regex_panes::tree_of(self.positions.regex(), self.focus(spotlight), look);
        let title = format!("Tree · {{{}}} node {{{}}}", self.terms.first, self.terms.last);
        Pane::new(title, Body::Tree(tree))
    }

    /// While follow is being worked out, a row has what is known so far.
    fn follow_row(&self, position: StateId, step: Step, spotlight: &Spotlight) -> Vec<Text> {
        let is_worked_on = self.when_annotated[self.root().index()].age(step) == Age::Old;
        let up_to = self.followed_up_to.at(step);
        let known = up_to.map(|&node| self.positions.follow_up_to(position, node));
        let known = known.unwrap_or_default();
        let mut old = known.clone();
        if let Spotlight::Sets(AnnotationEvent::Follow(node)) = *spotlight {
            old = self.follow_before(position, node);
        }

        let is_used = spotlight.tone_of(position) == Tone::Source;
        let set_tone = if is_worked_on { Tone::Active.when(is_used) } else { Tone::Hidden };
        let is_new = |member| Tone::Lit.when(old.binary_search(&member).is_err());
        let set = self.set_text(known.iter().copied(), MOST_IN_A_ROW, set_tone, is_new);

        let tone = (self.when_numbered.age(step).tone())
            .or(Tone::Source.when(old.len() < known.len()))
            .or(spotlight.tone_of(position));
        let symbol = self.numbered.symbol(self.positions.leaf(position));
        let head = vec![
            tone.on(tone.sign().unwrap_or(' ')),
            self.linked(tone.on(number(position)), position),
        ];
        vec![head, vec![tone.on(symbol), plain("  ")], set]
    }

    fn follow_pane(&self, step: Step, spotlight: &Spotlight) -> Pane<'_> {
        let in_focus = match *spotlight {
            Spotlight::Sets(AnnotationEvent::Follow(node)) => {
                self.positions.seam(node).and_then(|(before, _)| self.positions.last(before).next())
            }
            _ => spotlight.positions().first().copied(),
        };
        let spotlight = spotlight.clone();
        let table = Table {
            heading: vec![Vec::new(), Vec::new(), vec![Tone::Heading.on(self.terms.follow)]],
            count: self.positions.all().len(),
            focus: (in_focus.map_or(0, |position| position.index() - 1), 1),
            row: Box::new(move |row| self.follow_row(StateId::new(row + 1), step, &spotlight)),
            figure: None,
        };
        Pane::new("Positions", Body::Table(table))
    }
}

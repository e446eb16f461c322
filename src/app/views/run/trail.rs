//! Every arrival of a run at a state, and the search tree that they make.

use std::collections::BTreeSet;
use std::ops::Range;

use fsm_engine::{Label, StateId, Transition};

use super::Setting;
use crate::scene::{Tone, Tree, TreeNode};

/// A tree shows this many of the newest arrivals in view, and their ancestors.
const WINDOW: usize = 400;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    Open,
    DeadEnd,
    /// Another path was there first.
    Merged,
    Cut,
    Accepted,
}

/// There are millions, so indices and steps are kept in 32 bits.
#[derive(Clone, Copy, Debug)]
pub struct Arrival {
    pub state: StateId,
    /// The arrival that it came from.
    via: u32,
    /// The arrival that read the last symbol on its path: its parent once ε-moves are folded away.
    anchor: u32,
    position: u32,
    born: u32,
    /// The step at which it first made an ε-move.
    passed_on: u32,
    ended: u32,
    fate: Fate,
}

impl Arrival {
    pub fn position(&self) -> usize {
        self.position as usize
    }

    pub fn via(&self) -> Option<usize> {
        (self.via != NONE).then_some(self.via as usize)
    }

    pub fn anchor(&self) -> Option<usize> {
        (self.anchor != NONE).then_some(self.anchor as usize)
    }

    pub fn born(&self) -> usize {
        self.born as usize
    }

    pub fn fate(&self, step: usize) -> Fate {
        if self.ended as usize <= step { self.fate } else { Fate::Open }
    }
}

pub struct Trail {
    pub arrivals: Vec<Arrival>,
}

impl Trail {
    pub fn new(start: StateId) -> Self {
        let first = Arrival {
            state: start,
            via: NONE,
            anchor: NONE,
            position: 0,
            born: 0,
            passed_on: NONE,
            ended: NONE,
            fate: Fate::Open,
        };
        Trail { arrivals: vec![first] }
    }

    pub fn bytes(&self) -> usize {
        self.arrivals.len() * size_of::<Arrival>()
    }

    pub fn arrive(&mut self, via: usize, edge: Transition, step: usize) -> usize {
        let from = &mut self.arrivals[via];
        let (anchor, position) = if edge.label == Label::Epsilon {
            from.passed_on = from.passed_on.min(step as u32);
            (from.anchor, from.position)
        } else {
            (via as u32, from.position + 1)
        };
        self.arrivals.push(Arrival {
            state: edge.to,
            via: via as u32,
            anchor,
            position,
            born: step as u32,
            passed_on: NONE,
            ended: NONE,
            fate: Fate::Open,
        });
        self.arrivals.len() - 1
    }

    pub fn end(&mut self, arrival: usize, fate: Fate, step: usize) {
        (self.arrivals[arrival].fate, self.arrivals[arrival].ended) = (fate, step as u32);
    }

    pub fn count_at(&self, step: usize) -> usize {
        self.arrivals.partition_point(|arrival| arrival.born() <= step)
    }

    /// An arrival and those before it on its path, last first.
    pub fn path_back(&self, arrival: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(arrival), |&index| self.arrivals[index].via())
    }

    /// The move that led to an arrival.
    pub fn edge(&self, setting: &Setting, arrival: usize) -> Option<Transition> {
        let (to, from) = (&self.arrivals[arrival], &self.arrivals[self.arrivals[arrival].via()?]);
        let label = if from.position == to.position {
            Label::Epsilon
        } else {
            Label::Symbol(setting.symbol_after(from.position())?)
        };
        Some(Transition { from: from.state, label, to: to.state })
    }

    /// `0 → 5 a→ 6 c→ 9`, with the start of a long path left out.
    pub fn spell_path(
        &self,
        setting: &Setting,
        arrival: usize,
        name: impl Fn(StateId) -> String,
    ) -> String {
        const MOST: usize = 16;
        let mut parts = Vec::new();
        for index in self.path_back(arrival).take(MOST) {
            let here = &self.arrivals[index];
            parts.push(name(here.state));
            parts.extend(here.via().map(|via| {
                if self.arrivals[via].position == here.position {
                    "ε→".into()
                } else {
                    format!("{}→", setting.read_at(here.position()))
                }
            }));
        }
        parts.extend((parts.len() == 2 * MOST).then(|| "…".into()));
        parts.reverse();
        parts.join(" ")
    }
}

/// How one step's tree is drawn.
pub struct TreeStyle<'a> {
    pub step: usize,
    /// The arrival that the tree keeps in view.
    pub current: usize,
    /// The furthest position that any path has reached.
    pub furthest: usize,
    /// Whether states are the machine's own, whose ε-moves are folded away.
    pub folds: bool,
    /// The arrivals worth trying for these positions, oldest first.
    pub candidates: Box<dyn Fn(Range<usize>) -> Range<usize> + 'a>,
    pub name: Box<dyn Fn(StateId) -> String + 'a>,
    pub tone: ToneOf<'a>,
}

/// Given an arrival, and whether it is on the current one's path.
type ToneOf<'a> = Box<dyn Fn(&Arrival, bool) -> Tone + 'a>;

impl Trail {
    /// One row for each position. A start with ε-moves gets a row of its own above them.
    pub fn tree<'a>(&'a self, setting: &'a Setting, style: TreeStyle<'a>) -> Tree<'a> {
        let machine = setting.machine();
        let lift = usize::from(style.folds && !machine.epsilon_moves(machine.start()).is_empty());
        let position = self.arrivals[style.current].position();
        Tree {
            rows: style.furthest + 1 + lift,
            focus_row: position + lift,
            gutter: Box::new(move |row| match row.checked_sub(lift) {
                Some(at) if at > 0 || lift == 0 => setting.gutter(at, at == position),
                Some(_) => Tone::Faint.on(" ε"),
                None => setting.gutter(0, position == 0),
            }),
            nodes: Box::new(move |rows| self.nodes(setting, &style, rows, lift)),
        }
    }

    fn nodes(
        &self,
        setting: &Setting,
        style: &TreeStyle,
        rows: Range<usize>,
        lift: usize,
    ) -> Vec<TreeNode> {
        const ROOT: usize = usize::MAX;
        let positions = rows.start.saturating_sub(lift)..rows.end.saturating_sub(lift);
        let line = |first: usize| {
            let anchors =
                std::iter::successors(Some(first), |&index| self.arrivals[index].anchor());
            anchors.take_while(|&index| self.arrivals[index].position() >= positions.start)
        };
        let path: BTreeSet<usize> = line(style.current).collect();
        let mut shown = path.clone();
        for index in (style.candidates)(positions.clone()).rev().take(WINDOW) {
            for ancestor in line(index) {
                if !shown.insert(ancestor) {
                    break;
                }
            }
        }
        let is_folded = |index: usize| {
            let arrival = &self.arrivals[index];
            let only_passes_on = style.folds
                && arrival.passed_on as usize <= style.step
                && !setting.machine().is_important(arrival.state);
            (only_passes_on && index != style.current)
                || (lift == 1 && index == 0 && (style.step == 0 || only_passes_on))
        };
        let root = (lift == 1 && rows.start == 0).then(|| {
            let tone = if style.current == 0 {
                (style.tone)(&self.arrivals[0], true)
            } else {
                Tone::Plain
            };
            TreeNode {
                id: ROOT,
                parent: None,
                row: 0,
                text: tone.on((style.name)(self.arrivals[0].state)),
                ending: None,
                in_focus: false,
            }
        });
        let node = |index: usize| {
            let arrival = &self.arrivals[index];
            let ending = match arrival.fate(style.step) {
                Fate::Open => None,
                Fate::DeadEnd => Some(Tone::Bad.on("✗")),
                Fate::Merged => Some(Tone::Faint.on("=")),
                Fate::Cut => Some(Tone::Bad.on("↺")),
                Fate::Accepted => Some(Tone::Good.on("✓")),
            };
            let text = (style.tone)(arrival, path.contains(&index)).on((style.name)(arrival.state));
            TreeNode {
                id: index,
                parent: arrival.anchor().or(Some(ROOT)),
                row: arrival.position() + lift,
                text,
                ending,
                in_focus: index == style.current,
            }
        };
        let visible = shown.iter().copied().filter(|&index| {
            positions.contains(&self.arrivals[index].position()) && !is_folded(index)
        });
        root.into_iter().chain(visible.map(node)).collect()
    }
}

//! Choosing floor plans. A diagram shrinks before it scrolls, and scrolls before it goes. The other
//! panes give way to it for as long as they are still of use.

use std::ops::Range;

use ratatui::layout::Rect;

use super::extent::Extent;
use super::floor_plan::{FloorPlan, Slot};
use super::layouts::Version;
use super::sizes::Sizes;

/// A pane that scrolls gains little from more than this.
const AMPLE: Extent = Extent { width: 48, height: 14 };
/// What an excerpt would like. It fills whatever it gets.
const EXCERPT: Extent = Extent { width: 110, height: 20 };
/// A diagram that scrolls is of no use in less.
const LEAST_FOR_A_DIAGRAM: Extent = Extent { width: 24, height: 6 };

// A plan's comfort is how much shows of the panes that are not diagrams, from 0 to 1.
/// The comfort that the large form is worth.
const WORTH_OF_LARGE: f64 = 0.12;
/// The comfort that it costs to find the panes in other columns than usual.
const COST_OF_REGROUPING: f64 = 0.08;
/// The share of comfort that must be left for a second diagram to show.
const COMFORT_KEPT_BESIDE_TWO: f64 = 0.8;
/// The comfort that it is worth to see all of a diagram that scrolls, and not none.
const WORTH_OF_SCROLLING: f64 = 1.0;

/// Panes go by their numbers.
pub struct Planner<'a> {
    pub sizes: &'a Sizes,
    /// The room that each pane asks for.
    pub wanted: Vec<Extent>,
    /// As the scene has them.
    pub columns: Vec<Vec<usize>>,
    pub diagrams: Vec<usize>,
    pub tape: Option<usize>,
    pub room: Extent,
}

struct Rated {
    plan: FloorPlan,
    worth: f64,
}

/// Of those that are as good as each other, the first wins.
fn best(plans: impl IntoIterator<Item = Rated>) -> Option<Rated> {
    plans.into_iter().reduce(|best, rival| if rival.worth > best.worth { rival } else { best })
}

impl Planner<'_> {
    /// What the diagram key goes through, starting from what shows unasked.
    pub fn choices(&self) -> Vec<FloorPlan> {
        let no_diagram = FloorPlan { columns: self.columns.clone(), ..FloorPlan::default() };
        if self.diagrams.is_empty() {
            return vec![no_diagram];
        }
        let no_diagram = (!self.columns.is_empty()).then_some(no_diagram);

        let with_leader = self.whole(&[Slot::Leader]);
        if let Some(with_all) = with_leader.as_ref().and_then(|alone| self.with_all(alone)) {
            return [with_all].into_iter().chain(no_diagram).collect();
        }

        let mut choices = Vec::new();
        match with_leader {
            Some(whole) => choices.push(whole.plan),
            None => {
                choices.extend(self.scrolling(Slot::Leader).map(|rated| rated.plan));
                if choices.is_empty() {
                    choices.extend(no_diagram.clone());
                }
                if !self.columns.is_empty() || choices.is_empty() {
                    choices.push(self.alone(Slot::Leader));
                }
            }
        }
        if self.diagrams.len() > 1 {
            let shared = self.whole(&[Slot::Other]).map(|rated| rated.plan);
            choices.push(shared.unwrap_or_else(|| self.alone(Slot::Other)));
        }
        if choices.iter().all(|plan| !plan.diagrams.is_empty()) {
            choices.extend(no_diagram);
        }
        choices
    }

    /// Both diagrams whole, if that costs the other panes little more than one does.
    fn with_all(&self, with_leader: &Rated) -> Option<FloorPlan> {
        if self.diagrams.len() < 2 {
            return None;
        }
        let slots: Vec<Slot> = self.diagrams.iter().map(|&pane| Slot::Pane(pane)).collect();
        let with_all = self.whole(&slots)?;
        let needed = COMFORT_KEPT_BESIDE_TWO * with_leader.worth.min(1.0);
        (with_all.worth >= needed).then_some(with_all.plan)
    }

    /// A diagram that is asked for, and does not fit beside the panes, leaves only the input.
    fn alone(&self, slot: Slot) -> FloorPlan {
        let columns = Vec::from_iter(self.tape.map(|tape| vec![tape]));
        let under = 0..columns.len();
        let diagrams = vec![(slot, Extent { width: self.room.width, height: 0 })];
        FloorPlan { columns, diagrams, are_diagrams_stacked: false, under }
    }

    /// The best plan that shows these diagrams whole. They are simplified only if they must be.
    fn whole(&self, slots: &[Slot]) -> Option<Rated> {
        let Some(compact) = self.in_version(slots, Version::Compact) else {
            let smaller = Version::ALL.into_iter().filter(|&version| version > Version::Compact);
            return smaller.into_iter().find_map(|version| self.in_version(slots, version));
        };
        let mut large = self.in_version(slots, Version::Large);
        if let Some(large) = &mut large {
            large.worth += WORTH_OF_LARGE;
        }
        best(large.into_iter().chain([compact]))
    }

    fn in_version(&self, slots: &[Slot], version: Version) -> Option<Rated> {
        // Where there are several diagrams, one that is small anyway need not fold with the others.
        let size = |pane| {
            let in_version = |version| self.sizes.whole(pane, version, self.room);
            let is_one_of_several = self.diagrams.len() > 1 && version > Version::Simplified;
            in_version(version)
                .or_else(|| in_version(Version::Compact).filter(|_| is_one_of_several))
        };
        let mut diagrams = Vec::new();
        for &slot in slots {
            diagrams.push((slot, self.largest_in(slot, size)?));
        }
        best(self.usable_plans(&diagrams))
    }

    /// Tries a few shapes for a diagram that cannot be whole.
    fn scrolling(&self, slot: Slot) -> Option<Rated> {
        let size = |pane| Some(self.sizes.scrolling(pane).unwrap_or(EXCERPT));
        let wanted = self.largest_in(slot, size)?.min(self.room);
        let mut plans = Vec::new();
        for (tenths_across, tenths_down) in [(10, 6), (10, 5), (10, 4), (7, 6), (6, 10), (4, 10)] {
            let width = self.room.width * tenths_across / 10;
            let height = self.room.height * tenths_down / 10;
            let extent = wanted.min(Extent { width, height }).max(LEAST_FOR_A_DIAGRAM);
            for mut rated in self.usable_plans(&[(slot, extent)]) {
                rated.worth += WORTH_OF_SCROLLING * wanted.share_shown(extent);
                plans.push(rated);
            }
        }
        best(plans)
    }

    /// A slot keeps room for every diagram that it will show, so that it stays put.
    fn largest_in(&self, slot: Slot, size: impl Fn(usize) -> Option<Extent>) -> Option<Extent> {
        let leaders = &self.sizes.leaders;
        let is_shown = |pane: &usize| match slot {
            Slot::Pane(own) => *pane == own,
            Slot::Leader => leaders.contains(pane),
            Slot::Other => leaders.iter().any(|leader| leader != pane),
        };
        let mut largest = Extent::default();
        for pane in self.diagrams.iter().copied().filter(is_shown) {
            largest = largest.max(size(pane)?);
        }
        Some(largest)
    }

    /// Every plan that gives the diagrams this room, and leaves each other pane of use.
    fn usable_plans(&self, diagrams: &[(Slot, Extent)]) -> Vec<Rated> {
        let stackings: &[bool] = if diagrams.len() > 1 { &[false, true] } else { &[false] };
        let mut plans = Vec::new();
        for columns in self.groupings() {
            let cost = self.cost_of_grouping(&columns);
            for under in spans(columns.len()) {
                for &are_diagrams_stacked in stackings {
                    let plan = FloorPlan {
                        columns: columns.clone(),
                        diagrams: diagrams.to_vec(),
                        are_diagrams_stacked,
                        under: under.clone(),
                    };
                    if let Some(comfort) = self.comfort(&plan) {
                        plans.push(Rated { plan, worth: comfort - cost });
                    }
                }
            }
        }
        plans
    }

    fn cost_of_grouping(&self, columns: &[Vec<usize>]) -> f64 {
        let is_one_line = |column: &Vec<usize>| match column[..] {
            [pane] => self.wanted[pane].without_border().height <= 1,
            _ => false,
        };
        if columns == self.columns {
            0.0
        } else if columns.iter().any(is_one_line) {
            // Such a column would be nearly empty.
            2.0 * COST_OF_REGROUPING
        } else {
            COST_OF_REGROUPING
        }
    }

    /// Every way to cut the panes into columns, in their order. The scene's own comes first.
    fn groupings(&self) -> Vec<Vec<Vec<usize>>> {
        let mut groupings: Vec<Vec<Vec<usize>>> = vec![Vec::new()];
        for pane in self.columns.concat() {
            let mut longer = Vec::new();
            for mut grouping in groupings {
                longer.push([grouping.clone(), vec![vec![pane]]].concat());
                if let Some(last) = grouping.last_mut() {
                    last.push(pane);
                    longer.push(grouping);
                }
            }
            groupings = longer;
        }
        groupings.sort_by_key(|grouping| *grouping != self.columns);
        groupings
    }

    /// `None` if the diagrams lack their room, or a pane is too small to be of use.
    fn comfort(&self, plan: &FloorPlan) -> Option<f64> {
        if !plan.room_for_diagrams().fits(self.room) {
            return None;
        }
        let area = Rect::new(0, 0, self.room.width as u16, self.room.height as u16);
        let mut shares = Vec::new();
        for (pane, place) in plan.column_places(&self.wanted, area) {
            if !self.sizes.least(pane).fits(Extent::of(place)) {
                return None;
            }
            let wanted = self.wanted[pane].min(AMPLE).without_border();
            shares.push(wanted.share_shown(Extent::of(place).without_border()));
        }
        if shares.is_empty() {
            return Some(1.0);
        }
        // The pane that is worst off counts as much as all together.
        let worst = shares.iter().copied().fold(1.0, f64::min);
        let mean = shares.iter().sum::<f64>() / shares.len() as f64;
        Some(f64::midpoint(worst, mean))
    }
}

/// The runs of columns that diagrams could lie under: all first, then fewer, and at last none.
fn spans(columns: usize) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    for length in (1..=columns).rev() {
        spans.extend((0..=columns - length).rev().map(|start| start..start + length));
    }
    spans.push(columns..columns);
    spans
}

//! One way to fit columns of panes and diagrams into an area.
//!
//! The diagrams lie under some neighbouring columns, and the other columns have the full height:
//!
//! ```text
//! ╭────╮╭────╮╭────╮
//! │    │╰────╯╰────╯
//! │    │╭ Diagram ─╮
//! ╰────╯╰──────────╯
//! ```
//!
//! So they may also lie under all of the columns, or under none, as a column of their own.

use std::ops::Range;

use ratatui::layout::Rect;

use super::extent::Extent;
use super::split::{side_by_side, stacked, top_and_rest};

/// Panes by their numbers in the scene, each with its area.
pub type Places = Vec<(usize, Rect)>;

/// The place of one diagram.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    Pane(usize),
    /// Whichever leads at the step on show.
    Leader,
    /// The one that does not.
    Other,
}

#[derive(Clone, Debug, Default)]
pub struct FloorPlan {
    /// Panes by their numbers.
    pub columns: Vec<Vec<usize>>,
    /// Each with the room that it is to have, or more.
    pub diagrams: Vec<(Slot, Extent)>,
    pub are_diagrams_stacked: bool,
    /// The columns that the diagrams lie under.
    pub under: Range<usize>,
}

/// `wanted` is the room that each pane asks for, by its number.
impl FloorPlan {
    pub fn column_places(&self, wanted: &[Extent], area: Rect) -> Places {
        let (column_areas, _) = self.areas(wanted, area);
        let mut places = Vec::new();
        for (column, column_area) in self.columns.iter().zip(column_areas) {
            places.extend(column.iter().copied().zip(stack(column, wanted, column_area)));
        }
        places
    }

    pub fn diagram_places(&self, wanted: &[Extent], area: Rect) -> Vec<(Slot, Rect)> {
        let (_, diagram_area) = self.areas(wanted, area);
        let slots = self.diagrams.iter().map(|&(slot, _)| slot);
        slots.zip(self.share_among_diagrams(diagram_area)).collect()
    }

    /// One for each column, and one for all the diagrams.
    fn areas(&self, wanted: &[Extent], area: Rect) -> (Vec<Rect>, Rect) {
        let width_of =
            |column: &Vec<usize>| column.iter().map(|&pane| wanted[pane].width).max().unwrap_or(0);
        let wishes: Vec<usize> = self.columns.iter().map(width_of).collect();
        if self.diagrams.is_empty() {
            return (side_by_side(area, &wishes), Rect::default());
        }

        // The diagrams and the columns above them form a block. The others stand beside it.
        let needed = self.room_for_diagrams();
        let Range { start, end } = self.under;
        let beside = [&wishes[..start], &wishes[end..]].concat();
        let spare = usize::from(area.width).saturating_sub(needed.width);
        let plain_shares = side_by_side(area, &wishes);
        let plain_width: u16 = plain_shares[start..end].iter().map(|share| share.width).sum();
        let beside_width = spare.min(beside.iter().sum()).min((area.width - plain_width).into());
        let mut areas = side_by_side(Rect { width: beside_width as u16, ..area }, &beside);

        let left = areas[..start].last().map_or(area.x, |before| before.right());
        let block = Rect { x: left, width: area.width - beside_width as u16, ..area };
        for after in &mut areas[start..] {
            after.x += block.width;
        }

        let height_of = |column: &Vec<usize>| column.iter().map(|&p| wanted[p].height).sum();
        let tallest: usize = self.columns[start..end].iter().map(height_of).max().unwrap_or(0);
        let rows_left = usize::from(area.height).saturating_sub(needed.height);
        let (above, below) = top_and_rest(block, tallest.min(rows_left));
        areas.splice(start..start, side_by_side(above, &wishes[start..end]));
        (areas, below)
    }

    pub fn room_for_diagrams(&self) -> Extent {
        let widths = self.diagrams.iter().map(|(_, extent)| extent.width);
        let heights = self.diagrams.iter().map(|(_, extent)| extent.height);
        if self.are_diagrams_stacked {
            Extent { width: widths.max().unwrap_or(0), height: heights.sum() }
        } else {
            Extent { width: widths.sum(), height: heights.max().unwrap_or(0) }
        }
    }

    fn share_among_diagrams(&self, area: Rect) -> Vec<Rect> {
        let extents = self.diagrams.iter().map(|(_, extent)| extent);
        if self.are_diagrams_stacked {
            stacked(area, &extents.map(|extent| extent.height).collect::<Vec<_>>())
        } else {
            side_by_side(area, &extents.map(|extent| extent.width).collect::<Vec<_>>())
        }
    }
}

/// The last pane takes any rows that are spare.
fn stack(panes: &[usize], wanted: &[Extent], area: Rect) -> Vec<Rect> {
    let mut heights: Vec<usize> = panes.iter().map(|&pane| wanted[pane].height).collect();
    let spare = usize::from(area.height).saturating_sub(heights.iter().sum());
    if let Some(last) = heights.last_mut() {
        *last += spare;
    }
    stacked(area, &heights)
}

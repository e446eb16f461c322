//! Which panes show, and where: the banner on top, and the rest by a floor plan.

use ratatui::layout::Rect;

use super::extent::{BORDERS, Extent};
use super::floor_plan::{FloorPlan, Places, Slot};
use super::lines;
use super::planner::Planner;
use super::preferences::Preferences;
use super::sizes::{Sizes, leading_diagram};
use super::split::top_and_rest;
use crate::scene::{Body, Scene};
use crate::text::glyphs::Glyphs;

/// A scene's banner is its first pane.
const BANNER: usize = 0;
const MOST_ROWS_LENT: usize = 2;

/// Each pane on show, by its number in the scene. `rows_lent` is how much shorter than usual the
/// area is, because of a long message. A row or two do not change the floor plan.
pub fn arrange(
    scene: &Scene,
    sizes: &Sizes,
    area: Rect,
    rows_lent: usize,
    preferences: &Preferences,
    glyphs: Glyphs,
) -> Places {
    if let Some(pane) = preferences.focus
        && preferences.is_zoomed
        && pane < scene.panes().count()
    {
        return vec![(pane, area)];
    }

    let mut places = Vec::new();
    let mut free = area;
    if let Some(height) = banner_height(scene, sizes, area, glyphs) {
        let (top, rest) = top_and_rest(area, height);
        places.push((BANNER, top));
        free = rest;
    }

    let mut room = Extent::of(free);
    if rows_lent <= MOST_ROWS_LENT {
        room.height += rows_lent;
    }
    let planner = planner(scene, sizes, places.len(), room);
    let plan = chosen_plan(&planner, preferences.diagram_turns);
    places.extend(plan.column_places(&planner.wanted, free));
    let leader = leading_diagram(scene);
    for (slot, area) in plan.diagram_places(&planner.wanted, free) {
        let pane = match slot {
            Slot::Pane(pane) => Some(pane),
            Slot::Leader => leader,
            Slot::Other => planner.diagrams.iter().copied().find(|&pane| Some(pane) != leader),
        };
        places.extend(pane.map(|pane| (pane, area)));
    }
    places
}

/// For the panes from this number on.
fn planner<'a>(scene: &Scene, sizes: &'a Sizes, first: usize, room: Extent) -> Planner<'a> {
    let mut unplaced = first..scene.panes().count();
    let mut columns = Vec::new();
    for column in &scene.columns {
        columns.push(unplaced.by_ref().take(column.len()).collect());
    }
    let tape = scene.panes().position(|pane| matches!(pane.body, Body::Tape(_)));
    let wanted = (0..scene.panes().count()).map(|pane| sizes.outer(pane)).collect();
    Planner { sizes, wanted, columns, diagrams: unplaced.collect(), tape, room }
}

fn chosen_plan(planner: &Planner, diagram_turns: usize) -> FloorPlan {
    let mut kept = planner.sizes.floor_plans.borrow_mut();
    kept.take_if(|(room, _)| *room != planner.room);
    let (_, choices) = kept.get_or_insert_with(|| (planner.room, planner.choices()));
    choices[diagram_turns % choices.len()].clone()
}

fn banner_height(scene: &Scene, sizes: &Sizes, area: Rect, glyphs: Glyphs) -> Option<usize> {
    let Body::Lines(banner) = &scene.banner.as_ref()?.body else {
        return None;
    };
    let inner_width = usize::from(area.width).saturating_sub(BORDERS);
    let wrapped = lines::rows(banner, inner_width, glyphs) + BORDERS;
    let wanted = wrapped.max(sizes.outer(BANNER).height);
    let is_alone = scene.panes().count() == 1;
    let allowed = if is_alone { area.height } else { area.height * 2 / 5 };
    Some(wanted.min(allowed.into()))
}

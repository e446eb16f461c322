//! Which panes show, and where. They take the room that their content needs, and what is spare goes
//! to the diagram.

use ratatui::layout::Rect;

use super::extent::BORDERS;
use super::lines;
use super::preferences::Preferences;
use super::sizes::Sizes;
use super::split::{left_and_rest, side_by_side, stacked, top_and_rest};
use crate::scene::{Body, Scene};
use crate::text::glyphs::Glyphs;

/// From this size of area up, there is always a diagram: what a 120×36 terminal leaves for panes.
const ROOMY_WIDTH: u16 = 116;
const ROOMY_HEIGHT: u16 = 28;
/// Panes that scroll are still of use with this many rows.
const LEAST_ROWS: usize = 9;
/// The columns give up this many more rows when the user asks for the diagram that does not lead.
const ROWS_YIELDED: usize = 3;
/// How much it counts to see the columns whole, where to see the diagrams whole counts 1.
const WORTH_OF_COLUMNS: f64 = 0.2;
/// A scene's banner is its first pane.
const BANNER: usize = 0;

/// Panes by their numbers in the scene, each with its area.
type Places = Vec<(usize, Rect)>;

/// Each pane on show, by its number in the scene.
pub fn arrange(
    scene: &Scene,
    sizes: &Sizes,
    area: Rect,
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

    let mut unplaced = places.len()..scene.panes().count();
    let mut columns = Vec::new();
    for column in &scene.columns {
        columns.push(unplaced.by_ref().take(column.len()).collect());
    }
    let diagrams: Vec<usize> = unplaced.collect();
    let arranger = Arranger {
        sizes,
        columns,
        tape: scene.panes().position(|pane| matches!(pane.body, Body::Tape(_))),
        area: free,
        is_roomy: area.width >= ROOMY_WIDTH && area.height >= ROOMY_HEIGHT,
    };

    let leading = if scene.first_diagram_leads { diagrams.first() } else { diagrams.last() };
    match leading {
        Some(&leading) => {
            let mut choices = arranger.choices(&diagrams, leading);
            let chosen = preferences.diagram_turns % choices.len();
            places.extend(choices.swap_remove(chosen));
        }
        None => places.extend(arranger.place_columns(free)),
    }
    places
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

/// One way to fit both columns and diagrams in.
struct Arrangement {
    columns: Places,
    diagrams: Places,
}

impl Arrangement {
    fn into_places(self) -> Places {
        [self.columns, self.diagrams].concat()
    }
}

/// Places all that is under the banner. Panes go by their numbers.
struct Arranger<'a> {
    sizes: &'a Sizes,
    columns: Vec<Vec<usize>>,
    tape: Option<usize>,
    area: Rect,
    is_roomy: bool,
}

impl Arranger<'_> {
    /// What the diagram key goes through, starting from what shows unasked.
    fn choices(&self, diagrams: &[usize], leading: usize) -> Vec<Places> {
        let least_rows = LEAST_ROWS.max(usize::from(self.area.height) * 2 / 5);
        let has_columns = !self.columns.is_empty();
        let no_diagram = has_columns.then(|| self.place_columns(self.area));

        let with_all = self.best_arrangement(diagrams, least_rows);
        if self.shows_diagrams_whole(&with_all) {
            let mut choices = vec![with_all.into_places()];
            choices.extend(no_diagram);
            return choices;
        }

        let other = diagrams.iter().find(|&&pane| pane != leading);
        let with_other = other.map(|&pane| self.asked_for(pane, least_rows - ROWS_YIELDED));
        let with_leading = self.best_arrangement(&[leading], least_rows);
        let mut choices = Vec::new();
        if self.shows_diagrams_whole(&with_leading) || self.is_roomy || !has_columns {
            choices.push(with_leading.into_places());
            choices.extend(with_other);
            choices.extend(no_diagram);
        } else {
            choices.extend(no_diagram);
            choices.push(self.asked_for(leading, least_rows));
            choices.extend(with_other);
        }
        choices
    }

    /// On a small screen, a diagram that was asked for crowds out all but the input, if it must.
    fn asked_for(&self, diagram: usize, least_rows: usize) -> Places {
        let shared = self.best_arrangement(&[diagram], least_rows);
        if self.shows_diagrams_whole(&shared) || self.is_roomy {
            return shared.into_places();
        }
        match self.tape {
            Some(tape) => self.place_stack(&[tape, diagram], self.area),
            None => vec![(diagram, self.area)],
        }
    }

    /// Diagrams go under the columns or to their right, side by side or stacked. Of ways that are
    /// as good as each other, the first wins.
    fn best_arrangement(&self, diagrams: &[usize], least_rows: usize) -> Arrangement {
        let widths = self.widths(diagrams);
        let heights = self.heights(diagrams);
        let in_a_row = |area| paired(diagrams, side_by_side(area, &widths));
        let in_a_stack = |area| paired(diagrams, stacked(area, &heights));

        let row_height = heights.iter().copied().max().unwrap_or(0);
        let stack_height = heights.iter().sum();
        let (above_row, row) = self.make_room_below(row_height, least_rows);
        let (above_stack, stack) = self.make_room_below(stack_height, least_rows);
        let (left, right) = left_and_rest(self.area, self.column_widths().iter().sum());

        let arrangement = |columns_area, diagrams| Arrangement {
            columns: self.place_columns(columns_area),
            diagrams,
        };
        let mut best = arrangement(above_row, in_a_row(row));
        let rivals = [
            arrangement(left, in_a_row(right)),
            arrangement(above_stack, in_a_stack(stack)),
            arrangement(left, in_a_stack(right)),
        ];
        for rival in rivals {
            if self.score(&rival) > self.score(&best) {
                best = rival;
            }
        }
        best
    }

    /// An area for the columns, and one under it that is `needed` rows high if they can spare that.
    fn make_room_below(&self, needed: usize, least_rows: usize) -> (Rect, Rect) {
        let allowed = usize::from(self.area.height).saturating_sub(needed).max(least_rows);
        top_and_rest(self.area, self.tallest_column().min(allowed))
    }

    fn score(&self, arrangement: &Arrangement) -> f64 {
        let diagrams = self.least_share_shown(&arrangement.diagrams);
        let columns = self.least_share_shown(&arrangement.columns);
        diagrams + WORTH_OF_COLUMNS * columns
    }

    fn shows_diagrams_whole(&self, arrangement: &Arrangement) -> bool {
        self.least_share_shown(&arrangement.diagrams) >= 1.0
    }

    /// How much shows of the pane that is worst off, from 0 to 1.
    fn least_share_shown(&self, places: &Places) -> f64 {
        let mut least: f64 = 1.0;
        for &(pane, area) in places {
            let wanted = self.sizes.outer(pane);
            let across = (f64::from(area.width) / wanted.width as f64).min(1.0);
            let down = (f64::from(area.height) / wanted.height as f64).min(1.0);
            least = least.min(across * down);
        }
        least
    }

    fn place_columns(&self, area: Rect) -> Places {
        let column_areas = side_by_side(area, &self.column_widths());
        let mut places = Vec::new();
        for (column, column_area) in self.columns.iter().zip(column_areas) {
            places.extend(self.place_stack(column, column_area));
        }
        places
    }

    /// The last pane takes any rows that are spare.
    fn place_stack(&self, panes: &[usize], area: Rect) -> Places {
        let mut heights = self.heights(panes);
        if let Some(last) = heights.last_mut() {
            *last = area.height.into();
        }
        paired(panes, stacked(area, &heights))
    }

    fn column_widths(&self) -> Vec<usize> {
        let widest = |column| self.widths(column).into_iter().max().unwrap_or(0);
        self.columns.iter().map(Vec::as_slice).map(widest).collect()
    }

    fn tallest_column(&self) -> usize {
        let heights = self.columns.iter().map(|column| self.heights(column).iter().sum());
        heights.max().unwrap_or(0)
    }

    fn widths(&self, panes: &[usize]) -> Vec<usize> {
        panes.iter().map(|&pane| self.sizes.outer(pane).width).collect()
    }

    fn heights(&self, panes: &[usize]) -> Vec<usize> {
        panes.iter().map(|&pane| self.sizes.outer(pane).height).collect()
    }
}

fn paired(panes: &[usize], areas: Vec<Rect>) -> Places {
    panes.iter().copied().zip(areas).collect()
}

//! Which panes show, and where. They take the room that their content needs, and what is spare goes
//! to the diagram.

use ratatui::layout::Rect;

use super::{Preferences, Sizes, lines};
use crate::scene::{Body, Scene};
use crate::text::glyphs::Glyphs;

/// From this size of area up, there is always a diagram: what a 120×36 terminal leaves for panes.
const ROOMY: (u16, u16) = (116, 28);
/// Panes that scroll are still of use with this many rows.
const LEAST_ROWS: usize = 9;

type Places = Vec<(usize, Rect)>;

/// Shares out `room`. With too little, the greediest give way first; anything over is split evenly.
fn share(wants: &[usize], room: usize) -> Vec<u16> {
    let mut order: Vec<usize> = (0..wants.len()).collect();
    order.sort_by_key(|&index| wants[index]);
    let (mut shares, mut left) = (vec![0; wants.len()], room);
    for (served, &index) in order.iter().enumerate() {
        shares[index] = wants[index].min(left / (wants.len() - served));
        left -= shares[index];
    }
    let count = wants.len().max(1);
    shares
        .iter()
        .enumerate()
        .map(|(index, share)| (share + left / count + usize::from(index < left % count)) as u16)
        .collect()
}

fn side_by_side(area: Rect, wants: &[usize]) -> Vec<Rect> {
    let cut =
        |x: &mut u16, width| Some(Rect { x: std::mem::replace(x, *x + width), width, ..area });
    share(wants, area.width.into()).into_iter().scan(area.x, cut).collect()
}

fn stacked(area: Rect, wants: &[usize]) -> Vec<Rect> {
    let cut =
        |y: &mut u16, height| Some(Rect { y: std::mem::replace(y, *y + height), height, ..area });
    share(wants, area.height.into()).into_iter().scan(area.y, cut).collect()
}

struct Plan<'a> {
    sizes: &'a Sizes,
    /// The panes' numbers.
    columns: Vec<Vec<usize>>,
    tape: Option<usize>,
    area: Rect,
}

impl Plan<'_> {
    fn column_widths(&self) -> Vec<usize> {
        self.columns
            .iter()
            .map(|column| column.iter().map(|&pane| self.sizes.outer(pane).0).max().unwrap_or(0))
            .collect()
    }

    fn columns_height(&self) -> usize {
        self.columns
            .iter()
            .map(|column| column.iter().map(|&pane| self.sizes.outer(pane).1).sum())
            .max()
            .unwrap_or(0)
    }

    /// In a column, the last pane takes any rows that are spare.
    fn place_columns(&self, area: Rect) -> Places {
        let place = |(column, area): (&Vec<usize>, Rect)| {
            let mut wants: Vec<_> = column.iter().map(|&pane| self.sizes.outer(pane).1).collect();
            wants.last_mut().into_iter().for_each(|last| *last = usize::from(area.height));
            column.clone().into_iter().zip(stacked(area, &wants))
        };
        self.columns.iter().zip(side_by_side(area, &self.column_widths())).flat_map(place).collect()
    }

    /// The share of a pane's content that shows.
    fn visible(&self, &(pane, area): &(usize, Rect)) -> f64 {
        let (width, height) = self.sizes.outer(pane);
        (f64::from(area.width) / width as f64).min(1.0)
            * (f64::from(area.height) / height as f64).min(1.0)
    }

    /// Diagrams go under the columns or to their right, side by side or stacked. Gives the best way,
    /// and whether it shows them whole.
    fn with_diagrams(&self, diagrams: &[usize], least_rows: usize) -> (Places, bool) {
        let (widths, heights): (Vec<_>, Vec<_>) =
            diagrams.iter().map(|&pane| self.sizes.outer(pane)).unzip();
        let (area, rows) = (self.area, usize::from(self.area.height));
        let mut ways = Vec::new();
        for is_stacked in [false, true] {
            let fill = |area| {
                diagrams.iter().copied().zip(if is_stacked {
                    stacked(area, &heights)
                } else {
                    side_by_side(area, &widths)
                })
            };
            let needed = if is_stacked {
                heights.iter().sum()
            } else {
                heights.iter().copied().max().unwrap_or(0)
            };
            let above =
                self.columns_height().min(rows.saturating_sub(needed).max(least_rows)).min(rows)
                    as u16;
            let below = Rect { y: area.y + above, height: area.height - above, ..area };
            ways.push((
                self.place_columns(Rect { height: above, ..area }),
                fill(below).collect::<Places>(),
            ));
            let left = self.column_widths().iter().sum::<usize>().min(area.width.into()) as u16;
            let right = Rect { x: area.x + left, width: area.width - left, ..area };
            ways.push((self.place_columns(Rect { width: left, ..area }), fill(right).collect()));
        }
        let worst =
            |places: &Places| places.iter().map(|place| self.visible(place)).fold(1.0, f64::min);
        let score = |(columns, diagrams): &(Places, Places)| worst(diagrams) + 0.2 * worst(columns);
        let (columns, diagrams) =
            ways.into_iter().rev().max_by(|a, b| score(a).total_cmp(&score(b))).unwrap_or_default();
        let is_whole = worst(&diagrams) >= 1.0;
        ([columns, diagrams].concat(), is_whole)
    }

    /// A diagram that was asked for. On a small screen it crowds out all but the input, if it must.
    fn asked_for(&self, diagram: usize, least_rows: usize, is_roomy: bool) -> Places {
        let (shared, is_whole) = self.with_diagrams(&[diagram], least_rows);
        if is_whole || is_roomy {
            return shared;
        }
        let tape = self.tape.map(|pane| (pane, self.sizes.outer(pane).1));
        let (panes, wants): (Vec<_>, Vec<_>) =
            tape.into_iter().chain([(diagram, self.area.height.into())]).unzip();
        panes.into_iter().zip(stacked(self.area, &wants)).collect()
    }

    /// What the diagram key goes through, starting from what shows unasked.
    fn choices(&self, diagrams: &[usize], leading: usize, is_roomy: bool) -> Vec<Places> {
        let least_rows = LEAST_ROWS.max(usize::from(self.area.height) * 2 / 5);
        let other = diagrams
            .iter()
            .find(|&&pane| pane != leading)
            .map(|&pane| self.asked_for(pane, least_rows - 3, is_roomy));
        let ((all, all_fit), (one, one_fits)) =
            (self.with_diagrams(diagrams, least_rows), self.with_diagrams(&[leading], least_rows));
        let none = (!self.columns.is_empty()).then(|| self.place_columns(self.area));
        let choices = if all_fit {
            [Some(all), none, None]
        } else if one_fits || is_roomy || none.is_none() {
            [Some(one), other, none]
        } else {
            [none, Some(self.asked_for(leading, least_rows, is_roomy)), other]
        };
        choices.into_iter().flatten().collect()
    }
}

/// Each pane on show, by its number in the scene.
pub fn arrange(
    scene: &Scene,
    sizes: &Sizes,
    mut area: Rect,
    preferences: &Preferences,
    glyphs: Glyphs,
) -> Places {
    let count = scene.panes().count();
    if let Some(pane) = preferences.focus.filter(|&pane| preferences.is_zoomed && pane < count) {
        return vec![(pane, area)];
    }
    let is_roomy = area.width >= ROOMY.0 && area.height >= ROOMY.1;
    let mut places = Vec::new();
    if let Some(Body::Lines(banner)) = scene.banner.as_ref().map(|pane| &pane.body) {
        let rows = lines::rows(banner, area.width.saturating_sub(2).into(), glyphs) + 2;
        let height = rows.max(sizes.outer(0).1).min(usize::from(if count == 1 {
            area.height
        } else {
            area.height * 2 / 5
        })) as u16;
        places.push((0, Rect { height, ..area }));
        area = Rect { y: area.y + height, height: area.height - height, ..area };
    }
    let mut numbers = places.len()..count;
    let columns =
        scene.columns.iter().map(|column| numbers.by_ref().take(column.len()).collect()).collect();
    let tape = scene.panes().position(|pane| matches!(pane.body, Body::Tape(_)));
    let (plan, diagrams) = (Plan { sizes, columns, tape, area }, numbers.collect::<Vec<_>>());
    match if scene.first_diagram_leads { diagrams.first() } else { diagrams.last() } {
        Some(&leading) => {
            let mut choices = plan.choices(&diagrams, leading, is_roomy);
            places.extend(choices.swap_remove(preferences.diagram_turns % choices.len()));
        }
        None => places.extend(plan.place_columns(area)),
    }
    places
}

//! Steps against input length, as lines of box-drawing characters, which every font has.

use std::cmp::Ordering;

use ratatui::layout::Rect;

use super::canvas::Canvas;
use super::drawn::Drawn;
use super::extent::Extent;
use super::split::{left_and_rest, top_and_rest};
use crate::scene::{Chart, Series, Tone, plain};
use crate::text::words::thousands;

/// The room that any chart asks for.
pub const EXTENT: Extent = Extent { width: 70, height: 16 };
const LEAST_PLOT_WIDTH: u16 = 16;
const LEAST_PLOT_HEIGHT: u16 = 5;
/// The upright axis goes at least this far.
const LEAST_STEPS: f64 = 10.0;

/// How a number of steps becomes a height on the plot.
#[derive(Clone, Copy)]
enum Scale {
    Linear,
    Log,
}

impl Scale {
    fn height_of(self, steps: f64) -> f64 {
        match self {
            Scale::Linear => steps,
            Scale::Log => steps.max(1.0).log10(),
        }
    }

    fn steps_at(self, height: f64) -> usize {
        match self {
            Scale::Linear => height as usize,
            Scale::Log => 10f64.powf(height).round() as usize,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Scale::Linear => "linear scale",
            Scale::Log => "log scale",
        }
    }
}

pub fn draw(chart: &Chart, area: Rect, log_scale: bool, canvas: &mut Canvas) -> Drawn {
    let legend_rows = draw_legend(chart, area, canvas);
    let (_, plot) = top_and_rest(area, legend_rows);
    if plot.width < LEAST_PLOT_WIDTH || plot.height < LEAST_PLOT_HEIGHT {
        return Drawn::default();
    }
    let scale = if log_scale { Scale::Log } else { Scale::Linear };
    draw_plot(chart, plot, scale, canvas);
    Drawn { note: scale.name().into(), ..Drawn::default() }
}

/// Gives how many rows it took.
fn draw_legend(chart: &Chart, area: Rect, canvas: &mut Canvas) -> usize {
    let mut x = 0;
    let mut y = 0;
    for series in chart.series.iter().rev() {
        let entry = [series.tone.on(format!(" {} {} ", series.mark, series.name))];
        if x + canvas.width(&entry) as i32 > area.width.into() {
            x = 0;
            y += 1;
        }
        x = canvas.text(area, (x, y), &entry);
    }
    y as usize + 1
}

/// The cells inside the axes, and what they stand for.
struct Plot {
    area: Rect,
    scale: Scale,
    longest: f64,
    /// The height of the top row.
    top: f64,
}

fn draw_plot(chart: &Chart, area: Rect, scale: Scale, canvas: &mut Canvas) {
    let points = chart.series.iter().flat_map(|series| &series.points);
    let most_steps = points.map(|&(_, steps)| steps).fold(LEAST_STEPS, f64::max);
    // The top is even, so that the label half way up is a round number too.
    let top = 2.0 * (scale.height_of(most_steps) / 2.0).ceil();
    let label_width = thousands(scale.steps_at(top)).len();

    // Under the lines lie the axis and its labels.
    let (upper, _) = top_and_rest(area, usize::from(area.height) - 2);
    let (_, inside) = left_and_rest(upper, label_width + 1);
    let plot = Plot { area: inside, scale, longest: chart.longest.max(1) as f64, top };
    if inside.width < 2 {
        return;
    }
    plot.draw_axes(area, label_width, canvas);
    for series in &chart.series {
        plot.draw_line(series, canvas);
    }
    // Each line ends in its mark, which says which it is where there is no colour.
    for series in &chart.series {
        if let Some(&last) = series.points.last() {
            let (x, y) = plot.cell(last);
            canvas.line(inside, (x.round() as i32, y.round() as i32), series.mark, series.tone);
        }
    }
}

impl Plot {
    fn row(&self, height: f64) -> f64 {
        (1.0 - height / self.top) * f64::from(self.area.height - 1)
    }

    /// A point's column and row, before rounding.
    fn cell(&self, (length, steps): (f64, f64)) -> (f64, f64) {
        (
            length / self.longest * f64::from(self.area.width - 1),
            self.row(self.scale.height_of(steps)),
        )
    }

    fn draw_axes(&self, area: Rect, label_width: usize, canvas: &mut Canvas) {
        let x = label_width as i32;
        let y = i32::from(self.area.height);
        for row in 0..y {
            canvas.line(area, (x, row), '│', Tone::Faint);
        }
        for column in x..area.width.into() {
            canvas.line(area, (column, y), if column == x { '└' } else { '─' }, Tone::Faint);
        }
        for height in [0.0, self.top / 2.0, self.top] {
            let label = format!("{:>label_width$}", thousands(self.scale.steps_at(height)));
            canvas.text(area, (0, self.row(height).round() as i32), &[plain(label)]);
        }
        let longest = thousands(self.longest as usize);
        canvas.text(area, (x + 1, y + 1), &[plain("0")]);
        canvas.text(area, (i32::from(area.width) - longest.len() as i32, y + 1), &[plain(longest)]);
    }

    /// Column by column: level where the row stays the same, and up or down a stair where not.
    fn draw_line(&self, series: &Series, canvas: &mut Canvas) {
        let cells: Vec<(f64, f64)> = series.points.iter().map(|&point| self.cell(point)).collect();
        let mut put = |x: i32, y: i32, glyph| canvas.line(self.area, (x, y), glyph, series.tone);
        for &[(left, from), (right, to)] in cells.array_windows() {
            let columns = left.round() as i32..right.round() as i32;
            let row_after = |done: usize| {
                (from + (to - from) * done as f64 / columns.len() as f64).round() as i32
            };
            for (done, x) in columns.clone().enumerate() {
                let (before, after) = (row_after(done), row_after(done + 1));
                for y in before.min(after)..before.max(after) {
                    put(x, y, '│');
                }
                let (leaving, arriving) = match after.cmp(&before) {
                    Ordering::Less => ('╯', '╭'),
                    Ordering::Equal => ('─', '─'),
                    Ordering::Greater => ('╮', '╰'),
                };
                put(x, before, leaving);
                put(x, after, arriving);
            }
        }
    }
}

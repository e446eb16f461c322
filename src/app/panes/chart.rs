//! Steps against input length.

use ratatui::layout::Rect;
use ratatui::symbols::Marker;
use ratatui::widgets::{self, Axis, Dataset, GraphType, Widget};

use super::canvas::Canvas;
use super::drawn::Drawn;
use super::extent::Extent;
use super::split::top_and_rest;
use super::theme;
use crate::scene::{Chart, Series, Tone};
use crate::text::words::thousands;

/// The room that any chart asks for.
pub const EXTENT: Extent = Extent { width: 70, height: 16 };
const LEAST_PLOT_WIDTH: u16 = 12;
const LEAST_PLOT_HEIGHT: u16 = 4;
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

fn draw_plot(chart: &Chart, area: Rect, scale: Scale, canvas: &mut Canvas) {
    let scaled: Vec<_> = chart.series.iter().map(|series| scaled_points(series, scale)).collect();
    let mut datasets = Vec::new();
    // The marks go over all the lines, and say which is which where there is no colour.
    for graph_type in [GraphType::Line, GraphType::Scatter] {
        for (series, points) in chart.series.iter().zip(&scaled) {
            let marker = match graph_type {
                GraphType::Line => Marker::Braille,
                _ => Marker::Custom(series.mark),
            };
            let style = theme::line(canvas.theme, series.tone);
            datasets.push(
                Dataset::default().marker(marker).graph_type(graph_type).style(style).data(points),
            );
        }
    }
    let faint = theme::line(canvas.theme, Tone::Faint);
    widgets::Chart::new(datasets)
        .x_axis(length_axis(chart).style(faint))
        .y_axis(steps_axis(chart, scale).style(faint))
        .render(area, canvas.buffer);
    canvas.respell(area);
}

fn scaled_points(series: &Series, scale: Scale) -> Vec<(f64, f64)> {
    series.points.iter().map(|&(length, steps)| (length, scale.height_of(steps))).collect()
}

fn length_axis(chart: &Chart) -> Axis<'static> {
    let labels = vec!["0".into(), thousands(chart.longest)];
    axis(chart.longest.max(1) as f64, labels)
}

fn steps_axis(chart: &Chart, scale: Scale) -> Axis<'static> {
    let points = chart.series.iter().flat_map(|series| &series.points);
    let most_steps = points.map(|&(_, steps)| steps).fold(LEAST_STEPS, f64::max);
    // The top is even, so that the label half way up is a round number too.
    let half_way = (scale.height_of(most_steps) / 2.0).ceil();
    let top = 2.0 * half_way;
    let labels = [0.0, half_way, top].map(|height| thousands(scale.steps_at(height)));
    axis(top, labels.into())
}

fn axis(end: f64, labels: Vec<String>) -> Axis<'static> {
    Axis::default().bounds([0.0, end]).labels(labels)
}

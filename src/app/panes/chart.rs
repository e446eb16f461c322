//! Steps against input length.

use ratatui::layout::Rect;
use ratatui::symbols::Marker;
use ratatui::widgets::{self, Axis, Dataset, GraphType, Widget};

use super::canvas::Canvas;
use super::{Drawn, theme};
use crate::scene::{Chart, Tone};
use crate::text::words::thousands;

pub fn draw(chart: &Chart, area: Rect, log_scale: bool, canvas: &mut Canvas) -> Drawn {
    let legend: Vec<_> = chart
        .series
        .iter()
        .rev()
        .map(|series| series.tone.on(format!(" {} {} ", series.mark, series.name)))
        .collect();
    let (mut x, mut y) = (0, 0);
    for entry in legend.chunks(1) {
        if x + canvas.width(entry) as i32 > area.width.into() {
            (x, y) = (0, y + 1);
        }
        x = canvas.text(area, (x, y), entry);
    }
    let top = y as u16 + 1;
    let plot = Rect { y: area.y + top, height: area.height.saturating_sub(top), ..area };
    if plot.width < 12 || plot.height < 4 {
        return Drawn::default();
    }
    let scaled = |steps: f64| if log_scale { steps.max(1.0).log10() } else { steps };
    let most = chart
        .series
        .iter()
        .flat_map(|series| &series.points)
        .map(|point| point.1)
        .fold(10.0, f64::max);
    // Even, so that the label half way up is a round number too.
    let ceiling = (scaled(most) / 2.0).ceil() * 2.0;
    let label = |height: f64| {
        thousands(if log_scale { 10f64.powf(height).round() } else { height } as usize)
    };
    let points: Vec<Vec<_>> = chart
        .series
        .iter()
        .map(|series| series.points.iter().map(|&(x, y)| (x, scaled(y))).collect())
        .collect();
    let dataset = |(series, points): (&crate::scene::Series, _)| {
        Dataset::default()
            .marker(Marker::Custom(series.mark))
            .graph_type(GraphType::Scatter)
            .style(theme::line(series.tone))
            .data(points)
    };
    let axis = |top: f64, labels: Vec<String>| {
        Axis::default().bounds([0.0, top]).labels(labels).style(theme::line(Tone::Faint))
    };
    widgets::Chart::new(
        chart.series.iter().zip(points.iter().map(Vec::as_slice)).map(dataset).collect(),
    )
    .x_axis(axis(chart.longest.max(1) as f64, vec!["0".into(), thousands(chart.longest)]))
    .y_axis(axis(ceiling, [0.0, ceiling / 2.0, ceiling].map(label).into()))
    .render(plot, canvas.buffer);
    canvas.respell(plot);
    Drawn { note: if log_scale { "log scale" } else { "linear scale" }.into(), ..Drawn::default() }
}

//! Which steps have the tallest working and the widest, so that the pane can be sized for them.

use fsm_engine::convert::{DerivativeEvent, DerivativePiece, Derivatives};

use super::is_working;
use crate::lesson::{Now, Step, Track};

/// About as many characters as `∂a()` has, or a union sign with its spaces.
const WIDTH_OF_SIGNS: usize = 4;

/// The greatest measure so far, and the step that has it.
#[derive(Default)]
struct Record(Track<(usize, Step)>);

impl Record {
    fn offer(&mut self, now: &mut Now, measure: usize) {
        if self.0.at(now.step()).is_none_or(|&(greatest, _)| measure > greatest) {
            self.0.set(now, (measure, now.step()));
        }
    }
}

#[derive(Default)]
pub(super) struct Fullest {
    tallest: Record,
    widest: Record,
    /// Of the cell that is being worked out.
    lines: usize,
}

impl Fullest {
    pub fn note(&mut self, now: &mut Now, event: &DerivativeEvent, derivatives: &Derivatives) {
        self.lines = if is_working(event) { self.lines + 1 } else { 0 };
        self.tallest.offer(now, self.lines);
        if let DerivativeEvent::Rewrite { line, .. } = event {
            let width = |&piece: &DerivativePiece| match piece {
                DerivativePiece::Pending(of) => derivatives.size(of) + WIDTH_OF_SIGNS,
                DerivativePiece::Regex(regex) => derivatives.size(regex),
                DerivativePiece::Or => WIDTH_OF_SIGNS,
                _ => 1,
            };
            self.widest.offer(now, line.iter().map(width).fold(0, usize::saturating_add));
        }
    }

    pub fn steps(&self, up_to: Step) -> Vec<Step> {
        let records = [&self.tallest, &self.widest].into_iter();
        records.filter_map(|record| record.0.at(up_to)).map(|&(_, step)| step).collect()
    }
}

//! What the lesson on pairs needs to know of the algorithm that explores them.

use fsm_engine::StateId;
use fsm_engine::language::{PairEvent, Pairs, Product};

use crate::lesson::{Fields, Sentence};

/// What the pairs are explored for.
pub trait Search: Sized + 'static {
    /// Follows "keeping a pair of where each is" in the first sentence.
    fn aim(&self) -> &'static str;
    fn next_event(&mut self) -> Option<fsm_engine::Result<PairEvent>>;
    fn pairs(&self) -> &Pairs;
    fn is_accepting(&self, pair: StateId) -> bool;
    /// What follows from the two machines' verdicts in a pair.
    fn consequence(&self, pair: StateId) -> &'static str;
    /// `pairs` says how many were found.
    fn conclusion(&self, pairs: &str) -> Sentence;

    /// The machine that is being built, if one is. Its pairs may be visited in any order.
    fn product(&self) -> Option<&Product> {
        None
    }

    fn product_mut(&mut self) -> Option<&mut Product> {
        None
    }

    fn into_product(self) -> Option<Product> {
        None
    }

    /// Whether the search ended because the last pair found is at fault.
    fn has_culprit(&self) -> bool {
        false
    }

    fn last_fields(&self) -> Fields {
        Vec::new()
    }
}

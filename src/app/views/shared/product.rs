//! Pairs that are explored to build a DFA: for a union, an intersection or a difference.

use fsm_engine::StateId;
use fsm_engine::language::{PairEvent, Pairs, Product};

use super::pair_search::Search;
use super::pairs;
use crate::job::work::Job;
use crate::lesson::{Ruling, Sentence, Steps};

/// What one operation's sentences have of their own.
pub struct Wording {
    /// As in [`Search::aim`].
    pub aim: &'static str,
    /// Ends the sentence "It accepts the strings that…".
    pub language: &'static str,
}

pub fn open(job: &Job, product: Product, wording: Wording) -> Box<dyn Steps> {
    pairs::open(job, Building { product, wording })
}

struct Building {
    product: Product,
    wording: Wording,
}

impl Search for Building {
    fn aim(&self) -> &'static str {
        self.wording.aim
    }

    fn next_event(&mut self) -> Option<fsm_engine::Result<PairEvent>> {
        self.product.next()
    }

    fn pairs(&self) -> &Pairs {
        self.product.pairs()
    }

    fn is_accepting(&self, pair: StateId) -> bool {
        self.product.is_accepting(pair)
    }

    fn consequence(&self, pair: StateId) -> &'static str {
        if self.is_accepting(pair) { "the pair accepts" } else { "the pair does not accept" }
    }

    fn conclusion(&self, pairs: &str) -> Sentence {
        let language = self.wording.language;
        Ruling::Done.with(format!("a DFA of {pairs}. It accepts the strings that {language}."))
    }

    fn product(&self) -> Option<&Product> {
        Some(&self.product)
    }

    fn product_mut(&mut self) -> Option<&mut Product> {
        Some(&mut self.product)
    }

    fn into_product(self) -> Option<Product> {
        Some(self.product)
    }
}

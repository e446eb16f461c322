//! A sentence for each step of filling the table.

use fsm_engine::convert::PairTableEvent;
use fsm_engine::{Automaton, StateId, Symbol};

use super::marking::{Marking, Pair};
use crate::lesson::Step;
use crate::text::words::{self, agree};
use crate::views::min::board::Board;

/// A sentence follows a pair on each symbol, if there are no more than this.
const MOST_SYMBOLS: usize = 3;

pub struct Narrator<'a> {
    pub marking: &'a Marking,
    pub board: &'a Board,
}

impl Narrator<'_> {
    pub fn say(&self, event: &PairTableEvent, step: Step) -> String {
        match event {
            PairTableEvent::Prepared(preparation) => self.board.dfa.say_preparation(preparation),
            PairTableEvent::FirstMarks(pairs) => self.say_first_marks(pairs),
            PairTableEvent::Pass(number) => format!(
                "Pass {number} looks for strings of {}. Mark each pair that some symbol leads to a \
                 pair marked in an earlier pass. There {} {} to try.",
                words::count(*number, "symbol"),
                agree(self.marking.unmarked_count(step), "is", "are"),
                words::count(self.marking.unmarked_count(step), "pair")
            ),
            PairTableEvent::Marked { pair, symbol, leads_to, .. } => {
                self.say_marked(*pair, *symbol, *leads_to)
            }
            PairTableEvent::Unmarked(pair) => self.say_unmarked(*pair),
            PairTableEvent::Groups(groups) => self.say_groups(groups, step),
            PairTableEvent::Merged(merge) => self.board.say_merge(*merge, step),
            _ => unreachable!("the engine has no other event"),
        }
    }

    fn machine(&self) -> &Automaton {
        self.board.machine()
    }

    fn name(&self, pair: Pair) -> String {
        words::pair(self.machine(), pair)
    }

    fn say_first_marks(&self, pairs: &[Pair]) -> String {
        if self.marking.table.states().len() == 1 {
            return "The table has a cell for each pair of states, and one state makes no pair."
                .into();
        }
        if pairs.is_empty() {
            let accepts = self.machine().is_accepting(self.machine().start());
            return format!(
                "Pass 0 marks each pair of which just one state accepts. {} state accepts, so \
                 there is no such pair.",
                if accepts { "Every" } else { "No" }
            );
        }
        format!(
            "Pass 0 marks each pair of which just one state accepts, since the empty string tells \
             them apart: {}.",
            words::and(pairs.iter().map(|&pair| self.name(pair)))
        )
    }

    fn say_marked(&self, pair: Pair, symbol: Symbol, leads_to: Pair) -> String {
        format!(
            "On {}, {} goes to {}, which is marked, so mark it too. {}",
            self.machine().alphabet().name(symbol),
            self.name(pair),
            self.name(leads_to),
            self.board.dfa.say_verdicts(pair, &self.marking.telling_string(pair, usize::MAX))
        )
    }

    fn say_unmarked(&self, pair: Pair) -> String {
        let alphabet = self.machine().alphabet();
        let name = self.name(pair);
        if !(1..=MOST_SYMBOLS).contains(&alphabet.len()) {
            return format!("No symbol leads {name} to a marked pair, so it stays unmarked.");
        }
        let ways = words::and(alphabet.symbols().map(|symbol| {
            let target = match self.board.dfa.after(pair, symbol) {
                [one, other] if one == other => {
                    format!("the one state {}", words::name(self.machine(), one))
                }
                target => self.name(target),
            };
            format!("on {} to {target}", alphabet.name(symbol))
        }));
        format!("{name} goes {ways}. No marked pair is reached, so it stays unmarked.")
    }

    fn say_groups(&self, groups: &[Vec<StateId>], step: Step) -> String {
        let left = self.marking.unmarked_count(step);
        if left == 0 {
            return "No pair is left unmarked, so no two states are equivalent. Each is a group by \
                    itself."
                .into();
        }
        let shared: Vec<_> = groups.iter().filter(|group| group.len() > 1).collect();
        format!(
            "That pass marked nothing, so no later one would. No string tells apart the {} that \
             {} left, so those states are equivalent: {}.",
            agree(left, "pair", "pairs"),
            agree(left, "is", "are"),
            words::and(shared.iter().map(|group| words::set(self.machine(), group)))
        )
    }
}

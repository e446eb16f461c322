//! The Working pane: one derivative as a chain of equations, which grows by a line each step.

use fsm_engine::convert::{DerivativeEvent, DerivativePiece, DerivativeRule, RemainderId};
use fsm_engine::{StateId, Symbol};

use super::{Deriving, is_working};
use crate::lesson::{At, Step};
use crate::scene::{Pane, Span, Text, Tone, plain};
use crate::text::words;
use crate::views::shared::worklist::START;

const TITLE: &str = "Working";
const MOST_WAITING_LISTED: usize = 6;

/// The rules that every regex needs, for a symbol x.
const RULES: [(&str, &str); 5] = [
    ("symbol", "∂x(x) = ε; other symbols give ∅"),
    ("union", "∂x(r|s) = ∂x(r) | ∂x(s)"),
    ("star", "∂x(r*) = ∂x(r)r*"),
    ("concat", "∂x(rs) = ∂x(r)s, or if r matches ε,"),
    ("", "∂x(rs) = ∂x(r)s | ∂x(s)"),
];

fn label(text: &str) -> Span {
    Tone::Faint.on(format!("{text:9}"))
}

fn rule_name(rule: DerivativeRule) -> &'static str {
    match rule {
        DerivativeRule::Union => "union",
        DerivativeRule::Concat | DerivativeRule::NullableConcat => "concat",
        DerivativeRule::Star => "star",
        DerivativeRule::Plus => "plus",
        DerivativeRule::Optional => "optional",
        DerivativeRule::Repeat => "repeat",
        DerivativeRule::Known => "table",
        _ => "symbol",
    }
}

/// One cell's working, as far as the step on show.
struct Chain<'a> {
    from: StateId,
    symbol: Symbol,
    lines: Vec<&'a DerivativeEvent>,
    /// The step's own event, which is the last line or else the move.
    latest: &'a DerivativeEvent,
}

impl<'a> Chain<'a> {
    fn at(at: At<'a, DerivativeEvent>) -> Option<Self> {
        let latest = at.event()?;
        let (DerivativeEvent::Rewrite { from, symbol, .. }
        | DerivativeEvent::Simplify { from, symbol, .. }
        | DerivativeEvent::Move { from, symbol, .. }) = *latest
        else {
            return None;
        };
        let mut lines = Vec::new();
        let mut earlier = if is_working(latest) { at } else { at.before() };
        while let Some(line) = earlier.event().filter(|event| is_working(event)) {
            lines.push(line);
            earlier = earlier.before();
        }
        lines.reverse();
        Some(Chain { from, symbol, lines, latest })
    }

    /// What a rule has just written is lit, and what it replaced is active in the row above.
    fn tone(&self, row: usize, place: usize) -> Tone {
        let rows_below = self.lines.len() - row;
        match (self.latest, rows_below) {
            (DerivativeEvent::Rewrite { changed, .. }, 0) => {
                Tone::Lit.when(changed.contains(&place))
            }
            (DerivativeEvent::Rewrite { changed, derived, .. }, 1) => {
                Tone::Active.when(changed[..derived.len()].contains(&place))
            }
            (DerivativeEvent::Simplify { .. }, 0) => Tone::Lit,
            _ => Tone::Plain,
        }
    }
}

impl Deriving {
    pub(super) fn working<'a>(&'a self, at: At<'a, DerivativeEvent>) -> Pane<'a> {
        // A question is about the next move, so the last one's working would mislead.
        if at.is_intro() || self.is_asking {
            return Pane::text(TITLE, self.rules());
        }
        let Some(chain) = Chain::at(at) else { return Pane::text(TITLE, self.waiting(at.step)) };
        let last = chain.lines.len();
        Pane::lines(TITLE, last + 1, last, move |row| {
            let mut text = self.row(&chain, row);
            if let (&DerivativeEvent::Move { to, .. }, true) = (chain.latest, row == last) {
                self.conclude_row(&mut text, to, chain.lines.is_empty());
            }
            text
        })
    }

    fn rules(&self) -> Vec<Text> {
        let spell = |rule: &str| plain(rule.replace('|', self.settings.syntax().union_sign()));
        RULES.iter().map(|(name, rule)| vec![label(name), spell(rule)]).collect()
    }

    fn waiting(&self, step: Step) -> Vec<Text> {
        let count = self.worklist.waiting_count(step);
        let mut list = vec![plain(if count == 0 { "Waiting: none" } else { "Waiting: " })];
        for (place, state) in self.worklist.waiting(step).take(MOST_WAITING_LISTED).enumerate() {
            list.extend((place > 0).then(|| plain(", ")));
            list.push(self.span(state, Tone::Plain));
        }
        if count > MOST_WAITING_LISTED {
            list.push(plain(format!(
                " and {} more",
                words::thousands(count - MOST_WAITING_LISTED)
            )));
        }
        vec![list, vec![Tone::Faint.on("(✓ done, ● active, ○ to do)")]]
    }

    /// Row 0 is the left-hand side.
    fn row(&self, chain: &Chain, row: usize) -> Text {
        let spell = |(place, &piece)| chain.tone(row, place).on(self.piece(piece, chain.symbol));
        match row.checked_sub(1).map(|index| chain.lines[index]) {
            Some(DerivativeEvent::Rewrite { rule, line, .. }) => {
                let mut text = vec![label(rule_name(*rule)), plain("= ")];
                text.extend(line.iter().enumerate().map(spell));
                text
            }
            Some(&DerivativeEvent::Simplify { result, .. }) => {
                let is_whole = result == self.derivatives.remainder(START);
                let regex = if is_whole { self.text(result) } else { self.folded(result) };
                vec![label("simplify"), plain("= "), chain.tone(row, 0).on(regex)]
            }
            // With no working there is no use in writing a long regex out.
            _ if chain.lines.is_empty() => {
                let opening = plain(format!("∂{}(", self.symbol_name(chain.symbol)));
                vec![label(""), opening, self.span(chain.from, Tone::Plain), plain(")")]
            }
            _ => {
                let left = self.derivative_of(&self.folded_state(chain.from), chain.symbol);
                vec![label(""), chain.tone(row, 0).on(left)]
            }
        }
    }

    /// Ends the last row with the state that its regex is.
    fn conclude_row(&self, row: &mut Text, to: Option<StateId>, lacks_result: bool) {
        match to {
            Some(to) if lacks_result || !self.is_named_by_regex(to) => {
                row.extend([plain(" = "), self.span(to, Tone::Lit)]);
            }
            None if lacks_result => {
                row.extend([plain(" = "), Tone::Lit.on(self.text(RemainderId::EMPTY))]);
            }
            _ => row.iter_mut().skip(2).for_each(|span| span.tone = Tone::Lit),
        }
    }

    fn piece(&self, piece: DerivativePiece, symbol: Symbol) -> String {
        match piece {
            DerivativePiece::Pending(of) => self.derivative_of(&self.folded(of), symbol),
            DerivativePiece::Regex(regex) => self.folded(regex),
            DerivativePiece::Open => "(".into(),
            DerivativePiece::Close => ")".into(),
            _ => format!(" {} ", self.settings.syntax().union_sign()),
        }
    }
}

//! Signs that belong to the page and not to the rules: commas after them, and `/` for `|`.

use super::right_sides::RightSides;
use super::statements::Rule;
use super::tokens::{Kind, Token};

/// Books end each rule with a comma, and the last with a full stop.
pub(super) fn drop_from_ends(reader: &mut RightSides, rules: &mut [(usize, Rule)]) {
    let signs: Vec<Option<char>> = rules
        .iter()
        .map(|(_, rule)| sign_at_end(rule).filter(|&sign| !reader.is_declared(sign)))
        .collect();
    let count = signs.iter().flatten().count();
    let is_a_list = rules.windows(2).any(|pair| pair[0].0 == pair[1].0);
    let is_habit =
        is_a_list || matches!(signs[..], [Some(','), _]) || (count > 1 && 2 * count >= rules.len());
    for (place, (_, rule)) in rules.iter_mut().enumerate() {
        let (Some(sign), Some((line, tokens))) = (signs[place], rule.alternatives.last_mut())
        else {
            continue;
        };
        // Among the rules, one stop by itself is more likely a decimal point.
        if sign == '.' && !is_habit && place + 1 < signs.len() {
            continue;
        }
        if let Some(last) = tokens.pop().filter(|last| last.text.len() > 1) {
            tokens.push(Token { text: &last.text[..last.text.len() - 1], ..last });
        }
        if !is_habit {
            let reading =
                "at the end of the rule was passed over: for a terminal, put it in quotes";
            reader.doubt(*line, &sign.to_string(), reading);
        }
    }
}

/// A sign that is a whole alternative is a terminal.
fn sign_at_end(rule: &Rule) -> Option<char> {
    let (_, tokens) = rule.alternatives.last()?;
    let last = tokens.last().filter(|last| last.kind == Kind::Bare)?;
    let is_alone = tokens.len() == 1 && last.text.len() == 1;
    last.text.chars().last().filter(|&sign| ",;.".contains(sign) && !is_alone)
}

/// Some courses write `S -> aA / b`. That shows where no rule has a bar, and every slash has
/// something on each side.
pub(super) fn read_slashes_as_bars(reader: &mut RightSides, rules: &mut [(usize, Rule)]) {
    if reader.is_declared('/') || rules.iter().any(|(_, rule)| rule.alternatives.len() > 1) {
        return;
    }
    let parted: Vec<_> =
        rules.iter().map(|(_, rule)| at_slashes(&rule.alternatives[0].1)).collect();
    if parted.iter().any(|parts| parts.len() > 1 && parts.iter().any(Vec::is_empty)) {
        return;
    }
    for ((line, rule), parts) in rules.iter_mut().zip(parted).filter(|(_, parts)| parts.len() > 1) {
        reader.doubt(*line, "/", "was read as |: for a terminal, put it in quotes");
        rule.alternatives = parts.into_iter().map(|part| (*line, part)).collect();
    }
}

fn at_slashes<'a>(tokens: &[Token<'a>]) -> Vec<Vec<Token<'a>>> {
    let mut parts = Vec::new();
    let mut part = Vec::new();
    for token in tokens {
        let is_slash = |c| c == '/' && token.kind == Kind::Bare;
        for (place, text) in token.text.split(is_slash).enumerate() {
            if place > 0 {
                parts.push(std::mem::take(&mut part));
            }
            if !text.is_empty() {
                part.push(Token { text, ..token.clone() });
            }
        }
    }
    parts.push(part);
    parts
}

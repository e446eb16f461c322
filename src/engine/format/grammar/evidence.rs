//! Whether a text is a grammar, and not a list of moves with arrows in it, or prose.

use super::declarations::Key;
use super::lines::plain_lines;
use super::statements::{Rule, Statement, statements};
use super::tokens::{Kind, find_arrow};
use super::variables::{is_lettered, is_numbered, name_on_the_left};
use crate::format::fsm;
use crate::text::only_char;
use crate::{Warning, WarningKind, plain};

/// Most of its lines are rules, and something in it is what no list of moves would have.
pub(in crate::format) fn recognises(text: &str) -> bool {
    if find_arrow(text).is_none() && !text.contains('\\') {
        return false;
    }
    let lines = plain_lines(text);
    let declares_states = |line: &str| {
        line.find([':', '=']) > Some(4)
            && matches!(fsm::key_of(line), Some(fsm::Key::States | fsm::Key::Accept))
    };
    if lines.iter().any(|line| declares_states(line.text()) && find_arrow(line.text()).is_none()) {
        return false;
    }
    let mut is_certain = lines.iter().any(|line| line.text().starts_with("terminals:"));
    let (mut rules, mut others) = (0, 0);
    for located in statements(&lines) {
        match located.statement {
            Statement::Rule(rule) if name_on_the_left(&rule.left).is_some() => {
                rules += 1;
                is_certain |= is_no_move(&rule);
            }
            Statement::Rule(_) | Statement::Unreadable { .. } => others += 1,
            Statement::Declare(Key::Variables | Key::VariablesOrTerminals, _) => is_certain = true,
            Statement::Declare(..) | Statement::Prose(_) => {}
        }
    }
    is_certain && rules > 0 && rules >= others
}

/// `p -> a q` could be a move, and `Plan -> count the zeros` is prose.
fn is_no_move(rule: &Rule) -> bool {
    let left = &rule.left[0];
    let [(_, right)] = &rule.alternatives[..] else { return true };
    let is_sign = |c: char| matches!(plain::sign(c), 'ε' | '∅');
    let has_capital = right.iter().any(|token| token.text.contains(char::is_uppercase));
    match &right[..] {
        _ if rule.arrow == "::=" || matches!(left.kind, Kind::Bracketed(_)) => true,
        [only] if only_char(only.text).is_some_and(is_sign) => true,
        [_] if is_lettered(left.text) || is_numbered(left.text) => true,
        [only] => only_char(only.text).is_some() && left.text.starts_with(char::is_uppercase),
        _ => is_lettered(left.text) && !has_capital,
    }
}

/// `S -> aS | b`, alone. Nobody who means the arrow as symbols of a regex puts a space before it.
pub(in crate::format) fn is_one_rule(text: &str) -> bool {
    let line = text.trim();
    let left = find_arrow(line).map(|arrow| &line[..arrow]);
    !line.contains('\n') && left.is_some_and(|left| left.ends_with(' ') && is_lettered(left.trim()))
}

/// Any other grammar of one line is also a regex, in which the arrow is made of symbols.
pub(in crate::format) fn doubt_about_regex(text: &str) -> Option<Warning> {
    let line = text.trim();
    let arrow = find_arrow(line).filter(|_| !line.contains('\n') && recognises(line))?;
    let text = line[..arrow].trim();
    let reading = format!(
        "and the arrow were read as symbols of a regex, since they stand on the only line. \
         If this is a grammar, add the line `start: {text}`"
    );
    Some(Warning::new(None, WarningKind::Ambiguous { text: text.into(), reading }))
}

//! Telling titles and remarks from transitions. `My first machine` has the shape of `p a q`, so
//! the test is whether other lines know its words as states.

use rustc_hash::FxHashMap;

use super::keys::key_of;
use super::lines::Line;
use super::machines::{self, Parsed};
use super::parse::parse_line;
use super::statement::{Located, Statement};
use crate::format::draft::Draft;
use crate::format::quoting::words;
use crate::format::reading::ReadOptions;
use crate::{Error, Result, WarningKind};

/// An error quotes no more of its line than this.
const LONGEST_EXCERPT: usize = 60;

/// The statements of the chosen machine's lines that are not prose. Doubts go to the draft.
pub(super) fn statements<'a>(
    lines: &'a [Line],
    draft: &mut Draft,
    options: &ReadOptions,
) -> Result<Vec<Located<'a>>> {
    let parsed: Vec<Parsed> = lines.iter().map(|line| parse_line(&line.text)).collect();
    let mentions = count_mentions(parsed.iter().flatten().flatten());
    let is_title = |place: usize| {
        let own = parsed[place].as_deref().unwrap_or_default();
        own.len() <= 1 && is_prose(&lines[place].text, own, &mentions) && !declares(own)
    };
    let chosen = machines::chosen(lines, &parsed, is_title, options)?;
    machines::check_one_function(&lines[chosen.clone()])?;

    let mut statements = Vec::new();
    for (line, parsed) in lines.iter().zip(parsed).take(chosen.end).skip(chosen.start) {
        let own = parsed.as_deref().unwrap_or_default();
        let label_length = match own {
            [Statement::Move { label, .. }] => label.chars().count(),
            _ => 0,
        };
        // Titles stand first. Further down, only three words that would make a move on a word
        // between two states of their own can be told from a slip.
        let may_be_title = statements.is_empty() && (parsed.is_err() || label_length > 0);
        let may_be_remark = label_length > 1 && has_only_words(&line.text, &mentions);
        if (may_be_title || may_be_remark) && is_prose(&line.text, own, &mentions) {
            let is_surely_title = may_be_title && label_length != 1;
            if !is_surely_title {
                let text = line.text.clone();
                draft.warn(Some(line.number), WarningKind::LineTakenForProse { text });
            }
            continue;
        }
        for statement in parsed.map_err(|cause| unreadable(line, &cause))? {
            statements.push(Located { line: line.number, statement });
        }
    }
    Ok(statements)
}

/// Three words, of which the second is no state: in `p q a`, the label may be last.
fn has_only_words(line: &str, mentions: &Mentions) -> bool {
    matches!(words(line)[..], [_, middle, _] if !mentions.contains_key(middle))
}

fn declares(statements: &[Statement]) -> bool {
    statements.iter().any(|statement| matches!(statement, Statement::Declare { .. }))
}

/// How often each word stands as a state's name.
type Mentions<'a> = FxHashMap<&'a str, usize>;

fn count_mentions<'s, 'a: 's>(statements: impl Iterator<Item = &'s Statement<'a>>) -> Mentions<'a> {
    let mut mentions = Mentions::default();
    for name in statements.flat_map(Statement::state_names) {
        *mentions.entry(name).or_default() += 1;
    }
    mentions
}

/// Prose has no signs, and no state where a transition would have one. `own` is what the line
/// itself would say.
fn is_prose(line: &str, own: &[Statement], mentions: &Mentions) -> bool {
    let is_state_elsewhere = |word: &str| {
        let here = own.iter().flat_map(Statement::state_names).filter(|&name| name == word).count();
        mentions.get(word).is_some_and(|&everywhere| everywhere > here)
    };
    let looks_like_a_move = match words(line)[..] {
        [from, _, to] => is_state_elsewhere(from) || is_state_elsewhere(to),
        [from, ref rest @ ..] => rest.len() <= 3 && is_state_elsewhere(from),
        [] => false,
    };
    let has_signs = ["->", "→", "δ(", "({"].iter().any(|sign| line.contains(sign))
        || line.starts_with(['(', '{', '"']);
    let leaves_a_state = matches!(own, [Statement::Move { from, .. }] if is_state_elsewhere(from));
    !looks_like_a_move && !leaves_a_state && !has_signs && key_of(line).is_none()
}

fn unreadable(line: &Line, cause: &str) -> Error {
    let excerpt: String = line.text.chars().take(LONGEST_EXCERPT).collect();
    Error::at(line.number, format!("cannot read `{excerpt}`: {cause}"))
}

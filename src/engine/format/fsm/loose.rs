//! Targets and accepting states that may be no names at all: `q.` at the end of a sentence, `Ø`
//! for no state, and `q1q2` for two. Each is a name if the file surely has a state of that name.

use rustc_hash::FxHashSet;

use super::statement::{Key, Located, Statement};
use crate::format::draft::Draft;
use crate::{WarningKind, plain};

type NameSet<'a> = FxHashSet<&'a str>;

pub(super) fn settle_names(statements: &mut [Located], draft: &mut Draft) {
    let sure = sure_states(statements);
    let mut targets = NameSet::default();
    let accepting: NameSet = declared(statements, Key::Accept).collect();
    let mut names: NameSet = accepting.iter().copied().filter(|n| !sure.contains(n)).collect();
    let mut doubtful_targets = Vec::new();

    for Located { line, statement } in statements.iter_mut() {
        let Statement::Move { from, label, to, .. } = statement else { continue };
        if sure.contains(to) {
            continue;
        }
        *to = to.strip_suffix('.').filter(|rest| !rest.is_empty()).unwrap_or(to);
        let is_label = !to.starts_with(char::is_alphabetic) && sure.contains(label);
        if means_none(to) && !accepting.contains(to) && !is_label {
            *statement = Statement::NoMove { from, label };
        } else if targets.insert(to) && !accepting.contains(to) {
            doubtful_targets.push((*line, *to));
        }
    }

    names.retain(|name| targets.contains(name));
    let is_state = |name: &str| sure.contains(name) || names.contains(name);
    for (line, name) in doubtful_targets {
        if let Some(parts) = run_together(name, is_state) {
            let list = parts.join(", ");
            let reading = format!("was read as one state: for several, write {{{list}}}");
            draft.warn(Some(line), WarningKind::Ambiguous { text: name.into(), reading });
        }
    }

    let is_state = |name: &str| sure.contains(name) || targets.contains(name);
    for Located { line, statement } in statements {
        let Statement::Declare { key: Key::Accept, members } = statement else { continue };
        for name in std::mem::take(members) {
            if is_state(name) {
                if means_none(name) && !sure.contains(name) {
                    let reading = "was read as a state's name: for the empty set, write {}".into();
                    draft.warn(Some(*line), WarningKind::Ambiguous { text: name.into(), reading });
                }
                members.push(name);
            } else if let Some(parts) = run_together(name, is_state) {
                let reading = format!("is no state, and was read as {}", parts.join(", "));
                draft.warn(Some(*line), WarningKind::Ambiguous { text: name.into(), reading });
                members.extend(parts);
            } else if !means_none(name) {
                members.push(name);
            }
        }
    }
}

fn declared<'a>(statements: &[Located<'a>], wanted: Key) -> impl Iterator<Item = &'a str> {
    let lists = statements.iter().filter_map(move |located| match &located.statement {
        Statement::Declare { key, members } if *key == wanted => Some(members),
        _ => None,
    });
    lists.flatten().copied()
}

/// Those that are declared, or else those that start the machine or a transition.
fn sure_states<'a>(statements: &[Located<'a>]) -> NameSet<'a> {
    let mut sure: NameSet = declared(statements, Key::States).collect();
    if sure.is_empty() {
        sure.extend(declared(statements, Key::Start));
        for located in statements {
            if let Statement::Move { from, .. } | Statement::NoMove { from, .. } = located.statement
            {
                sure.insert(from);
            }
        }
    }
    sure
}

fn means_none(name: &str) -> bool {
    plain::is_empty_set(name) || ["-", "–", "—", "none", "None", "[]"].contains(&name)
}

/// The different states that `q1q2` or `AB` spells. A number is never taken apart.
fn run_together(name: &str, is_state: impl Fn(&str) -> bool) -> Option<Vec<&str>> {
    const LONGEST: usize = 40;
    if name.len() > LONGEST || !name.starts_with(char::is_alphabetic) {
        return None;
    }
    let mut parts = Vec::new();
    let mut rest = name;
    while !rest.is_empty() {
        let mut beginnings = (1..=rest.len()).rev().filter_map(|end| rest.get(..end));
        let part = beginnings.find(|part| is_state(part))?;
        if !part.starts_with(char::is_alphabetic) || parts.contains(&part) {
            return None;
        }
        parts.push(part);
        rest = &rest[part.len()..];
    }
    (parts.len() > 1).then_some(parts)
}

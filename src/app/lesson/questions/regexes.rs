//! Questions whose answer is a regex. Any equal one counts.

use fsm_engine::language::{Equivalence, Side};
use fsm_engine::regex::{Node, NodeId, Notation, Regex, Syntax};
use fsm_engine::{Algorithm, CharClass, Error};

use super::Question;
use crate::job::settings::Settings;
use crate::job::source::answer_over;
use crate::text::words;

/// Nobody types a larger answer.
const MOST_NODES: usize = 300;

fn read(typed: &str, notation: &Notation) -> Result<Regex, String> {
    Regex::parse(typed, notation).map_err(|error| match error {
        Error::Syntax(fault) => {
            format!("{}: {}.", words::capitalised(fault.cause()), fault.suggestion())
        }
        other => other.to_string(),
    })
}

fn difference(
    said: &Regex,
    expected: &Regex,
    alphabet: &CharClass,
    settings: &Settings,
) -> Result<Option<String>, String> {
    let mut options = settings.options;
    options.max_states = options.max_states.min(100_000);
    let nfa = |regex: &Regex| answer_over(&regex.to_nfa()?, alphabet);
    let found = (|| Equivalence::new(&nfa(said)?, &nfa(expected)?, options)?.finish())()
        .map_err(|error| format!("That is too large to check: {error}."))?;
    Ok(found.map(|found| match found.accepted_by {
        Side::First => format!("Yours matches {}, and should not.", words::string(&found.word)),
        Side::Second => format!("Yours does not match {}, and should.", words::string(&found.word)),
    }))
}

pub fn equal_regex(
    prompt: String,
    expected: &Regex,
    alphabet: CharClass,
    hint: String,
    settings: &Settings,
) -> Option<Question> {
    let answer = expected
        .print(settings.notation())
        .ok()
        .filter(|_| expected.nodes().len() <= MOST_NODES)?;
    let (expected, settings) = (expected.clone(), settings.clone());
    Some(Question::new(prompt, vec![hint], answer, move |typed| {
        let notation_hint = settings
            .notation()
            .hint(typed)
            .map(|hint| format!(" Note: {hint}."))
            .unwrap_or_default();
        Ok(difference(&read(typed, settings.notation())?, &expected, &alphabet, &settings)?
            .map(|fault| fault + &notation_hint))
    }))
}

/// A part of a regex as a regex of its own.
fn part(regex: &Regex, node: NodeId) -> Option<Regex> {
    (regex.subtree(node).len() <= MOST_NODES)
        .then(|| regex.print_node(node, Syntax::Lecture).parse().ok())?
}

pub fn formal_form(regex: &Regex, node: NodeId, settings: &Settings) -> Option<Question> {
    let (epsilon, typing) = match settings.syntax() {
        Syntax::Unix => ("()", "Write ε as ()"),
        _ => ("ε", "() is ε too"),
    };
    let prompt = format!(
        "Write {} with no shorthand: only symbols, ε, catenation, union and star. {typing}.",
        regex.print_node(node, settings.syntax())
    );
    let hint = format!("r+ is rr*, r? is (r|{epsilon}), r{{2}} is rr, and [ab] is (a|b).");
    let formal = part(regex, node)?.formal().ok()?;
    let alphabet = settings.alphabet.clone().unwrap_or_else(CharClass::any);
    let equal = equal_regex(prompt, &formal, alphabet, hint, settings)?;
    let (notation, is_equal) = (settings.notation().clone(), equal.judge);
    let judge = move |typed: &str| {
        let said = read(typed, &notation).ok();
        match said.and_then(|said| {
            said.nodes()
                .find(|&id| said.is_shorthand(id))
                .map(|id| said.print_node(id, notation.syntax()))
        }) {
            Some(shorthand) => {
                let union = if shorthand.ends_with('+') {
                    " Here + means once or more; union is |."
                } else {
                    ""
                };
                super::Judgement::Wrong(format!(
                    "{} is still shorthand.{union}",
                    words::clip(&shorthand, 30)
                ))
            }
            None => is_equal(typed),
        }
    };
    Some(Question { judge: Box::new(judge), ..equal })
}

/// The first place, from the top, where two trees differ.
fn first_difference(said: &Regex, expected: &Regex, top: NodeId) -> Option<String> {
    let head = |regex: &Regex, id| match regex.node(id) {
        Node::Char(_) | Node::Class(_) => regex.code(id),
        _ => regex.code(id).split('(').next().unwrap_or("").to_string(),
    };
    let mut todo = vec![(said.root(), top)];
    while let Some((mine, theirs)) = todo.pop() {
        if head(said, mine) != head(expected, theirs) {
            let nesting = if matches!(said.node(mine), Node::Concat(..) | Node::Union(..)) {
                " In a chain, the left child is just the first part."
            } else {
                ""
            };
            return Some(format!(
                "Where the part {} belongs, the node must be {}, and yours is {}.{nesting}",
                expected.print_node(theirs, Syntax::Lecture),
                head(expected, theirs),
                head(said, mine)
            ));
        }
        todo.extend(said.node(mine).children().rev().zip(expected.node(theirs).children().rev()));
    }
    (said.code(said.root()) != expected.code(top)).then(|| "A repeat count differs.".into())
}

pub fn tree(regex: &Regex, node: NodeId, syntax: Syntax) -> Question {
    let prompt = format!(
        "Write the tree of {} as code. Chains nest to the right: xy(x|y*) is Concat(Char(x), Concat(Char(y), Union(Char(x), Star(Char(y))))).",
        regex.print_node(node, syntax)
    );
    let hints = vec!["Start from the operator that binds least tightly: union, then catenation, then repetition. Concat and Union nest to the right.".into()];
    let expected = regex.clone();
    Question::new(prompt, hints, regex.code(node), move |typed| {
        if !typed.starts_with(char::is_uppercase) || !typed.contains('(') {
            return Err(
                "Write it as code, with Char, Concat, Union, Star, Plus and Optional.".into()
            );
        }
        Ok(first_difference(&read(typed, &Notation::default())?, &expected, node))
    })
}

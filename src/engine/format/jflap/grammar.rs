//! JFLAP's grammars, in which each capital is a variable and the first rule's is the start.

use roxmltree::Node;

use super::differences::jflap;
use super::xml::{Xml, child_text, descendants};
use crate::format::draft::Draft;
use crate::format::grammar::{Grammar, Production, several_on_the_left};
use crate::format::label::Dialect;
use crate::format::reading::{ReadOptions, Reading};
use crate::text::only_char;
use crate::{Error, Result, StateId, WarningKind, plain};

pub(super) fn read(xml: &Xml, options: &ReadOptions) -> Result<Reading> {
    let mut grammar = Grammar::new(Draft::new(Dialect::Jflap, options));
    let mut rules = Vec::new();
    for node in descendants(xml.root(), "production") {
        let line = xml.line_of(node);
        let (left, right) = sides(node).ok_or_else(|| Error::at(line, NO_LEFT_SIDE))?;
        let text = format!("{left} -> {}", if right.is_empty() { "λ" } else { right });
        if !only_char(left).is_some_and(is_variable) {
            return Err(several_on_the_left(line, &text));
        }
        let left = grammar.draft.state(left);
        rules.push((Production { line, text, left, right: Vec::new() }, right));
    }
    if rules.is_empty() {
        return Err(Error::file("this JFLAP grammar has no rule"));
    }

    let mut doubted = Vec::new();
    for (mut production, right) in rules {
        let line = production.line;
        for c in right.chars() {
            if let Some(doubt) = doubt(c).filter(|doubt| !doubted.contains(doubt)) {
                doubted.push(doubt.clone());
                grammar.draft.warn(Some(line), doubt);
            }
            if options.notation.epsilons().contains(&c) || plain::sign(c) == 'ε' || c == ' ' {
                continue;
            }
            if is_variable(c) {
                production.right.push(grammar.variable(&c.to_string(), line));
                continue;
            }
            if only_char(right).is_some() && plain::MAY_BE_EPSILON.contains(c) {
                grammar.draft.typed_label(right, line)?;
            }
            production.push_terminal(c);
        }
        grammar.productions.push(production);
    }
    let start = match descendants(xml.root(), "start").next().and_then(|node| node.text()) {
        // JFLAP itself never names one, but other programs that write its files do.
        Some(name) => grammar.draft.find(name.trim()).ok_or_else(|| {
            Error::file(format!("the start variable `{}` has no rule", name.trim()))
        })?,
        None => StateId::new(0),
    };
    grammar.into_machine(start, "in JFLAP, a capital is never a terminal")
}

const NO_LEFT_SIDE: &str = "this rule has no <left>: a grammar is read only as JFLAP 7 saves it";

fn sides<'a>(production: Node<'a, 'a>) -> Option<(&'a str, &'a str)> {
    Some((child_text(production, "left")?.trim(), child_text(production, "right").unwrap_or("")))
}

fn is_variable(c: char) -> bool {
    c.is_uppercase() && plain::sign(c) != 'ε'
}

fn doubt(c: char) -> Option<WarningKind> {
    match plain::sign(c) {
        'ε' => Some(jflap(format!(
            "reads a typed `{c}` as a symbol, but it was read as ε. \
             For both to agree, leave the right side empty"
        ))),
        ' ' => Some(jflap("reads a space in a rule as a terminal, but it was passed over".into())),
        '|' => {
            let reading = "was read as a terminal: give each alternative a row of its own".into();
            Some(WarningKind::Ambiguous { text: "|".into(), reading })
        }
        _ => None,
    }
}

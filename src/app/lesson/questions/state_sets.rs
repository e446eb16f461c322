//! Questions whose answer is a set of states. A wrong answer is diagnosed from the machine.

use fsm_engine::{Automaton, Kind, Label, StateId, Symbol};

use super::Question;
use super::typed::{read_states, spell_states};
use crate::scene::ShownMachine;
use crate::text::words::{self, count, name};

/// `explain` is given a state, and whether it is missing from the answer or should not be there.
fn set_question(
    machine: &Automaton,
    prompt: String,
    mut hints: Vec<String>,
    expected: Vec<StateId>,
    explain: impl Fn(StateId, bool) -> String + 'static,
) -> Question {
    hints.push(format!("The answer has {}.", count(expected.len(), "state")));
    let (machine, answer) = (machine.clone(), spell_states(machine, &expected));
    Question::new(prompt, hints, answer, move |typed| {
        let said = read_states(&machine, typed)?;
        let extra = said
            .iter()
            .filter(|state| expected.binary_search(state).is_err())
            .map(|&state| (state, false));
        let faults: Vec<_> = extra
            .chain(
                expected
                    .iter()
                    .filter(|state| said.binary_search(state).is_err())
                    .map(|&state| (state, true)),
            )
            .collect();
        Ok(faults.first().map(|&(state, is_missing)| {
            let more = if faults.len() > 1 && said.len().max(expected.len()) > 1 {
                " That is not the only difference.".into()
            } else {
                String::new()
            };
            format!(
                "{} {}: {}.{more}",
                name(&machine, state),
                if is_missing { "is missing" } else { "does not belong" },
                explain(state, is_missing)
            )
        }))
    })
}

/// Why ε-moves bring a state into the closure of these.
fn by_epsilon(machine: &Automaton, seeds: &[StateId], state: StateId) -> String {
    match seeds
        .iter()
        .take(100)
        .filter_map(|&seed| machine.epsilon_path(seed, state))
        .min_by_key(Vec::len)
    {
        Some(path) if path.len() == 2 => {
            format!("{} reaches it by an ε-move", name(machine, path[0]))
        }
        Some(path) => format!("ε-moves reach it, by {}", words::path(machine, &path)),
        None => "ε-moves reach it".into(),
    }
}

fn kept(machine: &Automaton, states: Vec<StateId>, only_important: bool) -> Vec<StateId> {
    states.into_iter().filter(|&state| !only_important || machine.is_important(state)).collect()
}

const UNIMPORTANT: &str = "it neither reads a symbol nor accepts, and only such states are kept";

pub fn closure(machine: &Automaton, of: StateId, only_important: bool) -> Question {
    let (nfa, start, full) = (machine.clone(), name(machine, of), machine.closure([of]));
    let keeping = words::keeping(only_important);
    let hints = vec![format!(
        "Look in the ε column of row {start}, and then in that of each state that you find."
    )];
    set_question(
        machine,
        format!("What is the ε-closure of {start}{keeping}?"),
        hints,
        kept(machine, full.clone(), only_important),
        move |state, is_missing| match is_missing {
            true if state == of => {
                "a closure always holds the state itself, by zero ε-moves".into()
            }
            true => by_epsilon(&nfa, &[of], state),
            false if full.contains(&state) => UNIMPORTANT.into(),
            false => format!("no chain of ε-moves leads there from {start}"),
        },
    )
}

pub fn next_set(
    subject: &ShownMachine,
    from: &[StateId],
    symbol: Symbol,
    only_important: bool,
) -> Question {
    let (nfa, from, label) = (subject.machine.clone(), from.to_vec(), Label::Symbol(symbol));
    let moved = nfa.reached(&from, symbol);
    let (read, full, place) =
        (nfa.alphabet().name(symbol), nfa.closure(moved.clone()), subject.place(&from));
    let prompt = match (subject.deterministic, only_important) {
        (true, false) => format!("The machine is in {place} and reads {read}. Where does it go?"),
        (_, false) => {
            format!("From {place}, which states can the machine be in after reading {read}?")
        }
        (_, true) => format!(
            "From {place}, which states that read or accept can the machine be in after {read}?"
        ),
    };
    let then = if nfa.kind() == Kind::Efa { " Then follow any ε-moves." } else { "" };
    let mut hints = vec![format!(
        "Look in column {read}, in the {} of {}.{then}",
        words::agree(from.len(), "row", "rows"),
        words::names(&nfa, &from)
    )];
    hints.extend((full != moved).then(|| {
        format!("The moves on {read} give {}. ε-moves lead further.", words::set(&nfa, &moved))
    }));
    set_question(
        &subject.machine,
        prompt,
        hints,
        kept(&nfa, full.clone(), only_important),
        move |state, is_missing| {
            let edge_to = |fits: &dyn Fn(Label) -> bool| {
                from.iter()
                    .flat_map(|&source| nfa.labelled_moves(source))
                    .find(|edge| edge.to == state && fits(edge.label))
                    .copied()
            };
            match (is_missing, edge_to(&|other| other == label), edge_to(&|_| true)) {
                (true, Some(edge), _) => format!("{} moves there on {read}", name(&nfa, edge.from)),
                (true, None, _) => by_epsilon(&nfa, &moved, state),
                _ if full.contains(&state) => UNIMPORTANT.into(),
                _ if from.contains(&state) && nfa.targets(state, label).next().is_none() => {
                    format!("it has no move on {read}, and a state does not stay by itself")
                }
                (_, _, Some(edge)) => format!(
                    "{} moves there on {}, not on {read}",
                    name(&nfa, edge.from),
                    nfa.label_name(edge.label)
                ),
                _ => format!("reading {read} does not lead there from {place}"),
            }
        },
    )
}

/// A row of the first or the second ε-table.
pub fn epsilon_row(
    machine: &Automaton,
    of: StateId,
    row: Vec<StateId>,
    by_exactly_one: bool,
) -> Question {
    let (nfa, start) = (machine.clone(), name(machine, of));
    let prompt = format!(
        "Where can {start} get by {}?",
        if by_exactly_one { "exactly one ε-move" } else { "one or more ε-moves" }
    );
    set_question(
        machine,
        prompt,
        vec![format!("Start from the ε column of row {start}.")],
        row,
        move |state, is_missing| match is_missing {
            true if state == of => "a chain of ε-moves leads back to it".into(),
            true => by_epsilon(&nfa, &[of], state),
            false if state == of => {
                "staying put takes zero moves, which only the closure counts".into()
            }
            false if nfa.epsilon_path(of, state).is_some() => {
                "it takes more than one ε-move to get there".into()
            }
            false => format!("no ε-move leads there from {start}"),
        },
    )
}

/// One question for each symbol on which ε-removal gives a state more moves.
pub fn inherited_moves(machine: &Automaton, of: StateId) -> Vec<Question> {
    let (closure, start) = (machine.closure([of]), name(machine, of));
    let ask = |symbol: Symbol| {
        let (nfa, label, closure, read) = (
            machine.clone(),
            Label::Symbol(symbol),
            closure.clone(),
            machine.alphabet().name(symbol),
        );
        let targets = nfa.reached(&closure, symbol);
        let hints = vec![format!(
            "Take column {read} in the row of each state of the closure, {}.",
            words::set(machine, &closure)
        )];
        let (prompt, later) = (
            format!("After ε-removal, where can {start} go on {read}?"),
            nfa.closure(targets.clone()),
        );
        (targets.len() > nfa.targets(of, label).count()).then(|| {
            set_question(machine, prompt, hints, targets, move |state, _| match closure.iter().find(|&&via| nfa.targets(via, label).any(|to| to == state)) {
                Some(&via) => format!("{} is in the closure, and moves there on {read}", name(&nfa, via)),
                None if later.contains(&state) => "it needs an ε-move after the symbol, and the closure is taken before the symbol only".into(),
                None => format!("no state of the closure moves there on {read}"),
            })
        })
    };
    machine.alphabet().symbols().filter_map(ask).take(8).collect()
}

pub fn accepting_without_epsilon(machine: &Automaton) -> Question {
    let nfa = machine.clone();
    let witness = move |state| {
        nfa.closure([state])
            .into_iter()
            .find(|&other| nfa.is_accepting(other))
            .map(|other| name(&nfa, other))
    };
    let expected = machine.states().filter(|&state| witness(state).is_some()).collect();
    let hints = vec!["A state accepts when its ε-closure holds an accepting state.".into()];
    set_question(
        machine,
        "Which states accept once the ε-moves go, counting any that the start no longer reaches?"
            .into(),
        hints,
        expected,
        move |state, _| match witness(state) {
            Some(other) => format!("its closure holds {other}, which accepts"),
            None => "no state in its closure accepts".into(),
        },
    )
}

/// Every state that fits a rule, such as `a state with no way to acceptance`.
pub fn listed(
    machine: &Automaton,
    prompt: &str,
    expected: Vec<StateId>,
    rule: &'static str,
) -> Question {
    let hints = vec![format!("Each one is {rule}.")];
    set_question(machine, prompt.into(), hints, expected, move |_, is_missing| {
        format!("it is {}{rule}", if is_missing { "" } else { "not " })
    })
}

pub fn state(
    machine: &Automaton,
    prompt: String,
    expected: StateId,
    rule: &'static str,
) -> Question {
    let nfa = machine.clone();
    Question::new(prompt, vec![rule.into()], spell_states(machine, &[expected]), move |typed| {
        match read_states(&nfa, typed)?[..] {
            [said] => {
                Ok((said != expected).then(|| format!("It is not {}. {rule}", name(&nfa, said))))
            }
            _ => Err("Name one state.".into()),
        }
    })
}

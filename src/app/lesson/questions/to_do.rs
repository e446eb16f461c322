//! Which DFA state to work on next. Any that is still to do is right.

use fsm_engine::{Automaton, StateId};

use super::question::Question;
use super::typed::read_states;

/// A state of the DFA so far.
pub struct KnownState {
    pub name: String,
    pub members: Vec<StateId>,
    pub is_done: bool,
}

/// `None` if every state is done.
pub fn to_do(nfa: &Automaton, states: Vec<KnownState>) -> Option<Question> {
    let prompt = "Name a DFA state that could be worked on next.";
    let hint = "A state is still to do while its row is empty. Any of them may come next.";
    let answer = states.iter().find(|state| !state.is_done)?.name.clone();
    let nfa = nfa.clone();
    Some(Question::new(prompt.into(), vec![hint.into()], answer, move |typed| {
        let typed_set = read_states(&nfa, typed).ok();
        let by_name = states.iter().find(|state| state.name.eq_ignore_ascii_case(typed));
        let by_set = states.iter().find(|state| Some(&state.members) == typed_set.as_ref());
        let said = by_name.or(by_set).ok_or_else(|| {
            format!("Name a state of the DFA so far, such as {}, or give its set.", states[0].name)
        })?;
        Ok(said.is_done.then(|| format!("{} is done: its row is full.", said.name)))
    }))
}

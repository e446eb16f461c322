//! Sets of states as people type them: `1 2`, `{S1, S2}`, `s2,s1`, `∅`, `{}`.

use fsm_engine::{Automaton, StateId};

use crate::text::words;

/// Letter case, subscripts and the spelling of a name that is a set do not count, unless they are
/// all that tells two states apart.
fn loosely(name: &str) -> String {
    let plain = |c: char| {
        if ('₀'..='₉').contains(&c) {
            char::from(b'0' + (c as u32 - '₀' as u32) as u8)
        } else {
            c
        }
    };
    let name: String = name.to_lowercase().chars().map(plain).collect();
    let Some(set) = name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) else {
        return name;
    };
    let mut members: Vec<_> = set.split([',', ' ']).filter(|member| !member.is_empty()).collect();
    members.sort_unstable();
    format!("{{{}}}", members.join(","))
}

fn find(machine: &Automaton, typed: &str) -> Option<StateId> {
    let loose = loosely(typed);
    let only = |fits: &dyn Fn(&str) -> bool| {
        let mut fitting = machine.states().filter(|&state| fits(&machine.name(state)));
        fitting.next().filter(|_| fitting.next().is_none())
    };
    // A number alone stands for the one name that is letters and that number: 3 for S3.
    let is_numbered = |name: &str| {
        loose.parse::<u32>().is_ok()
            && loosely(name).trim_start_matches(char::is_alphabetic) == loose
    };
    only(&|name| name == typed)
        .or_else(|| only(&|name| loosely(name) == loose))
        .or_else(|| only(&is_numbered))
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;{}".contains(c)
}

/// In order, and each once. A name with a space or a comma in it goes in double quotes.
pub fn read_states(machine: &Automaton, typed: &str) -> Result<Vec<StateId>, String> {
    if let Some(state) = find(machine, typed) {
        return Ok(vec![state]);
    }
    if matches!(
        typed.to_lowercase().as_str(),
        "∅" | "ø" | "-" | "none" | "empty" | "nothing" | "nowhere" | "{∅}"
    ) {
        return Ok(Vec::new());
    }
    let (mut states, mut rest) = (Vec::new(), typed.trim_start_matches(is_separator));
    while !rest.is_empty() {
        let mut quoted = serde_json::Deserializer::from_str(rest).into_iter::<String>();
        let (name, length) = match quoted.next() {
            Some(Ok(name)) => (name, quoted.byte_offset()),
            _ => rest
                .split(is_separator)
                .next()
                .map(|word| (word.to_string(), word.len()))
                .unwrap_or_default(),
        };
        match find(machine, &name) {
            Some(state) => states.push(state),
            None if ["and", "state", "states"].contains(&name.to_lowercase().as_str()) => {}
            None => {
                let some = words::set(machine, &machine.states().take(2).collect::<Vec<_>>());
                return Err(format!(
                    "There is no state {}. List states with spaces or commas, as in {some}, or {{}} for none.",
                    words::clip(&name, 24)
                ));
            }
        }
        rest = rest[length..].trim_start_matches(is_separator);
    }
    states.sort_unstable();
    states.dedup();
    Ok(states)
}

/// The opposite of [`read_states`].
pub fn spell_states(machine: &Automaton, states: &[StateId]) -> String {
    let spell = |&state: &StateId| match machine.name(state) {
        name if !name.is_empty()
            && name.chars().all(|c| c.is_alphanumeric() || "_'".contains(c)) =>
        {
            name.into()
        }
        name => serde_json::Value::from(name).to_string(),
    };
    let braced = format!("{{{}}}", states.iter().map(spell).collect::<Vec<_>>().join(" "));
    // A state may itself be named like a set.
    if find(machine, &braced).is_some() { format!("{braced};") } else { braced }
}

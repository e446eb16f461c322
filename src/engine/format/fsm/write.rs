//! The plainest form: four declarations, and then `p a q` for each transition.

use crate::format::label;
use crate::format::output::put;
use crate::format::quoting::quote_if_needed;
use crate::{Automaton, Label, StateId, show};

pub(in crate::format) fn write(machine: &Automaton) -> String {
    let spell = |label: Label| label::write(machine, label, "");
    let symbols: Vec<String> = machine.alphabet().symbols().map(Label::Symbol).map(spell).collect();
    let names: Vec<String> =
        machine.states().map(|state| quote_if_needed(&machine.name(state), "").into()).collect();
    let name = |state: StateId| &names[state.index()];

    let mut out = String::new();
    declare(&mut out, "alphabet:", &symbols);
    declare(&mut out, "states:", &names);
    declare(&mut out, "start:", [name(machine.start())]);
    declare(&mut out, "accept:", machine.accepting().map(name));
    for state in machine.states() {
        if let Some(members) = machine.stands_for(state) {
            put!(out, "# {} = {{{}}}", name(state), show(&members.join(", ")));
        }
        for edge in machine.moves(state) {
            let label = match edge.label {
                Label::Symbol(symbol) => &symbols[symbol.index()],
                other => &spell(other),
            };
            out.extend([name(state), " ", label, " ", name(edge.to), "\n"]);
        }
    }
    out
}

fn declare<'a>(out: &mut String, key: &str, members: impl IntoIterator<Item = &'a String>) {
    out.push_str(key);
    for member in members {
        out.push(' ');
        out.push_str(member);
    }
    out.push('\n');
}

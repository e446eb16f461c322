//! Turns a regex into its minimal DFA, and that back into a regex in an order of our own.
//!
//! `cargo run --example convert`

use fsm_engine::convert::{Elimination, EliminationEvent, Minimisation, Options};
use fsm_engine::format::{self, Format};
use fsm_engine::regex::{Notation, Regex};
use fsm_engine::{Algorithm, Choose};

fn main() -> fsm_engine::Result<()> {
    let nfa = "(a|b)*abb".parse::<Regex>()?.to_nfa()?;
    let dfa = Minimisation::new(&nfa, Options::default())?.finish()?;
    println!("{}", format::write(&dfa, Format::Table)?);

    let mut elimination = Elimination::new(&dfa)?;
    loop {
        // The last state goes first. There are choices only when one is pending.
        if let Some(last) = elimination.choices().into_iter().max() {
            elimination.choose(last)?;
        }
        let Some(event) = elimination.next() else { break };
        if let EliminationEvent::Removed(state) = event? {
            println!("{} is gone", dfa.name(state));
        }
    }
    println!("{}", elimination.finish()?.print(&Notation::default())?);
    Ok(())
}

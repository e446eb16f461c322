//! Watches an input go through a regex's automaton, along all paths at once.
//!
//! `cargo run --example run`

use fsm_engine::regex::Regex;
use fsm_engine::run::{ParallelEvent, ParallelRun, Run};

fn main() -> fsm_engine::Result<()> {
    let nfa = "(a|b)*ab?c".parse::<Regex>()?.to_nfa()?;
    let mut run = ParallelRun::new(&nfa, "abac")?;
    while let Some(event) = run.next() {
        let step = match event {
            ParallelEvent::Start(_) => "start".to_string(),
            ParallelEvent::Read(symbol, _) => format!("read {}", nfa.alphabet().name(symbol)),
            ParallelEvent::Closed => "close".to_string(),
            _ => continue,
        };
        let states: Vec<_> = run.states().iter().map(|&state| nfa.name(state)).collect();
        println!("{}  {step:<6}  {{{}}}", run.input_position(), states.join(", "));
    }
    println!("{:?}", run.finish()?);
    Ok(())
}

//! A DFA as a whole program, which prints `accept`, `reject` or `error` for each argument.

use super::put;
use super::quoting::quote;
use crate::convert::Options;
use crate::language::Rewiring;
use crate::{Algorithm, Automaton, Kind, Label, Result, StateId, Symbol};

const PURPOSE: &str = "A DFA. For each argument it prints accept, reject, or error for a symbol outside the alphabet.";

/// Total, so that `error` means a foreign symbol, and with no state that a compiler would call unused.
fn total_dfa(machine: &Automaton) -> Result<Automaton> {
    let mut dfa = machine.determinised(Options::default())?;
    if dfa.kind() != Kind::Dfa {
        // The complement adds the trap; its complement is this language again.
        for _ in 0..2 {
            dfa = Rewiring::complement(&dfa, Options::default())?.finish()?;
        }
    }
    dfa.keep_states(&dfa.reachable())
}

fn row(dfa: &Automaton, state: StateId) -> Vec<(Symbol, StateId)> {
    let mut row: Vec<_> = dfa
        .moves(state)
        .iter()
        .filter_map(
            |edge| if let Label::Symbol(s) = edge.label { Some((s, edge.to)) } else { None },
        )
        .collect();
    row.sort_unstable();
    row
}

/// In quotes and escaped, so that it cannot end a comment or run on into the next line.
fn comment(text: &str) -> String {
    quote(text, "*?")
}

const C_DECODER: &str = r#"/* Reads one UTF-8 character. Gives END at the end of the string. */
static long next_char(const char **input) {
    const unsigned char *s = (const unsigned char *)*input;
    long c = *s;
    int more = c >= 0xF0 ? 3 : c >= 0xE0 ? 2 : c >= 0xC0 ? 1 : 0;
    if (c == 0) return END;
    if (more) c &= 0x3F >> more;
    for (s++; more && (*s & 0xC0) == 0x80; more--) c = c << 6 | (*s++ & 0x3F);
    *input = (const char *)s;
    return c;
}
"#;

pub(super) fn c(machine: &Automaton) -> Result<String> {
    let dfa = &total_dfa(machine)?;
    let alphabet = dfa.alphabet();
    let plain = |symbol| alphabet.class(symbol).single().filter(|c| (' '..='~').contains(c));
    let is_plain = alphabet.symbols().all(|symbol| plain(symbol).is_some());
    let mut out = format!("/* {PURPOSE} */\n#include <stdio.h>\n\n");
    if !is_plain {
        put!(
            out,
            "enum {{ END = -1, FOREIGN = -2 }};\n\n{C_DECODER}\nstatic int next_symbol(const char **input) {{"
        );
        put!(out, "    long c = next_char(input);");
        for symbol in alphabet.symbols() {
            let test = |&(low, high): &(char, char)| match (low as u32, high as u32) {
                (low, high) if low == high => format!("c == {low:#X}"),
                (low, high) => format!("(c >= {low:#X} && c <= {high:#X})"),
            };
            let tests: Vec<_> = alphabet.class(symbol).ranges().iter().map(test).collect();
            put!(
                out,
                "    if ({}) return {}; /* {} */",
                tests.join(" || "),
                symbol.0,
                comment(&alphabet.name(symbol))
            );
        }
        put!(out, "    return c == END ? END : FOREIGN;\n}}\n");
    }
    put!(out, "static const char *run(const char *input) {{\n    goto state_{};", dfa.start().0);
    for state in dfa.states() {
        put!(out, "\nstate_{}: /* {} */", state.0, comment(&dfa.name(state)));
        put!(out, "    switch ({}) {{", if is_plain { "*input++" } else { "next_symbol(&input)" });
        for (symbol, to) in row(dfa, state) {
            let case = plain(symbol)
                .filter(|_| is_plain)
                .map_or(symbol.0.to_string(), |c| format!("{c:?}"));
            put!(out, "    case {case}: goto state_{};", to.0);
        }
        let verdict = if dfa.is_accepting(state) { "accept" } else { "reject" };
        put!(out, "    case {}: return \"{verdict}\";", if is_plain { r"'\0'" } else { "END" });
        put!(out, "    default: return \"error\";\n    }}");
    }
    Ok(
        out + "}\n\nint main(int argc, char **argv) {\n    for (int i = 1; i < argc; i++) puts(run(argv[i]));\n    return 0;\n}\n"
    )
}

fn python_string(text: &str) -> String {
    let spell = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if crate::text::is_invisible(c) => format!("\\U{:08x}", c as u32),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(spell).collect::<String>())
}

pub(super) fn python(machine: &Automaton) -> Result<String> {
    let dfa = &total_dfa(machine)?;
    let alphabet = dfa.alphabet();
    let name = |state: StateId| python_string(&dfa.name(state));
    let key = |symbol| {
        python_string(
            &alphabet
                .class(symbol)
                .single()
                .map_or_else(|| alphabet.class(symbol).to_string(), String::from),
        )
    };
    let mut out = format!("\"\"\"{PURPOSE}\"\"\"\n\nimport sys\n\n");
    put!(out, "START = {}", name(dfa.start()));
    put!(
        out,
        "ACCEPTING: list[str] = [{}]",
        dfa.accepting().map(name).collect::<Vec<_>>().join(", ")
    );
    put!(out, "TABLE: dict[str, dict[str, str]] = {{");
    for state in dfa.states() {
        let cells: Vec<_> = row(dfa, state)
            .into_iter()
            .map(|(symbol, to)| format!("{}: {}", key(symbol), name(to)))
            .collect();
        put!(out, "    {}: {{{}}},", name(state), cells.join(", "));
    }
    put!(out, "}}");
    let classes: Vec<_> =
        alphabet.symbols().filter(|&symbol| alphabet.class(symbol).single().is_none()).collect();
    if !classes.is_empty() {
        put!(out, "# Characters that share a column of the table.\nRANGES = [");
        for (symbol, (low, high)) in classes
            .iter()
            .flat_map(|&s| alphabet.class(s).ranges().iter().map(move |range| (s, range)))
        {
            put!(
                out,
                "    ({}, {}, {}),",
                python_string(&low.to_string()),
                python_string(&high.to_string()),
                key(symbol)
            );
        }
        put!(
            out,
            "]\n\n\ndef column(char: str) -> str:\n    return next((name for low, high, name in RANGES if low <= char <= high), char)"
        );
    }
    let symbols = if classes.is_empty() { "text" } else { "map(column, text)" };
    put!(out, "\n\ndef run(text: str) -> str:\n    state = START\n    for symbol in {symbols}:");
    out += "        if symbol not in TABLE[state]:\n            return \"error\"\n        state = TABLE[state][symbol]\n";
    out += "    return \"accept\" if state in ACCEPTING else \"reject\"\n\n\n";
    Ok(
        out + "if __name__ == \"__main__\":\n    for argument in sys.argv[1:]:\n        print(run(argument))\n"
    )
}

const RUST_MAIN: &str = r#"        _ => None,
    }
}

fn run(input: &str) -> &'static str {
    match input.chars().try_fold(START, step) {
        Some(state) if ACCEPTING.contains(&state) => "accept",
        Some(_) => "reject",
        None => "error",
    }
}

fn main() {
    for argument in std::env::args_os().skip(1) {
        println!("{}", argument.to_str().map_or("error", run));
    }
}
"#;

pub(super) fn rust(machine: &Automaton) -> Result<String> {
    let dfa = &total_dfa(machine)?;
    let accepting: Vec<_> = dfa.accepting().map(|state| state.0).collect();
    let mut out = format!("//! {PURPOSE}\n\n");
    put!(out, "const START: u32 = {};\nconst ACCEPTING: &[u32] = &{accepting:?};\n", dfa.start().0);
    put!(out, "fn step(state: u32, symbol: char) -> Option<u32> {{\n    match (state, symbol) {{");
    let pattern = |&(low, high): &(char, char)| {
        if low == high { format!("{low:?}") } else { format!("{low:?}..={high:?}") }
    };
    for state in dfa.states() {
        put!(out, "        // {}", comment(&dfa.name(state)));
        for (symbol, to) in row(dfa, state) {
            let patterns: Vec<_> =
                dfa.alphabet().class(symbol).ranges().iter().map(pattern).collect();
            put!(out, "        ({}, {}) => Some({}),", state.0, patterns.join(" | "), to.0);
        }
    }
    Ok(out + RUST_MAIN)
}

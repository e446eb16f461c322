//! Transition tables, read and written.

use fsm_engine::convert::Options;
use fsm_engine::format::{self, Content, Format, ReadOptions};
use fsm_engine::language::Equivalence;
use fsm_engine::{Algorithm, Automaton};

use crate::random;
use crate::reference::nfa;

const ENDS_IN_Y: &str = "(x|y)*y";

/// The machine and its warnings, or the error.
fn load(text: &str, number: Option<usize>) -> Result<(Automaton, String), String> {
    let mut options = ReadOptions::default();
    options.machine = number;
    let loaded = format::read(text, None, &options).map_err(|error| error.to_string())?;
    let Content::Machine(machine) = loaded.content else { panic!("{text} was read as a regex") };
    Ok((machine, loaded.warnings.concat()))
}

#[track_caller]
fn assert_loads(text: &str, number: Option<usize>, expected: &Automaton, warning: &str) {
    let (machine, said) = load(text, number).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let difference = Equivalence::new(&machine, expected, Options::default()).unwrap().finish();
    assert_eq!(difference.unwrap(), None, "{text}");
    assert!(said.contains(warning) && said.is_empty() == warning.is_empty(), "{said}\n{text}");
}

#[track_caller]
fn assert_reads(text: &str, regex: &str) {
    assert_loads(text, None, &nfa(regex), "");
}

#[track_caller]
fn assert_refused(text: &str, parts: &[&str]) {
    let Err(error) = load(text, None) else { panic!("{text} was read") };
    assert!(parts.iter().all(|part| error.contains(part)), "{error}\n{text}");
}

#[test]
fn latex_in_cells_is_typeset() {
    for text in [
        "|$Q$|$x$|$y$|\n|-|-|-|\n|$\\to s_0$|$s_{0}$|$\\{s_0, s_1\\}$|\n|$s_1^*$|$\\phi$||",
        "$\\delta$  $x$  $y$\n$\\to s_0$  $s_0$  $\\{s_0, s_1\\}$\n$*s_1$  -  $\\emptyset$",
        ",$x$,$y$\n$\\to s_0$,$s_0$,$\\{s_0, s_1\\}$\n*$s_1$,,",
        "| |x|y|\n|-|-|-|\n|&rarr; s<sub>0</sub>|s0|s0<br>s1|\n|\\*s<sub>1</sub>|&empty;||",
    ] {
        assert_reads(text, ENDS_IN_Y);
    }
}

#[test]
fn a_tabular_is_read_alone_or_in_a_document() {
    assert_reads(r"\begin{array}{c|cc} &x&y\\ \to s&s&t\\ {}^*t&s&t \end{array}", ENDS_IN_Y);
    let document = r"\documentclass{article}
\begin{document}
\begin{tabular}{ll} Name & Ada \\ Sheet & 4 \end{tabular}
% \begin{tabular}{cc} & x \\ ->*u & u \end{tabular}
$F = \{s_1\}$.
\begin{tabular}[t]{|r|p{1cm}|@{}c|}
\toprule
\multirow{2}{*}{State} & \multicolumn{2}{c|}{Next state} \\ \cline{2-3}
 & \texttt{x} & \texttt{y} \\[2pt] \midrule
$\rightarrow s_0$ & $s_0$ & % a remark & more
  $s_1$ \\
\rowcolor{gray} $\phantom{\to} s_1$ & $s_0$ & $s_1$ \\ \bottomrule
\end{tabular}
\end{document}";
    assert_reads(document, ENDS_IN_Y);
    assert_refused(&document.replace("  $s_1$ ", "  $s_7$ "), &["line 10", "`s7` has no row"]);
}

#[test]
fn several_tables_are_never_merged_or_guessed_between() {
    let drawn = ["| |x|y|\n|-|-|-|\n|>s|s|t|\n|*t|s|t|\n", "| |x|\n|-|-|\n|>*u|u|\n"];
    let aligned = ["     x  y\n->s  s  t\n *t  s  t\n", "      x\n->*u  u\n"];
    let cornered = ["q  x  y\n->s  s  t\n *t  s  t\n", "q  x\n->*u  u\n"];
    let separated = ["state,x,y\n->s,s,t\n*t,s,t\n", "state,x\n->*u,u\n"];
    let latex = [
        "\\begin{tabular}{ccc}&x&y\\\\\n>s&s&t\\\\*t&s&t\\end{tabular}\n",
        "\\begin{tabular}{cc}&x\\\\>*u&u\\end{tabular}\n",
    ];
    let mixed = [drawn[0], aligned[1]];
    let unlike = [separated[0], aligned[1]];
    for [first, second] in [drawn, aligned, cornered, separated, latex, mixed, unlike] {
        let text = format!("Given\n{first}\nMy own answer\n{second}");
        assert_refused(&text, &["2 machines", "#1 `Given`", "#2 `My own answer`"]);
        assert_loads(&text, Some(1), &nfa(ENDS_IN_Y), "");
        assert_loads(&text, Some(2), &nfa("x*"), "");
    }
    assert_refused("Q,0,1\n>0,0,1\n*1,0,1\n\nq,0,1\n>*u,u,u", &["2 machines"]);
    assert_refused("|q|x|\n|>*s|s|\n|q|x|\n|>*u|u|", &["2 machines"]);
    assert_refused("δ 0 1\n->0 0 1\n*1 0 1\nδ 0 1\n*u u u", &["2 machines"]);
    assert_refused(&format!("{}\n| |x|\n|-|-|\n|>*u|v|", drawn[0]), &["2 machines"]);
}

#[test]
fn each_table_has_its_own_declarations() {
    let table = "| |x|\n|-|-|\n|s|t|\n|t|s|\n";
    let (even, odd) = ("start: s\naccept: s\n", "start: s\naccept: t\n");
    for text in [
        format!("{even}\n{table}\n{odd}\n{table}"),
        format!("{table}\n{even}\n{table}\n{odd}"),
        format!("# One\n{even}\n{table}\n# Two\n{table}\n{odd}"),
    ] {
        assert_loads(&text, Some(1), &nfa("(xx)*"), "");
        assert_loads(&text, Some(2), &nfa("x(xx)*"), "");
    }
}

#[test]
fn other_tables_and_remarks_do_not_count() {
    let table = "| |x|y|\n|-|-|-|\n|>s|s|t|\n|*t|s|t|\n";
    for other in [
        "|Word|Verdict|\n|-|-|\n|xy|yes|\n|x|no|\n",
        "|State|ε-closure|\n|-|-|\n|s|{s}|\n|t|{t}|\n",
        "|a|b|c|\n|-|-|-|\n|0|0|0|\n|0|1|1|\n|1|0|1|\n",
        "|Sign|Use|\n|-|-|\n|→|start|\n|*|accepting|\n",
    ] {
        assert_reads(&format!("{other}\n{table}\n{other}"), ENDS_IN_Y);
    }
    assert_reads("    x  y\n>s  s  t\n\n*t  s  t\n\nword  verdict\nxy  yes\n", ENDS_IN_Y);
}

#[test]
fn a_table_is_found_in_long_prose_and_a_slip_after_a_gap_is_reported() {
    let table = "    x  y\n>s  s  t\n*t  s  t\n";
    let prose = "This took long, I must say.\n".repeat(12);
    assert_reads(&format!("{prose}\n```\n{table}```\n\n{prose}"), ENDS_IN_Y);
    assert_refused(&format!("{table}\nu  s  tt"), &["line 5", "`tt` has no row"]);
}

#[test]
fn markdown_may_have_a_short_rule_and_code() {
    let text = "|q|x|y|\n|-|:-:|-|\n|`s`|`s`|`s`, `t`|\n|* `t`|||";
    assert_loads(text, None, &nfa(ENDS_IN_Y), "the first, `s`");
}

#[test]
fn a_row_may_have_a_set_and_a_short_name() {
    assert_reads("NFA states;DFA state;x;y\n->{1};A;A;B\n{1,2};*B;A;B", ENDS_IN_Y);
    assert_reads("State;Subset;x;y\n->A;{1};A;B\n*B;{1,2};A;B", ENDS_IN_Y);
}

#[test]
fn a_heading_may_say_more_than_the_symbol() {
    for [x, y] in [
        ["Input x", "Input y"],
        ["on x", "on y"],
        ["δ(q,x)", "δ(q, y)"],
        ["input = x", "input = y"],
        ["Next state on x", "Next state on y"],
        ["'x'", "'y'"],
        ["Next state of input x", "Next state for input y"],
    ] {
        for gap in ["  ", ",", "\t", " | "] {
            let text = format!("State#{x}#{y}\n->s#s#t\n*t#s#t\n").replace('#', gap);
            assert_reads(&text, ENDS_IN_Y);
        }
    }
    assert_reads("state  a-c  yy\nu  s  s\n->s  s  t\n*t  -  -", "[a-c]*yy");
    assert_reads("State  Next state\n       x  y\n->s    s  t\n*t     s  t", ENDS_IN_Y);
    assert_reads("State,Input,,Final\n,x,y,\n->s,s,t,no\nt,s,t,yes", ENDS_IN_Y);
    assert_reads("State \\ Input  x  y\n->s  s  t\n*t  s  t", ENDS_IN_Y);
    assert_reads("state x y\n->off off on\n*on off on", ENDS_IN_Y);
}

#[test]
fn a_column_that_may_be_epsilon_is_read_so_or_warned_of() {
    assert_reads(",x,Λ\n->s,s,t\n*t,,", "x*");
    assert_loads(",x,e\n->s,s,t\n*t,,", None, &nfa("x*e"), "some courses mean ε");
    assert_loads(",x,^\n->s,s,t\n*t,,", None, &nfa(r"x*\^"), "some courses mean ε");
}

#[test]
fn no_move_has_many_signs() {
    for sign in ["/", "Ø", "ɸ", "Φ", "⌀", "{ }", "{∅}", "−", "none"] {
        assert_reads(&format!("q  x  y\n->s  s  t\n*t  {sign}  {sign}"), "x*y");
    }
}

#[test]
fn a_name_may_be_spelt_in_several_ways_unless_it_is_quoted() {
    assert_reads("q x y\n->s₀ s0 s₁\n*s1 s_0 *s1", ENDS_IN_Y);
    assert_refused("q x\n->*\"s₀\" s0", &["`s0` has no row"]);
    for [row, cell] in
        [["{s1,s2}", "{s2, s1}"], ["[s1,s2]", "[s2,s1]"], ["s1s2", "s2s1"], ["AB", "{B,A}"]]
    {
        assert_reads(&format!("q;x;y\n->s;s;{cell}\n*{row};s;{row}"), ENDS_IN_Y);
    }
    assert_loads("q x y\n->s s BA\n*AB s AB", None, &nfa(ENDS_IN_Y), "read as the state `AB`");
    assert_loads("q x\n->A {A,B}\nB -\n*AB -", None, &nfa("∅"), "write `AB`");
    assert_refused("q x\n->A AB\n*B -", &["line 2", "write {A, B}"]);
    assert_refused("q;x\n->*(s,t);(t,s)", &["has no row"]);
}

#[test]
fn a_spreadsheets_quoting_is_read() {
    for text in [
        "\u{feff}sep=;\r\n;x;y\r\n->s;s;s,t\r\n*t;;\r\n",
        "\"Present\nstate\",x,y\n->s,s,\"s\n\nt\"\n*t,,\n",
        "\tx\ty\n->s\ts\t\"s, t\"\n*t\t\t\n",
        "\tx\ty\n->s\ts\t\"s\nt\"\n*t\t\t\n",
        "state, x, y\n->s, s, \"{s, t}\"\n*t, ,\n",
    ] {
        assert_reads(text, ENDS_IN_Y);
    }
    assert_reads("state\t\"eps\"\n->s\t\"-\"\n*\"-\"\t-", "'eps'");
    assert_refused("state,x\n->s,\"s\nt\"\n\n*t,u", &["line 5", "`u`"]);
    assert_refused("state,x\n->s,\"s\n*t,s\nu,s", &["line 2", "never closed"]);
}

#[test]
fn a_machine_with_output_is_named() {
    for (kind, text) in [
        ("Moore", "state,x,y,output\n->0,0,1,0\n1,0,1,1"),
        ("Moore", "State,Next state,,Output\n,x,y,\ns,s,t,0\nt,s,t,1"),
        ("Moore", "q  x  y\n->s/0  s  t\nt/1  s  t"),
        ("Moore", "q,x,y,λ\n->s,s,t,0\nt,s,t,1"),
        ("Turing", "q  x  y\n->s  (t,y,R)  -\n*t  -  (s,x,L)"),
        ("Mealy", "q  x  y\n->s  s / 0  t / 1\nt  s / 0  t / 0"),
        ("Mealy", "State,x,,y,\n,next,output,next,output\n->s,s,0,t,1\nt,s,0,t,1"),
        ("Mealy", "q  x  y\n->s  s/0  t/1\nt  s/0  t/0"),
        ("Mealy", "|q|x|y|\n|s|s, 0|t, 1|\n|t|s, 0|t, 0|"),
        ("Mealy", "State,Next state,,Output,\n,x,y,x,y\ns,s,t,0,1\nt,s,t,1,1"),
    ] {
        assert_refused(text, &[kind]);
    }
}

#[test]
fn a_slip_in_a_table_with_declarations_gets_the_tables_error() {
    assert_refused(
        "start: s\naccept: t\nstate,x,y,z\ns,s,t,t\nt,s,u,t",
        &["line 5", "`u` has no row"],
    );
}

#[test]
fn what_is_written_reads_back_with_no_warning() {
    let names = [
        "A", "B", "0", "1", "q₀", "q0", "q_0", "on", "none", "/", "Φ", "$q$", "{B,A}", "{A,B}",
        "Output", "state", "x", "a b", "s/0", "\\to", "<sub>", "[x", "(", "sep=;", "%",
    ];
    let labels = [
        "e", "E", "^", "%", "&", "$", "Λ", "x", "=", "0", "", "on", "output", "input0", "notes",
        "name", "x=0", "'a'", "$a$", "\\", "\"", "{", "(", "[", ",", "/", "-", "*", "δ(q,a)", "Ø",
        "₀",
    ];
    let mut machines = Vec::new();
    for mut rng in random::seeded(400) {
        let some: Vec<&str> = (0..3).map(|_| labels[rng.usize(..labels.len())]).collect();
        machines.push(random::machine_of(&mut rng, 12, &names, &some));
    }
    for regex in
        ["Σ*", ".e", "[^a]*a", "[{-~]x", r"[$a-c]\$", "[,;|]+[0-9]", r"[\u{10000}-\u{10400}]"]
    {
        machines.push(nfa(regex));
        machines.push(nfa(regex).determinised(Options::default()).unwrap());
    }
    for machine in &machines {
        let accepts_some = machine.states().any(|state| machine.is_accepting(state));
        for format in [Format::Table, Format::Csv, Format::Markdown] {
            let text = format::write(machine, format).unwrap();
            let (again, said) = load(&text, None).unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_loads(&text, None, machine, &said);
            assert_eq!(again.state_count(), machine.state_count(), "{text}");
            let is_clean = said.is_empty() || said.contains("is in no transition");
            assert!(is_clean || !accepts_some, "{said}\n{text}");
        }
    }
}

#[test]
fn mangled_tables_never_panic() {
    let samples = [
        "\\begin{tabular}{c|c}\n\\multicolumn{2}{c}{Input}\\\\ &$x$\\\\\n\\to s&s\\end{tabular}",
        "sep=;\nState;Input;;Final\n;x;y\n->s;\"s\nt\";t\n*t;;",
        "start: s\nq  on x  x = 0\n->s  s  {s, t}\n\nNext\n     x\n*t  t\n| |x|\n|>u|u|\nF: u",
    ];
    for mut rng in random::seeded(3_000) {
        let sample = samples[rng.usize(..samples.len())];
        let mut options = ReadOptions::default();
        options.machine = rng.choice([None, Some(1), Some(2)]).unwrap();
        let _ = format::read(&random::mangled(&mut rng, sample), Some(Format::Table), &options);
    }
}

#!/bin/sh
# Makes every demo again, in the folder given or beside this script.
# FSM_TUI names a built program to use in place of `cargo run`.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
out=${1:-$here}

# A course's conventions would change the pictures.
unset FSM_TUI_SYNTAX FSM_TUI_CONSTRUCTION FSM_TUI_CLOSURE FSM_TUI_EPSILON FSM_TUI_ASCII
unset FSM_TUI_READ_EPSILON FSM_TUI_THEME FSM_TUI_NAMES
export FSM_TUI_COURSE=default

record() {
    if [ -n "${FSM_TUI:-}" ]; then
        "$FSM_TUI" record "$@"
    else
        cargo run --quiet --manifest-path "$here/../../Cargo.toml" -- record "$@"
    fi
}

record '(a|b)*ab?c' abac -o "$out/main.svg"
record '(a|b)*ab?c' abac -o "$out/main.cast"
record @b-third-last abab --engine backtrack --size 100x30 -o "$out/backtracking.cast"
record @n4 --view dfa -o "$out/subsets.cast"
record @n4 baba --script "$here/quiz.keys" --show-keys --size 100x30 -o "$out/quiz.cast"

//! A LaTeX document with one picture, drawn with TikZ's `automata` library.

use super::{put, svg};
use crate::layout::curves::Shape;
use crate::{Automaton, Result};

const PIXELS_PER_CM: f64 = 40.0;
/// The text width of an article, in centimetres.
const PAGE_WIDTH: f64 = 12.0;

/// Text that plain pdfLaTeX sets as itself, in its default fonts.
fn escape(text: &str) -> String {
    let spell = |c: char| match c {
        'ε' => r"$\varepsilon$".into(),
        'λ' => r"$\lambda$".into(),
        'Σ' => r"$\Sigma$".into(),
        '∅' => r"$\emptyset$".into(),
        '␣' => r"\texttt{\symbol{32}}".into(),
        '₀'..='₉' => format!("$_{}$", c as u32 - '₀' as u32),
        _ if c.is_ascii_alphanumeric()
            || " ,.()".contains(c)
            || "àáâäçèéêëíîïñóôöùúûüßÀÁÄÇÈÉÑÖÜ".contains(c) =>
        {
            c.into()
        }
        _ if c.is_ascii() => format!(r"\texttt{{\symbol{{{}}}}}", c as u32),
        _ => format!(r"\texttt{{U+{:04X}}}", c as u32),
    };
    text.chars().map(spell).collect()
}

/// `q0` is set as q with a subscript.
fn state_name(name: &str) -> String {
    match name.split_at_checked(1) {
        Some((letter, digits))
            if letter.bytes().all(|b| b.is_ascii_alphabetic())
                && digits.bytes().all(|b| b.is_ascii_digit()) =>
        {
            if digits.is_empty() {
                format!("${letter}$")
            } else {
                format!("${letter}_{{{digits}}}$")
            }
        }
        _ => escape(name),
    }
}

pub(super) fn write(machine: &Automaton) -> Result<String> {
    let (graph, drawing) = svg::drawing(machine)?;
    let [.., width, height] = svg::bounds(&graph, &drawing);
    let scale = (PAGE_WIDTH * PIXELS_PER_CM / width.max(height * 0.65)).min(1.0);
    let mut out = String::from(
        "\\documentclass{article}\n\\usepackage{tikz}\n\\usetikzlibrary{automata}\n\\pagestyle{empty}\n\\begin{document}\n\\noindent\n",
    );
    put!(
        out,
        r"\begin{{tikzpicture}}[->, >=stealth, auto, semithick, initial text=, scale={scale:.2}, transform shape,"
    );
    put!(
        out,
        "    every state/.style={{minimum size={:.2}cm, inner sep=1pt}}]",
        2.0 * drawing.radius / PIXELS_PER_CM
    );
    for (index, (look, (x, y))) in graph.nodes.iter().zip(&drawing.centres).enumerate() {
        let (start, accepting) = (
            if look.start { ", initial" } else { "" },
            if look.accepting { ", accepting" } else { "" },
        );
        let (x, y) = (x / PIXELS_PER_CM, 0.0 - y / PIXELS_PER_CM);
        put!(
            out,
            r"  \node[state{start}{accepting}] (s{index}) at ({x:.2}, {y:.2}) {{{}}};",
            state_name(&look.text)
        );
    }
    for (edge, curve) in graph.edges.iter().zip(&drawing.curves) {
        let (shape, place) = match curve.shape {
            Shape::Loop(side) => {
                (format!("[loop {}]", ["above", "below", "right", "left"][side]), String::new())
            }
            Shape::Bend { degrees, label_left, along } => {
                let side = if degrees > 0.0 { "left" } else { "right" };
                let bend = if degrees == 0.0 {
                    String::new()
                } else {
                    format!("[bend {side}={}]", degrees.abs())
                };
                (bend, format!("[pos={along}{}]", if label_left { "" } else { ", swap" }))
            }
        };
        put!(
            out,
            r"  \path (s{}) edge{shape} node{place} {{{}}} (s{});",
            edge.from,
            escape(&edge.look.text),
            edge.to
        );
    }
    Ok(out + "\\end{tikzpicture}\n\\end{document}\n")
}

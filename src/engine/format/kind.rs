//! The formats that there are.

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Ours.
    Fsm,
    /// JSON.
    Json,
    /// A transition table in aligned columns. As a reader, any table.
    Table,
    /// A transition table as comma-separated values. As a reader, any table.
    Csv,
    /// A transition table in Markdown. As a reader, any table.
    Markdown,
    /// JFLAP: versions 4 to 8 are read, and 7 is written.
    Jflap,
    /// Forlan.
    Forlan,
    /// Graphviz.
    Dot,
    /// A regex in a file.
    Regex,
    /// A TikZ picture, written as a whole LaTeX document.
    Tikz,
    /// Mermaid: flowcharts and state diagrams are read, and a flowchart is written.
    Mermaid,
    /// An SVG picture. This one and the programs are only written.
    Svg,
    /// A C program.
    C,
    /// A Python program.
    Python,
    /// A Rust program.
    Rust,
    /// A regular grammar. Right- and left-linear ones are read, and a right-linear one is written.
    Grammar,
}

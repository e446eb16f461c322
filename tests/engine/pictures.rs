//! Graphviz, TikZ and Mermaid, read and written.

//! Transition tables, read and written.

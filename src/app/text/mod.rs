//! English and signs: how things are named, counted and spelled, and how a failure is put.

pub mod failure;
pub mod glyphs;
pub mod warnings;
pub mod words;

//! What every view shares.

pub mod questions;

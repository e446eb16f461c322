//! The engine, through its public API.

mod conversions;
mod diagrams;
mod formats;
mod languages;
mod limits;
mod notations;
mod random;
mod reference;
mod runs;
mod worked;

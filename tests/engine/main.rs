//! The engine, through its public API.

mod choices;
mod conversions;
mod diagrams;
mod formats;
mod languages;
mod limits;
mod notations;
mod positions;
mod random;
mod reference;
mod runs;
#[cfg(feature = "serde")]
mod serialised;
mod strategies;
mod threads;
mod twins;
mod worked;

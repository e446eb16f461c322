//! The tuned twins of the taught algorithms. They make no events and take no choices, and
//! `tests/engine/twins.rs` holds each equal to its plain one.
//!
//! | Here | Is the twin of |
//! |---|---|
//! | `subset` | `SubsetConstruction` |
//! | `lazy_dfa` | The same, one move at a time |
//! | `hopcroft` | `Minimisation`, `MooreRounds` |
//! | `state_sets`, `bit_sets` | `ParallelRun` |
//! | `table` | `DfaRun` |

pub(crate) mod bit_sets;
pub(crate) mod hopcroft;
pub(crate) mod lazy_dfa;
pub(crate) mod state_sets;
pub(crate) mod subset;
pub(crate) mod table;

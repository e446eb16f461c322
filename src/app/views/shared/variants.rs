//! The conventions on which textbooks differ when they build a DFA.

use crate::job::settings::{CLOSURES, Settings};
use crate::lesson::{Reach, Variant};

/// With the trap state, and without.
pub const TRAP: Variant = Variant {
    hint: "variant",
    reach: Reach::EveryView,
    change: |job, _| {
        job.settings.options.partial ^= true;
        Some(remark(&job.settings))
    },
    agrees: |one, other| one.options.partial == other.options.partial,
};

/// The same, for each closure in turn.
pub const TRAP_AND_CLOSURE: Variant = Variant {
    change: |job, _| {
        let options = &mut job.settings.options;
        options.partial ^= true;
        if !options.partial {
            options.closure = CLOSURES.after(options.closure);
        }
        Some(remark(&job.settings))
    },
    agrees: |one, other| (TRAP.agrees)(one, other) && one.options.closure == other.options.closure,
    ..TRAP
};

fn remark(settings: &Settings) -> String {
    let trap =
        if settings.options.partial { "leave the trap state out" } else { "keep the trap state" };
    let closure = CLOSURES.name(settings.options.closure);
    let meaning = if settings.only_important() { ": only states that read or accept" } else { "" };
    format!("DFAs now {trap}. The closure is {closure}{meaning}.")
}

//! The answer to "is this input in the language?". It is public as part of `run`.

/// How a run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Verdict {
    /// The input is in the language.
    Accept,
    /// It is not.
    Reject,
    /// It is not, because this character, the first such, is outside the alphabet.
    Foreign(char),
}

impl Verdict {
    pub(crate) fn of(accepted: bool) -> Self {
        if accepted { Verdict::Accept } else { Verdict::Reject }
    }

    /// Whether the input is in the language.
    pub fn is_accept(self) -> bool {
        self == Verdict::Accept
    }
}

//! A bound on what a short text may unfold to, through defaults, styles and lists of nodes.

use crate::{Error, Result};

pub(in crate::format) struct Budget {
    bytes_left: usize,
}

impl Budget {
    /// What an edge is counted as, without its label.
    pub const EDGE: usize = 16;

    pub fn for_text(text: &str) -> Self {
        const FOR_ANY_TEXT: usize = 4 << 20;
        const PER_BYTE: usize = 16;
        Budget { bytes_left: FOR_ANY_TEXT + PER_BYTE * text.len() }
    }

    pub fn spend(&mut self, bytes: usize, line: usize) -> Result<()> {
        let too_much = || Error::at(line, "this unfolds to too many edges, or to too much text");
        self.bytes_left = self.bytes_left.checked_sub(bytes).ok_or_else(too_much)?;
        Ok(())
    }
}

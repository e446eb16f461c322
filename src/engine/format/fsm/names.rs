//! From a name as it is typed to its state.

use rustc_hash::FxHashMap;

use crate::format::draft::Draft;
use crate::format::quoting::{find_bare, unquote};
use crate::{Error, Result, StateId, plain};

#[derive(Default)]
pub(super) struct Names {
    /// If so, no other may appear.
    pub are_declared: bool,
    /// States that were first typed as `q₀`, by the spelling `q0`.
    subscripted: FxHashMap<String, StateId>,
}

impl Names {
    /// Each name in a list of states is a state of its own, even `q₀` beside `q0`.
    pub fn declare(&mut self, draft: &mut Draft, text: &str, line: usize) -> Result<StateId> {
        if let Some(name) = quoted(text, line)? {
            return Ok(draft.state(&name));
        }
        let state = draft.state(text);
        if !text.is_ascii() {
            self.subscripted.entry(plain::without_subscripts(text).into()).or_insert(state);
        }
        Ok(state)
    }

    pub fn state(&mut self, draft: &mut Draft, text: &str, line: usize) -> Result<StateId> {
        let quoted = quoted(text, line)?;
        let name = quoted.as_deref().unwrap_or(text);
        let respelt = || {
            let plain = quoted.is_none().then(|| plain::without_subscripts(name))?;
            draft.find(&plain).or_else(|| self.subscripted.get(plain.as_ref()).copied())
        };
        match draft.find(name).or_else(respelt) {
            Some(state) => Ok(state),
            None if self.are_declared => {
                Err(Error::at(line, format!("the state `{name}` is not among the declared states")))
            }
            None if quoted.is_some() => Ok(draft.state(name)),
            None => self.declare(draft, text, line),
        }
    }
}

/// The name inside the quotes, or `None` if it has none and needs none.
fn quoted(text: &str, line: usize) -> Result<Option<String>> {
    let unquoted = unquote(text).map_err(|cause| Error::at(line, cause))?;
    if unquoted.is_none() && needs_quotes(text) {
        let cause = format!("`{text}` cannot be a state's name unless it is in double quotes");
        return Err(Error::at(line, cause));
    }
    Ok(unquoted)
}

fn needs_quotes(name: &str) -> bool {
    let is_sign = |c: char| c.is_whitespace() || ",;:=|*(){}\"".contains(c);
    let is_simple = name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    name.is_empty() || (!is_simple && find_bare(name, is_sign).is_some())
}

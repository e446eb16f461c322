//! Whether a text is XML, and whose. Its first element tells, even if the rest cannot be parsed.

use crate::Error;

/// True of any XML, so that another tool's can be named for what it is.
pub(in crate::format) fn recognises(text: &str) -> bool {
    let text = text.trim();
    if ["<?xml", "<!DOCTYPE", "<!doctype"].iter().any(|opening| text.starts_with(opening)) {
        return true;
    }
    // Markdown may open with a tag too, and a state may be called `<q0>`.
    root_name(text).is_some_and(|name| name == "structure" || closes_last(text, name))
}

fn closes_last(text: &str, name: &str) -> bool {
    let mut text = text;
    while let Some((before, _)) = text.strip_suffix("-->").and_then(|t| t.rsplit_once("<!--")) {
        text = before.trim_end();
    }
    let last_tag = text.rsplit('<').next().unwrap_or("");
    let is_end_tag = last_tag.strip_prefix('/').and_then(|tag| tag.strip_suffix('>')) == Some(name);
    is_end_tag || (last_tag.starts_with(name) && last_tag.ends_with("/>"))
}

/// The name of the first element, after any declarations and comments.
pub(super) fn root_name(text: &str) -> Option<&str> {
    let mut rest = text;
    loop {
        let tag = rest.trim_start().strip_prefix('<')?;
        let ending = if tag.starts_with("!--") {
            "-->"
        } else if tag.starts_with(['?', '!']) {
            let has_definitions = tag.split('>').next()?.contains('[');
            if has_definitions { "]>" } else { ">" }
        } else {
            let name = tag.split(|c: char| c.is_whitespace() || "/>".contains(c)).next()?;
            return name.starts_with(char::is_alphabetic).then_some(name);
        };
        (_, rest) = tag.split_once(ending)?;
    }
}

/// The refusal of XML that has this root, which is not JFLAP's.
pub(super) fn foreign(root: &str) -> Error {
    const LONGEST_NAME: usize = 40;
    let without_prefix = root.rsplit(':').next().unwrap_or(root);
    let what = match without_prefix.to_lowercase().as_str() {
        "svg" => "an SVG picture",
        "mxfile" | "mxgraphmodel" => "a draw.io drawing",
        "html" | "table" | "div" => "HTML",
        "graphml" => "a GraphML drawing",
        "gexf" => "a Gephi graph",
        "scxml" => "an SCXML statechart",
        "xmi" => "a UML model",
        "nta" => "an UPPAAL model",
        "workbook" => "a spreadsheet",
        "document" | "worddocument" => "a word processor's document",
        _ => "another tool's file",
    };
    let root: String = root.chars().take(LONGEST_NAME).collect();
    Error::file(format!(
        "this is {what} (XML that starts with <{root}>), and the only XML that is read is \
         JFLAP's. Give the machine as a .jff file, a table or a list of transitions"
    ))
}

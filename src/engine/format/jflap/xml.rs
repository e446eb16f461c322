//! Parsing XML safely, finding things in it, and writing text for it.

use roxmltree::{Document, Node};

use crate::format::output::escape_xml;
use crate::text::is_invisible;
use crate::{Error, Result};

/// The XML parser recurses. JFLAP's own files are eight elements deep.
const DEEPEST: usize = 200;

pub(super) struct Xml<'a> {
    document: Document<'a>,
    /// The offset of each line's end, counted as the document counts.
    line_ends: Vec<usize>,
}

impl<'a> Xml<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        check_depth(text)?;
        // XML allows no space before its declaration, but a pasted file may have some.
        let trimmed = text.trim_start();
        let document = Document::parse(trimmed).map_err(|error| explain(&error, text))?;
        let skipped = text.len() - trimmed.len();
        let line_ends = text.match_indices('\n').map(|(at, _)| at.saturating_sub(skipped));
        Ok(Xml { document, line_ends: line_ends.collect() })
    }

    pub fn root(&self) -> Node<'_, 'a> {
        self.document.root_element()
    }

    pub fn line_of(&self, node: Node) -> usize {
        self.line_ends.partition_point(|&end| end < node.range().start) + 1
    }
}

fn check_depth(text: &str) -> Result<()> {
    let mut depth = 0usize;
    for tag in text.split('<').skip(1).filter(|tag| !tag.starts_with(['!', '?'])) {
        let closes_itself = tag.split_once('>').is_some_and(|(inside, _)| inside.ends_with('/'));
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !closes_itself {
            depth += 1;
        }
        if depth > DEEPEST {
            return Err(Error::file("this is no JFLAP file: its elements nest too deep"));
        }
    }
    Ok(())
}

fn explain(error: &roxmltree::Error, text: &str) -> Error {
    match error {
        roxmltree::Error::DtdDetected => {
            Error::file("the file has a DOCTYPE, which JFLAP never writes and which is not read")
        }
        roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
            Error::at(text.lines().count(), "the XML is cut short")
        }
        _ => Error::at(error.pos().row as usize, format!("the XML is broken: {error}")),
    }
}

pub(super) fn child<'a>(node: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
    node.children().find(|child| child.has_tag_name(name))
}

pub(super) fn child_text<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    child(node, name).map(|child| child.text().unwrap_or(""))
}

pub(super) fn descendants<'a>(
    node: Node<'a, 'a>,
    name: &'a str,
) -> impl Iterator<Item = Node<'a, 'a>> {
    node.descendants().filter(move |other| other.has_tag_name(name))
}

/// XML has no way to write most control characters.
pub(super) fn can_hold(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// What cannot be seen is written by number, so that no editor or parser tidies it away.
pub(super) fn escaped(text: &str) -> String {
    let mut out = String::new();
    for c in escape_xml(text).chars() {
        if is_invisible(c) {
            out += &format!("&#{};", u32::from(c));
        } else {
            out.push(c);
        }
    }
    out
}

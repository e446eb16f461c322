//! The HTML that Graphviz and Mermaid allow in a label.

const NAMED: [(&str, char); 22] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", ' '),
    ("epsilon", 'ε'),
    ("varepsilon", 'ε'),
    ("epsi", 'ε'),
    ("lambda", 'λ'),
    ("Lambda", 'Λ'),
    ("Sigma", 'Σ'),
    ("sigma", 'σ'),
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("empty", '∅'),
    ("isin", '∈'),
    ("hellip", '…'),
    ("ndash", '–'),
    ("rarr", '→'),
];

/// `q<sub>0</sub>` is `q0`. A `<br>` or the end of a table's cell breaks the line.
pub(in crate::format) fn without_tags(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or("").replace('\n', " ");
    for piece in pieces {
        let opens_tag = piece.starts_with(|c: char| c.is_ascii_alphabetic() || "/!".contains(c));
        let Some((tag, after)) = piece.split_once('>').filter(|_| opens_tag) else {
            text += &format!("<{piece}");
            continue;
        };
        let name = tag.split_whitespace().next().unwrap_or("").trim_end_matches('/');
        if name.eq_ignore_ascii_case("br") || name.eq_ignore_ascii_case("/td") {
            text.push('\n');
        }
        text += &after.replace('\n', " ");
    }
    text
}

/// Decodes `&lt;`, `&#60;` and `&#x3C;`. Mermaid also starts an entity with `#` alone.
pub(in crate::format) fn without_entities(text: &str, openers: &[char]) -> String {
    let mut plain = String::new();
    let mut rest = text;
    while let Some(at) = rest.find(openers) {
        plain += &rest[..at];
        let (c, length) = entity(&rest[at..]).unwrap_or((char::from(rest.as_bytes()[at]), 1));
        plain.push(c);
        rest = &rest[at + length..];
    }
    plain + rest
}

/// The character of the entity that the text starts with, and the entity's length.
fn entity(text: &str) -> Option<(char, usize)> {
    const LONGEST: usize = 12;
    let end = text.bytes().take(LONGEST).position(|byte| byte == b';')?;
    let named = NAMED.iter().find(|(name, _)| *name == &text[1..end]);
    if let Some(&(_, c)) = named {
        return Some((c, end + 1));
    }
    let number = text[..end].strip_prefix('&').unwrap_or(&text[..end]).strip_prefix('#')?;
    let code = match number.strip_prefix(['x', 'X']) {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => number.parse(),
    };
    Some((char::from_u32(code.ok()?)?, end + 1))
}

//! The tokens that JSON, Python and JavaScript have in common. Any text can be cut into them.

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    /// What stood in quotes.
    Text(String),
    /// A name or a number.
    Word(String),
    Sign(char),
}

pub(super) struct Token {
    pub kind: Kind,
    pub line: usize,
    pub offset: usize,
}

const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];

pub(super) fn tokens(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut line = 1;
    let mut offset = 0;
    // Where there are Markdown's fences, only what they enclose is code.
    let mut is_code = !text.lines().any(|line| line.starts_with("```"));
    while let Some(c) = text[offset..].chars().next() {
        let rest = &text[offset..];
        let is_fence = rest.starts_with("```") && (offset == 0 || text[..offset].ends_with('\n'));
        is_code ^= is_fence;
        let (kind, length) = if c.is_whitespace() {
            (None, c.len_utf8())
        } else if is_fence || !is_code || c == '#' || rest.starts_with("//") {
            (None, line_length(rest))
        } else {
            token(rest, c)
        };
        tokens.extend(kind.map(|kind| Token { kind, line, offset }));
        line += rest[..length].bytes().filter(|&byte| byte == b'\n').count();
        offset += length;
    }
    tokens
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// The token that opens the text, or none for a comment, and its length.
fn token(text: &str, first: char) -> (Option<Kind>, usize) {
    for (open, close) in [("/*", "*/"), ("\"\"\"", "\"\"\""), ("'''", "'''")] {
        if let Some(inside) = text.strip_prefix(open) {
            let end = inside.find(close).map(|end| open.len() + end + close.len());
            return (None, end.unwrap_or(text.len()));
        }
    }
    if let Some(&(open, close)) = QUOTES.iter().find(|(open, _)| *open == first) {
        return match quoted(&text[open.len_utf8()..], close) {
            Some((inside, length)) => (Some(Kind::Text(inside)), open.len_utf8() + length),
            None => (Some(Kind::Sign(open)), line_length(text)),
        };
    }
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let is_negative = first == '-' && text[1..].starts_with(|c: char| c.is_ascii_digit());
    if !is_in_word(first) && !is_negative {
        return (Some(Kind::Sign(first)), first.len_utf8());
    }
    let after = &text[first.len_utf8()..];
    let length = first.len_utf8() + after.find(|c| !is_in_word(c)).unwrap_or(after.len());
    (Some(Kind::Word(text[..length].into())), length)
}

/// What stands before the closing quote, and the length with that quote. It must be on this line.
fn quoted(text: &str, close: char) -> Option<(String, usize)> {
    // JSON spells some characters as two units of UTF-16.
    let mut units: Vec<u16> = Vec::new();
    let mut chars = text.chars();
    loop {
        let c = match chars.next().filter(|&c| c != '\n')? {
            c if c == close => break,
            '\\' => match chars.next()? {
                'n' => '\n',
                't' => '\t',
                'r' => '\r',
                sign @ ('u' | 'x') => {
                    let digits: String =
                        chars.by_ref().take(if sign == 'u' { 4 } else { 2 }).collect();
                    units.push(u16::from_str_radix(&digits, 16).ok()?);
                    continue;
                }
                itself @ ('"' | '\'' | '\\' | '/') => itself,
                other => {
                    units.push(b'\\'.into());
                    other
                }
            },
            c => c,
        };
        units.extend_from_slice(c.encode_utf16(&mut [0; 2]));
    }
    Some((String::from_utf16(&units).ok()?, text.len() - chars.as_str().len()))
}

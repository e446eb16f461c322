//! What the writers share.

/// `writeln!` to a `String`, which cannot fail.
macro_rules! put {
    ($out:expr, $($text:tt)*) => {{
        use std::fmt::Write;
        writeln!($out, $($text)*).expect("a String takes any text");
    }};
}
pub(super) use put;

pub(super) fn escape_xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The items with a comma and a space between each two.
pub(super) fn comma_list<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    let mut list = String::new();
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            list += ", ";
        }
        list += item.as_ref();
    }
    list
}

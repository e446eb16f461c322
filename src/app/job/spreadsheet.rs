//! CSV for a spreadsheet, which guesses the encoding and turns what it can into numbers and dates.

use anyhow::Result;

/// Without it, Excel takes UTF-8 for the local code page.
const BYTE_ORDER_MARK: char = '\u{FEFF}';
/// A longer number is shown with an exponent.
const MOST_DIGITS: usize = 11;
const MONTHS: &str =
    "january february march april may june july august september october november december";
/// As in `1e5` and `10 am`.
const AFTER_NUMBERS: [&str; 5] = ["e", "a", "p", "am", "pm"];

/// A machine's table. A cell in double quotes is text to a spreadsheet, and reads back the same.
pub fn of_machine(table: &str) -> Result<String> {
    protected(table, |cell| format!("\"{cell}\""))
}

/// A report, in which an apostrophe marks a cell as text.
pub fn of_report(report: &str) -> Result<String> {
    protected(report, |cell| format!("'{cell}"))
}

fn protected(csv: &str, as_text: impl Fn(&str) -> String) -> Result<String> {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(csv.as_bytes());
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    let protect = |cell: &str| if would_change(cell) { as_text(cell) } else { cell.into() };
    for row in reader.records() {
        writer.write_record(row?.iter().map(protect))?;
    }
    Ok(format!("{BYTE_ORDER_MARK}{}", String::from_utf8(writer.into_inner()?)?))
}

/// Whether a spreadsheet may show something else: 1 for `001`, or a date for `1-2` and `mar1`.
fn would_change(cell: &str) -> bool {
    let cell = cell.to_lowercase();
    if cell.bytes().all(|byte| byte.is_ascii_digit()) {
        return cell.len() > MOST_DIGITS || (cell.len() > 1 && cell.starts_with('0'));
    }
    if matches!(cell.trim(), "true" | "false") {
        return true;
    }
    let may_be_in_a_value = |c: char| c.is_ascii_alphanumeric() || " .,:/+-%()$€£".contains(c);
    if !cell.contains(|c: char| c.is_ascii_digit()) || !cell.chars().all(may_be_in_a_value) {
        return false;
    }
    let mut words = cell.split(|c: char| !c.is_ascii_alphabetic()).enumerate();
    words.all(|(place, word)| {
        word.is_empty() || is_month(word) || (place > 0 && AFTER_NUMBERS.contains(&word))
    })
}

fn is_month(word: &str) -> bool {
    word.len() >= 3 && MONTHS.split(' ').any(|month| month.starts_with(word))
}

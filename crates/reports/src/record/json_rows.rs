//! JSON laid out for diffs: indented down to the first array, then one element a line.

use anyhow::Result;
use serde::Serialize;

/// Works on serde_json's indented form, where each value and each closing bracket has its own line.
pub(super) fn to_string(value: &impl Serialize) -> Result<String> {
    let mut json = String::new();
    // The indentation of the outermost open array's elements. What is deeper stays on their line.
    let mut row = None;
    for line in serde_json::to_string_pretty(value)?.lines().map(with_five_digits) {
        let text = line.trim_start();
        let indent = line.len() - text.len();
        row = row.filter(|&row| indent >= row);
        if row.is_some_and(|row| indent > row || text.starts_with([']', '}'])) {
            json.extend([if json.ends_with(',') { " " } else { "" }, text]);
        } else {
            json.extend([if json.is_empty() { "" } else { "\n" }, &line]);
        }
        if text.ends_with('[') {
            row.get_or_insert(indent + "  ".len());
        }
    }
    Ok(json + "\n")
}

/// Every fraction in a record is a timing, and none is good to more than five digits.
fn with_five_digits(line: &str) -> String {
    // A string's last word has its closing quote, so it is never taken for a number.
    let word = line.trim_end_matches(',').rsplit(' ').next().unwrap_or_default();
    match (word.parse::<f64>(), line.rsplit_once(word)) {
        (Ok(value), Some((before, comma))) if word.contains(['.', 'e']) => {
            let rounded: f64 = format!("{value:.4e}").parse().unwrap_or(value);
            format!("{before}{rounded}{comma}")
        }
        _ => line.to_owned(),
    }
}

//! A dialect file. One that is accepted must be written back alike, and parse any text.

#![no_main]

use yardstick::{DEFAULT_MAX_DEPTH, Table};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let file = String::from_utf8_lossy(data);
    match Table::from_toml(&file) {
        Ok(table) => {
            let written = Table::from_toml(&table.dialect().to_toml()).expect("it was valid");
            assert_eq!(written.dialect(), table.dialect());
            // The file has every spelling of its dialect, and its last comment can hold anything.
            let comment = file.rsplit_once('#').map_or("a", |(_, comment)| comment);
            for text in [&file, comment] {
                yardstick_fuzz::check(&table, DEFAULT_MAX_DEPTH, text);
            }
        }
        Err(error) => {
            assert!(!error.message().is_empty());
            assert!(error.line().is_none_or(|line| (1..=file.split('\n').count()).contains(&line)));
            assert!(error.span().is_none_or(|span| span.end() <= file.len()), "{error:?}");
        }
    }
});

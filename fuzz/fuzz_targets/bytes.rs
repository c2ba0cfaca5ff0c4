//! Raw bytes in a built-in dialect. The first picks the dialect, and the second the nesting limit.

#![no_main]

use std::sync::LazyLock;

use yardstick::{Table, dialects};

static TABLES: LazyLock<Vec<Table>> =
    LazyLock::new(|| dialects::names().filter_map(dialects::table).collect());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let [dialect, limit, text @ ..] = data {
        let table = &TABLES[usize::from(*dialect) % TABLES.len()];
        let max_depth = yardstick_fuzz::max_depth(*limit);
        yardstick_fuzz::check(table, max_depth, &String::from_utf8_lossy(text));
    }
});

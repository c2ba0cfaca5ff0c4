//! Raw bytes in a built-in dialect. The first picks the dialect, and the second the nesting limit.

#![no_main]

use std::collections::BTreeSet;
use std::sync::LazyLock;

use yardstick::{Table, dialects};

/// In the order of their names, which `seeds.py` counts on.
static TABLES: LazyLock<Vec<Table>> = LazyLock::new(|| {
    let names: BTreeSet<_> = dialects::names().collect();
    names.into_iter().filter_map(dialects::table).collect()
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let [dialect, limit, text @ ..] = data {
        let table = &TABLES[usize::from(*dialect) % TABLES.len()];
        let max_depth = yardstick_fuzz::max_depth(*limit);
        yardstick_fuzz::check(table, max_depth, &String::from_utf8_lossy(text));
    }
});

//! The built-in dialects. Each is an ordinary dialect file.
//!
//! ```
//! let table = yardstick::dialects::table("math").expect("it is built in");
//! assert_eq!(yardstick::Parser::new(&table).parse("-a ^ 2")?.to_string(), "(-(a ^ 2))");
//! # Ok::<(), yardstick::Error>(())
//! ```

use std::sync::OnceLock;

use crate::Table;

macro_rules! files {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../dialects/", $name, ".toml")))),*]
    };
}

const FILES: &[(&str, &str)] = files![
    "math",
    "algebra",
    "spaced",
    "python",
    "c",
    "javascript",
    "lua",
    "sqlite",
    "postgres",
    "excel",
    "cel",
    "haskell",
    "bench"
];

/// Their names.
pub fn names() -> impl Iterator<Item = &'static str> {
    FILES.iter().map(|(name, _)| *name)
}

/// The file of the dialect called `name`, to start one's own from.
pub fn source(name: &str) -> Option<&'static str> {
    FILES.iter().find(|(known, _)| *known == name).map(|(_, source)| *source)
}

/// The table of the dialect called `name`. It is compiled on first use, and then shared.
pub fn table(name: &str) -> Option<Table> {
    static TABLES: [OnceLock<Table>; FILES.len()] = [const { OnceLock::new() }; FILES.len()];
    let index = names().position(|known| known == name)?;
    let compile = || Table::from_toml(FILES[index].1).expect("the built-in dialects are valid");
    Some(TABLES[index].get_or_init(compile).clone())
}

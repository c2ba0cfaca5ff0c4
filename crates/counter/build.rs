//! Finds out what the library can do, since the gate builds this crate in earlier commits too.

use std::fs;

/// A condition, and the file and the words that show it.
const ABILITIES: [(&str, &str, &str); 2] = [
    ("has_recovery", "../yardstick/src/parser.rs", "pub fn recover"),
    ("has_printing", "../yardstick/src/lib.rs", "yardstick_print as print"),
];

fn main() {
    for (condition, file, words) in ABILITIES {
        println!("cargo::rustc-check-cfg=cfg({condition})");
        println!("cargo::rerun-if-changed={file}");
        if fs::read_to_string(file).is_ok_and(|source| source.contains(words)) {
            println!("cargo::rustc-cfg={condition}");
        }
    }
}

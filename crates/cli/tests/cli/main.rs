//! Runs the `yardstick` binary as people and scripts do.

mod arguments;
mod columns;
mod dialect_files;
mod errors;
mod eval;
mod explain;
mod expression_files;
mod formats;
mod large;
mod manual;
mod other_parsers;
mod program;
mod recovery;
mod streaming;

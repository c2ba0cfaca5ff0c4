//! Files as people save them. All that the commands read comes through here.

mod decoder;
mod dialect;
mod lines;

pub use dialect::{load_table, unknown_dialect};
pub use lines::{Block, LineReader};

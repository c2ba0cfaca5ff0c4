//! Files as people save them. All that the commands read comes through here.

mod block;
mod cells;
mod code_page;
mod column;
mod decoder;
mod dialect;
mod expressions;
mod lines;

pub use block::Block;
pub use dialect::{load_table, unknown_dialect};
pub use expressions::{ExpressionReader, FileOptions};

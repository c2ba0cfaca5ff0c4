//! Errors for people: the cause, the line, and marks under the place.
//!
//! They are drawn straight into a buffer, since a file may have millions of them.

mod dialect;
mod excerpt;
mod line;
mod lookalikes;
mod misplaced;
mod report;
mod slips;
mod syntax;

pub use line::Line;
pub use report::{Diagnostics, Report};

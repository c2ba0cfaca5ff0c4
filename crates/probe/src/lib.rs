//! Finds out how someone else's parser or calculator groups operators, from its answers alone.
//!
//! The program is asked for `a - b * c`, for `(a - b) * c` and for `a - (b * c)`. Which answers are
//! the same shows its grouping, whether they are trees or values. [`check`] compares that with a
//! dialect, and [`infer`] recovers a dialect from it.
//!
//! ```no_run
//! use yardstick_probe::{Program, check};
//!
//! let table = yardstick::dialects::table("math").expect("it is built in");
//! let report = check(&Program::new("bc", ["-q"]), &table, |_| true)?;
//! for finding in &report.findings {
//!     println!("{}: {}", finding.expression, finding.message);
//! }
//! # Ok::<(), yardstick_probe::Error>(())
//! ```

#![forbid(unsafe_code)]

mod check;
mod commonness;
mod error;
mod exam;
mod form;
mod grouping;
mod infer;
mod notation;
mod phrase;
mod program;
mod reference;
mod wording;

pub use check::{Finding, Report, check};
pub use error::Error;
pub use exam::{Exchange, Fault, Missing};
pub use infer::{Conflict, Inference, infer};
pub use program::Program;

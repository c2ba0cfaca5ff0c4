//! Yardstick's trees and errors as text.
//!
//! A [`Printer`] writes them in any [`Format`]. With the feature `diagnostics`, `Diagnostics` draws an
//! error under its line of source. Both escape what could steer a terminal.
//!
//! No format recurses.

#![forbid(unsafe_code)]

mod descent;
#[cfg(feature = "diagnostics")]
mod diagnostics;
mod draft;
mod drawings;
mod format;
mod json;
mod minimal;
mod printer;
mod quoting;
mod sink;
mod words;

// For Yardstick's other crates, with no promise to stay as they are.
#[doc(hidden)]
pub mod names;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub use minimal::{Wish, Word};
#[doc(hidden)]
pub use printer::write_refusal;

#[cfg(feature = "diagnostics")]
pub use diagnostics::{Diagnostics, Line, Report};
pub use format::Format;
pub use minimal::MinimalPrinter;
pub use printer::Printer;
pub use sink::Sink;

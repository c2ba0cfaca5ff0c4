//! The steps that each algorithm takes on an expression, recorded from the real parsers.
//!
//! An [`Explanation`] is data, and displays as the text of `yardstick explain`. All four go through
//! the same tokens in order, and each step keeps its state, so they can be stepped side by side.
//!
//! ```
//! use yardstick::{Algorithm, Dialect};
//! use yardstick_explain::Lesson;
//!
//! let table = Dialect::new("small").left(["_ + _"]).left(["_ * _"]).compile()?;
//! let yard = Lesson::new(&table, "a * b + c").explain(Algorithm::ShuntingYard);
//! let [pop, push] = yard.steps_at(3) else { panic!("the `+` takes two steps") };
//! assert_eq!(pop.action, "pop *: it is tighter than +");
//! assert_eq!(yard.output(pop), ["a", "b", "*"]);
//! assert_eq!(yard.stack(push).map(|entry| &entry.label).collect::<Vec<_>>(), ["+"]);
//! assert!(yard.to_string().starts_with("Shunting yard\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod climbing;
mod expansion;
mod explanation;
mod fortran;
mod lesson;
mod narrator;
mod pratt;
mod shunting_yard;
mod text;

pub use explanation::{Detail, Entry, Expansion, Explanation, Step};
pub use lesson::Lesson;
use yardstick::Algorithm;
pub use yardstick_fortran::historical::expand as expansion_of_1957;

impl Lesson<'_> {
    /// Parses the expression with `algorithm`, and tells what that did.
    pub fn explain(self, algorithm: Algorithm) -> Explanation {
        match algorithm {
            Algorithm::Climbing => climbing::explain(self),
            Algorithm::Pratt => pratt::explain(self),
            Algorithm::Fortran => fortran::explain(self),
            _ => shunting_yard::explain(self),
        }
    }
}

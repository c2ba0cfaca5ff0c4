//! Full parenthesization, as in the first Fortran compiler (1957).
//!
//! Pass 1, in `expansion/`, surrounds each operator with runs of parentheses: the looser the
//! operator, the longer the runs. With `+` looser than `*`, `a + b * c` becomes
//! `(((a))+((b)*(c)))`. Pass 2, in `reading.rs`, then needs no precedence at all.
//!
//! [`historical`] is the method of 1957 itself, with its flaw.
//!
//! ```
//! use yardstick_fortran::Fortran;
//! use yardstick_syntax::{Dialect, Parser};
//!
//! let table = Dialect::new("small").right(["- _"]).right(["_ ^ _"]).compile()?;
//! let mut parser = Parser::<Fortran>::new(&table);
//! assert_eq!(parser.parse("-a ^ 2")?.to_string(), "(-(a ^ 2))");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod expansion;
pub mod historical;
mod item;
mod reading;
mod trace;

pub use item::{Item, Symbol};
pub use trace::Step;
use yardstick_syntax::engine::{Method, Parse, Parsed, Sink, Tokens, Trace};

impl Method for Fortran {
    type Step = Step;

    #[inline(always)]
    fn expression(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        trace: &mut impl Trace<Step>,
    ) -> Parsed {
        // An error of pass 1 waits at the end of the expansion, since pass 2 may meet an earlier one.
        let expanded = expansion::expand(parse, &mut self.expansion);
        reading::read(parse, trace, &self.expansion.items, &mut self.unfinished)?;
        expanded
    }
}

/// The algorithm, for [`yardstick_syntax::Parser`].
#[derive(Clone, Debug, Default)]
pub struct Fortran {
    expansion: expansion::Expansion,
    unfinished: Vec<reading::Unfinished>,
}

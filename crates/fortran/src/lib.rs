//! Full parenthesization, as in the first Fortran compiler (1957).
//!
//! Pass 1, in `expansion.rs`, surrounds each operator with runs of parentheses: the looser the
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
mod reading;

use expansion::Expander;
use reading::Reader;
use yardstick_syntax::engine::{Method, Op, Parse, Parsed, Sink, Tokens, Trace};
use yardstick_syntax::{Span, Token};

/// The algorithm, for [`yardstick_syntax::Parser`].
#[derive(Clone, Debug, Default)]
pub struct Fortran {
    expander: Expander,
    reader: Reader,
}

impl Method for Fortran {
    type Step = Step;

    #[inline(always)]
    fn expression(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        trace: &mut impl Trace<Step>,
    ) -> Parsed {
        // An error of pass 1 waits at the end of the expansion, since pass 2 may meet an earlier one.
        let expanded = self.expander.expand(parse);
        self.reader.read(parse, self.expander.items(), trace)?;
        expanded
    }
}

/// A symbol of the expansion, with the run of parentheses before it. Runs are kept as counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Item {
    /// How many parentheses open before an atom or an opener, or close before any other symbol.
    pub run: u64,
    /// What follows them.
    pub symbol: Symbol,
}

/// What stands between the runs of parentheses. Its operators have lost their ranks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symbol {
    /// A name or a literal.
    Atom(Token),
    /// The first part of a prefix operator, a closed operator or a group.
    Opener(Op),
    /// The first part of an infix or a postfix operator.
    Operator(Op),
    /// The end of an expression: in an inner hole, or the whole one.
    End,
    /// A list has ended at this part, and the pattern has another.
    ListEnd(Span),
    /// An operator that takes no right operand has ended with this part.
    Complete(Span),
}

/// One thing that the algorithm does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Pass 1 has made this item. All items come first, in order.
    Expanded(Item),
    /// Pass 2 has read the run of an item.
    Read {
        /// The item.
        item: Item,
        /// How many parentheses are now open.
        depth: u64,
    },
    /// Pass 2 has all the operands of an operator or a group.
    Finish {
        /// The operator or group.
        op: Op,
        /// The text that it covers.
        span: Span,
    },
    /// Pass 2 joins an operator to the chain at its depth.
    Link(Op),
}

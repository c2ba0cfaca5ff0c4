//! What pass 1 hands to pass 2.

use yardstick_syntax::engine::Op;
use yardstick_syntax::{Span, Token};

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
    /// An operator that shares its first part has turned out to be this one.
    Settled(Op),
    /// The operator with this first part has won its right operand, and goes on as a longer pattern.
    Sequel(Op),
}

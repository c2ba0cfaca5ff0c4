//! What could stand at a place in the input.

use std::fmt;
use std::sync::Arc;

/// One thing that could come next. Parts are spelt as in the table.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Expected {
    /// The start of an operand. Only an error is this brief: a completion names each way.
    AnyOperand,
    /// An infix or postfix operator, likewise.
    AnyOperator,
    /// A name.
    Name,
    /// A number.
    Number,
    /// A string or another literal.
    Literal,
    /// The first part of a prefix or closed operator, a group or a clause: `not`, `(`.
    Opener(Arc<str>),
    /// The first part of an infix or postfix operator: `+`, `is not null`.
    Operator(Arc<str>),
    /// A further part of a pattern that has begun, or a separator: `)`, `else`, `,`.
    Part(Arc<str>),
    /// The end of the input.
    End,
}

impl Expected {
    /// What to type, if it is a part of the table.
    pub fn text(&self) -> Option<&str> {
        match self {
            Expected::Opener(text) | Expected::Operator(text) | Expected::Part(text) => Some(text),
            _ => None,
        }
    }
}

/// In words, or a part between backquotes.
impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Expected::AnyOperand => "an operand",
            Expected::AnyOperator => "an operator",
            Expected::Name => "a name",
            Expected::Number => "a number",
            Expected::Literal => "a literal",
            Expected::End => "the end",
            Expected::Opener(text) | Expected::Operator(text) | Expected::Part(text) => {
                return write!(f, "`{text}`");
            }
        })
    }
}

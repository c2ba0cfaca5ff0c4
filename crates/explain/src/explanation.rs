//! An algorithm's steps as data.

use yardstick::{Algorithm, Error, Span, Token};

/// What one algorithm did with one expression.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Explanation {
    /// The algorithm.
    pub algorithm: Algorithm,
    /// The expression.
    pub text: String,
    /// Its tokens, with the end as the last. They are the same for every algorithm.
    pub tokens: Vec<Token>,
    /// The steps, in the order of their tokens. Fortran's are those of pass 2.
    pub steps: Vec<Step>,
    /// How many more steps the parser took than were kept.
    pub left_out: usize,
    /// Why the expression is refused, if it is.
    pub error: Option<Error>,
    /// What Fortran's pass 1 made of it.
    pub expansion: Option<Expansion>,
    /// All that was ever on the stack. A step names its top, so no stack is copied.
    pub(crate) entries: Vec<Entry>,
    pub(crate) output: Vec<String>,
}

impl Explanation {
    /// The steps that are taken at the token with this index.
    pub fn steps_at(&self, token: usize) -> &[Step] {
        let rest = &self.steps[self.steps.partition_point(|step| step.token < token)..];
        &rest[..rest.partition_point(|step| step.token == token)]
    }

    /// What is unfinished after `step`, innermost first.
    pub fn stack(&self, step: &Step) -> impl Iterator<Item = &Entry> + use<'_> {
        let entry = |index: Option<usize>| self.entries.get(index?);
        std::iter::successors(entry(step.top), move |above| entry(above.below))
    }

    /// The yard's output after `step`, in reverse Polish order. The others have none.
    pub fn output(&self, step: &Step) -> &[String] {
        self.output.get(..step.output_length).unwrap_or_default()
    }
}

/// One thing that an algorithm does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The token that it reads or looks at, as an index into [`Explanation::tokens`].
    pub token: usize,
    /// What it does, in words.
    pub action: String,
    /// What it does, for a drawing.
    pub detail: Detail,
    pub(crate) top: Option<usize>,
    pub(crate) output_length: usize,
}

/// What a step shows besides the stack and the output.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// Nothing more.
    Plain,
    /// `expression` is called.
    Call,
    /// `expression` returns.
    Return,
    /// The operator at the token is compared with the argument of the innermost call.
    #[non_exhaustive]
    Compare {
        /// Its precedence, or its left binding power.
        strength: String,
        /// Whether it takes the operand.
        wins: bool,
    },
    /// Fortran's pass 2 reads an item. The plain steps that follow are for the same item.
    #[non_exhaustive]
    Item {
        /// Its run of parentheses.
        run: String,
        /// How many are open after that.
        depth: u64,
        /// What follows the run.
        symbol: String,
    },
}

/// A call of climbing or Pratt, or an operator that waits in the yard or in Fortran's pass 2.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// A call's minimum or binding power, or an operator's name, in Fortran with its depth: `+@1`.
    pub label: String,
    /// The byte at which the call begins to read, or at which the operator stands.
    pub start: usize,
    /// For a call that returns in a later step, the byte at which it has stopped.
    pub end: Option<usize>,
    /// How many entries lie below it.
    pub height: usize,
    pub(crate) below: Option<usize>,
}

/// The result of Fortran's pass 1, counting only the levels that the expression uses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expansion {
    /// Text that the dialect reads as the same tree.
    pub text: String,
    /// Where each of [`Explanation::tokens`] stands in that text, as far as it goes.
    pub tokens: Vec<Span>,
    /// Each operator's name and what it becomes, loosest first. There is no such list if the dialect
    /// goes by spacing.
    pub replacements: Option<Vec<[String; 2]>>,
    /// Whether a pair is left out, since the dialect would take it for something else.
    pub omits_a_pair: bool,
    /// Whether it is cut short for want of steps, or has nothing at all.
    pub is_cut: bool,
}

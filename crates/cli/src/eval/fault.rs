//! Why an expression that parses has no value.

use yardstick::{OperatorId, Span, Table};
use yardstick_print::Line;
use yardstick_print::text::clipped;

use super::functions::{FUNCTIONS, Function};
use crate::diagnostic;
use crate::spelling::nearest;

#[derive(Clone, Copy)]
pub struct Fault {
    pub cause: Cause,
    /// The name, literal or operator at fault.
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Cause {
    UnknownVariable,
    UnknownFunction,
    /// The function got this many arguments.
    ArgumentCount(&'static Function, u32),
    /// A function stands where a number should.
    Uncalled,
    NotAFunction,
    NotANumber,
    UnknownOperator(OperatorId),
    /// A product that parses as a call, in `x(y)^2`.
    DoubtfulProduct,
    /// The same in an exponent: `2^x(y)`.
    DoubtfulExponent,
    /// A function without parentheses before a product: `sin 2x`.
    DoubtfulArgument,
    /// A number right after another: `12 500`, `1.2.3`.
    SecondNumber,
}

impl Cause {
    pub fn at(self, span: Span) -> Fault {
        Fault { cause: self, span }
    }

    /// The KIND of its line on standard output.
    pub fn name(self) -> &'static str {
        match self {
            Cause::UnknownVariable => "unknown-variable",
            Cause::UnknownFunction => "unknown-function",
            Cause::ArgumentCount(..) => "argument-count",
            Cause::Uncalled | Cause::NotANumber => "not-a-number",
            Cause::NotAFunction | Cause::DoubtfulProduct => "not-a-function",
            Cause::DoubtfulExponent | Cause::DoubtfulArgument => "ambiguous",
            Cause::SecondNumber => "expected-operator",
            Cause::UnknownOperator(_) => "unknown-operator",
        }
    }
}

impl Fault {
    /// Appends the diagnostic for it, in a `line` that could use these `variables`.
    pub fn write<'a>(
        self,
        out: &mut String,
        line: Line,
        table: &Table,
        variables: impl Iterator<Item = &'a str>,
    ) {
        const QUOTED_CHARACTERS: usize = 40;
        let written = &line.text[self.span.range()];
        let text = clipped(written, QUOTED_CHARACTERS);
        let guess = |name: &str| format!("did you mean `{name}`?");
        let title = match self.cause {
            Cause::UnknownVariable => format!("`{text}` has no value"),
            Cause::UnknownFunction => format!("there is no function `{text}`"),
            Cause::ArgumentCount(function, given) => {
                format!("`{text}` takes {}, and is given {given}", function.takes())
            }
            Cause::Uncalled => format!("`{text}` is a function, not a number"),
            Cause::NotAFunction => format!("`{text}` is a number, not a function"),
            Cause::NotANumber => format!("`{text}` is not a real number that eval can read"),
            Cause::UnknownOperator(id) => {
                format!("eval does not know what `{}` computes", table[id].pattern())
            }
            Cause::DoubtfulProduct => format!(
                "`{text}(…)` is read as a call, so what follows would apply to `{text}` too"
            ),
            Cause::DoubtfulExponent => {
                format!("`{text}(…)` is read as a call, so all of it would be the exponent")
            }
            Cause::DoubtfulArgument => {
                format!("it is unclear how much of the product is the argument of `{text}`")
            }
            Cause::SecondNumber => format!("the number `{text}` stands right after another"),
        };
        let help = match self.cause {
            Cause::UnknownVariable => (nearest(written, variables).map(guess))
                .or_else(|| Some(format!("give it one with --let {text}=VALUE"))),
            Cause::UnknownFunction => (nearest(written, FUNCTIONS.iter().map(|it| it.0))
                .map(guess))
            .or_else(|| Some("`yardstick eval --help` lists the functions".into())),
            Cause::Uncalled => Some(format!("give it its arguments: {text}(…)")),
            Cause::NotAFunction => Some("to multiply, write `*`".into()),
            Cause::DoubtfulProduct => Some(format!("write the product out: {text} * (…)")),
            Cause::DoubtfulExponent => Some(format!("write ^{text} * (…) or ^({text} * (…))")),
            Cause::DoubtfulArgument => Some(format!("put its argument in parentheses: {text}(…)")),
            Cause::SecondNumber => {
                Some("a number has one point and no spaces; to multiply, write `*`".into())
            }
            Cause::ArgumentCount(..) | Cause::NotANumber | Cause::UnknownOperator(_) => None,
        };
        let mut report =
            diagnostic::style().report(self.cause.name(), &[&title], line, self.span.range(), out);
        if let Some(help) = help {
            report.help(&[&help]);
        }
    }
}

//! What has a value, but may have been meant otherwise.

use yardstick::Span;
use yardstick_print::Line;

use crate::diagnostic;

#[derive(Clone, Copy)]
pub struct Doubt {
    pub reading: Reading,
    span: Span,
}

/// How it was read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Remainder,
    TwoFactorials,
}

impl Doubt {
    /// `7 % 3`, `7%3` and `7 % -3` are remainders. `10% (a)`, `10%-5` and `10 % + 5` look otherwise.
    pub fn of_remainder(sign: Span, source: &str) -> Option<Doubt> {
        let (before, after) = (&source[..sign.start()], &source[sign.end()..]);
        let touches_left = !before.ends_with(char::is_whitespace);
        let is_percentage = match after.trim_start().strip_prefix(['-', '−']) {
            Some(negated) => touches_left || negated.starts_with(char::is_whitespace),
            None if after.trim_start().starts_with('+') => true,
            None => touches_left && after.starts_with(char::is_whitespace),
        };
        is_percentage.then_some(Doubt { reading: Reading::Remainder, span: sign })
    }

    /// With a parenthesis or a space between them, the two signs are meant as two.
    pub fn of_factorials(first: Span, second: Span) -> Option<Doubt> {
        let span = Span::new(first.start(), second.end());
        (first.end() == second.start()).then_some(Doubt { reading: Reading::TwoFactorials, span })
    }

    /// Appends the warning for it.
    pub fn write(self, out: &mut String, line: Line) {
        let (title, help) = match self.reading {
            Reading::Remainder => (
                "`%` is read as a remainder, not as a percentage",
                "for a percentage, divide by 100; a remainder written as `a % b` has no warning",
            ),
            Reading::TwoFactorials => (
                "`!!` is read as the factorial of a factorial, not as a double factorial",
                "if that is meant, write `(n!)!`",
            ),
        };
        diagnostic::style()
            .warning()
            .report("", &[title], line, self.span.range(), out)
            .help(&[help]);
    }
}

//! The method of 1957, for `+ - * / ^` only: a substitution on the text.
//!
//! A unary sign is copied as it is, so it sticks to its operand and `-a ^ 2` comes out as the square
//! of `-a`. [`crate::Fortran`] does not have this flaw.

use yardstick_syntax::{Dialect, Error, Lexer, Parser, TokenKind};

use crate::Fortran;

/// Expands `text`, or says why it is no expression of `+ - * / ^`, names, numbers and parentheses.
///
/// ```
/// use yardstick_fortran::historical::expand;
///
/// assert_eq!(expand("a * b + c ^ d / e")?, "((((a))*((b)))+(((c)^(d))/((e))))");
/// assert_eq!(expand("- a ^ 2")?, "((((-a)^(2))))");
/// # Ok::<(), yardstick_syntax::Error>(())
/// ```
pub fn expand(text: &str) -> Result<String, Error> {
    let operators = ["_ + _", "_ - _", "_ * _", "_ / _", "_ ^ _", "+ _", "- _"];
    let table = Dialect::new("1957").left(operators).compile().expect("these patterns are valid");
    // The substitution itself notices nothing, so the input is vetted first.
    Parser::<Fortran>::new(&table).max_depth(usize::MAX).parse(text)?;

    let mut expansion = String::from("((((");
    let mut follows_operand = false;
    for token in Lexer::new(&table).tokens(text) {
        let spelling = &text[token.span.range()];
        expansion.push_str(match spelling {
            _ if token.kind == TokenKind::END => "))))",
            "(" => "((((",
            ")" => "))))",
            "+" if follows_operand => ")))+(((",
            "-" if follows_operand => ")))-(((",
            "*" => "))*((",
            "/" => "))/((",
            "^" => ")^(",
            _ => spelling,
        });
        follows_operand = token.kind.is_atom() || spelling == ")";
    }
    Ok(expansion)
}

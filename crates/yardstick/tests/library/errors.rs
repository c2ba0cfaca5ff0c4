//! What an error says, and where.

use yardstick::{Algorithm, DialectError, Error, ErrorKind, MAX_TEXT_BYTES, OwnedTree};
use yardstick::{Parser, Span, Table};

use crate::{parsers, shapes};

#[test]
fn an_error_has_its_place_its_cause_and_the_other_token() {
    for (text, span, related, message) in [
        ("", 0..0, None, "expected an operand at byte 0"),
        ("a + )", 4..5, None, "expected an operand, found `)` at byte 4"),
        ("é § b", 3..5, None, "no token starts with this character at byte 3"),
        ("a bc", 2..4, None, "expected an operator, found `bc` at byte 2"),
        ("f(a b", 4..5, Some(1..2), "expected an operator, `,` or `)`, found `b` at byte 4"),
        ("a ? (b)", 7..7, Some(2..3), "expected `:` before the end at byte 7"),
        ("a == b == c", 7..9, Some(2..4), "two operators of one level need parentheses at byte 7"),
    ] {
        for parser in &mut parsers(&shapes()) {
            let error = parser.parse(text).unwrap_err();
            assert_eq!(error.span().range(), span, "{text}");
            assert_eq!(error.related().map(Span::range), related, "{text}");
            assert_eq!(error.to_string(), message);
        }
    }
}

#[test]
fn a_text_over_the_limit_is_refused() {
    let text = "a".repeat(MAX_TEXT_BYTES + 1);
    assert_eq!(Parser::new(&shapes()).parse(&text).unwrap_err().kind(), ErrorKind::TooLong);
}

#[test]
fn algorithms_go_by_their_names() {
    for algorithm in Algorithm::ALL {
        assert_eq!(algorithm.to_string().parse(), Ok(algorithm));
    }
    let error = "earley".parse::<Algorithm>().unwrap_err();
    assert_eq!(error.to_string(), "the algorithms are climbing, shunting-yard, pratt, fortran");
}

/// These fail at compile time.
const _: () = {
    const fn crosses_threads<T: Send + Sync + 'static>() {}
    const fn is_an_error<T: std::error::Error + Send + Sync + 'static>() {}
    crosses_threads::<Table>();
    crosses_threads::<Parser>();
    crosses_threads::<OwnedTree>();
    is_an_error::<Error>();
    is_an_error::<DialectError>();
};

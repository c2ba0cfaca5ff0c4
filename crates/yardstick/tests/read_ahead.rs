//! `parse_from` reads tokens in small batches that grow, and no tree shows where one ends.

use yardstick::{Dialect, LexerPath, Parser, TokenKind};

#[test]
fn an_expression_of_any_length_is_read_from_within_a_text() {
    let mut dialect = Dialect::new("").left(["_ + _", "_ not in _"]).left(["_ * _"]).right(["- _"]);
    // With spacing, the parser also looks at the token after the current one.
    dialect.spacing = true;
    let table = dialect.compile().unwrap();
    let mut whole = Parser::new(&table);
    for path in LexerPath::available() {
        let mut parser = Parser::new(&table).lexer_path(path);
        for terms in (0..40).chain([700]) {
            let expression = "a+1e3 * -b not in ".repeat(terms) + "c";
            let text = format!("x; {expression}; {expression}");
            let (tree, next) = parser.parse_from(&text, 2).unwrap();
            assert_eq!(Ok(tree), whole.parse(&expression), "{path:?}");
            assert_eq!((next.kind, &text[next.span.range()]), (TokenKind::BAD_CHARACTER, ";"));
        }
    }
}

//! Tokens from the caller, and expressions within a longer text.

use yardstick::{Dialect, ErrorKind, Lexer, Token, TokenKind, dialects};

use crate::{parsers, shapes};

#[test]
fn given_tokens_make_the_same_nodes_as_text() {
    let spaced = dialects::table("spaced").unwrap();
    for (table, text) in [(shapes(), "f(a, -b)! < {x;} ? 1 : 2"), (spaced, "-a * 2+3 - - b^c")] {
        let tokens: Vec<Token> = Lexer::new(&table).tokens(text).collect();
        for parser in &mut parsers(&table) {
            let nodes = parser.parse(text).unwrap().nodes().to_vec();
            for given in [&tokens[..], &tokens[..tokens.len() - 1]] {
                assert_eq!(parser.parse_tokens(text, given.to_vec()).unwrap().nodes(), nodes);
            }
        }
    }
}

#[test]
fn a_kind_from_another_table_is_an_error() {
    let foreign = dialects::table("postgres").unwrap().part("::").unwrap();
    for parser in &mut parsers(&Dialect::new("bare").compile().unwrap()) {
        let name = Token::new(TokenKind::NAME, 0..1);
        let mut kind = |tokens: &[Token]| parser.parse_tokens("a ::", tokens.to_vec()).err();
        let stray = Token::new(foreign, 2..4);
        assert_eq!(kind(&[stray]).unwrap().kind(), ErrorKind::ExpectedOperand);
        assert_eq!(kind(&[name, stray]).unwrap().kind(), ErrorKind::ExpectedOperator);
    }
}

#[test]
fn a_span_outside_the_text_has_no_text() {
    for parser in &mut parsers(&shapes()) {
        for span in [1..2, 5..9] {
            let tree = parser.parse_tokens("é", [Token::new(TokenKind::NAME, span)]).unwrap();
            assert_eq!((tree.text(), tree.to_string().as_str()), ("", ""));
        }
    }
}

#[test]
fn an_expression_ends_at_the_first_token_that_is_not_its_own() {
    let text = "if a < (b) then c + 1 $ é";
    for parser in &mut parsers(&shapes()) {
        let mut from = |offset| {
            let found = parser.parse_from(text, offset).map_err(|error| error.kind())?;
            Ok((found.0.text().to_owned(), &text[found.1.span.range()]))
        };
        assert_eq!(from(2), Ok(("a < (b)".into(), "then")));
        assert_eq!(from(15), Ok(("c + 1".into(), "$")));
        assert_eq!(from(23), Ok(("é".into(), "")));
        assert_eq!(from(text.len()), Err(ErrorKind::ExpectedOperand));
        assert_eq!(from(text.len() - 1), Err(ErrorKind::BadCharacter));
        assert_eq!(from(text.len() + 1), Err(ErrorKind::BadCharacter));
    }
}

#[test]
fn tokens_of_an_earlier_table_keep_their_meaning() {
    let table =
        |patterns: &[&str]| yardstick::Dialect::new("").left(patterns.to_vec()).compile().unwrap();
    let (old, text) = (table(&["_ - _", "_ * _"]), "a - b * c");
    let tokens: Vec<_> = yardstick::Lexer::new(&old).tokens(text).collect();
    for mut parser in crate::parsers(&old) {
        parser.set_table(&table(&["_ + _", "_ - _", "_ * _"]));
        assert_eq!(parser.parse_tokens(text, tokens.clone()).unwrap().to_string(), "((a - b) * c)");
        parser.set_table(&table(&["_ + _", "_ - _"]));
        assert_eq!(parser.parse_tokens(text, tokens.clone()).unwrap_err().span().range(), 6..7);
    }
}

#[test]
fn a_kind_can_be_named() {
    let table = crate::shapes();
    let mut lexer = yardstick::Lexer::new(&table);
    let names: Vec<_> = lexer.tokens("a <= 1 $").map(|token| table.kind_name(token.kind)).collect();
    assert_eq!(names, ["name", "<=", "number", "bad-character", "end"]);
}

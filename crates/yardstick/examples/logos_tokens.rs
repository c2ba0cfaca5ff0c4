//! Parses tokens from another lexer, here one that logos generates.

use std::error::Error;

use logos::Logos;
use yardstick::{Algorithm, Dialect, Parser, Token, TokenKind};

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Lexeme {
    /// A cell of a spreadsheet, which Yardstick's own lexer would cut into several tokens.
    #[regex(r"\$?[A-Z]+\$?[0-9]+")]
    Cell,
    #[regex(r"[0-9]+%?")]
    Number,
    #[regex(r"[-+*:()]")]
    Symbol,
}

fn parenthesize(algorithm: Algorithm, text: &str) -> Result<String, Box<dyn Error>> {
    let table =
        Dialect::new("cells").left(["_ + _", "_ - _"]).left(["_ * _"]).none(["_ : _"]).compile()?;
    let tokens = Lexeme::lexer(text).spanned().map(|(lexeme, span)| {
        let kind = match lexeme {
            Ok(Lexeme::Cell) => TokenKind::NAME,
            Ok(Lexeme::Number) => TokenKind::NUMBER,
            // A lexer with a variant for each symbol would look their kinds up once, beforehand.
            Ok(Lexeme::Symbol) => table.part(&text[span.clone()]).unwrap_or(TokenKind::OTHER),
            Err(()) => TokenKind::BAD_CHARACTER,
        };
        Token::new(kind, span)
    });
    Ok(Parser::new(&table).algorithm(algorithm).parse_tokens(text, tokens)?.to_string())
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{}", parenthesize(Algorithm::default(), "$A$1 + B2:B9 * 15%")?);
    Ok(())
}

#[test]
fn every_algorithm_takes_the_tokens() -> Result<(), Box<dyn Error>> {
    for algorithm in Algorithm::ALL {
        assert_eq!(parenthesize(algorithm, "$A$1 + B2:B9 * 15%")?, "($A$1 + ((B2 : B9) * 15%))");
        let error = parenthesize(algorithm, "A1 + #").unwrap_err();
        assert_eq!(error.to_string(), "no token starts with this character at byte 5");
    }
    Ok(())
}

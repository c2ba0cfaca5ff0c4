//! Sits between two recursive-descent parsers. The host reads statements and hands over for each
//! expression. It is called back for blocks, which are operands of its own and hold statements.

use std::error::Error;

use yardstick::{
    Algorithm, Application, Atom, Builder, Dialect, Host, Lexer, Operands, Parser, Span, Table,
    Token, TokenKind,
};

type Outcome<T> = Result<T, Box<dyn Error>>;

/// The host's own recursion is the host's to limit.
const MAX_BLOCKS: usize = 32;

/// Translates a program into S-expressions.
struct Program<'a> {
    text: &'a str,
    table: &'a Table,
    algorithm: Algorithm,
    /// The unread tokens, the next one last.
    tokens: Vec<Token>,
    open_blocks: usize,
}

impl Program<'_> {
    /// statements → { "let" name "=" expression ";" } expression
    fn statements(&mut self) -> Outcome<String> {
        let mut bindings = String::new();
        while self.eat("let").is_some() {
            let name = self.expect_kind(TokenKind::NAME, "a name")?;
            self.expect("=")?;
            bindings += &format!("(let {} {}) ", &self.text[name.range()], self.expression()?);
            self.expect(";")?;
        }
        Ok(format!("(do {bindings}{})", self.expression()?))
    }

    /// Yardstick reads as far as the expression goes, and leaves the next token for the host.
    fn expression(&mut self) -> Outcome<String> {
        Parser::new(self.table).algorithm(self.algorithm).parse_hosted(self.text, self)
    }

    fn eat(&mut self, word: &str) -> Option<Span> {
        let text = self.text;
        self.tokens.pop_if(|next| &text[next.span.range()] == word).map(|token| token.span)
    }

    fn expect(&mut self, word: &str) -> Outcome<Span> {
        self.eat(word).ok_or_else(|| self.expected(word))
    }

    fn expect_kind(&mut self, kind: TokenKind, name: &str) -> Outcome<Span> {
        let token = self.tokens.pop_if(|next| next.kind == kind);
        token.map(|token| token.span).ok_or_else(|| self.expected(name))
    }

    fn expected(&mut self, what: &str) -> Box<dyn Error> {
        format!("expected {what} at byte {}", self.peek().span.start()).into()
    }
}

impl Host for Program<'_> {
    fn peek(&mut self) -> Token {
        self.tokens.last().copied().unwrap_or(Token::end(self.text.len()))
    }

    fn advance(&mut self) {
        self.tokens.pop();
    }

    /// block → "{" statements "}"
    fn operand(&mut self) -> Outcome<Option<(String, Span)>> {
        let Some(open) = self.eat("{") else { return Ok(None) };
        if self.open_blocks == MAX_BLOCKS {
            return Err(format!("too many blocks at byte {}", open.start()).into());
        }
        self.open_blocks += 1;
        let block = self.statements()?;
        self.open_blocks -= 1;
        Ok(Some((block, Span::new(open.start(), self.expect("}")?.end()))))
    }
}

impl Builder for Program<'_> {
    type Value = String;
    type Error = Box<dyn Error>;

    fn atom(&mut self, atom: Atom) -> Outcome<String> {
        Ok(atom.text.to_owned())
    }

    fn apply(&mut self, application: Application, operands: Operands<String>) -> Outcome<String> {
        let operator = &self.text[application.token_span().range()];
        Ok(format!("({operator} {})", operands.collect::<Vec<_>>().join(" ")))
    }
}

fn translate(algorithm: Algorithm, text: &str) -> Outcome<String> {
    let mut dialect = Dialect::new("blocks").left(["_ + _", "_ - _"]).left(["_ * _"]);
    // These become tokens that have no role in the table. A host may have any lexer.
    dialect.tokens.reserved = ["let", "=", ";", "{", "}"].map(String::from).into();
    let table = &dialect.compile()?;
    let mut tokens: Vec<Token> = Lexer::new(table).tokens(text).collect();
    tokens.reverse();
    let mut program = Program { text, table, algorithm, tokens, open_blocks: 0 };
    let translation = program.statements()?;
    program.expect_kind(TokenKind::END, "the end")?;
    Ok(translation)
}

const PROGRAM: &str = "let x = 1 + { let y = 2; y * 3 } * 4; x - 5";

fn main() -> Outcome<()> {
    println!("{}", translate(Algorithm::default(), PROGRAM)?);
    Ok(())
}

#[test]
fn every_algorithm_hands_back_to_the_host() -> Outcome<()> {
    for algorithm in Algorithm::ALL {
        let translation = "(do (let x (+ 1 (* (do (let y 2) (* y 3)) 4))) (- x 5))";
        assert_eq!(translate(algorithm, PROGRAM)?, translation);
        let error = |text| translate(algorithm, text).unwrap_err().to_string();
        assert_eq!(error("let x = 1 2; x"), "expected ; at byte 10");
        assert_eq!(error("1 + { 2 ; }"), "expected } at byte 8");
        assert_eq!(error("let x = 1 + ; x"), "expected an operand, found `;` at byte 12");
        assert_eq!(error(&"{".repeat(10_000)), "too many blocks at byte 32");
    }
    Ok(())
}

//! Builders and hosts get the same calls from every algorithm.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use yardstick::{
    Application, Atom, Builder, Error, Host, Lexer, Operands, Parser, Span, Token, TokenKind,
};

use crate::{parsers, shapes};

#[derive(Debug, PartialEq)]
enum Fault {
    Syntax(Error),
    Own(Span),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Fault {
        Fault::Syntax(error)
    }
}

/// Writes down all that it is told, and refuses `^`.
#[derive(Default)]
struct Recorder {
    calls: Vec<String>,
    /// As a host: the unread tokens, the next one last.
    tokens: Vec<Token>,
}

impl Builder for Recorder {
    type Value = String;
    type Error = Fault;

    fn atom(&mut self, atom: Atom) -> Result<String, Fault> {
        self.calls.push(atom.text.into());
        Ok(atom.text.into())
    }

    fn apply(&mut self, it: Application, operands: Operands<String>) -> Result<String, Fault> {
        if it.pattern() == "_ ^ _" {
            return Err(Fault::Own(it.token_span()));
        }
        let links = it.chain().iter().map(|link| format!(" link {:?}", link.span));
        let lists = it.list_lengths().map(|length| format!(" list {length}"));
        let details: String = links.chain(lists).collect();
        let operands = operands.collect::<Vec<_>>().join(" ");
        let value = format!("('{}' {:?}{details}: {operands})", it.pattern(), it.span());
        self.calls.push(value.clone());
        Ok(value)
    }
}

/// Any bad character is an operand of its own.
impl Host for Recorder {
    fn peek(&mut self) -> Token {
        *self.tokens.last().expect("the end is never read")
    }

    fn advance(&mut self) {
        self.tokens.pop();
    }

    fn operand(&mut self) -> Result<Option<(String, Span)>, Fault> {
        let own = self.tokens.pop_if(|token| token.kind == TokenKind::BAD_CHARACTER);
        Ok(own.map(|token| ("own".into(), token.span)))
    }
}

fn build(parser: &mut Parser, text: &str) -> (Result<String, Fault>, Vec<String>) {
    let mut recorder = Recorder::default();
    (parser.build(text, &mut recorder), recorder.calls)
}

/// The value, and the token at which the host would go on.
fn host(parser: &mut Parser, text: &str) -> Result<(String, Span), Fault> {
    let mut tokens: Vec<Token> = Lexer::new(parser.table()).tokens(text).collect();
    tokens.reverse();
    let mut recorder = Recorder { calls: Vec::new(), tokens };
    Ok((parser.parse_hosted(text, &mut recorder)?, recorder.peek().span))
}

#[test]
fn a_builder_is_told_of_chains_lists_and_places() {
    for (text, expected) in [
        ("(a) + b", "('_ + _' 0..7: a b)"),
        ("a < b <= c", "('_ < _' 0..10 link 2..3 link 6..8: a b c)"),
        ("f(a, b,)", "('_ ( ... )' 0..8 list 2: f a b)"),
        ("{; a}", "('{ ... ; ... }' 0..5 list 0 list 1: a)"),
        ("fn x, y => z", "('fn ... => _' 0..12 list 2: x y z)"),
    ] {
        for parser in &mut parsers(&shapes()) {
            assert_eq!(build(parser, text).0.as_deref(), Ok(expected));
        }
    }
}

#[test]
fn a_builders_error_ends_the_parse_and_leaves_the_parser_usable() {
    for parser in &mut parsers(&shapes()) {
        let (result, calls) = build(parser, "[a ^ b, c] +");
        assert_eq!(result, Err(Fault::Own(Span::new(3, 4))));
        assert_eq!(calls, ["a", "b"]);
        assert_eq!(build(parser, "-a").0.as_deref(), Ok("('- _' 0..2: a)"));
    }
}

#[test]
fn a_host_has_its_own_operands_and_goes_on_after_the_expression() {
    for parser in &mut parsers(&shapes()) {
        assert_eq!(host(parser, "a + @ b"), Ok(("('_ + _' 0..5: a own)".into(), Span::new(6, 7))));
    }
}

/// Operands and operators in turn, with brackets that need not match.
fn nearly_expressions() -> impl Strategy<Value = String> {
    let operand =
        prop::sample::select(&["a", "b", "1", "-a", "(a", "[a", "[]", "f(a", "@", ""][..]);
    let operator = prop::sample::select(
        &["+", "-", "<", "<=", "==", "^", "! +", ") +", "] <", ",", "? a :", "+ fn =>"][..],
    );
    (prop::collection::vec((operand.clone(), operator), 0..6), operand).prop_map(|(pairs, last)| {
        pairs.into_iter().flat_map(<[_; 2]>::from).chain([last]).collect::<Vec<_>>().join(" ")
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_algorithms_make_the_same_calls(text in nearly_expressions()) {
        let [first, others @ ..] = &mut parsers(&shapes());
        let built = build(first, &text);
        if let Ok(tree) = first.parse(&text) {
            prop_assert_eq!(&tree.fold(&mut Recorder::default()), &built.0);
        }
        for other in others {
            prop_assert_eq!(&build(other, &text), &built);
            prop_assert_eq!(host(other, &text), host(first, &text));
        }
    }
}

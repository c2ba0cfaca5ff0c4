//! What the library promises beyond `parse`, once that has been held to the referee.

mod completion;
mod entry_points;
mod hashing;
mod recovery;

use yardstick::{Algorithm, Node, Parser, Token, TokenKind};

use crate::roles::Roles;

/// The error is the promise that is broken.
type Checked = Result<(), &'static str>;

/// What the referee knows of a text.
#[derive(Clone, Copy)]
pub(crate) struct Truth<'a> {
    pub(crate) roles: &'a Roles,
    pub(crate) max_depth: usize,
    pub(crate) text: &'a str,
    /// With the end.
    pub(crate) tokens: &'a [Token],
    /// The expression that the text begins with, and the token after it, unless it has an error.
    pub(crate) prefix: Option<(&'a [Node], Token)>,
}

impl Truth<'_> {
    /// Completion is slow, so it is asked about no more tokens than `completions`.
    pub(crate) fn check(&self, completions: usize) -> Checked {
        entry_points::check(self)?;
        recovery::check(self)?;
        match self.prefix {
            Some((nodes, next)) if next.kind == TokenKind::END => {
                completion::check(self, nodes, completions)
            }
            _ => Ok(()),
        }
    }

    fn parser(&self, algorithm: Algorithm) -> Parser {
        Parser::new(&self.roles.table).algorithm(algorithm).max_depth(self.max_depth)
    }
}

fn require(holds: bool, otherwise: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(otherwise) }
}

#[cfg(test)]
mod tests {
    use yardstick::{Lexer, dialects};

    use super::*;

    /// Checks `text` against what is true of `other`.
    fn mistake(text: &str, other: &str, check: fn(&Truth) -> Checked) -> Checked {
        let table = dialects::table("math").unwrap();
        let tokens: Vec<_> = Lexer::new(&table).tokens(other).collect();
        let mut parser = Parser::new(&table);
        let prefix = parser.parse_from(other, 0).ok().map(|(tree, next)| (tree.nodes(), next));
        check(&Truth { roles: &Roles::new(&table), max_depth: 9, text, tokens: &tokens, prefix })
    }

    #[test]
    fn each_check_can_fail() {
        for text in ["f(a, b) < 2", "f(a, * b 2", "a b"] {
            assert_eq!(mistake(text, text, |truth| truth.check(9)), Ok(()));
        }
        let failure = mistake("a + b", "a - b", entry_points::check);
        assert_eq!(failure, Err("`parse_from` differs from `parse`"));
        let failure = mistake("a + * b", "a + * b !", recovery::check);
        assert_eq!(failure, Err("a token is neither in the recovered tree nor in an error node"));
        let failure = mistake("a + b", "a b c", |truth| completion::check(truth, &[], 9));
        assert_eq!(failure, Err("`complete` does not offer the next token"));
    }
}

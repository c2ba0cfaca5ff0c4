//! Holds the library's other ways to parse to the referee's answer.

use std::hash::{DefaultHasher, Hash, Hasher};

use yardstick::{Algorithm, Application, Atom, Builder, Error, Host, Link, Node, Operands};
use yardstick::{Parser, Table, Token, Tree};

/// What is known of a text.
pub(crate) struct Truth<'a> {
    pub(crate) table: &'a Table,
    pub(crate) max_depth: usize,
    pub(crate) text: &'a str,
    /// With the end.
    pub(crate) tokens: &'a [Token],
    /// The expression that the text begins with, and the token after it, unless it has an error.
    pub(crate) prefix: Option<(&'a [Node], Token)>,
}

/// Says which promise is broken, if any. `parse` has been held to the referee already.
pub(crate) fn check(truth: &Truth) -> Result<(), &'static str> {
    let &Truth { table, max_depth, text, tokens, prefix } = truth;
    let value_of = |nodes| Tree::from_nodes(table, text, nodes).map(value);
    let require = |holds: bool, promise| if holds { Ok(()) } else { Err(promise) };
    for algorithm in Algorithm::ALL {
        let mut parser = Parser::new(table).algorithm(algorithm).max_depth(max_depth);
        let error = parser.parse(text).err();
        // With an error after the expression, a caller that needs no more than that gets it.
        let start = prefix.ok_or(error.clone());
        let whole = error.map_or(start.clone(), |error| Err(Some(error))).map(|(nodes, _)| nodes);

        let given = parser.parse_tokens(text, tokens.iter().copied()).map(Tree::nodes);
        require(given.map_err(Some) == whole, "`parse_tokens` differs from `parse`")?;
        let from = parser.parse_from(text, 0).map(|(tree, next)| (tree.nodes(), next));
        require(from.map_err(Some) == start, "`parse_from` differs from `parse`")?;

        let built = parser.build(text, &mut Hashing(tokens)).map(Some);
        require(built.map_err(Some) == whole.map(value_of), "`build` differs from `parse`")?;
        let mut host = Hashing(tokens);
        let hosted = parser.parse_hosted(text, &mut host).map(|it| (Some(it), host.peek()));
        let expected = start.map(|(nodes, next)| (value_of(nodes), next));
        require(hosted.map_err(Some) == expected, "`parse_hosted` differs from `parse`")?;
    }
    Ok(())
}

/// What [`Hashing`] must make of a tree.
fn value(tree: Tree) -> u64 {
    tree.fold_with(|tree, operands| match tree.operator() {
        None => hash((tree.root().kind(), tree.text(), tree.span())),
        Some(operator) => {
            let own = (operator.id(), tree.span(), tree.root().token_span());
            hash((own, links(&tree.chain()), tree.list_lengths(), operands.as_slice()))
        }
    })
}

/// Builds a hash of all that it is told. As a host, it has these tokens left.
struct Hashing<'a>(&'a [Token]);

impl Builder for Hashing<'_> {
    type Value = u64;
    type Error = Error;

    fn atom(&mut self, atom: Atom) -> Result<u64, Error> {
        Ok(hash((yardstick::NodeKind::Atom(atom.kind), atom.text, atom.span)))
    }

    fn apply(&mut self, it: Application, operands: Operands<u64>) -> Result<u64, Error> {
        let own = (it.operator().id(), it.span(), it.token_span());
        let lists: Vec<_> = it.list_lengths().collect();
        Ok(hash((own, links(it.chain()), lists, operands.as_slice())))
    }
}

impl Host for Hashing<'_> {
    fn peek(&mut self) -> Token {
        self.0[0]
    }

    fn advance(&mut self) {
        self.0 = &self.0[usize::from(self.0.len() > 1)..];
    }

    fn space_follows(&mut self) -> bool {
        matches!(self.0, [current, next, ..] if current.span.end() < next.span.start())
    }
}

fn links(chain: &[Link]) -> u64 {
    chain.iter().fold(0, |earlier, link| hash((earlier, link.operator.id(), link.span)))
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

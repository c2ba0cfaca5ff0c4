//! A builder whose value is a hash of all that it was told.

use std::hash::{DefaultHasher, Hash, Hasher};

use yardstick::{Application, Atom, Builder, Error, Host, Link, NodeKind, Operands};
use yardstick::{RecoveringBuilder, Span, Token, Tree};

/// What [`Hashing`] must make of a tree.
pub(super) fn value(tree: Tree) -> u64 {
    tree.fold_with(|tree, operands| match tree.operator() {
        None if !matches!(tree.root().kind(), NodeKind::Atom(_)) => {
            hash((tree.root().kind(), tree.span(), operands.as_slice()))
        }
        None => hash((tree.root().kind(), tree.text(), tree.span())),
        Some(operator) => {
            let own = (operator.id(), tree.span(), tree.root().token_span());
            hash((own, links(&tree.chain()), tree.list_lengths(), operands.as_slice()))
        }
    })
}

/// As a host, it has these tokens left.
pub(super) struct Hashing<'a>(pub(super) &'a [Token]);

impl Builder for Hashing<'_> {
    type Value = u64;
    type Error = Error;

    fn atom(&mut self, atom: Atom) -> Result<u64, Error> {
        Ok(hash((NodeKind::Atom(atom.kind), atom.text, atom.span)))
    }

    fn apply(&mut self, it: Application, operands: Operands<u64>) -> Result<u64, Error> {
        let own = (it.operator().id(), it.span(), it.token_span());
        let lists: Vec<_> = it.list_lengths().collect();
        Ok(hash((own, links(it.chain()), lists, operands.as_slice())))
    }
}

impl RecoveringBuilder for Hashing<'_> {
    fn missing(&mut self, span: Span) -> Result<u64, Error> {
        Ok(hash((NodeKind::Missing, span, [0_u64; 0])))
    }

    fn error(&mut self, span: Span, operands: Operands<u64>) -> Result<u64, Error> {
        Ok(hash((NodeKind::Error, span, operands.as_slice())))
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

//! Products without a sign. Where a reader would group them otherwise than the table, they are faults.

use yardstick::{Node, NodeKind, TokenKind, Tree};

use super::fault::{Cause, Fault};
use super::functions::Function;
use super::meaning::Meaning;
use super::{Evaluator, Operand, root};

impl Evaluator {
    /// The value of the juxtaposition at `parent`: a product, or a function and its argument.
    pub(super) fn side_by_side(
        &self,
        left: Operand,
        right: Operand,
        parent: Node,
        tree: Tree,
    ) -> Result<f64, Fault> {
        let factor = match (left.value, self.callee(left, tree)) {
            // Else Haskell's `max 1 2` would be `max(1) * 2`.
            (Err(fault), Some(Function::Many(_))) => return Err(fault),
            (Err(_), Some(_)) => return self.call(left, &[right], tree),
            (value, _) => value?,
        };
        let (nodes, node) = (tree.nodes(), root(&left, tree));
        let is_number = |atom: &Node| atom.kind() == NodeKind::Atom(TokenKind::NUMBER);
        let last = nodes[..=left.at].iter().rfind(|node| node.size() == 1);
        if let (Some(last), next) = (last.filter(|it| is_number(it)), nodes[left.at + 1])
            && is_number(&next)
            && tree.source()[last.span().end()..next.span().start()].trim_start().is_empty()
        {
            return Err(Cause::SecondNumber.at(next.span()));
        }
        // Everyone reads `sin x cos(x)` as a product of two functions.
        if let Some(Meaning::Juxtaposition) = self.meaning_of(node)
            && node.span().start() == parent.span().start()
            && self.begins_with_function(left, tree)
            && !self.begins_with_function(right, tree)
            && let Some(name) = self.bare_function(left, tree)
        {
            return Err(Cause::DoubtfulArgument.at(name.span()));
        }
        Ok(factor * right.value?)
    }

    /// The left operand of the power or factorial at `parent`, unless it is the `x(y)` of `x(y)^2`.
    pub(super) fn base(&self, base: Operand, parent: Node, tree: Tree) -> Result<f64, Fault> {
        let value = base.value?;
        let is_bare = root(&base, tree).span().start() == parent.span().start();
        match self.called_number(base, tree).filter(|_| is_bare) {
            Some(name) => Err(Cause::DoubtfulProduct.at(name.span())),
            None => Ok(value),
        }
    }

    /// The right operand of the power at `parent`, unless it is the `x(y)` of `2^x(y)` or `2^-x(y)`.
    pub(super) fn exponent(&self, power: Operand, parent: Node, tree: Tree) -> Result<f64, Fault> {
        let (value, mut unsigned) = (power.value?, power);
        while let Some(Meaning::Unary(_)) = self.meaning_of(root(&unsigned, tree)) {
            unsigned.at -= 1;
        }
        let is_bare = root(&unsigned, tree).span().end() == parent.span().end();
        match self.called_number(unsigned, tree).filter(|_| is_bare) {
            Some(name) => Err(Cause::DoubtfulExponent.at(name.span())),
            None => Ok(value),
        }
    }

    /// The `x` of `x(y)`, if `operand` is a call of what is no function.
    fn called_number(&self, operand: Operand, tree: Tree) -> Option<Node> {
        let is_call = matches!(self.meaning_of(root(&operand, tree)), Some(Meaning::Call));
        (is_call && !self.begins_with_function(operand, tree))
            .then(|| root(&first_atom(operand, tree), tree))
    }

    /// The `sin` of `sin 2`, if the juxtaposition `operand` is no more than a function and its argument.
    fn bare_function(&self, operand: Operand, tree: Tree) -> Option<Node> {
        let (first, argument) = (first_atom(operand, tree), tree.nodes()[operand.at - 1]);
        let name = root(&first, tree);
        let is_variable = self.atom(TokenKind::NAME, name.span(), tree).is_ok();
        (first.at + argument.size() + 1 == operand.at && !is_variable).then_some(name)
    }

    fn begins_with_function(&self, operand: Operand, tree: Tree) -> bool {
        self.callee(first_atom(operand, tree), tree).is_some()
    }
}

fn first_atom(operand: Operand, tree: Tree) -> Operand {
    Operand { at: operand.at + 1 - root(&operand, tree).size(), ..operand }
}

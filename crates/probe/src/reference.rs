//! What a dialect says that a text means.

use std::collections::HashMap;

use yardstick::{ErrorKind, Parser, Table, Tree};

use crate::grouping::Grouping;
use crate::notation::{Notation, Op};

pub(crate) struct Reference {
    parser: Parser,
    /// The table may rank the notation's operators differently, and so number them differently.
    ops: HashMap<String, Op>,
}

impl Reference {
    pub fn new(table: &Table, notation: &Notation) -> Self {
        let ops = notation.ops().map(|op| (notation[op].pattern().to_owned(), op)).collect();
        Self { parser: Parser::new(table), ops }
    }

    pub fn read(&mut self, text: &str) -> Result<Grouping, ErrorKind> {
        let tree = self.parser.parse(text).map_err(|error| error.kind())?;
        Ok(grouping(tree, &self.ops))
    }
}

/// Recursion is safe here: the texts are our own, and short.
fn grouping(tree: Tree, ops: &HashMap<String, Op>) -> Grouping {
    let Some(operator) = tree.operator() else {
        return Grouping::Operand;
    };
    let children = tree.operands().map(|operand| grouping(operand, ops)).collect();
    match &tree.chain()[..] {
        [] => Grouping::Apply(ops[operator.pattern()], children),
        links => Grouping::Chain(
            links.iter().map(|link| ops[link.operator.pattern()]).collect(),
            children,
        ),
    }
}

//! What a dialect says that a phrase means. Its own parser decides: a stretch is an operand if a
//! group around it leaves the tree as it is.

use std::ops::Range;

use yardstick::{Associativity, ErrorKind, Parser, Table};

use crate::grouping::Grouping;
use crate::notation::{Notation, Op};
use crate::phrase::Item;

pub(crate) struct Reference {
    table: Table,
    parser: Parser,
}

impl Reference {
    /// The table may rank the notation's operators differently.
    pub fn new(table: &Table) -> Self {
        Self { table: table.clone(), parser: Parser::new(table) }
    }

    /// A picture of the tree, which shows a group only where it changes the meaning.
    pub fn read(&mut self, text: &str) -> Result<String, ErrorKind> {
        self.parser.parse(text).map(|tree| tree.to_string()).map_err(|error| error.kind())
    }

    /// The grouping that the phrase has. `None` if no groups can spell it out, because they would
    /// change the meaning or the dialect reads other operators, as in `a is not b`.
    pub fn grouping(
        &mut self,
        notation: &Notation,
        phrase: &[Item],
        write: impl Fn(&[Item]) -> String,
    ) -> Option<Grouping> {
        let tree = self.read(&write(phrase));
        let table = self.table.clone();
        let chains = |op: Op| {
            let id = table.operator_id(notation[op].pattern());
            id.is_some_and(|id| {
                table.operators()[id.index()].associativity() == Some(Associativity::Chain)
            })
        };
        let mut is_kept = |grouped: &[Item]| self.read(&write(grouped)) == tree;
        let grouping = split(notation, phrase, 0..phrase.len(), &mut is_kept, &chains)?;
        is_kept(&grouping.phrase(notation)).then_some(grouping)
    }
}

/// Cuts a stretch into its longest operands, and the operators that remain between them.
fn split(
    notation: &Notation,
    phrase: &[Item],
    stretch: Range<usize>,
    is_kept: &mut dyn FnMut(&[Item]) -> bool,
    chains: &dyn Fn(Op) -> bool,
) -> Option<Grouping> {
    if stretch.len() == 1 {
        return Grouping::all(notation, &phrase[stretch]).pop();
    }
    let takes = |at: usize, side: fn(&Notation, Op) -> bool| matches!(phrase[at], Item::Operator(op, _) if side(notation, op));
    let (mut ops, mut operands, mut start) = (Vec::new(), Vec::new(), stretch.start);
    while start < stretch.end {
        let is_operand = |&end: &usize| {
            let group = || [Item::Group(phrase[start..end].to_vec())];
            (start..end) != stretch
                && !takes(start, Notation::takes_left)
                && !takes(end - 1, Notation::takes_right)
                && (end == start + 1
                    || is_kept(&[&phrase[..start], &group(), &phrase[end..]].concat()))
        };
        if let Some(end) = (start + 1..=stretch.end).rev().find(is_operand) {
            operands.push(split(notation, phrase, start..end, is_kept, chains)?);
            start = end;
        } else if let Item::Operator(op, inner) = &phrase[start] {
            operands.extend(inner.iter().filter_map(|hole| Grouping::all(notation, hole).pop()));
            ops.push(*op);
            start += 1;
        }
    }
    let is_chain = operands.len() == ops.len() + 1 && ops.iter().all(|&op| chains(op));
    (ops.len() == 1 || is_chain).then_some(Grouping { ops, children: operands })
}

//! Computes the value of a tree, in one pass over its nodes.
//!
//! A fault is a value like any other, and counts only when an operator uses it. Nothing has side
//! effects, so that gives `and`, `or`, chains and conditionals their short-circuit meaning.

mod doubt;
mod fault;
mod functions;
mod meaning;
pub mod number;
mod products;

use std::borrow::Cow;
use std::collections::BTreeMap;

use doubt::Doubt;
use fault::{Cause, Fault};
pub use functions::FUNCTIONS;
use functions::{CONSTANTS, Function};
use meaning::{Meaning, factorial, modulo, truth};
use yardstick::{Node, NodeKind, OperatorId, Span, Table, TokenKind, Tree};
use yardstick_print::Line;

#[derive(Clone)]
pub struct Evaluator {
    table: Table,
    /// By operator.
    meanings: Vec<Option<Meaning>>,
    has_juxtaposition: bool,
    variables: BTreeMap<String, f64>,
    /// The subtrees that have no parent yet.
    stack: Vec<Operand>,
    /// The first of each kind in the last tree.
    doubts: Vec<Doubt>,
}

#[derive(Clone, Copy)]
struct Operand {
    /// The index of its root.
    at: usize,
    value: Result<f64, Fault>,
}

impl Evaluator {
    pub fn new(table: &Table) -> Evaluator {
        Evaluator {
            table: table.clone(),
            meanings: table.operators().iter().map(|it| meaning::of(it, table)).collect(),
            has_juxtaposition: table.operator_id("_ _").is_some(),
            variables: CONSTANTS.iter().map(|&(name, value)| (name.into(), value)).collect(),
            stack: Vec::new(),
            doubts: Vec::new(),
        }
    }

    pub fn define(&mut self, name: &str, value: f64) {
        self.variables.insert(self.folded(name).into_owned(), value);
    }

    pub fn evaluate(&mut self, tree: Tree) -> Result<f64, Fault> {
        self.stack.clear();
        self.doubts.clear();
        for (at, &node) in tree.nodes().iter().enumerate() {
            let below = self.stack.iter().rev().take_while(|it| it.at + node.size() > at).count();
            let first = self.stack.len() - below;
            let value = match node.kind() {
                NodeKind::Atom(kind) => self.atom(kind, node.span(), tree),
                NodeKind::Operator(id) => self.apply(id, node, &self.stack[first..], tree),
                _ => Ok(f64::NAN),
            };
            if let Some(doubt) = self.doubt(node, &self.stack[first..], tree)
                && self.doubts.iter().all(|known| known.reading != doubt.reading)
            {
                self.doubts.push(doubt);
            }
            self.stack.truncate(first);
            self.stack.push(Operand { at, value });
        }
        self.stack[0].value
    }

    /// What in the last tree may have been meant otherwise.
    pub fn doubts(&self) -> impl Iterator<Item = Doubt> {
        self.doubts.iter().copied()
    }

    #[inline]
    fn doubt(&self, node: Node, operands: &[Operand], tree: Tree) -> Option<Doubt> {
        let left = || root(&operands[0], tree);
        match self.meaning_of(node)? {
            Meaning::Remainder => Doubt::of_remainder(node.token_span(), tree.source()),
            Meaning::Factorial if matches!(self.meaning_of(left())?, Meaning::Factorial) => {
                Doubt::of_factorials(left().token_span(), node.token_span())
            }
            _ => None,
        }
    }

    /// Appends the diagnostic for a `fault` in `line`.
    pub fn write_fault(&self, out: &mut String, fault: Fault, line: Line) {
        fault.write(out, line, &self.table, self.variables.keys().map(String::as_str));
    }

    fn atom(&self, kind: TokenKind, span: Span, tree: Tree) -> Result<f64, Fault> {
        let text = &tree.source()[span.range()];
        let value = match kind {
            TokenKind::NUMBER => number::read(text, &self.table.dialect().tokens.numbers),
            TokenKind::NAME => self.variables.get(&*self.folded(text)).copied(),
            _ => None,
        };
        value.ok_or_else(|| match kind {
            TokenKind::NAME if self.function(text).is_some() => Cause::Uncalled.at(span),
            TokenKind::NAME => Cause::UnknownVariable.at(span),
            _ => Cause::NotANumber.at(span),
        })
    }

    /// The value of the operator `id` at `node`. The links of a chain are among its `operands`.
    fn apply(
        &self,
        id: OperatorId,
        node: Node,
        operands: &[Operand],
        tree: Tree,
    ) -> Result<f64, Fault> {
        let value = |index: usize| operands[index].value;
        let is_chain =
            || operands.get(2).is_some_and(|it| matches!(root(it, tree).kind(), NodeKind::Link(_)));
        Ok(match self.meaning(id, node)? {
            _ if is_chain() => self.chain(id, node, operands, tree)?,
            Meaning::Unary(compute) => compute(value(0)?),
            Meaning::Binary(compute) => compute(value(0)?, value(1)?),
            Meaning::Power => {
                self.base(operands[0], node, tree)?.powf(self.exponent(operands[1], node, tree)?)
            }
            Meaning::Remainder => modulo(value(0)?, value(1)?),
            Meaning::Factorial => factorial(self.base(operands[0], node, tree)?),
            Meaning::Comparison(holds) => holds(&value(0)?, &value(1)?).into(),
            Meaning::Between { is_negated } => {
                let middle = value(0)?;
                ((value(1)? <= middle && middle <= value(2)?) != is_negated).into()
            }
            Meaning::Logic { settled_by } => match truth(value(0)?) {
                Some(left) if left != settled_by => truth(value(1)?),
                settled => settled,
            }
            .map_or(f64::NAN, f64::from),
            Meaning::Choice([condition, yes, no]) => match truth(value(condition)?) {
                Some(holds) => value(if holds { yes } else { no })?,
                None => f64::NAN,
            },
            Meaning::Call => self.call(operands[0], &operands[1..], tree)?,
            Meaning::Juxtaposition => self.side_by_side(operands[0], operands[1], node, tree)?,
        })
    }

    fn meaning_of(&self, node: Node) -> Option<Meaning> {
        let NodeKind::Operator(id) = node.kind() else { return None };
        self.meanings[id.index()]
    }

    fn meaning(&self, id: OperatorId, node: Node) -> Result<Meaning, Fault> {
        self.meanings[id.index()].ok_or(Cause::UnknownOperator(id).at(node.token_span()))
    }

    /// `a < b <= c` is `a < b and b <= c`. Its `operands` are `a`, `b`, the link `<=`, and `c`.
    fn chain(
        &self,
        id: OperatorId,
        node: Node,
        operands: &[Operand],
        tree: Tree,
    ) -> Result<f64, Fault> {
        let mut left = operands[0].value?;
        let later = operands[2..].chunks(2).map(|pair| (root(&pair[0], tree), pair[1]));
        for (link, right) in [(node, operands[1])].into_iter().chain(later) {
            let id = if let NodeKind::Link(id) = link.kind() { id } else { id };
            let Meaning::Comparison(holds) = self.meaning(id, link)? else {
                return Err(Cause::UnknownOperator(id).at(link.token_span()));
            };
            if !holds(&left, &right.value?) {
                return Ok(0.0);
            }
            left = right.value?;
        }
        Ok(1.0)
    }

    fn call(&self, callee: Operand, arguments: &[Operand], tree: Tree) -> Result<f64, Fault> {
        let (node, count) = (root(&callee, tree), arguments.len());
        let cause = match (self.callee(callee, tree), callee.value, arguments) {
            (Some(function), _, [first, rest @ ..]) if function.arity().contains(&count) => {
                return function.apply(first.value?, rest.iter().map(|it| it.value));
            }
            (Some(function), ..) => Cause::ArgumentCount(function, count as u32),
            // Where products need no sign, `x(y + 1)` is one.
            (None, Ok(factor), [other]) if self.has_juxtaposition => {
                return Ok(factor * other.value?);
            }
            (None, Ok(_), _) => Cause::NotAFunction,
            (None, ..) if node.kind() == NodeKind::Atom(TokenKind::NAME) => Cause::UnknownFunction,
            (None, Err(fault), _) => return Err(fault),
        };
        Err(cause.at(node.span()))
    }

    /// The function that `operand` names.
    fn callee(&self, operand: Operand, tree: Tree) -> Option<&'static Function> {
        let node = root(&operand, tree);
        (node.size() == 1).then(|| self.function(&tree.source()[node.span().range()]))?
    }

    fn function(&self, name: &str) -> Option<&'static Function> {
        let name = self.folded(name);
        FUNCTIONS.iter().find(|(known, _)| *known == name).map(|(_, function)| function)
    }

    fn folded<'a>(&self, name: &'a str) -> Cow<'a, str> {
        if self.table.dialect().ignore_case { name.to_lowercase().into() } else { name.into() }
    }
}

fn root(operand: &Operand, tree: Tree) -> Node {
    tree.nodes()[operand.at]
}

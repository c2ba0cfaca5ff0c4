//! pest: the grammar makes a flat row of pairs, and `PrattParser` folds it in a second pass.

use std::cell::RefCell;

use pest::Parser;
use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::bench_dialect::Kind;
use super::tree::{Full, Lexeme, Mark, Output};

#[derive(pest_derive::Parser)]
#[grammar = "peers/grammar.pest"]
struct Rows;

pub fn parser<const CALLS: bool>() -> impl FnMut(&'static str, &mut Full) -> bool {
    let loosest_first = [
        Op::infix(Rule::equality, Assoc::Left),
        Op::infix(Rule::sum, Assoc::Left),
        Op::infix(Rule::product, Assoc::Left),
        Op::prefix(Rule::sign),
        Op::infix(Rule::power, Assoc::Right),
    ];
    let calls = CALLS.then(|| Op::postfix(Rule::arguments));
    let levels = loosest_first.into_iter().chain(calls).fold(PrattParser::new(), PrattParser::op);
    move |line, tree| {
        let start = if CALLS { Rule::call_line } else { Rule::line };
        let Some(row) = Rows::parse(start, line).ok().and_then(|mut pairs| pairs.next()) else {
            return false;
        };
        Folder::<CALLS> { levels: &levels, tree: RefCell::new(tree) }.row(row);
        true
    }
}

struct Folder<'a, const CALLS: bool> {
    levels: &'a PrattParser<Rule>,
    tree: RefCell<&'a mut Full>,
}

impl<const CALLS: bool> Folder<'_, CALLS> {
    fn row(&self, row: Pair<Rule>) -> Mark {
        let mut folding = (self.levels.map_primary(|pair| self.primary(pair)))
            .map_prefix(|sign, operand| {
                let sign = Lexeme::operator(Kind::Neg, sign.as_span().start());
                self.tree.borrow_mut().prefix(sign, operand)
            })
            .map_infix(|left, operator, _| {
                let span = operator.as_span();
                let kind = Kind::infix(span.as_str().as_bytes()[0]);
                self.tree.borrow_mut().infix(left, Lexeme::operator(kind, span.start()))
            });
        if CALLS {
            folding = folding.map_postfix(|callee, arguments| self.call(callee, arguments));
        }
        folding.parse(row.into_inner())
    }

    fn primary(&self, pair: Pair<Rule>) -> Mark {
        let span = pair.as_span();
        let atom = |kind| self.tree.borrow_mut().atom(Lexeme::new(kind, span.start(), span.end()));
        match pair.as_rule() {
            Rule::name => atom(Kind::Name),
            Rule::number => atom(Kind::Number),
            _ => {
                let inner = self.row(pair);
                self.tree.borrow_mut().group(span.start(), inner, span.end() - 1)
            }
        }
    }

    fn call(&self, callee: Mark, arguments: Pair<Rule>) -> Mark {
        let span = arguments.as_span();
        for argument in arguments.into_inner() {
            self.row(argument);
        }
        self.tree.borrow_mut().call(callee, span.start(), span.end() - 1)
    }
}

//! pest's `PrattParser`, with silent rules and explicit spaces.

use std::cell::RefCell;

use pest::Parser;
use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::output::{Full, Kind, Lexeme, Mark, Output};

#[derive(pest_derive::Parser)]
#[grammar = "peers/grammar.pest"]
struct Grammar;

pub fn parser<const CALLS: bool>() -> impl FnMut(&'static str, &mut Full) -> bool {
    let left = |rule| Op::infix(rule, Assoc::Left);
    let mut pratt = PrattParser::new()
        .op(left(Rule::eq) | left(Rule::ne))
        .op(left(Rule::add) | left(Rule::sub))
        .op(left(Rule::mul) | left(Rule::div) | left(Rule::rem))
        .op(Op::prefix(Rule::neg))
        .op(Op::infix(Rule::pow, Assoc::Right));
    if CALLS {
        pratt = pratt.op(Op::postfix(Rule::arguments));
    }
    move |line, tree| {
        let rule = if CALLS { Rule::call_line } else { Rule::line };
        let expr = Grammar::parse(rule, line).ok().and_then(|mut pairs| pairs.next());
        expr.map(|expr| fold::<CALLS>(&pratt, expr, &RefCell::new(tree))).is_some()
    }
}

fn fold<const CALLS: bool>(
    pratt: &PrattParser<Rule>,
    expr: Pair<Rule>,
    tree: &RefCell<&mut Full>,
) -> Mark {
    let mut folder = pratt
        .map_primary(|pair| match pair.as_rule() {
            Rule::group | Rule::call_group => {
                let span = pair.as_span();
                let inner = fold::<CALLS>(pratt, pair, tree);
                tree.borrow_mut().group(span.start(), inner, span.end() - 1)
            }
            _ => tree.borrow_mut().atom(lexeme(pair)),
        })
        .map_prefix(|op, operand| tree.borrow_mut().prefix(lexeme(op), operand))
        .map_infix(|left, op, _| tree.borrow_mut().infix(left, lexeme(op)));
    if CALLS {
        folder = folder.map_postfix(|callee, arguments| {
            let span = arguments.as_span();
            for argument in arguments.into_inner() {
                fold::<CALLS>(pratt, argument, tree);
            }
            tree.borrow_mut().call(callee, span.start(), span.end() - 1)
        });
    }
    folder.parse(expr.into_inner())
}

fn lexeme(pair: Pair<Rule>) -> Lexeme {
    let kind = match pair.as_rule() {
        Rule::name => Kind::Name,
        Rule::number => Kind::Number,
        Rule::eq => Kind::Eq,
        Rule::ne => Kind::Ne,
        Rule::add => Kind::Add,
        Rule::sub => Kind::Sub,
        Rule::mul => Kind::Mul,
        Rule::div => Kind::Div,
        Rule::rem => Kind::Rem,
        Rule::neg => Kind::Neg,
        Rule::pow => Kind::Pow,
        rule => unreachable!("{rule:?} is not a token"),
    };
    let span = pair.as_span();
    Lexeme::new(kind, span.start(), span.end())
}

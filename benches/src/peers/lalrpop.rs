//! lalrpop: LR(1) tables, as it generates them unless told otherwise, over logos' tokens.

use super::logos::Located;
use super::tree::Full;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/peers/grammar.rs"
);

pub fn parse<const CALLS: bool>(tokens: impl Iterator<Item = Located>, tree: &mut Full) -> bool {
    let tokens = tokens.map(|it| (it.start as usize, it.token, it.end as usize));
    match CALLS {
        false => grammar::PlainParser::new().parse(tree, tokens).is_ok(),
        true => grammar::WithCallsParser::new().parse(tree, tokens).is_ok(),
    }
}

//! lalrpop's default table-driven LR(1) parser, fed by logos.

use super::logos::Spanned;
use super::output::Full;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/peers/grammar.rs"
);

pub fn parse<const CALLS: bool>(tokens: impl Iterator<Item = Spanned>, tree: &mut Full) -> bool {
    let tokens = tokens.map(|(token, start, end)| {
        (token.map(|token| (start as usize, token, end as usize))).ok_or(())
    });
    match CALLS {
        false => grammar::PlainParser::new().parse(tree, tokens).is_ok(),
        true => grammar::WithCallsParser::new().parse(tree, tokens).is_ok(),
    }
}

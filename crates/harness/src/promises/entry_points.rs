//! The other ways into a parser give the tree or the error of `parse`.

use yardstick::{Algorithm, Host, Tree};

use super::hashing::{Hashing, value};
use super::{Checked, Truth, require};

pub(super) fn check(truth: &Truth) -> Checked {
    let Truth { roles, text, tokens, prefix, .. } = *truth;
    let value_of = |nodes| Tree::from_nodes(&roles.table, text, nodes).map(value);
    for algorithm in Algorithm::ALL {
        let mut parser = truth.parser(algorithm);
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

//! Builds a table in code, parses, and reads the tree without recursion.

use std::error::Error;

use yardstick::{Algorithm, Dialect, Event, Lexicon, NodeKind, Parser, Quote, TokenKind, Tree};

fn filter_parser(algorithm: Algorithm) -> Result<Parser, Box<dyn Error>> {
    let table = Dialect::new("filter")
        .ignore_case()
        .tokens(Lexicon::new().string(Quote::doubled("'")))
        .left(["_ or _"]) // loosest first
        .left(["_ and _"])
        .right(["not _"])
        .none(["_ = _", "_ < _", "_ between _ and _", "_ in ( ... )"])
        .left(["_ + _", "_ - _"])
        .compile()?;
    Ok(Parser::new(&table).algorithm(algorithm))
}

/// A walk goes in the order of the text.
fn columns(tree: Tree<'_>) -> Vec<&str> {
    let is_name = |atom: Tree| atom.root().kind() == NodeKind::Atom(TokenKind::NAME);
    let names = tree.walk().filter_map(|event| match event {
        Event::Atom(atom) if is_name(atom) => Some(atom.text()),
        _ => None,
    });
    names.collect()
}

/// A fold goes from the leaves up.
fn as_calls(tree: Tree) -> String {
    tree.fold_with(|subtree, operands| match subtree.operator() {
        Some(operator) => {
            let name = operator.pattern().split(' ').find(|piece| *piece != "_").unwrap_or("");
            format!("{name}({})", operands.collect::<Vec<String>>().join(", "))
        }
        None => subtree.text().to_owned(),
    })
}

const FILTER: &str = "age BETWEEN 18 AND limit - 1 and not city in ('Oslo', 'Lima')";

fn main() -> Result<(), Box<dyn Error>> {
    let mut parser = filter_parser(Algorithm::default())?;
    let tree = parser.parse(FILTER)?;
    println!("{tree}\n{}\n{:?}", as_calls(tree), columns(tree));
    Ok(())
}

#[test]
fn every_algorithm_gives_the_tree() -> Result<(), Box<dyn Error>> {
    for algorithm in Algorithm::ALL {
        let mut parser = filter_parser(algorithm)?;
        let tree = parser.parse(FILTER)?;
        assert_eq!(columns(tree), ["age", "limit", "city"]);
        let calls = "and(between(age, 18, -(limit, 1)), not(in(city, 'Oslo', 'Lima')))";
        assert_eq!(as_calls(tree), calls);
    }
    Ok(())
}

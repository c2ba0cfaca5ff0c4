//! Looking into a tree.

use yardstick::{Event, OwnedTree, Parser, Tree};

use crate::shapes;

fn parse(text: &str) -> OwnedTree {
    Parser::new(&shapes()).parse(text).unwrap().into_owned()
}

fn operand_texts(tree: Tree<'_>) -> Vec<&str> {
    tree.operands().map(Tree::text).collect()
}

#[test]
fn a_span_covers_the_groups_of_operands_and_not_its_own() {
    let owned = parse(" ((a + b) - (c)) ");
    assert_eq!(owned.as_tree().text(), "(a + b) - (c)");
    assert_eq!(operand_texts(owned.as_tree()), ["a + b", "c"]);
    assert_eq!(owned.as_tree().root().token_span().range(), 10..11);
}

#[test]
fn a_chain_is_one_node_with_all_its_operators() {
    let owned = parse("a < b + 1 <= c < d");
    let tree = owned.as_tree();
    assert_eq!(operand_texts(tree), ["a", "b + 1", "c", "d"]);
    let links: Vec<_> =
        tree.chain().iter().map(|it| (it.operator.pattern(), it.span.start())).collect();
    assert_eq!(links, [("_ < _", 2), ("_ <= _", 10), ("_ < _", 15)]);
    assert!(parse("(a < b) < c").as_tree().chain().is_empty());
}

#[test]
fn lists_know_their_lengths() {
    for (text, lengths) in [
        ("a", &[][..]),
        ("f()", &[0]),
        ("f(a, b,)", &[2]),
        ("fn a => b", &[1]),
        ("{a, b; c}", &[2, 1]),
        ("{;}", &[0, 0]),
    ] {
        assert_eq!(parse(text).as_tree().list_lengths(), lengths, "{text}");
    }
}

#[test]
fn a_walk_follows_the_text() {
    let owned = parse("f(a, (b)) < -c <= d");
    let events = owned.as_tree().walk().map(|event| match event {
        Event::Atom(atom) => atom.text(),
        Event::Part(part) => part,
        Event::Comma => ",",
        Event::Enter(_) => "«",
        Event::Leave(_) => "»",
        _ => "?",
    });
    assert_eq!(events.collect::<String>(), "««f(a,b)»<«-c»<=d»");
}

#[test]
fn a_fold_gets_operands_and_never_links_or_list_ends() {
    let folded =
        parse("{a; b < c <= d} + []").as_tree().fold_with(|subtree, operands| {
            match subtree.operator() {
                Some(_) => format!("({})", operands.collect::<Vec<String>>().join(" ")),
                None => subtree.text().to_owned(),
            }
        });
    assert_eq!(folded, "((a (b c d)) ())");
}

#[test]
fn equality_goes_by_shape_and_not_by_place() {
    assert_eq!(parse("a+b^c"), parse(" (a) + (b ^ c)"));
    for (left, right) in [
        ("a + b ^ c", "(a + b) ^ c"),
        ("a + b", "a - b"),
        ("a + b", "a + c"),
        ("a < b < c", "a < b <= c"),
        ("{a;}", "{;a}"),
    ] {
        assert_ne!(parse(left), parse(right));
    }
}

#[test]
fn only_nodes_that_form_one_tree_are_taken() {
    let owned = parse("{a; b < c <= d}!");
    let tree = owned.as_tree();
    let view = |nodes| Tree::from_nodes(tree.table(), tree.source(), nodes);
    assert_eq!(view(tree.nodes()), Some(tree));
    let nodes = tree.nodes();
    for broken in [&nodes[..0], &nodes[1..], &nodes[..2], &nodes[1..2], &nodes[..nodes.len() - 2]] {
        assert_eq!(view(broken), None);
    }
}

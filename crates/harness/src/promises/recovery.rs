//! What `recover` promises of any text.

use yardstick::{Algorithm, Event, MAX_ERRORS, Node, NodeKind, Recovered, Span, TokenKind};

use super::hashing::{Hashing, value};
use super::{Checked, Truth, require};
use crate::referee::{self, place};

pub(super) fn check(truth: &Truth) -> Checked {
    let mut parsers = Algorithm::ALL.map(|algorithm| truth.parser(algorithm));
    let parsed = parsers[0].parse(truth.text).map(|tree| tree.nodes().to_vec());
    let [first, others @ ..] = parsers.each_mut().map(|parser| parser.recover(truth.text));
    let (nodes, errors) = (first.nodes(), first.errors());
    let agrees = |other: &Recovered| other.nodes() == nodes && other.errors() == errors;
    require(others.iter().all(agrees), "the algorithms recover differently")?;
    let error = match parsed {
        Ok(tree) => {
            return require(tree == nodes && errors.is_empty(), "`recover` mends valid text");
        }
        Err(error) => error,
    };
    require(errors.first() == Some(&error), "`recover` begins with another error than `parse`")?;
    require(errors.len() <= MAX_ERRORS, "`recover` gives too many errors")?;
    let is_sorted = errors.is_sorted_by_key(|error| error.span().start());
    require(is_sorted, "the errors of `recover` are out of order")?;
    let is_damage = |node: &Node| matches!(node.kind(), NodeKind::Missing | NodeKind::Error);
    require(nodes.iter().any(is_damage), "a recovered tree shows no damage")?;
    check_tokens(truth, &first)?;
    let built = first.build(&mut Hashing(&[]));
    require(built == Ok(value(first.damaged_tree())), "a recovered tree is built wrongly")?;

    let Truth { roles, text, tokens, max_depth, .. } = *truth;
    let agrees = referee::recover(roles, text, tokens, max_depth).is_none_or(|(tree, theirs)| {
        tree == nodes && theirs.iter().map(place).eq(errors.iter().map(place))
    });
    require(agrees, "the referee recovers differently")
}

/// Spans nest. A token that lies in no leaf is a part of the tree,
/// unless it is of a kind that leaves no trace: a group's bracket or a separator.
fn check_tokens(truth: &Truth, recovered: &Recovered) -> Checked {
    const LOST: &str = "a token is neither in the recovered tree nor in an error node";
    let (roles, mut around) = (truth.roles, Vec::<Node>::new());
    let (mut leaves, mut parts) = (Vec::new(), Vec::new());
    for event in recovered.damaged_tree().walk() {
        if let Event::Atom(tree) | Event::Enter(tree) = event {
            let own = tree.span();
            let outer = around.last().map_or(Span::new(0, truth.text.len()), |node| node.span());
            let ends = [outer.start(), own.start(), own.end(), outer.end()];
            require(ends.is_sorted(), "the spans of a recovered tree do not nest")?;
        }
        match event {
            Event::Atom(leaf) => {
                leaves.extend(Some(leaf.span()).filter(|it| !it.range().is_empty()))
            }
            Event::Enter(tree) => {
                // Text skipped in a node with no operand, as in `[ $ ]`, has no room for a leaf.
                let is_damaged = around.last().is_some_and(|outer| outer.kind() == NodeKind::Error);
                leaves
                    .extend((is_damaged && tree.operands().next().is_none()).then(|| tree.span()));
                around.push(tree.root());
            }
            Event::Leave(_) => drop(around.pop()),
            Event::Part(part) => parts.extend(roles.table.part(part)),
            _ => {}
        }
    }
    leaves.sort_by_key(|leaf: &Span| leaf.start());
    let (mut leaves, mut parts) = (leaves.into_iter().peekable(), parts.into_iter());
    let mut end = 0;
    for token in truth.tokens.iter().filter(|token| token.kind != TokenKind::END) {
        while let Some(leaf) = leaves.next_if(|leaf| leaf.start() <= token.span.start()) {
            end = end.max(leaf.end());
        }
        let leaves_no_trace = || {
            roles.groups.as_flattened().contains(&token.kind)
                || roles.slots.iter().any(|slot| slot.separators.contains(&token.kind))
        };
        let is_found =
            token.span.end() <= end || leaves_no_trace() || parts.any(|it| it == token.kind);
        require(is_found, LOST)?;
    }
    Ok(())
}

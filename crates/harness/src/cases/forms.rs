//! Tests that each form of format 2 occurs in the cases, and parses there.

use yardstick::{DEFAULT_MAX_DEPTH, Fixity, Hole, NodeKind, Operator, Parser, Piece};
use yardstick::{TokenKind, Tree};

use super::{BLOCK, Cases, exhaustive};

/// A form, and whether the root of a tree has it.
type Form = (&'static str, fn(Tree) -> bool);

#[rustfmt::skip]
const FORMS: &[Form] = &[
    ("a clause that begins with a part", |it| is_clause(it) && !pattern(it).starts_with(['_', '<'])),
    ("a clause that begins with a hole", |it| is_clause(it) && pattern(it).starts_with(['_', '<'])),
    ("a clause in itself", |it| is_clause(it) && it.operands().any(|inner| clause(inner) == clause(it))),
    ("an optional hole", |it| pattern(it).contains(">?")),
    ("a repeated hole", |it| is_long(it) && holes(it).all(|hole| hole.separators().is_empty())),
    ("another separator", |it| is_long(it) && holes(it).any(|hole| hole.separators().len() > 1)),
    ("an atom for a first part", |it| pattern(it).starts_with("_ <n")),
    ("a shared first part", |it| rivals(it).any(|other| other.fixity() == Fixity::Group)),
    ("a sequel", |it| rivals(it).any(|other| pattern(it).starts_with(&format!("{} ", other.pattern())))),
    ("an enclosed hole", |it| has(it, Fixity::Prefix) && holes(it).all(|hole| !hole.is_outer())),
    ("a local operator", |it| it.table().dialect().local.iter().any(|local| local == pattern(it))),
    ("strict holes", |it| it.table().dialect().strict && has(it, Fixity::Infix)),
    ("juxtaposition", |it| pattern(it) == "_ _"),
    ("an empty operand", |it| is_atom(it, TokenKind::EMPTY)),
    ("an empty left operand", |it| has(it, Fixity::Infix) && it.operands().take(1).any(|left| is_atom(left, TokenKind::EMPTY))),
    ("skipped text", |it| is_atom(it, TokenKind::SKIPPED) && it.text().contains('(')),
    ("a soft keyword as a name", |it| is_atom(it, TokenKind::NAME) && is_soft(it)),
    ("a keyword as a word", |it| is_atom(it, TokenKind::NAME) && it.table().part(it.text()).is_some() && !is_soft(it)),
    ("a spelling", |it| it.operator().is_none() && it.table().atom_class(TokenKind::NAME, it.text()) != TokenKind::NAME.into()),
    ("a kept group", |it| has(it, Fixity::Group)),
    ("a group kept for what it holds", |it| holes(it).any(Hole::needs_holding) && it.operands().any(|inner| has(inner, Fixity::Group))),
    ("two groups", |it| it.operator().is_some_and(|top| it.table().input().needs_two_groups(top)) && it.source().replace(' ', "").starts_with("((")),
];

fn pattern(tree: Tree<'_>) -> &str {
    tree.operator().map_or("", Operator::pattern)
}

fn clause(tree: Tree<'_>) -> Option<&str> {
    tree.operator()?.clause()
}

fn is_clause(tree: Tree) -> bool {
    clause(tree).is_some()
}

fn has(tree: Tree, fixity: Fixity) -> bool {
    tree.operator().is_some_and(|operator| operator.fixity() == fixity)
}

fn is_atom(tree: Tree, kind: TokenKind) -> bool {
    tree.root().kind() == NodeKind::Atom(kind)
}

fn is_soft(tree: Tree) -> bool {
    tree.table().dialect().soft.iter().any(|word| word == tree.text())
}

fn is_long(tree: Tree) -> bool {
    tree.list_lengths().iter().any(|&items| items > 1)
}

fn holes(tree: Tree<'_>) -> impl Iterator<Item = &Hole> {
    tree.operator().into_iter().flat_map(Operator::holes)
}

/// The other patterns that begin with the root's first part.
fn rivals(tree: Tree<'_>) -> impl Iterator<Item = &Operator> {
    fn start(operator: &Operator) -> &[Piece] {
        &operator.pieces()[..1 + usize::from(operator.pieces()[0] == Piece::Hole)]
    }
    tree.table().operators().iter().filter(move |other| {
        tree.operator().is_some_and(|own| {
            own != *other && own.clause() == other.clause() && start(own) == start(other)
        })
    })
}

/// Strikes out the forms that `text` has, if it parses.
fn strike(missing: &mut Vec<Form>, parser: &mut Parser, text: &str) {
    if let Ok(tree) = parser.parse(text) {
        tree.fold_with(|tree, _| missing.retain(|(_, has_form)| !has_form(tree)));
    }
}

fn names(forms: &[Form]) -> Vec<&str> {
    forms.iter().map(|form| form.0).collect()
}

#[test]
fn random_tables_have_every_form() {
    let (cases, mut missing) = (Cases::generated(1, u64::MAX, Vec::new()), FORMS.to_vec());
    for first in (0..2000).map(|block| block * BLOCK) {
        for mut batch in cases.batches(first..first + BLOCK / 4, DEFAULT_MAX_DEPTH) {
            let (mut parser, format) = (Parser::new(&batch.table), batch.table.dialect().format);
            for index in batch.range.clone().filter(|_| format == 2) {
                strike(&mut missing, &mut parser, batch.case(index).text);
            }
        }
        if missing.is_empty() {
            return;
        }
    }
    panic!("no case has {:?}", names(&missing));
}

#[test]
fn short_strings_have_every_form() {
    #[rustfmt::skip]
    const STRINGS: &[&str] = &[
        "[ a = a ]", "[ ! ! ]", "| if a |", "a 1", "a . if", "( int ) a", "do a else do", "~ a + a",
        "( : a )", "( a int int )", "[ a ; a ]", "% ( ) ]", "a 1 a", "( a ? ) !", "( ( a ! ) )",
    ];
    let mut missing = FORMS.to_vec();
    for table in exhaustive::small_tables().into_iter().filter(|it| it.dialect().format == 2) {
        let alphabet = exhaustive::alphabet(&table);
        let is_case = |text: &&&str| text.split(' ').all(|token| alphabet.contains(&token.into()));
        let mut parser = Parser::new(&table);
        STRINGS.iter().filter(is_case).for_each(|text| strike(&mut missing, &mut parser, text));
    }
    assert_eq!(names(&missing), [""; 0]);
}

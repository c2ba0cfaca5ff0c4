//! Every case of a small kind, each under a number.

use yardstick::{Associativity, Dialect, Fixity, Hole, Level, Operator, Piece, Table, TokenKind};

use crate::roles::spellings;

/// Each has some of the forms of format 2, in few tokens.
const SMALL_FILES: [&str; 3] = [
    include_str!("small/clauses.toml"),
    include_str!("small/sharing.toml"),
    include_str!("small/groups.toml"),
];

/// A table with one operator of each plain shape, the same with juxtaposition, which changes how most
/// tokens are read, and those of format 2.
pub(super) fn small_tables() -> Vec<Table> {
    let loose = Dialect::new("small")
        .closed(["| _ |"])
        .right(["_ ? _ : _", "~ _"])
        .left(["_ %"])
        .level(
            Level::new().with(Associativity::Chain, ["_ < _"]).with(Associativity::None, ["_ = _"]),
        )
        .left(["_ + _"]);
    let mut juxtaposed = loose.clone().left(["_ _"]);
    juxtaposed.name = "small with juxtaposition".into();
    let tight =
        |dialect: Dialect| dialect.right(["- _"]).right(["_ ^ _"]).left(["_ !", "_ ( ... )"]);
    let plain = [loose, juxtaposed].map(|dialect| tight(dialect).compile());
    let tables = plain.into_iter().chain(SMALL_FILES.map(Table::from_toml));
    tables.map(|table| table.expect("the patterns are valid")).collect()
}

/// A name, a number, and every part of `table`.
pub(super) fn alphabet(table: &Table) -> Vec<String> {
    let mut tokens: Vec<_> = spellings(table).chain(["a", "1"]).map(String::from).collect();
    tokens.sort();
    tokens.dedup();
    tokens
}

/// How many strings have at most `length` tokens, the empty one included.
pub(super) fn count_strings(table: &Table, length: u32) -> u64 {
    let base = alphabet(table).len() as u64;
    (0..=length.min(u64::BITS)).map(|it| base.saturating_pow(it)).fold(0, u64::saturating_add)
}

/// The shorter strings come first.
pub(super) fn write_string(alphabet: &[String], index: u64, out: &mut String) {
    for digit in digits(index, alphabet.len()) {
        out.extend([if out.is_empty() { "" } else { " " }, &alphabet[digit]]);
    }
}

/// The ways to write one operator: where spacing counts, each has two.
fn variants(table: &Table) -> u64 {
    (operators(table).len() as u64) << u32::from(table.dialect().spacing)
}

fn operators(table: &Table) -> &[Operator] {
    let all = table.operators();
    &all[table.dialect().groups.len()..all.partition_point(|it| it.clause().is_none())]
}

/// How many pairs of operators there are, and how many triples.
pub(super) fn count_sequences(table: &Table) -> [u64; 2] {
    [2, 3].map(|length| variants(table).pow(length))
}

/// Writes the operators one after another, with a name in each hole that they leave: `a + - b !`.
pub(super) fn write_sequence(table: &Table, index: u64, out: &mut String) {
    let (operators, variants) = (operators(table), variants(table));
    let mut names = ('a'..='d').cycle();
    let mut is_operand_due = true;
    // The empty sequence and those of one operator have the first numbers.
    for digit in digits(index + 1 + variants, variants as usize) {
        let operator = &operators[digit % operators.len()];
        let gap = if digit < operators.len() { " " } else { "" };
        let has_right = matches!(operator.fixity(), Fixity::Prefix | Fixity::Infix);
        let mut holes = operator.holes().iter();
        for (at, piece) in operator.pieces().iter().enumerate() {
            let is_last = at + 1 == operator.pieces().len();
            let hole = if let Piece::Part(_) = piece { None } else { holes.next() };
            match piece {
                Piece::Part(part) => out.extend([gap, part, if is_last { "" } else { gap }]),
                _ if is_last && has_right => {
                    out.push_str(if operator.parts().next().is_none() { gap } else { "" })
                }
                _ if at > 0 && table.dialect().format > 1 => {
                    hole.into_iter().for_each(|hole| write_operand(table, hole, 3, out));
                }
                _ if at > 0 || is_operand_due => out.extend(names.next()),
                _ => {}
            }
        }
        is_operand_due = has_right;
    }
    out.extend(names.next().filter(|_| is_operand_due));
}

/// Writes an atom that `hole` admits, or else a clause or an operator, up to `depth` of them deep.
fn write_operand(table: &Table, hole: &Hole, depth: usize, out: &mut String) {
    let quote = table.dialect().tokens.strings.first();
    let pattern = || table.operators().iter().find(|it| depth > 0 && hole.admits(it));
    if hole.admits_atom(TokenKind::NAME) || hole.admits_atom(TokenKind::SKIPPED) {
        out.push_str(" n ");
    } else if hole.admits_atom(TokenKind::NUMBER) {
        out.push_str(" 1 ");
    } else if let Some(quote) = quote.filter(|_| hole.admits_atom(TokenKind::STRING)) {
        out.extend([" ", &quote.open, "s", quote.close.as_ref().unwrap_or(&quote.open), " "]);
    } else if let Some(pattern) = pattern() {
        let mut holes = pattern.holes().iter();
        for piece in pattern.pieces() {
            match piece {
                Piece::Part(part) => out.extend([" ", part, " "]),
                _ => {
                    holes.next().into_iter().for_each(|it| write_operand(table, it, depth - 1, out))
                }
            }
        }
    }
}

/// Bijective numeration, in which every string of digits has exactly one number.
fn digits(mut number: u64, base: usize) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let rest = number.checked_sub(1)?;
        number = rest / base as u64;
        Some((rest % base as u64) as usize)
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn all(count: u64, write: impl Fn(u64, &mut String)) -> BTreeSet<String> {
        let text = |index| {
            let mut text = String::new();
            write(index, &mut text);
            text.split_whitespace().collect::<Vec<_>>().join(" ")
        };
        (0..count).map(text).collect()
    }

    #[test]
    fn each_string_comes_once() {
        let table = &small_tables()[0];
        let alphabet = alphabet(table);
        let strings =
            all(count_strings(table, 3), |index, out| write_string(&alphabet, index, out));
        assert_eq!(strings.len(), 1 + 16 + 16 * 16 + 16 * 16 * 16);
        assert!(strings.iter().all(|text| text.split(' ').count() <= 3));
    }

    #[test]
    fn each_pair_and_triple_comes_once() {
        let table =
            Dialect::new("").left(["_ + _"]).right(["- _"]).left(["_ ( ... )"]).compile().unwrap();
        assert_eq!(count_sequences(&table), [9, 27]);
        let sequences = all(36, |index, out| write_sequence(&table, index, out));
        assert_eq!(sequences.len(), 36);
        for text in ["a + b + c", "- - a", "a + - b ( c )", "a ( b ) ( c ) + d"] {
            assert!(sequences.contains(text), "{text}");
        }
    }
}

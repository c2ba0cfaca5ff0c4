//! Every case of a small kind, each under a number.

use yardstick::{Associativity, Dialect, Fixity, Level, Operator, Piece, Table};

/// Every token of the small tables.
const ALPHABET: &[&str] =
    &["a", "1", "(", ")", ",", "+", "^", "<", "=", "-", "~", "!", "%", "?", ":", "|"];

/// A table with one operator of each shape, and the same with juxtaposition, which changes how most
/// tokens are read.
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
    [loose, juxtaposed]
        .map(|dialect| tight(dialect).compile().expect("the patterns are valid"))
        .into()
}

/// How many strings have at most `length` tokens, the empty one included.
pub(super) fn count_strings(length: u32) -> u64 {
    let of_length = |length| (ALPHABET.len() as u64).saturating_pow(length);
    (0..=length.min(u64::BITS)).map(of_length).fold(0, u64::saturating_add)
}

/// The shorter strings come first.
pub(super) fn write_string(index: u64, out: &mut String) {
    for digit in digits(index, ALPHABET.len()) {
        out.extend([if out.is_empty() { "" } else { " " }, ALPHABET[digit]]);
    }
}

/// The ways to write one operator: where spacing counts, each has two.
fn variants(table: &Table) -> u64 {
    (operators(table).len() as u64) << u32::from(table.dialect().spacing)
}

fn operators(table: &Table) -> &[Operator] {
    &table.operators()[table.dialect().groups.len()..]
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
        for (at, piece) in operator.pieces().iter().enumerate() {
            let is_last = at + 1 == operator.pieces().len();
            match piece {
                Piece::Part(part) => out.extend([gap, part, if is_last { "" } else { gap }]),
                _ if is_last => {
                    out.push_str(if operator.parts().next().is_none() { gap } else { "" })
                }
                _ if at > 0 || is_operand_due => out.extend(names.next()),
                _ => {}
            }
        }
        is_operand_due = matches!(operator.fixity(), Fixity::Prefix | Fixity::Infix);
    }
    out.extend(names.next().filter(|_| is_operand_due));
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
        let strings = all(count_strings(3), write_string);
        assert_eq!(strings.len(), 1 + 16 + 16 * 16 + 16 * 16 * 16);
        assert!(strings.iter().all(|text| text.split(' ').count() <= 3));
    }

    #[test]
    fn the_alphabet_has_every_part() {
        for table in small_tables() {
            let mut parts = table.operators().iter().flat_map(Operator::parts);
            assert!(parts.all(|part| ALPHABET.contains(&part)));
        }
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

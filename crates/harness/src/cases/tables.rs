//! Random tables of format 1, over every shape of pattern that it has.

use yardstick::{Comment, Dialect, Quote, Table};

use super::draft::{CLOSED_SHAPES, Draft, PLAIN_SHAPES, SHAPES};
use crate::random::Random;

pub(super) fn random_table(random: &mut Random) -> Table {
    let is_plain = random.one_in(5);
    let mut draft = Draft::new(random, Dialect::new("random"));
    draft.dialect.ignore_case = draft.random.one_in(4);
    draft.dialect.spacing = draft.random.one_in(5);
    draft.add_groups();
    if !is_plain {
        draft.dialect.closed =
            (0..draft.random.below(3)).filter_map(|_| draft.pattern(CLOSED_SHAPES)).collect();
    }
    let most_levels = *draft.random.pick(&[2, 4, 4, 8, 16]);
    for _ in 0..=draft.random.below(most_levels) {
        draft.add_level(if is_plain { PLAIN_SHAPES } else { SHAPES });
    }
    if draft.random.one_in(4) {
        draft.dialect.tokens.strings.push(Quote::new("\""));
        draft.dialect.tokens.comments.push(Comment::block("#<", ">#"));
    }
    draft.dialect.compile().expect("no two patterns begin alike")
}

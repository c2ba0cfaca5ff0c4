//! What is still open at the end of an operand, and could take the next token for itself.

use rustc_hash::{FxHashMap, FxHashSet};
use yardstick_syntax::TokenKind;
use yardstick_syntax::foresight::{Choice, Content, Foresight};

use super::roles::Roles;

/// A tail longer than this is searched for repeats.
const LONG: u32 = 48;

/// A token, and the classes of the operands that it can begin.
pub(super) type Next = (TokenKind, u64);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Open {
    /// The hole of this state, which would go on with an operator or a clause.
    Hole(u32, Content),
    /// A pattern in this state, which must make this choice.
    Pattern(u32, Choice),
    /// An operator that a longer pattern would continue from this state, as at a dangling `else`.
    Sequel(u32),
    /// A right outer hole that must stay empty.
    EmptyHole,
    /// Skipped text, which runs on to a closing bracket.
    Skipping,
    /// A soft keyword that must not begin its pattern, or the clause with this first state.
    Soft(Result<u32, TokenKind>),
}

/// A list of what is [`Open`], from the outside in. Equal lists are one.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Tail {
    first: u32,
    pub(super) length: u32,
}

/// The store of all tails.
#[derive(Default)]
pub(super) struct Tails {
    links: Vec<(Open, u32)>,
    numbers: FxHashMap<(Open, u32), u32>,
    /// Long tails that let a token pass in a hole with these classes and stops. Each operand at the end
    /// of another is tried in a group, which would else take quadratic time.
    passed: FxHashSet<(Tail, Next, u64, u64)>,
}

impl Tails {
    pub(super) fn push(&mut self, tail: &mut Tail, open: Open) {
        let first = *self.numbers.entry((open, tail.first)).or_insert_with_key(|&link| {
            self.links.push(link);
            self.links.len() as u32 - 1
        });
        *tail = Tail { first, length: tail.length + 1 };
        if tail.length > LONG {
            self.shorten(tail);
        }
    }

    /// Drops the first of three equal runs at the start of `tail`, since two stop all that three do.
    /// So a row such as `a => a => …` comes to a tail that has been met.
    fn shorten(&self, tail: &mut Tail) {
        let mut first = tail.first;
        let start: [(Open, u32); LONG as usize] = std::array::from_fn(|_| {
            let link = self.links[first as usize];
            first = link.1;
            link
        });
        let repeats = |&run: &usize| (0..2 * run).all(|at| start[at].0 == start[at + run].0);
        if let Some(run) = (1..=start.len() / 3).find(repeats) {
            *tail = Tail { first: start[run - 1].1, length: tail.length - run as u32 };
        }
    }

    /// Whether all of `tail` ends before `next`, whatever the hole around it admits.
    #[inline]
    pub(super) fn pass(&mut self, roles: &Roles, tail: Tail, next: Next) -> bool {
        tail.length == 0 || self.walk(roles, tail, next)
    }

    fn walk(&mut self, roles: &Roles, mut tail: Tail, next: Next) -> bool {
        const REMEMBERED_EVERY: u32 = 32;

        let ((kind, begins), role, engine) = (next, roles.of(next.0), &roles.engine);
        let (mut reads, mut stops, mut question) = (!Foresight::WORD, 0, None);
        while tail.length > 0 {
            if tail.length.is_multiple_of(REMEMBERED_EVERY) {
                if self.passed.contains(&(tail, next, reads, stops)) {
                    break;
                }
                question = question.or(Some((tail, next, reads, stops)));
            }
            let (open, first) = self.links[tail.first as usize];
            let is_taken = match open {
                Open::Hole(state, content) => {
                    let stage = roles.stage(state);
                    reads = if content.seen == Foresight::CLAUSE { 0 } else { stage.offer.reads };
                    stops = stage.stops | if stage.offer.inherits { stops } else { 0 };
                    let continues = role.can.follows & reads != 0
                        || roles.juxtaposed & reads != 0 && roles.can_be_juxtaposed(kind);
                    continues && role.stop & stops == 0
                        || engine.begins_suffix(state, kind, content)
                }
                Open::Pattern(state, choice) => engine.choice(state, kind, begins, reads) != choice,
                Open::Sequel(state) => matches!(engine.choice(state, kind, 0, 0), Choice::Part(_)),
                Open::Skipping => !role.can.ends_skipping && kind != TokenKind::END,
                Open::EmptyHole if kind.is_atom() => begins & reads != 0,
                Open::EmptyHole => {
                    (role.can.opens | begins & (Foresight::NAME | Foresight::WORD)) & reads != 0
                }
                Open::Soft(Err(word)) if roles.of(word).can.opens & reads == 0 => false,
                Open::Soft(word) => engine.goes_on(word, next, reads),
            };
            if is_taken {
                return false;
            }
            tail = Tail { first, length: tail.length - 1 };
        }
        self.passed.extend(question);
        true
    }
}

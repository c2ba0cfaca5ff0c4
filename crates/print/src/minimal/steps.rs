//! The fronts that have been met, and the steps between them.
//!
//! Real text has few different fronts. So each has a number, and each step from one to the next is
//! worked out once, along with the text that it writes.

use std::collections::HashMap;
use std::hash::BuildHasherDefault;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHasher};
use yardstick_syntax::{OperatorId, TokenKind};

use super::edges::Way;
use super::form::{Form, Wish};
use super::fronts::{Atom, Candidate, Search, level_costs};
use super::joints::{EDGE, Joint};
use super::judging::is_whole;
use super::phrases::{PhraseId, Phrases};
use super::progress::Progress;
use super::roles::Roles;
use super::tails::Tails;

/// What leads to a front.
#[derive(Clone, Copy)]
pub(super) enum Cause {
    Atom(Atom),
    /// An operator with no operands.
    Bare(OperatorId),
    /// The front so far unless this is the first operand, the operand's, its operator, its hole, and
    /// what follows it.
    Operand(Option<u32>, u32, OperatorId, u8, Joint),
    /// This front is the root's.
    Whole(u32),
}

/// How a node is to be searched.
#[derive(Clone, Copy)]
pub(super) struct Manner {
    pub(super) wish: Wish,
    pub(super) is_thorough: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Step {
    /// The front that it leads to, and where the origins of its ways begin.
    pub(super) to: u32,
    pub(super) origins: u32,
}

/// What a way was made of, and what that writes.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    /// The index of the way that it goes on from, and that of the operand's.
    pub(super) earlier: u8,
    pub(super) operand: u8,
    /// How the operand is written, and its first token.
    pub(super) form: Form,
    pub(super) lead: TokenKind,
    pub(super) shape: Shape,
    pub(super) is_first: bool,
    pub(super) is_atom: bool,
    /// Whether there is nothing to write but an atom's text and `after`.
    pub(super) is_simple: bool,
    /// What stands before the operand if it is the first, and what follows it.
    pub(super) opening: PhraseId,
    pub(super) after: PhraseId,
}

/// What kind of node a front is of.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    /// An atom of one token.
    Token,
    EmptyOrSkipped,
    /// An operator with no operands, and its text.
    Bare(PhraseId),
    Operator,
}

type Front = (Arc<[Progress]>, Shape);

#[derive(Default)]
pub(super) struct Steps {
    /// With this way to build a hasher, and not with `FxHashMap`'s, a look-up has no call in it.
    known: HashMap<(u64, u64), Step, BuildHasherDefault<FxHasher>>,
    origins: Vec<Origin>,
    fronts: Vec<Front>,
    numbers: FxHashMap<Front, u32>,
    pub(super) phrases: Phrases,
    tails: Tails,
    scratch: Vec<Candidate>,
}

impl Cause {
    /// All that a step depends on, in two words, which are quick to hash and to compare.
    #[inline(always)]
    fn key(self, Manner { wish, is_thorough }: Manner) -> (u64, u64) {
        let pack = |fields: &[(usize, u32)]| {
            fields.iter().fold(0, |word, &(field, bits)| word << bits | field as u64)
        };
        let (tag, fronts, rest) = match self {
            Cause::Atom(Atom { kind, class, first }) => {
                let first = first.map_or(0, |it| it.index() + 1);
                (0, class, pack(&[(kind.index(), 16), (first, 17)]))
            }
            Cause::Bare(id) => (1, 0, id.index() as u64),
            Cause::Operand(from, operand, id, hole, joint) => {
                const { assert!(yardstick_syntax::MAX_OPERATORS <= 1 << 12) };
                let rest = pack(&[
                    (id.index(), 12),
                    (hole.into(), 8),
                    (joint.operator.index(), 12),
                    (joint.from.into(), 8),
                    (joint.to.into(), 8),
                    (joint.has_separator.into(), 1),
                ]);
                (2, u64::from(from.unwrap_or(u32::MAX)) << 32 | u64::from(operand), rest)
            }
            Cause::Whole(front) => (3, front.into(), 0),
        };
        let manner = pack(&[
            (wish.group.into(), 8),
            (wish.is_grouped.into(), 1),
            (wish.is_roomy.into(), 1),
            (wish.is_contrary.into(), 1),
            (is_thorough.into(), 1),
            (tag, 2),
        ]);
        (fronts, rest << 14 | manner)
    }
}

impl Steps {
    pub(super) fn count(&self) -> usize {
        self.known.len()
    }

    /// The origin of a step's way with this index.
    #[inline(always)]
    pub(super) fn origin(&self, origins: u32, way: u8) -> &Origin {
        &self.origins[origins as usize + usize::from(way)]
    }

    pub(super) fn has_ways(&self, front: u32) -> bool {
        !self.fronts[front as usize].0.is_empty()
    }

    #[inline(always)]
    pub(super) fn take(&mut self, roles: &Roles, cause: Cause, manner: Manner) -> Step {
        let key = cause.key(manner);
        match self.known.get(&key) {
            Some(&step) => step,
            None => self.work_out(roles, cause, manner, key),
        }
    }

    #[cold]
    #[inline(never)]
    fn work_out(&mut self, roles: &Roles, cause: Cause, manner: Manner, key: (u64, u64)) -> Step {
        let origins = self.origins.len() as u32;
        self.search(roles, cause, manner);
        let mut phrase = |joint| self.phrases.of(roles, joint);
        let shape = match cause {
            Cause::Atom(Atom { kind: TokenKind::EMPTY | TokenKind::SKIPPED, .. }) => {
                Shape::EmptyOrSkipped
            }
            Cause::Atom(_) => Shape::Token,
            Cause::Bare(id) => Shape::Bare(phrase(Joint::plain(id, EDGE, EDGE))),
            Cause::Operand(from, operand, id, hole, joint) => {
                let opening = from.is_none().then(|| phrase(Joint::plain(id, EDGE, hole)));
                let after = phrase(joint);
                self.note_origins(operand, opening, after);
                Shape::Operator
            }
            Cause::Whole(root) => {
                self.note_origins(root, Some(PhraseId::default()), PhraseId::default());
                Shape::Operator
            }
        };
        let step = Step { to: self.number(shape), origins };
        self.known.insert(key, step);
        step
    }

    /// Puts the front that `cause` leads to in `scratch`.
    fn search(&mut self, roles: &Roles, cause: Cause, Manner { wish, is_thorough }: Manner) {
        let Steps { fronts, tails, scratch: front, .. } = self;
        let ways = |front: u32| &fronts[front as usize].0[..];
        front.clear();
        let mut search = Search { roles, tails, wish, is_thorough, front };
        match cause {
            Cause::Atom(atom) => search.atom(atom),
            Cause::Bare(id) => {
                search.start(Joint::plain(id, EDGE, EDGE));
                search.finish(id);
            }
            Cause::Operand(from, operand, id, hole, joint) => {
                let mut started = Vec::new();
                if from.is_none() {
                    search.start(Joint::plain(id, EDGE, hole));
                    started.extend(search.front.drain(..).map(|(progress, _)| progress));
                }
                search.step(from.map_or(&started, ways), ways(operand), hole, joint);
                if joint.to == EDGE {
                    search.finish(id);
                }
            }
            Cause::Whole(root) => {
                let whole = (0..).zip(ways(root)).filter(|(_, it)| is_whole(roles, tails, &it.way));
                let cheapest = whole.min_by_key(|(_, it)| it.way.cost);
                front.extend(cheapest.map(|(index, &progress)| (progress, [0, index])));
            }
        }
    }

    /// Only a first operand has an `opening`.
    fn note_origins(&mut self, operand: u32, opening: Option<PhraseId>, after: PhraseId) {
        let (ref ways, shape) = self.fronts[operand as usize];
        let (is_first, opening) = (opening.is_some(), opening.unwrap_or_default());
        let is_usual = matches!(shape, Shape::Token | Shape::Operator) && opening.is_empty();
        self.origins.extend(self.scratch.iter().map(|&(_, [earlier, operand])| {
            let Way { form, lead, .. } = ways[usize::from(operand)].way;
            let (is_atom, is_simple) = (shape == Shape::Token, is_usual && form.groups == 0);
            let lead = lead.token.0;
            Origin {
                earlier,
                operand,
                form,
                lead,
                shape,
                is_first,
                is_atom,
                is_simple,
                opening,
                after,
            }
        }));
    }

    /// The number of the front in `scratch`.
    fn number(&mut self, shape: Shape) -> u32 {
        level_costs(&mut self.scratch);
        let ways = self.scratch.iter().map(|(it, _)| *it).collect();
        *self.numbers.entry((ways, shape)).or_insert_with_key(|front| {
            self.fronts.push(front.clone());
            self.fronts.len() as u32 - 1
        })
    }
}

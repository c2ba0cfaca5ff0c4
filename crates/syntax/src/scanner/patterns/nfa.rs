//! A lexicon's patterns as one nondeterministic automaton, by Thompson's construction.

use std::collections::HashMap;

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

use super::regex;
use crate::lexicon::AtomPattern;

const MAX_NODES: usize = 8192;

/// Ranges of characters, in order, with both ends included.
pub(super) type CharacterSet = Vec<(char, char)>;

#[derive(Clone, Copy)]
pub(super) enum Node {
    Read { set: usize, next: usize },
    Either(usize, usize),
    Accept,
}

/// The nodes of each pattern lie together, and in the order of the patterns.
#[derive(Default)]
pub(super) struct Nfa {
    pub(super) nodes: Vec<Node>,
    /// Each distinct set, with its number.
    pub(super) sets: HashMap<CharacterSet, usize>,
    /// Each pattern's start, and whether it is read after an operand.
    pub(super) starts: Vec<(usize, bool)>,
    /// The pattern that each node belongs to.
    pub(super) owners: Vec<usize>,
}

impl Nfa {
    pub(super) fn new(list: &[AtomPattern], ignore_case: bool) -> Result<Nfa, (usize, String)> {
        let (mut nfa, mut classes) = (Nfa::default(), 0);
        for (entry, pattern) in list.iter().enumerate() {
            let hir = regex::read(&pattern.regex, ignore_case, &mut classes)
                .map_err(|cause| (entry, cause))?;
            let start = (nfa.add(Node::Accept).and_then(|end| nfa.before(&hir, end)))
                .ok_or_else(|| (entry, too_long()))?;
            nfa.starts.push((start, pattern.after_operand));
        }
        Ok(nfa)
    }

    fn add(&mut self, node: Node) -> Option<usize> {
        self.nodes.push(node);
        self.owners.push(self.starts.len());
        (self.nodes.len() <= MAX_NODES).then(|| self.nodes.len() - 1)
    }

    fn read(&mut self, set: CharacterSet, next: usize) -> Option<usize> {
        let new = self.sets.len();
        let set = *self.sets.entry(set).or_insert(new);
        self.add(Node::Read { set, next })
    }

    /// The start of the nodes that match `hir` and go on to `next`, if there is room for them.
    fn before(&mut self, hir: &Hir, next: usize) -> Option<usize> {
        match hir.kind() {
            // Anchors have been refused.
            HirKind::Empty | HirKind::Look(_) => Some(next),
            HirKind::Literal(bytes) => (String::from_utf8_lossy(&bytes.0).chars().rev())
                .try_fold(next, |next, c| self.read(vec![(c, c)], next)),
            HirKind::Class(Class::Unicode(class)) => {
                self.read(class.iter().map(|it| (it.start(), it.end())).collect(), next)
            }
            HirKind::Class(Class::Bytes(class)) => self
                .read(class.iter().map(|it| (it.start().into(), it.end().into())).collect(), next),
            HirKind::Capture(group) => self.before(&group.sub, next),
            HirKind::Concat(all) => all.iter().try_rfold(next, |next, it| self.before(it, next)),
            HirKind::Alternation(all) => {
                let first = self.before(&all[0], next)?;
                all[1..].iter().try_fold(first, |others, it| {
                    let start = self.before(it, next)?;
                    self.add(Node::Either(start, others))
                })
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, next),
        }
    }

    fn repeat(
        &mut self,
        Repetition { min, max, sub, .. }: &Repetition,
        end: usize,
    ) -> Option<usize> {
        let (mut start, mut copies) = (end, *min);
        if let Some(max) = *max {
            for _ in *min..max {
                let again = self.before(sub, start)?;
                start = self.add(Node::Either(again, end))?;
            }
        } else {
            let fork = self.add(Node::Either(end, end))?;
            let again = self.before(sub, fork)?;
            self.nodes[fork] = Node::Either(again, end);
            (start, copies) = if copies == 0 { (fork, 0) } else { (again, copies - 1) };
        }
        (copies as usize <= MAX_NODES).then_some(())?;
        (0..copies).try_fold(start, |next, _| self.before(sub, next))
    }
}

fn too_long() -> String {
    format!("with their repetitions written out, the patterns may have at most {MAX_NODES} steps")
}

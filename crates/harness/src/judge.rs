//! Gives one text to every parser, and holds their answers to each other and to the truth.

use std::ops::Range;

use xxhash_rust::xxh3::xxh3_64_with_seed;
use yardstick::{Error, NodeKind, Table, Tree};
use yardstick_print::{MinimalPrinter, Wish};

use crate::contestant::{Contestant, Entrant, catching};
use crate::failure::{Answer, Fault};
use crate::invariants;
use crate::promises::Truth;
use crate::referee::{Referee, place};
use crate::roles::Roles;

/// After a longer text a parser is dropped, so that only one at a time holds a giant tree.
pub(crate) const GIANT_BYTES: usize = 256 << 10;

pub(crate) struct Judge<'a> {
    roles: Roles,
    max_depth: usize,
    referee: Referee,
    /// The entrants that cover the table. A parser is made anew after a panic or a giant.
    seats: Vec<(&'a Entrant, Option<Box<dyn Contestant>>)>,
    /// The referee's verdict on the last text.
    verdict: Result<(), Error>,
    /// Stands for the patterns, which nodes name only by number.
    table_hash: u64,
    bytes: Vec<u8>,
}

impl<'a> Judge<'a> {
    pub(crate) fn new(entrants: &'a [Entrant], table: &Table, max_depth: usize) -> Judge<'a> {
        let seat = |entrant: &'a Entrant| Some((entrant, Some((entrant.make)(table, max_depth)?)));
        let patterns = table.operators().iter().map(|operator| operator.pattern().as_bytes());
        Judge {
            roles: Roles::new(table),
            max_depth,
            referee: Referee::new(table),
            seats: entrants.iter().filter_map(seat).collect(),
            verdict: Ok(()),
            table_hash: patterns.fold(0, |hash, pattern| xxh3_64_with_seed(pattern, hash)),
            bytes: Vec::new(),
        }
    }

    /// What is wrong, if anything. `origin` is the tree that `text` was printed from.
    pub(crate) fn check(&mut self, text: &str, origin: Option<Tree>) -> Option<Fault> {
        self.verdict = self.referee.parse(&self.roles, text, self.max_depth);
        let (table, nodes) = (&self.roles.table, &self.referee.nodes[..]);
        let mut first_error = None;
        for (entrant, seat) in &mut self.seats {
            let Some(mut parser) = seat.take().or_else(|| (entrant.make)(table, self.max_depth))
            else {
                continue;
            };
            let is_right = catching(|| match (parser.parse(text), &self.verdict) {
                (Ok(tree), Ok(())) => tree.nodes() == nodes,
                // The referee does not say what was awaited, so there they are held to each other.
                (Err(error), Err(truth)) => {
                    place(&error) == place(truth)
                        && *first_error.get_or_insert_with(|| error.clone()) == error
                }
                _ => false,
            });
            *seat = (is_right.is_ok() && text.len() <= GIANT_BYTES).then_some(parser);
            match is_right {
                Ok(true) => {}
                Ok(false) => return Some(Fault::WrongAnswer),
                Err(_) => return Some(Fault::Panic),
            }
        }
        match &self.verdict {
            Ok(()) => match invariants::check(&self.roles, text, &self.referee.tokens, nodes) {
                Ok(()) => {
                    origin.filter(|&it| self.tree(text) != Some(it)).map(|_| Fault::Unexpected)
                }
                Err(invariant) => Some(Fault::Invariant(invariant)),
            },
            Err(error) if error.kind() == yardstick::ErrorKind::TooDeep => None,
            Err(_) => origin.map(|_| Fault::Unexpected),
        }
    }

    /// What is wrong with the library's other functions, if the last text has passed `check`.
    /// It asks for `completions` at so many tokens.
    pub(crate) fn check_further(&self, text: &str, completions: usize) -> Option<Fault> {
        if text.len() > GIANT_BYTES {
            return None;
        }
        let Referee { tokens, nodes, rest, .. } = &self.referee;
        let prefix = rest.map(|rest| (&nodes[..], rest));
        let truth = Truth { roles: &self.roles, max_depth: self.max_depth, text, tokens, prefix };
        let checked = catching(|| truth.check(completions));
        checked.unwrap_or(Err("another function than `parse` panics")).err().map(Fault::Promise)
    }

    pub(crate) fn check_all(&mut self, text: &str) -> Option<Fault> {
        self.check(text, None).or_else(|| self.check_further(text, 32))
    }

    /// Whether some text is known to give `tree`. Holes can admit what no text puts in them, such as
    /// skipped text that no bracket follows.
    pub(crate) fn can_be_written(&self, tree: Tree) -> bool {
        let (table, mut referee) = (&self.roles.table, Referee::new(&self.roles.table));
        let safest = || Wish { is_grouped: true, is_roomy: true, ..Wish::default() };
        table.dialect().format == 1
            || MinimalPrinter::new(table).print(tree, safest).is_some_and(|(text, _)| {
                referee.parse(&self.roles, text, usize::MAX).is_ok()
                    && Tree::from_nodes(table, text, &referee.nodes) == Some(tree)
            })
    }

    /// Whether the last text was refused.
    pub(crate) fn has_refused(&self) -> bool {
        self.verdict.is_err()
    }

    /// A hash of the last text and its result, which is the same on every machine.
    pub(crate) fn digest(&mut self, text: &str) -> u64 {
        let mut hash = xxh3_64_with_seed(text.as_bytes(), self.table_hash);
        if let Err(error) = &self.verdict {
            hash = xxh3_64_with_seed(error.kind().name().as_bytes(), hash);
            return xxh3_64_with_seed(&(error.span().start() as u64).to_le_bytes(), hash);
        }
        for nodes in self.referee.nodes.chunks(1024) {
            self.bytes.clear();
            for node in nodes {
                let kind = match node.kind() {
                    NodeKind::Atom(kind) => 4 * kind.index(),
                    NodeKind::Operator(id) => 4 * id.index() + 1,
                    NodeKind::Link(id) => 4 * id.index() + 2,
                    _ => 3,
                };
                let fields = [kind, node.size(), node.span().start(), node.span().end()];
                self.bytes.extend(fields.map(|field| (field as u32).to_le_bytes()).as_flattened());
            }
            hash = xxh3_64_with_seed(&self.bytes, hash);
        }
        hash
    }

    /// The referee's answer to the last text, as the regression files have it.
    pub(crate) fn expected(&self, text: &str) -> String {
        match &self.verdict {
            Ok(()) => self.tree(text).map_or("no tree".into(), |tree| tree.to_string()),
            Err(error) => refusal(error),
        }
    }

    /// What each parser makes of the last text.
    pub(crate) fn answers(&self, text: &str) -> Vec<Answer> {
        let expected = self.expected(text);
        let mut first_error = None;
        let mut answer = |parser: &mut dyn Contestant| match parser.parse(text) {
            Ok(tree) => {
                let shown = tree.to_string();
                let is_misplaced = shown == expected && tree.nodes() != self.referee.nodes;
                if is_misplaced {
                    format!("{shown}, with the nodes {:?}", tree.nodes())
                } else {
                    shown
                }
            }
            Err(error) => {
                let shown = refusal(&error);
                let is_odd = shown == expected
                    && (self.verdict.as_ref().is_err_and(|truth| place(truth) != place(&error))
                        || *first_error.get_or_insert_with(|| error.clone()) != error);
                if is_odd { format!("{shown}, as {error:?}") } else { shown }
            }
        };
        let answers = self.seats.iter().filter_map(|(entrant, _)| {
            let mut parser = (entrant.make)(&self.roles.table, self.max_depth)?;
            let text =
                catching(|| answer(&mut *parser)).unwrap_or_else(|why| format!("panic: {why}"));
            Some(Answer { parser: entrant.name, text })
        });
        answers.collect()
    }

    /// The places of the operands that the referee can make out in `text`, up to any error.
    pub(crate) fn operands(&mut self, text: &str) -> Vec<Range<usize>> {
        self.verdict = self.referee.parse(&self.roles, text, self.max_depth);
        self.referee.nodes.iter().map(|node| node.span().range()).collect()
    }

    fn tree<'t>(&'t self, text: &'t str) -> Option<Tree<'t>> {
        Tree::from_nodes(&self.roles.table, text, &self.referee.nodes)
    }
}

fn refusal(error: &Error) -> String {
    format!("error: {} at {}", error.kind(), error.span().start())
}

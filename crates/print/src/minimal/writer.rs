//! Writes the tokens, with spaces where people put them.

use yardstick_syntax::{Lexer, NodeKind, Operator, OperatorId, Span, Table, TokenKind};

use super::form::{Form, Wish};
use super::grouping::Job;
use super::roles::Roles;
use super::slots::{Slot, Slots};
use super::spaces::{decides_rank, wants_space};

/// A token as it was written.
#[derive(Clone, Copy)]
pub struct Word {
    /// What the lexer makes of it.
    pub kind: TokenKind,
    /// Its place in the printed text.
    pub span: Span,
    /// Whether it is a bracket of a group.
    pub is_group: bool,
    /// What comes before it.
    pub gap: Gap,
}

/// The place between two slots of a node.
#[derive(Clone, Copy, Default)]
pub struct Gap {
    pub is_space: bool,
    /// Whether an operator's rank hangs on it.
    pub is_fixed: bool,
    pub(super) node: u32,
    /// The operand right after it, or else the one right before.
    pub(super) operand: Option<u32>,
}

/// What is still to be written, and the gap before it, unless that is its parent's.
enum Task {
    Slot(Slot, Option<Gap>),
    Bracket(Slot, Option<Gap>),
    /// A node without its groups.
    Bare(u32, Option<Gap>),
}

pub(super) struct Writer {
    pub(super) text: String,
    pub(super) words: Vec<Word>,
    tasks: Vec<Task>,
    /// The symbols that stand side by side in some longer token.
    sticky: Vec<[char; 2]>,
}

impl Writer {
    pub(super) fn new(table: &Table) -> Writer {
        let lexicon = &table.dialect().tokens;
        let comments = lexicon.comments.iter().map(|comment| comment.open.as_str());
        let parts = table.operators().iter().flat_map(Operator::parts);
        let mut sticky: Vec<_> = (parts.chain(comments).chain(["--", "++"]))
            .flat_map(|text| text.chars().zip(text.chars().skip(1)).map(<[char; 2]>::from))
            .filter(|pair| pair.iter().all(char::is_ascii_punctuation))
            .collect();
        sticky.sort_unstable();
        Writer { text: String::new(), words: Vec::new(), tasks: Vec::new(), sticky }
    }

    pub(super) fn write(&mut self, job: Job, slots: &mut Slots, lexer: &mut Lexer, forms: &[Form]) {
        let Job { roles, tree, wishes } = job;
        self.text.clear();
        self.words.clear();
        self.tasks.push(Task::Slot(Slot::Operand(tree.nodes().len() as u32 - 1, 0), None));
        let (mut gap, mut follows_member) = (Gap::default(), false);
        while let Some(task) = self.tasks.pop() {
            let (slot, own_gap, is_group) = match task {
                Task::Slot(slot, own_gap) => (slot, own_gap, false),
                Task::Bracket(slot, own_gap) => (slot, own_gap, true),
                Task::Bare(node, own_gap) => {
                    gap = own_gap.unwrap_or(gap);
                    let at = node as usize;
                    match tree.nodes()[at].kind() {
                        NodeKind::Operator(id) => {
                            self.open(
                                job,
                                node,
                                id,
                                slots.of(roles, tree.nodes(), at, id),
                                forms[at],
                            );
                        }
                        NodeKind::Atom(mut kind) => {
                            let text = tree.source().get(tree.nodes()[at].span().range());
                            let text = text.unwrap_or_default();
                            if kind == TokenKind::NAME
                                && roles.has_keywords_as_names
                                && !follows_member
                            {
                                kind = lexer.tokens(text).next().map_or(kind, |it| it.kind);
                            }
                            self.word(roles, gap, kind, text, false);
                            follows_member = false;
                        }
                        _ => {}
                    }
                    continue;
                }
            };
            gap = own_gap.unwrap_or(gap);
            if let Some(part) = slot.part(roles) {
                self.word(roles, gap, part.kind, &part.text, is_group);
                follows_member = part.is_member;
            } else if let Slot::Operand(node, _) = slot {
                self.enclose(roles, node, forms[node as usize], wishes[node as usize]);
            }
        }
    }

    /// Stacks a node and the groups around it.
    fn enclose(&mut self, roles: &Roles, node: u32, form: Form, wish: Wish) {
        let Some(&id) = roles.groups.get(usize::from(form.group)).filter(|_| form.groups > 0)
        else {
            return self.tasks.push(Task::Bare(node, None));
        };
        let is_space = wish.is_roomy || roles.table[id].pattern().contains(char::is_alphanumeric);
        let padding = Some(Gap { is_space, node, ..Gap::default() });
        let closers = (1..roles.pattern(id).parts.len() as u8).rev();
        for _ in 0..form.groups {
            self.tasks
                .extend(closers.clone().map(|nth| Task::Bracket(Slot::Part(id, nth), padding)));
        }
        self.tasks.push(Task::Bare(node, padding));
        for left in (0..form.groups).rev() {
            self.tasks.push(Task::Bracket(Slot::Part(id, 0), padding.filter(|_| left > 0)));
        }
    }

    /// Stacks the slots of a node, each with the gap before it.
    fn open(&mut self, job: Job, node: u32, id: OperatorId, slots: &[Slot], form: Form) {
        let (roles, dialect) = (job.roles, job.roles.table.dialect());
        let is_written = |slot: &&Slot| match **slot {
            Slot::Operand(child, _) => {
                let child = job.tree.nodes()[child as usize];
                !matches!(child.kind(), NodeKind::Atom(_)) || !child.span().range().is_empty()
            }
            _ => true,
        };
        let first_token = roles.engine.start(id).1;
        let may_be_call = dialect.touching
            && roles.juxtaposition.is_some()
            && roles.table[id].level().is_some()
            && first_token
                .is_none_or(|it| roles.of(it).can.is_like_call && roles.can_be_juxtaposed(it));
        let mut backwards = slots.iter().rev().filter(is_written).copied().peekable();
        let mut is_end = true;
        while let Some(slot) = backwards.next() {
            let gap = backwards.peek().map(|&before| {
                let is_call = may_be_call
                    && matches!((before, slots[0]), (Slot::Operand(a, _), Slot::Operand(b, _)) if a == b);
                let is_fixed = is_call || dialect.spacing && decides_rank(roles, before, slot);
                let is_space = match is_fixed {
                    true if is_call => first_token.is_none(),
                    true => !form.is_tight,
                    false => {
                        job.wishes[node as usize].is_roomy || wants_space(roles, before, slot, is_end)
                    }
                };
                let operand = match (before, slot) {
                    (_, Slot::Operand(child, _)) | (Slot::Operand(child, _), _) => Some(child),
                    _ => None,
                };
                Gap { is_space, is_fixed, node, operand }
            });
            self.tasks.push(Task::Slot(slot, gap));
            is_end = false;
        }
    }

    fn word(&mut self, roles: &Roles, mut gap: Gap, kind: TokenKind, text: &str, is_group: bool) {
        if let (false, false, Some(last), Some(next)) =
            (gap.is_space, gap.is_fixed, self.text.chars().next_back(), text.chars().next())
            && last.is_ascii_punctuation()
        {
            let runs = &roles.table.dialect().tokens.operator_runs.characters;
            gap.is_space = self.sticky.binary_search(&[last, next]).is_ok()
                || runs.contains(last) && runs.contains(next);
        }
        if gap.is_space {
            self.text.push(' ');
        }
        let span = Span::new(self.text.len(), self.text.len() + text.len());
        self.text.push_str(text);
        self.words.push(Word { kind, span, is_group, gap });
    }
}

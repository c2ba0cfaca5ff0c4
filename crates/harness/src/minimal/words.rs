//! Writes the tokens, with spaces where people put them.

use yardstick::{Fixity, NodeKind, Operator, OperatorId, Span, Table, TokenKind, Tree};

use super::Wish;
use super::ways::Form;
use crate::layout::{Layout, Place, Slot};
use crate::roles::{Roles, spelling};

/// A token as it was written.
#[derive(Clone, Copy)]
pub(crate) struct Word {
    pub(crate) kind: TokenKind,
    pub(crate) span: Span,
    pub(crate) is_group: bool,
    /// What comes before it.
    pub(crate) gap: Gap,
}

/// The place between two slots of a node.
#[derive(Clone, Copy, Default)]
pub(crate) struct Gap {
    pub(crate) is_space: bool,
    /// Whether an operator's rank hangs on it.
    pub(crate) is_fixed: bool,
    pub(super) node: u32,
    /// The operand right after it, or else the one right before.
    pub(super) operand: Option<u32>,
}

#[derive(Clone, Copy)]
enum Task {
    Node(u32),
    Part(TokenKind, OperatorId, u8),
    Atom(u32, TokenKind),
    Comma,
    Gap(Gap),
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

    pub(super) fn write(
        &mut self,
        roles: &Roles,
        layout: &Layout,
        tree: Tree,
        forms: &[Form],
        wishes: &[Wish],
    ) {
        self.text.clear();
        self.words.clear();
        self.tasks.push(Task::Node(tree.nodes().len() as u32 - 1));
        let mut gap = Gap::default();
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Node(node) => {
                    let at = node as usize;
                    self.open(
                        roles,
                        node,
                        tree.nodes()[at].kind(),
                        layout.of(at),
                        forms[at],
                        wishes[at],
                    );
                }
                Task::Gap(next) => gap = next,
                Task::Comma => self.word(roles, gap, roles.comma, ",", false),
                Task::Atom(node, kind) => {
                    let text = tree.source().get(tree.nodes()[node as usize].span().range());
                    self.word(roles, gap, kind, text.unwrap_or_default(), false);
                }
                Task::Part(kind, id, index) => {
                    let operator = &roles.table[id];
                    let is_group = operator.fixity() == Fixity::Group;
                    self.word(roles, gap, kind, spelling(operator, index.into()), is_group);
                }
            }
        }
    }

    /// Stacks all that a node is written with, from right to left.
    fn open(
        &mut self,
        roles: &Roles,
        node: u32,
        kind: NodeKind,
        slots: &[Slot],
        form: Form,
        wish: Wish,
    ) {
        let padding = |id: OperatorId| {
            let is_space =
                wish.is_roomy || roles.table[id].pattern().contains(char::is_alphanumeric);
            Task::Gap(Gap { is_space, node, ..Gap::default() })
        };
        if let Some(group) = form.group {
            self.tasks.extend([Task::Part(group.closer, group.id, 2), padding(group.id)]);
        }
        if let NodeKind::Atom(kind) = kind {
            self.tasks.push(Task::Atom(node, kind));
        }
        for (index, &slot) in slots.iter().enumerate().rev() {
            self.tasks.push(match slot {
                Slot::Operand(child, _) => Task::Node(child),
                Slot::Part { kind, operator, index } => Task::Part(kind, operator, index),
                Slot::Comma => Task::Comma,
            });
            let Some(&before) = slots[..index].last() else { break };
            let is_fixed =
                roles.table.dialect().spacing && decides_rank(&roles.table, before, slot);
            let is_space = if is_fixed {
                !form.is_tight
            } else {
                wish.is_roomy || wants_space(roles, before, slot)
            };
            let operand = match (before, slot) {
                (_, Slot::Operand(child, _)) | (Slot::Operand(child, _), _) => Some(child),
                _ => None,
            };
            self.tasks.push(Task::Gap(Gap { is_space, is_fixed, node, operand }));
        }
        if let Some(group) = form.group {
            self.tasks.extend([padding(group.id), Task::Part(group.opener, group.id, 0)]);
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

/// Whether a space between these two makes their operator one that is written with spaces.
fn decides_rank(table: &Table, before: Slot, after: Slot) -> bool {
    match (before, after) {
        (Slot::Operand(_, Place::Left | Place::Linked), _) => true,
        (Slot::Part { operator, index: 0 | 1, .. }, _) => {
            matches!(table[operator].fixity(), Fixity::Prefix | Fixity::Infix)
        }
        _ => false,
    }
}

/// A part between two operands has spaces around it. A symbol that opens or ends something has none.
fn wants_space(roles: &Roles, before: Slot, after: Slot) -> bool {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let is_dot = |text: &str| matches!(text, "." | "?.") && roles.juxtaposition.is_none();
    let opens = |operator: &Operator, index| {
        index == 0 || index == 1 && operator.fixity() == Fixity::Postfix
    };
    let clings_to_next = match before {
        Slot::Part { operator, index, .. } => {
            let (operator, index) = (&roles.table[operator], usize::from(index));
            let text = spelling(operator, index);
            if text.ends_with(is_word) {
                return true;
            }
            opens(operator, index) || is_dot(text) || text.ends_with(['(', '['])
        }
        _ => false,
    };
    let clings_to_last = match after {
        Slot::Part { operator, index, .. } => {
            let (operator, index) = (&roles.table[operator], usize::from(index));
            let text = spelling(operator, index);
            if text.starts_with(is_word) {
                return true;
            }
            let is_last = index + 1 == operator.pieces().len();
            opens(operator, index)
                || is_last
                || is_dot(text)
                || text.starts_with([',', '(', ')', ']'])
        }
        Slot::Comma => true,
        Slot::Operand(..) => false,
    };
    !clings_to_next && !clings_to_last
}

/// A word would run into its operands, and an operator with no level has no rank to raise.
pub(super) fn can_be_tight(operator: &Operator) -> bool {
    let first_part = operator.parts().next().unwrap_or_default();
    operator.level().is_some() && !first_part.contains(|c: char| c.is_alphanumeric() || c == '_')
}

pub(super) fn is_usually_tight(operator: &Operator) -> bool {
    operator.fixity() != Fixity::Infix
}

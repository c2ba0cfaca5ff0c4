//! Writes the tokens, with spaces where people put them.

use yardstick_syntax::{Fixity, NodeKind, Operator, Span, Table, TokenKind, Tree};

use super::form::{Form, Wish};
use super::roles::{Part, Roles};
use super::slots::{Place, Slot, Slots};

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

pub(super) struct Writer {
    pub(super) text: String,
    pub(super) words: Vec<Word>,
    /// The nodes that are being written, each with the index of its next slot.
    open: Vec<(u32, u32)>,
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
        Writer { text: String::new(), words: Vec::new(), open: Vec::new(), sticky }
    }

    pub(super) fn write(
        &mut self,
        roles: &Roles,
        slots: &Slots,
        tree: Tree,
        forms: &[Form],
        wishes: &[Wish],
    ) {
        self.text.clear();
        self.words.clear();
        self.open.push((tree.nodes().len() as u32 - 1, 0));
        let mut gap = Gap::default();
        while let Some((node, next)) = self.open.pop() {
            let at = node as usize;
            let (form, wish) = (forms[at], wishes[at]);
            let (done, rest) = slots.of(at).split_at(next as usize);
            let group = form.group.map(|id| {
                let is_space =
                    wish.is_roomy || roles.table[id].pattern().contains(char::is_alphanumeric);
                (roles.parts(id), Gap { is_space, node, ..Gap::default() })
            });
            if let (Some(([opener, _], padding)), []) = (group, done) {
                self.part(roles, std::mem::replace(&mut gap, padding), opener);
            }
            if let NodeKind::Atom(kind) = tree.nodes()[at].kind() {
                let text = tree.source().get(tree.nodes()[at].span().range());
                self.word(roles, gap, kind, text.unwrap_or_default(), false);
            }
            let Some(&slot) = rest.first() else {
                if let Some(([_, closer], padding)) = group {
                    self.part(roles, padding, closer);
                }
                continue;
            };
            if let Some(&before) = done.last() {
                let is_fixed = roles.table.dialect().spacing && decides_rank(roles, before);
                let is_space = match is_fixed {
                    true => !form.is_tight,
                    false => wish.is_roomy || wants_space(roles, before, slot, rest.len() == 1),
                };
                let operand = match (before, slot) {
                    (_, Slot::Operand(child, _)) | (Slot::Operand(child, _), _) => Some(child),
                    _ => None,
                };
                gap = Gap { is_space, is_fixed, node, operand };
            }
            self.open.push((node, next + 1));
            match slot {
                Slot::Operand(child, _) => self.open.push((child, 0)),
                Slot::Part(id, nth) => self.part(roles, gap, &roles.parts(id)[usize::from(nth)]),
                Slot::Comma => self.word(roles, gap, roles.comma, ",", false),
            }
        }
    }

    fn part(&mut self, roles: &Roles, gap: Gap, part: &Part) {
        self.word(roles, gap, part.kind, &part.text, part.fixity == Fixity::Group);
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

/// Whether a space after `slot` makes its operator one that is written with spaces.
fn decides_rank(roles: &Roles, slot: Slot) -> bool {
    match slot {
        Slot::Operand(_, place) => matches!(place, Place::Left | Place::Linked),
        Slot::Part(id, 0) => matches!(roles.table[id].fixity(), Fixity::Prefix | Fixity::Infix),
        _ => false,
    }
}

/// A part between two operands has spaces around it. A symbol that opens or ends something has none.
fn wants_space(roles: &Roles, before: Slot, after: Slot, is_end: bool) -> bool {
    let part = |slot| match slot {
        Slot::Part(id, nth) => Some(&roles.parts(id)[usize::from(nth)]),
        _ => None,
    };
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let clings = |part: &Part| {
        part.is_first && part.fixity != Fixity::Infix
            || matches!(&*part.text, "." | "?.") && roles.juxtaposition.is_none()
    };
    match (part(before), part(after)) {
        (Some(left), _) if left.text.ends_with(is_word) => true,
        (_, Some(right)) if right.text.starts_with(is_word) => true,
        (Some(left), _) if clings(left) || left.text.ends_with(['(', '[']) => false,
        (_, Some(right)) => {
            !(is_end || clings(right) || right.text.starts_with([',', '(', ')', ']']))
        }
        (_, None) => !matches!(after, Slot::Comma),
    }
}

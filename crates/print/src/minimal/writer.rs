//! Writes the tokens, with spaces where people put them.

use yardstick_syntax::{Fixity, NodeKind, OperatorId, Span, TokenKind};

use super::form::Job;
use super::grouping::Grouping;
use super::joints::{EDGE, Joint, place};
use super::keywords::Keywords;
use super::parts::{Part, wants_space};
use super::roles::Roles;

/// A token as it was written. A skipped atom is one, and an empty atom none.
#[derive(Clone, Copy, Debug)]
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

/// The place between two neighbours in a pattern.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gap {
    pub is_space: bool,
    /// Whether the tree hangs on it.
    pub is_fixed: bool,
    pub(super) node: u32,
    /// The operand right after it, or else the one right before.
    pub(super) operand: Option<u32>,
}

/// What is still to be written of the node `parent`: a joint, and the operand after it, if any.
#[derive(Clone, Copy)]
struct Task {
    parent: u32,
    /// The parent itself, at its end.
    operand: u32,
    holes: [u8; 2],
    operator: OperatorId,
}

/// What a writer keeps for the next tree.
#[derive(Default)]
pub(super) struct Desk {
    tasks: Vec<Task>,
    operands: Vec<(u32, u8)>,
}

/// What was written last within the node at hand.
#[derive(Clone, Copy)]
enum Last<'a> {
    Nothing,
    Operand,
    Part(&'a Part),
}

/// Writes one tree, and tells `note` of each word.
pub(super) struct Writer<'a, N> {
    pub(super) roles: &'a Roles,
    pub(super) job: Job<'a>,
    pub(super) grouping: &'a Grouping,
    pub(super) keywords: &'a mut Keywords,
    pub(super) desk: &'a mut Desk,
    pub(super) out: &'a mut String,
    pub(super) note: N,
}

/// Where a writer stands.
struct Pen<'a> {
    /// Where the text begins in the output.
    start: usize,
    /// The gap before the next word.
    gap: Gap,
    last: Last<'a>,
    follows_member: bool,
}

impl<'a, N: FnMut(Word)> Writer<'a, N> {
    pub(super) fn write(mut self) {
        let (roles, nodes) = (self.roles, self.job.tree.nodes());
        let (start, gap) = (self.out.len(), Gap::default());
        let pen = &mut Pen { start, gap, last: Last::Nothing, follows_member: false };
        let mut next = Some(nodes.len() - 1);
        loop {
            if let Some(node) = next.take() {
                self.enter(pen, node);
            }
            let Some(task) = self.desk.tasks.pop() else { return };
            let (node, is_end) = (task.operand as usize, task.operand == task.parent);
            let before = node.wrapping_sub(if is_end { 1 } else { nodes[node].size() });
            if task.holes[0] == EDGE {
                pen.last = Last::Nothing;
            }
            let (separator, parts) =
                Joint::new(roles, nodes, task.operator, task.holes, before).parts(roles);
            for part in separator.into_iter().chain(parts) {
                self.part_with_gap(pen, task, part, before);
            }
            if is_end {
                self.leave(pen, node);
            } else if !matches!(nodes[node].kind(), NodeKind::Atom(_))
                || !nodes[node].span().range().is_empty()
            {
                self.set_gap(pen, task, None, Some(task.operand));
                next = Some(node);
            } else if node + 1 == task.parent as usize
                && roles.pattern(task.operator).ends_with_operand
            {
                pen.last = Last::Operand;
            }
        }
    }

    /// Writes an atom, or stacks the tasks of an operator.
    #[inline(always)]
    fn enter(&mut self, pen: &mut Pen<'a>, node: usize) {
        let (nodes, groups) = (self.job.tree.nodes(), self.grouping.form(node).groups);
        if groups > 0 {
            self.brackets(pen, node, true);
        }
        match nodes[node].kind() {
            NodeKind::Operator(operator) => {
                let Desk { tasks, operands, .. } = &mut *self.desk;
                place(self.roles, nodes, node, operator, operands);
                let parent = node as u32;
                let mut task = Task { parent, operand: parent, holes: [EDGE; 2], operator };
                // Most operators end with an operand, and a row of them then stacks nothing more.
                let last =
                    operands.first().filter(|_| self.roles.pattern(operator).ends_with_operand);
                let mut is_idle = groups == 0 && last.is_some();
                for &(operand, hole) in &*operands {
                    task.holes[0] = hole;
                    if !std::mem::take(&mut is_idle) {
                        tasks.push(task);
                    }
                    (task.operand, task.holes) = (operand, [EDGE, hole]);
                }
                tasks.push(task);
            }
            NodeKind::Atom(mut kind) => {
                let text = self.job.text(node);
                if kind == TokenKind::NAME && !pen.follows_member {
                    kind = self.keywords.first_kind(kind, text);
                }
                self.word(pen, kind, text, false);
                pen.follows_member = false;
                self.leave(pen, node);
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn leave(&mut self, pen: &mut Pen<'a>, node: usize) {
        if self.grouping.form(node).groups > 0 {
            self.brackets(pen, node, false);
        }
        pen.last = Last::Operand;
    }

    #[inline(never)]
    fn brackets(&mut self, pen: &mut Pen<'a>, node: usize, opens: bool) {
        let form = self.grouping.form(node);
        let id = self.roles.groups[usize::from(form.group)];
        let is_space = self.job.wish(node).is_roomy || self.roles.is_padded(id);
        let padding = Gap { is_space, node: node as u32, ..Gap::default() };
        let (opener, closers) = self.roles.pattern(id).parts.split_at(1);
        for part in (0..form.groups).flat_map(|_| if opens { opener } else { closers }) {
            pen.gap = if opens { pen.gap } else { padding };
            self.word(pen, part.kind, &part.text, true);
            (pen.gap, pen.follows_member) = (padding, false);
        }
    }

    /// `before` is the last node before the joint.
    #[inline(always)]
    fn part_with_gap(&mut self, pen: &mut Pen<'a>, task: Task, part: &'a Part, before: usize) {
        let operand = matches!(pen.last, Last::Operand).then_some(before as u32);
        self.set_gap(pen, task, Some(part), operand);
        self.word(pen, part.kind, &part.text, false);
        (pen.last, pen.follows_member) = (Last::Part(part), part.is_member);
    }

    /// Sets the gap before a part or an operand, unless that begins its node.
    #[inline(always)]
    fn set_gap(&self, pen: &mut Pen, task: Task, after: Option<&Part>, operand: Option<u32>) {
        let before = match pen.last {
            Last::Nothing => return,
            Last::Operand => None,
            Last::Part(part) => Some(part),
        };
        let node = task.parent;
        let fixed =
            self.roles.has_fixed_gaps.then(|| self.fixed_gap(task, before, after)).flatten();
        let is_space = fixed
            .unwrap_or_else(|| wants_space(before, after) || self.job.wish(node as usize).is_roomy);
        pen.gap = Gap { is_space, is_fixed: fixed.is_some(), node, operand };
    }

    /// Whether a gap must have a space, if it decides an operator's rank or tells a call from `_ _`.
    #[inline(never)]
    fn fixed_gap(&self, task: Task, before: Option<&Part>, after: Option<&Part>) -> Option<bool> {
        let roles = self.roles;
        if roles.table.dialect().spacing {
            let decides = before.map_or(after.is_none_or(|it| it.is_first), |it| it.decides_rank);
            return decides.then(|| !self.grouping.form(task.parent as usize).is_tight);
        }
        let (operator, first) = (&roles.table[task.operator], roles.engine.start(task.operator).1);
        let is_call = |kind| roles.of(kind).can.is_like_call && roles.can_be_juxtaposed(kind);
        let follows_left = before.is_none()
            && task.holes[0] == 0
            && operator.holes()[0].is_outer()
            && operator.fixity() != Fixity::Prefix;
        (follows_left && first.is_none_or(is_call)).then_some(first.is_none())
    }

    #[inline(always)]
    fn word(&mut self, pen: &Pen, kind: TokenKind, text: &str, is_group: bool) {
        let mut gap = pen.gap;
        if let (false, false, &[.., last], &[next, ..]) =
            (gap.is_space, gap.is_fixed, &self.out.as_bytes()[pen.start..], text.as_bytes())
        {
            gap.is_space = self.roles.sticky.joins(last, next);
        }
        if gap.is_space {
            self.out.push(' ');
        }
        let start = self.out.len() - pen.start;
        match text.as_bytes() {
            &[only @ ..128] => self.out.push(only.into()),
            _ => self.out.push_str(text),
        }
        (self.note)(Word { kind, span: Span::new(start, start + text.len()), is_group, gap });
    }
}

//! The `parens` form: each application of an operator with an outer hole, in parentheses.

use std::fmt;
use std::ops::Range;

use super::walk::{Task, Walk, part};
use super::{NodeKind, Tree};
use crate::lexer::{Joints, Scanner};
use crate::{Fixity, Operator};

impl<'a> Tree<'a> {
    /// Appends what [`Display`](fmt::Display) shows, with no string between.
    pub fn write_parens(self, out: &mut String) {
        let mut pen = Pen::new(out, self.table.scanner());
        let mut walk = self.walk();
        while let Some(task) = walk.tasks.pop() {
            match task {
                Task::Visit(at) => self.descend(at, &mut walk, &mut pen),
                Task::Infix(operator, right) => {
                    pen.spaced(part(operator, 1));
                    walk.tasks.push(Task::Leave(right + 1));
                    self.descend(right, &mut walk, &mut pen);
                }
                Task::Part(operator, at) => pen.part(operator, at),
                Task::Comma => pen.spaced(","),
                Task::Leave(at) => match self.nodes[at as usize].kind() {
                    NodeKind::Operator(id) if self.table[id].fixity() == Fixity::Closed => {}
                    _ => pen.character(b')'),
                },
            }
        }
        pen.separate_fused_tokens();
    }

    /// Goes down the left side of the subtree at `at`, and leaves the rest of it to `walk`.
    #[inline(always)]
    fn descend(self, mut at: u32, walk: &mut Walk<'a>, pen: &mut Pen) {
        loop {
            let node = self.nodes[at as usize];
            let NodeKind::Operator(id) = node.kind() else {
                return pen.token(self.source.get(node.span().range()).unwrap_or_default());
            };
            let operator = &self.table[id];
            if operator.fixity() != Fixity::Closed {
                pen.character(b'(');
            }
            match walk.open(at, operator) {
                Some(left) => at = left,
                None => return,
            }
        }
    }
}

/// Writes tokens, and sees to it that they can be read back.
struct Pen<'a> {
    out: &'a mut String,
    scanner: &'a Scanner,
    joints: &'a Joints,
    /// Where the last token starts, and the last byte written.
    token: usize,
    last: u8,
    /// The tokens that might run into the next one.
    doubts: Vec<Range<usize>>,
}

impl<'a> Pen<'a> {
    #[inline(always)]
    fn new(out: &'a mut String, scanner: &'a Scanner) -> Pen<'a> {
        Pen { out, scanner, joints: scanner.joints(), token: 0, last: b' ', doubts: Vec::new() }
    }

    /// A part between two operands has spaces around it. One that opens or ends something has none.
    #[inline(always)]
    fn part(&mut self, operator: &Operator, at: u32) {
        let text = part(operator, at);
        let is_first = at == 0;
        let is_last = at as usize + 1 == operator.pieces().len();
        let opens_postfix = at == 1 && operator.fixity() == Fixity::Postfix;
        if !(is_first || is_last || opens_postfix) {
            return self.spaced(text);
        }
        if !is_first && text.starts_with(char::is_alphabetic) {
            self.space();
        }
        self.token(text);
        if !is_last && text.ends_with(char::is_alphanumeric) {
            self.space();
        }
    }

    /// Writes a part between spaces. A comma has none before it, and `_ _` is just a space.
    #[inline(always)]
    fn spaced(&mut self, text: &str) {
        if text != "," {
            self.space();
        }
        self.token(text);
        self.space();
    }

    #[inline(always)]
    fn space(&mut self) {
        if std::mem::replace(&mut self.last, b' ') != b' ' {
            self.out.push(' ');
        }
    }

    #[inline(always)]
    fn token(&mut self, text: &str) {
        if let (Some(first), Some(last)) = (text.bytes().next(), text.bytes().next_back()) {
            self.begin_token(first, last);
            self.out.push_str(text);
        }
    }

    #[inline(always)]
    fn character(&mut self, ascii: u8) {
        self.begin_token(ascii, ascii);
        self.out.push(ascii.into());
    }

    #[inline(always)]
    fn begin_token(&mut self, first: u8, last: u8) {
        if self.joints.may_fuse(self.last, first) {
            self.doubts.push(self.token..self.out.len());
        }
        (self.token, self.last) = (self.out.len(), last);
    }

    /// Asks the lexer about each doubt, which must wait for the whole text, since a delimiter can
    /// span many tokens. A token that would not end in its place gets a space after it.
    #[inline(always)]
    fn separate_fused_tokens(mut self) {
        (self.doubts).retain(|token| !self.scanner.cuts_at(&self.out[token.start..], token.len()));
        let Some(first) = self.doubts.first().map(|token| token.end) else {
            return;
        };
        let rest = self.out.split_off(first);
        let mut copied = 0;
        for end in self.doubts.iter().map(|token| token.end - first) {
            self.out.extend([&rest[copied..end], " "]);
            copied = end;
        }
        self.out.push_str(&rest[copied..]);
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        self.write_parens(&mut text);
        f.pad(&text)
    }
}

//! Patterns that share a first part, as far as an algorithm must know of them.

use super::{Op, Parse, Parsed, Sink, Tokens};

impl<T: Tokens, S: Sink> Parse<'_, T, S> {
    /// The longer pattern that `op` becomes at the current token, as `if _ then _` does at `else`.
    ///
    /// Ask when `op` has won its right operand. If there is one, call [`extend`](Parse::extend) and
    /// read the inner holes of the result, in place of finishing `op`.
    #[inline(always)]
    pub fn sequel(&self, op: Op) -> Option<Op> {
        let goes_on = self.may_have_sequel(op)
            && self.state(op.rule.state()).edge(self.current().kind, false).is_some();
        goes_on.then(|| Op { rule: op.rule.unsettled(), ..op })
    }

    /// [`sequel`](Parse::sequel) and [`extend`](Parse::extend), for an algorithm that builds as it reads.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn go_on(&mut self, op: Op) -> Parsed<Option<Op>> {
        self.sequel(op).map(|longer| self.extend(op).map(|()| longer)).transpose()
    }

    /// Whether any token gives `op` a [`sequel`](Parse::sequel).
    #[inline(always)]
    pub fn may_have_sequel(&self, op: Op) -> bool {
        !S::IS_PLAIN && op.rule.has_sequel()
    }

    /// Whether the current token gives any operator a [`sequel`](Parse::sequel).
    #[inline(always)]
    pub fn may_begin_sequel(&self) -> bool {
        !S::IS_PLAIN && self.grammar.role(self.current().kind).begins_sequel
    }

    /// Whether `op` stands for several patterns, of which its inner holes will choose one.
    #[inline(always)]
    pub fn is_unsettled(&self, op: Op) -> bool {
        !S::IS_PLAIN && op.rule.is_unsettled()
    }
}

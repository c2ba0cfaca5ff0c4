//! The `parens` form: each application of an operator with an outer hole, in parentheses.

use std::fmt;

use super::walk::{Task, part};
use super::{NodeKind, Tree};
use crate::{Fixity, Operator};

/// What was written last, which settles whether a space comes next.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    /// An opening parenthesis, a space, or nothing yet.
    Gap,
    /// A part that should touch what follows, as in `-a` and `[a]`.
    TightPart,
    Operand,
}

impl Tree<'_> {
    /// Appends what [`Display`](fmt::Display) shows, with no string between.
    pub fn write_parens(self, out: &mut String) {
        let is_wrapped = |at: u32| match self.nodes[at as usize].kind() {
            NodeKind::Operator(id) => self.table[id].fixity() != Fixity::Closed,
            _ => false,
        };
        let mut walk = self.walk();
        let mut last = Last::Gap;
        while let Some(task) = walk.tasks.pop() {
            match task {
                Task::Visit(at) => {
                    if last == Last::Operand {
                        out.push(' ');
                        last = Last::Gap;
                    }
                    let node = self.nodes[at as usize];
                    let NodeKind::Operator(id) = node.kind() else {
                        append(out, self.source.get(node.span().range()).unwrap_or_default(), last);
                        last = Last::Operand;
                        continue;
                    };
                    if is_wrapped(at) {
                        out.push('(');
                        last = Last::Gap;
                    }
                    walk.open(at, &self.table[id]);
                }
                Task::Part(operator, at) => last = write_part(out, operator, at, last),
                Task::Comma => {
                    out.push_str(", ");
                    last = Last::Gap;
                }
                Task::Leave(at) => {
                    if is_wrapped(at) {
                        out.push(')');
                    }
                    last = Last::Operand;
                }
            }
        }
    }
}

/// A part between two operands has spaces around it. One that opens or ends something has none.
#[inline]
fn write_part(out: &mut String, operator: &Operator, at: u32, last: Last) -> Last {
    let text = part(operator, at);
    let is_first = at == 0;
    let is_last = at as usize + 1 == operator.pieces().len();
    let opens_postfix = at == 1 && operator.fixity() == Fixity::Postfix;
    if is_first || is_last || opens_postfix {
        let is_word = !is_first && text.starts_with(char::is_alphabetic);
        if is_word && last != Last::Gap {
            out.push(' ');
            out.push_str(text);
        } else {
            append(out, text, last);
        }
        if is_last || !text.ends_with(char::is_alphanumeric) {
            return Last::TightPart;
        }
    } else {
        if last != Last::Gap && text != "," {
            out.push(' ');
        }
        out.push_str(text);
    }
    out.push(' ');
    Last::Gap
}

/// Appends `text`, after a space if it could otherwise run together with what is there.
#[inline]
fn append(out: &mut String, text: &str, last: Last) {
    if last != Last::Gap
        && let (Some(before), Some(after)) = (out.chars().next_back(), text.chars().next())
    {
        let is_bracket = |c| matches!(c, '(' | ')' | '[' | ']' | '{' | '}');
        let is_symbol = |c: char| c.is_ascii_punctuation() && !matches!(c, '_' | '.' | '$');
        let stay_apart = is_bracket(before)
            || is_bracket(after)
            || is_symbol(before) && (after.is_alphanumeric() || after == '_')
            || is_symbol(after) && (before.is_alphanumeric() || before == '_');
        if !stay_apart {
            out.push(' ');
        }
    }
    out.push_str(text);
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        self.write_parens(&mut text);
        f.pad(&text)
    }
}

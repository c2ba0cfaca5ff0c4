//! What happens where two tokens meet with no space between them.

use yardstick_syntax::{Hole, Lexicon, Operator};

use super::roles::Roles;

#[derive(Clone, Copy)]
pub(super) enum Seam {
    Holds,
    NeedsSpace,
    /// Only the lexer can tell.
    Doubtful,
}

pub(super) struct Seams {
    /// Whether the lexer is sure to read a text as it was written if all its seams hold. With strings,
    /// comments or phrases it is not, so it is always asked, and no seam is doubtful.
    pub(super) tell_all: bool,
    /// By the bytes on either side.
    known_to_hold: Box<[[bool; 256]; 256]>,
}

impl Seams {
    pub(super) fn new(roles: &Roles) -> Seams {
        let operators = roles.table.operators();
        let separators = operators.iter().flat_map(Operator::holes).flat_map(Hole::separators);
        let mut parts =
            operators.iter().flat_map(Operator::parts).chain(separators.map(String::as_str));
        Seams {
            tell_all: roles.is_plain
                && roles.table.dialect().tokens == Lexicon::default()
                && !parts.any(|part| part.contains(' ')),
            known_to_hold: vec![[false; 256]; 256].try_into().expect("it has 256 rows"),
        }
    }

    #[inline(always)]
    pub(super) fn is_known_to_hold(&self, last: u8, next: u8) -> bool {
        self.known_to_hold[usize::from(last)][usize::from(next)]
    }

    #[cold]
    pub(super) fn find(&mut self, roles: &Roles, last: u8, next: u8) -> Seam {
        if roles.sticky.joins(last, next) {
            return Seam::NeedsSpace;
        }
        if self.tell_all && roles.engine.may_fuse(last, next) {
            return Seam::Doubtful;
        }
        self.known_to_hold[usize::from(last)][usize::from(next)] = true;
        Seam::Holds
    }
}

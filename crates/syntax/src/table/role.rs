//! What the engine looks up by a token's kind, and by an operator's id.

use super::hole::{Hole, class};
use super::rule::Rule;
use crate::token::TokenKind;

/// All that a kind of token can do.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Role {
    /// What it begins where an operand is due, and the classes that this may turn out to have.
    pub(crate) opener: Rule,
    pub(crate) opens: u64,
    /// The same after an operand.
    pub(crate) operator: Rule,
    pub(crate) follows: u64,
    /// The classes of all the operands that it can begin, unless it is an atom.
    pub(crate) begins: u64,
    /// Its bit among the parts that holes wait for, if it could also continue an expression.
    pub(crate) stop: u64,
    pub(crate) is_soft: bool,
    /// Whether `follows` and `stop` alone say if it is its operator.
    pub(crate) is_usual: bool,
    /// Whether its operator's left hole may be empty.
    pub(crate) needs_no_left: bool,
    /// Whether it is the part of a clause that begins with a hole.
    pub(crate) begins_suffix: bool,
    /// Whether a pattern goes on with it after another's right operand.
    pub(crate) begins_sequel: bool,
    /// How many brackets it closes that it has not opened, and how many it then leaves open.
    pub(crate) closed_brackets: u16,
    pub(crate) open_brackets: u16,
}

impl Role {
    pub(crate) const NONE: Role = Role {
        opener: Rule::NONE,
        opens: 0,
        operator: Rule::NONE,
        follows: 0,
        begins: 0,
        stop: 0,
        is_soft: false,
        is_usual: true,
        needs_no_left: false,
        begins_suffix: false,
        begins_sequel: false,
        closed_brackets: 0,
        open_brackets: 0,
    };
}

/// How a hole judges an operand that is complete.
#[derive(Clone, Copy)]
pub(crate) struct Guard {
    /// The classes that it admits and has nothing to do about.
    pub(crate) passes: u64,
    pub(crate) admits: u64,
    pub(crate) kept: u64,
    pub(crate) twice: u64,
    /// The bit of its `holding` list, or 0.
    pub(crate) holding: u32,
}

impl Guard {
    /// An inner hole has been judged while it was read, so it only keeps groups.
    pub(super) fn new(hole: Option<&Hole>, groups: u64, holdings: &[u64]) -> Guard {
        let admits = hole
            .filter(|it| it.is_outer)
            .map_or(u64::MAX, |it| it.admitted.classes | class::of(TokenKind::MISSING));
        let (kept, holding, twice) = hole.map_or((0, 0, 0), |it| (it.kept, it.holding, it.twice));
        Guard {
            passes: if kept | twice == 0 { admits } else { admits & !groups },
            admits,
            kept,
            twice,
            holding: holdings.iter().position(|&list| list == holding).map_or(0, |bit| 1 << bit),
        }
    }
}

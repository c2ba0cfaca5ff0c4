//! All that the text around an operand needs to know about how that operand is written.

use yardstick_syntax::foresight::Content;
use yardstick_syntax::{Associativity, Operator, TokenKind};

use super::form::Form;
use super::roles::Roles;
use super::tails::{Next, Tail};

/// One way to write an operand.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Way {
    pub(super) cost: u64,
    pub(super) form: Form,
    /// The weakest claim on an operand that an operator to the left could contest. In `a! + b` both
    /// operators make one.
    pub(super) left: u16,
    /// The same for an operator to the right. In `a * not b` both operators make one.
    pub(super) right: u16,
    pub(super) lead: Lead,
    /// False unless something hangs on it.
    pub(super) ends_in_name: bool,
    pub(super) tail: Tail,
    pub(super) top: Top,
    /// What stands in it, outside all inner holes.
    pub(super) content: Content,
    /// The tokens after an operand there, at which some hole would end.
    pub(super) exposed: u64,
    /// The clauses that would begin at such a token.
    pub(super) suffixes: u64,
    /// The classes that the hole around it must not read, or a token would mean something else.
    pub(super) shunned: u64,
}

/// The first token of an operand.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Lead {
    pub(super) token: Next,
    pub(super) meaning: Meaning,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    /// There is no token: the operand is empty, or has only just begun.
    Nothing,
    Usual,
    Skipped,
    /// The first part of the clause that has this first state.
    Clause(u32),
    /// The part of an operator whose left operand is empty.
    AfterEmpty,
    /// The same for a clause.
    ClauseAfterEmpty,
    /// A keyword that the parser takes for a name, and the token after it, once that is known.
    Keyword(Option<Next>),
    /// A keyword that the lexer takes for a name, as in `a.in`.
    Member,
}

/// What an outer hole judges an operand by.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Top {
    pub(super) class: u64,
    /// If it is in groups: the class inside them, the `holding` lists that they meet, and how many
    /// there are.
    pub(super) inside: u64,
    pub(super) holds: u8,
    pub(super) groups: u8,
    /// Whether the tree has the group.
    pub(super) is_kept: bool,
}

/// The claim at an edge that has no outer hole.
const UNCONTESTED: u16 = u16::MAX;

impl Way {
    pub(super) fn nothing() -> Way {
        Way {
            cost: 0,
            form: Form::default(),
            left: UNCONTESTED,
            right: UNCONTESTED,
            lead: Lead { token: (TokenKind::END, 0), meaning: Meaning::Nothing },
            ends_in_name: false,
            tail: Tail::default(),
            top: Top::default(),
            content: Content::default(),
            exposed: 0,
            suffixes: 0,
            shunned: 0,
        }
    }

    /// Whether it costs no more than `other`, a way to write the same, and fits wherever that does.
    pub(super) fn beats(&self, other: &Way, roles: &Roles) -> bool {
        let is_within = |mine: u64, theirs: u64| mine & !theirs == 0;
        let is_telling = |way: &Way| roles.of(way.lead.token.0).is_telling;
        self.cost <= other.cost
            && self.left >= other.left
            && self.right >= other.right
            && self.ends_in_name == other.ends_in_name
            && is_within(self.exposed, other.exposed)
            && (self.lead == other.lead || !is_telling(self) && !is_telling(other))
            && (roles.is_plain
                || self.top == other.top
                    && self.content == other.content
                    && self.tail.length <= other.tail.length
                    && is_within(self.suffixes, other.suffixes)
                    && is_within(self.shunned, other.shunned))
    }
}

/// How strongly one use of an operator claims its operands.
#[derive(Clone, Copy)]
pub(super) struct Claims {
    /// Twice its rank.
    base: u16,
    is_left: bool,
    is_right: bool,
}

impl Claims {
    /// `promotion` is added to its level.
    pub(super) fn new(operator: &Operator, promotion: usize) -> Claims {
        Claims {
            base: 2 * (operator.level().unwrap_or(0) + promotion) as u16,
            is_left: operator.associativity() == Some(Associativity::Left),
            is_right: operator.associativity() == Some(Associativity::Right),
        }
    }

    pub(super) fn on_left_operand(self) -> u16 {
        self.base + u16::from(self.is_right)
    }

    pub(super) fn on_right_operand(self) -> u16 {
        self.base + u16::from(self.is_left)
    }

    /// Whether all of an operand to its left, with this claim at its edge, is finished when it arrives.
    pub(super) fn can_follow(self, claim: u16) -> bool {
        claim > self.base + u16::from(!self.is_left)
    }

    /// Whether it waits for all of an operand to its right.
    pub(super) fn can_precede(self, claim: u16) -> bool {
        claim > self.base + u16::from(!self.is_right)
    }
}

//! What the referee keeps in mind while it reads one text.

use yardstick::{AtomClass, Error, ErrorKind, Hole, Node, OperatorId, Span, Token, TokenKind};

use super::places::{Offers, Place};
use crate::roles::Roles;

pub(super) struct Reader<'a> {
    pub(super) roles: &'a Roles,
    pub(super) text: &'a str,
    pub(super) tokens: &'a [Token],
    pub(super) next: usize,
    pub(super) max_depth: usize,
    pub(super) nodes: &'a mut Vec<Node>,
    pub(super) unfinished: Vec<Unfinished>,
    /// The inner holes that are open, after that of the whole input.
    pub(super) holes: Vec<OpenHole>,
    /// The operand that ended last.
    pub(super) operand: Operand,
    /// All that stood in the hole that ended last.
    pub(super) last_content: Vec<Thing>,
    /// Where the last token or empty operand ends.
    pub(super) end: usize,
    /// Whether it has had to choose between patterns that a missing operand fits equally.
    pub(super) has_guessed: bool,
}

/// What is to be read next.
pub(super) enum Due {
    Operand {
        may_be_empty: bool,
    },
    /// Whatever follows an operand.
    Operator,
    /// The rest of the innermost unfinished pattern.
    Pattern {
        offers: Offers,
        follows_operand: bool,
    },
    Nothing,
}

pub(super) type Step = Result<Due, Error>;

/// Where an operand begins, in the text and among the nodes.
#[derive(Clone, Copy, Default)]
pub(super) struct Start {
    pub(super) byte: usize,
    pub(super) node: usize,
}

pub(super) struct Unfinished {
    /// One of the patterns in play, and the only one once it has come to its right hole.
    pub(super) id: OperatorId,
    pub(super) token: Span,
    pub(super) start: Start,
    /// Whether it is written without spaces where that counts.
    pub(super) is_tight: bool,
    /// Where longer patterns can go on after its right operand.
    pub(super) sequels: Vec<Place>,
}

#[derive(Default)]
pub(super) struct OpenHole {
    /// How many operators were unfinished when it was opened.
    pub(super) floor: usize,
    /// It is the holes of these, or that of the whole input if there are none.
    pub(super) offers: Offers,
    /// All that stands in it, down to the next inner holes.
    pub(super) content: Vec<Thing>,
    /// Whether a clause, an empty operand or skipped text fills it.
    pub(super) is_full: bool,
    /// The tokens that it has been asked about, and whether it waits for each.
    pub(super) answers: Vec<(TokenKind, bool)>,
}

/// What a hole may or may not admit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Thing {
    Atom(AtomClass),
    /// A keyword that is read as a name.
    Word,
    Operator(OperatorId),
    /// What recovery puts for an operand. Every hole admits it.
    Missing,
}

#[derive(Clone)]
pub(super) struct Operand {
    pub(super) start: Start,
    pub(super) top: Thing,
    pub(super) token: Span,
    /// If the top is a group that has not been kept.
    pub(super) group: Option<Group>,
}

#[derive(Clone)]
pub(super) struct Group {
    pub(super) node: Node,
    /// The top of what the innermost of several groups holds, and all that stands in that one.
    pub(super) top: Thing,
    pub(super) content: Vec<Thing>,
    pub(super) is_double: bool,
}

impl Thing {
    pub(super) fn name() -> Thing {
        Thing::Atom(TokenKind::NAME.into())
    }

    pub(super) fn is_admitted(self, roles: &Roles, hole: &Hole) -> bool {
        match self {
            Thing::Atom(class) => hole.admits_atom(class),
            Thing::Word => hole.admits_words(),
            Thing::Operator(id) => hole.admits(&roles.table[id]),
            Thing::Missing => true,
        }
    }
}

impl<'a> Reader<'a> {
    pub(super) fn new(
        roles: &'a Roles,
        text: &'a str,
        tokens: &'a [Token],
        max_depth: usize,
        nodes: &'a mut Vec<Node>,
    ) -> Self {
        nodes.clear();
        let (start, token) = Default::default();
        Reader {
            roles,
            text,
            tokens,
            next: 0,
            max_depth,
            nodes,
            unfinished: Vec::new(),
            holes: vec![OpenHole::default()],
            operand: Operand { start, top: Thing::Missing, token, group: None },
            last_content: Vec::new(),
            end: 0,
            has_guessed: false,
        }
    }

    pub(super) fn token(&self) -> Token {
        self.tokens[self.next]
    }

    pub(super) fn advance(&mut self) {
        self.end = self.token().span.end();
        self.next += 1;
    }

    pub(super) fn start(&self) -> Start {
        Start { byte: self.token().span.start(), node: self.nodes.len() }
    }

    pub(super) fn thing(&self, atom: Token) -> Thing {
        match atom.kind {
            TokenKind::MISSING => Thing::Missing,
            kind => Thing::Atom(self.roles.table.atom_class(kind, &self.text[atom.span.range()])),
        }
    }

    pub(super) fn hole(&self) -> &OpenHole {
        self.holes.last().expect("the whole input is one")
    }

    pub(super) fn hole_mut(&mut self) -> &mut OpenHole {
        self.holes.last_mut().expect("the whole input is one")
    }

    /// Whether `thing` can come next in the innermost hole.
    pub(super) fn reads(&self, thing: Thing) -> bool {
        let admits = |hole: &Hole| thing.is_admitted(self.roles, hole);
        match self.holes.len() {
            1 => admits(self.roles.table.input()),
            _ => !self.hole().is_full && self.hole().offers.reads(self.roles, admits),
        }
    }

    pub(super) fn reads_any(&self, patterns: &[OperatorId]) -> bool {
        patterns.iter().any(|&id| self.reads(Thing::Operator(id)))
    }

    pub(super) fn expect_end(&self) -> Result<(), Error> {
        if self.token().kind == TokenKind::END { Ok(()) } else { Err(self.stray()) }
    }

    /// The error at a token that nothing can go on with, in the innermost pattern or after them all.
    pub(super) fn stray(&self) -> Error {
        let kind = match self.token().kind {
            TokenKind::END => ErrorKind::Unclosed,
            kind if kind.is_atom() || self.roles.of(kind).operators.is_empty() => {
                ErrorKind::ExpectedOperator
            }
            _ => ErrorKind::Misplaced,
        };
        match (self.unexpected(kind), self.unfinished.last()) {
            (error, Some(pattern)) if error.kind() == kind => error.with_related(pattern.token),
            (error, _) => error,
        }
    }

    /// A fault of the token itself comes before `kind`.
    pub(super) fn unexpected(&self, kind: ErrorKind) -> Error {
        let kind = match self.token().kind {
            TokenKind::BAD_CHARACTER => ErrorKind::BadCharacter,
            TokenKind::UNCLOSED_STRING => ErrorKind::UnclosedString,
            TokenKind::UNCLOSED_COMMENT => ErrorKind::UnclosedComment,
            _ => kind,
        };
        Error::new(kind, self.token().span)
    }
}

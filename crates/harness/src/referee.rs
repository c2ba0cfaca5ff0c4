//! The rules of the grammar, followed word for word and with no thought for speed.
//!
//! The four algorithms share the vector lexer and the bookkeeping of holes and depth, so a fault there
//! would make them wrong together. The referee uses neither.

use std::cmp::Ordering;

use yardstick::Associativity::{Chain, Left, Right};
use yardstick::{
    Error, ErrorKind, Lexer, LexerPath, MAX_TEXT_BYTES, Node, OperatorId, Span, Table, Token,
    TokenKind,
};

use crate::roles::{Roles, Symbol};

pub(crate) struct Referee {
    lexer: Lexer,
    /// Of the last text, with the end.
    pub(crate) tokens: Vec<Token>,
    /// Of the last text, up to any error.
    pub(crate) nodes: Vec<Node>,
    unfinished: Vec<Unfinished>,
    /// The places in `unfinished` of the operators that are in an inner hole.
    holes: Vec<usize>,
    next: usize,
}

/// Where an operand begins, in the text and among the nodes.
#[derive(Clone, Copy)]
struct Start {
    byte: usize,
    node: usize,
}

#[derive(Clone, Copy)]
struct Unfinished {
    id: OperatorId,
    token: Span,
    start: Start,
    /// Whether it is written without spaces where that counts, and then its level.
    rank: (bool, Option<usize>),
    /// The piece of its pattern that is being read.
    piece: usize,
}

/// The operand that has just ended, or none if one is due.
type Step = Result<Option<Start>, Error>;

impl Referee {
    pub(crate) fn new(table: &Table) -> Referee {
        Referee {
            lexer: Lexer::with_path(table, LexerPath::Scalar),
            tokens: Vec::new(),
            nodes: Vec::new(),
            unfinished: Vec::new(),
            holes: Vec::new(),
            next: 0,
        }
    }

    pub(crate) fn parse(
        &mut self,
        roles: &Roles,
        text: &str,
        max_depth: usize,
    ) -> Result<(), Error> {
        self.tokens.clear();
        self.tokens.extend(self.lexer.tokens(text));
        if text.len() > MAX_TEXT_BYTES {
            return Err(Error::new(ErrorKind::TooLong, MAX_TEXT_BYTES..MAX_TEXT_BYTES));
        }
        self.nodes.clear();
        self.unfinished.clear();
        self.holes.clear();
        self.next = 0;
        let mut operand = None;
        loop {
            let token = self.tokens[self.next];
            operand = match operand {
                None => self.where_operand_is_due(roles, token)?,
                Some(_) if token.kind == TokenKind::END && self.holes.is_empty() => {
                    self.finish_down_to(roles, 0);
                    return Ok(());
                }
                Some(operand) => self.after_operand(roles, token, operand)?,
            };
            if self.unfinished.len() > max_depth {
                return Err(Error::new(ErrorKind::TooDeep, token.span));
            }
        }
    }

    fn where_operand_is_due(&mut self, roles: &Roles, token: Token) -> Step {
        let start = Start { byte: token.span.start(), node: self.nodes.len() };
        if let Some((at, Symbol::List, closer)) = self.innermost_hole(roles)
            && at + 1 == self.unfinished.len()
            && token.kind == closer
        {
            Ok(self.close_hole(roles, token))
        } else if token.kind.is_atom() {
            self.nodes.push(Node::atom(token));
            self.next += 1;
            Ok(Some(start))
        } else if let Some(id) = roles.of(token.kind).opener {
            let rank = self.rank(roles, id);
            self.unfinished.push(Unfinished { id, token: token.span, start, rank, piece: 0 });
            Ok(self.read_part(roles))
        } else {
            Err(unexpected(token, ErrorKind::ExpectedOperand))
        }
    }

    fn after_operand(&mut self, roles: &Roles, token: Token, operand: Start) -> Step {
        if let Some((at, hole, closer)) = self.innermost_hole(roles) {
            if token.kind == closer {
                self.finish_down_to(roles, at + 1);
                return Ok(self.close_hole(roles, token));
            } else if hole == Symbol::List && token.kind == roles.comma {
                self.finish_down_to(roles, at + 1);
                self.next += 1;
                return Ok(None);
            }
        }
        let role = roles.of(token.kind);
        let follows_name = self.tokens[self.next - 1].kind == TokenKind::NAME;
        let operator = role.operator.filter(|&id| follows_name || !roles.needs_name(id));
        let begins_operand = token.kind.is_atom() || role.opener.is_some();
        match operator.or(roles.juxtaposition.filter(|_| begins_operand)) {
            Some(id) => self.operator(roles, id, token.span, operand),
            None if token.kind == TokenKind::END => {
                Err(Error::new(ErrorKind::Unclosed, token.span))
            }
            None => Err(unexpected(token, ErrorKind::ExpectedOperator)),
        }
    }

    /// Settles who takes the operand, between `id` and each operator to the left of it.
    fn operator(&mut self, roles: &Roles, id: OperatorId, token: Span, mut start: Start) -> Step {
        let rank = self.rank(roles, id);
        let floor = self.holes.last().map_or(0, |at| at + 1);
        while let Some(rival) = self.unfinished[floor..].last() {
            let both = [rival.id, id].map(|id| roles.table[id].associativity());
            match (rival.rank.cmp(&rank), both) {
                (Ordering::Greater, _) | (Ordering::Equal, [Some(Left), Some(Left)]) => {
                    start = self.finish(roles);
                }
                (Ordering::Less, _) | (Ordering::Equal, [Some(Right), Some(Right)]) => break,
                (Ordering::Equal, [Some(Chain), Some(Chain)]) => {
                    self.nodes.push(Node::link(id, token));
                    self.next += 1;
                    return Ok(None);
                }
                (Ordering::Equal, _) => return Err(Error::new(ErrorKind::Ambiguous, token)),
            }
        }
        self.unfinished.push(Unfinished { id, token, start, rank, piece: 1 });
        Ok(if roles.juxtaposition == Some(id) { None } else { self.read_part(roles) })
    }

    /// The rank of the operator that begins at the next token.
    fn rank(&self, roles: &Roles, id: OperatorId) -> (bool, Option<usize>) {
        let gap_before = |at: usize| self.tokens[at - 1].span.end() < self.tokens[at].span.start();
        let is_spaced = || match roles.pattern(id) {
            [Symbol::Hole, Symbol::Hole] => gap_before(self.next),
            pattern => {
                pattern.first() == Some(&Symbol::Hole) && gap_before(self.next)
                    || pattern.last() == Some(&Symbol::Hole) && gap_before(self.next + 1)
            }
        };
        (roles.table.dialect().spacing && !is_spaced(), roles.table[id].level())
    }

    /// The place of the operator that has it, what kind of hole it is, and the part that ends it.
    fn innermost_hole(&self, roles: &Roles) -> Option<(usize, Symbol, TokenKind)> {
        let at = *self.holes.last()?;
        match roles.pattern(self.unfinished[at].id)[self.unfinished[at].piece..] {
            [hole, Symbol::Part(closer), ..] => Some((at, hole, closer)),
            _ => None,
        }
    }

    fn close_hole(&mut self, roles: &Roles, closer: Token) -> Option<Start> {
        let operator = &mut self.unfinished[self.holes.pop().expect("a hole is open")];
        if let [Symbol::List, later @ ..] = &roles.pattern(operator.id)[operator.piece..]
            && later.contains(&Symbol::List)
        {
            self.nodes.push(Node::list_end(closer.span));
        }
        operator.piece += 1;
        self.read_part(roles)
    }

    /// Reads a part of the innermost operator, and turns to what its pattern has next.
    fn read_part(&mut self, roles: &Roles) -> Option<Start> {
        let at = self.unfinished.len() - 1;
        self.next += 1;
        self.unfinished[at].piece += 1;
        match roles.pattern(self.unfinished[at].id)[self.unfinished[at].piece..] {
            [] => return Some(self.finish(roles)),
            [_outer_hole] => {}
            _ => self.holes.push(at),
        }
        None
    }

    fn finish_down_to(&mut self, roles: &Roles, depth: usize) {
        while self.unfinished.len() > depth {
            self.finish(roles);
        }
    }

    fn finish(&mut self, roles: &Roles) -> Start {
        let Unfinished { id, token, start, .. } = self.unfinished.pop().expect("one is unfinished");
        if roles.table[id].fixity() != yardstick::Fixity::Group {
            let span = Span::new(start.byte, self.tokens[self.next - 1].span.end());
            let size = self.nodes.len() - start.node + 1;
            self.nodes.push(Node::operator(id, token, span, size as u32));
        }
        start
    }
}

/// A fault of the token itself comes before `kind`.
fn unexpected(token: Token, kind: ErrorKind) -> Error {
    let kind = match token.kind {
        TokenKind::BAD_CHARACTER => ErrorKind::BadCharacter,
        TokenKind::UNCLOSED_STRING => ErrorKind::UnclosedString,
        TokenKind::UNCLOSED_COMMENT => ErrorKind::UnclosedComment,
        _ => kind,
    };
    Error::new(kind, token.span)
}

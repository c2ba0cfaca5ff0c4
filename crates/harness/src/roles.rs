//! What each token of a table can do, worked out from its patterns and not from the parsers' look-ups.

use yardstick::{Fixity, Operator, OperatorId, Piece, Table, TokenKind};

/// A [`Piece`], with its part as a kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Hole,
    List,
    Part(TokenKind),
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Role {
    /// The prefix, closed or group pattern that the token begins.
    pub(crate) opener: Option<OperatorId>,
    /// The infix or postfix pattern that it begins.
    pub(crate) operator: Option<OperatorId>,
}

pub(crate) struct Roles {
    pub(crate) table: Table,
    /// The opener and the closer of each.
    pub(crate) groups: Vec<[TokenKind; 2]>,
    pub(crate) juxtaposition: Option<OperatorId>,
    /// [`TokenKind::OTHER`] in a table that has no comma, and so no list.
    pub(crate) comma: TokenKind,
    patterns: Vec<Vec<Symbol>>,
    roles: Vec<Role>,
}

impl Roles {
    pub(crate) fn new(table: &Table) -> Roles {
        let mut roles = Roles {
            table: table.clone(),
            groups: Vec::new(),
            juxtaposition: None,
            comma: table.part(",").unwrap_or(TokenKind::OTHER),
            patterns: Vec::new(),
            roles: Vec::new(),
        };
        table.operators().iter().for_each(|operator| roles.add(operator));
        roles
    }

    fn add(&mut self, operator: &Operator) {
        let symbol = |piece: &Piece| match piece {
            Piece::Part(part) => {
                Symbol::Part(self.table.part(part).expect("a table has its parts"))
            }
            Piece::List => Symbol::List,
            _ => Symbol::Hole,
        };
        let (id, pattern): (_, Vec<_>) =
            (operator.id(), operator.pieces().iter().map(symbol).collect());
        match pattern[..] {
            [Symbol::Part(kind), ..] => self.role_mut(kind).opener = Some(id),
            [_, Symbol::Part(kind), ..] => self.role_mut(kind).operator = Some(id),
            _ => self.juxtaposition = Some(id),
        }
        if let (Fixity::Group, &[Symbol::Part(opener), _, Symbol::Part(closer)]) =
            (operator.fixity(), &pattern[..])
        {
            self.groups.push([opener, closer]);
        }
        self.patterns.push(pattern);
    }

    fn role_mut(&mut self, kind: TokenKind) -> &mut Role {
        self.roles.resize(self.roles.len().max(kind.index() + 1), Role::default());
        &mut self.roles[kind.index()]
    }

    pub(crate) fn of(&self, kind: TokenKind) -> Role {
        self.roles.get(kind.index()).copied().unwrap_or_default()
    }

    pub(crate) fn pattern(&self, id: OperatorId) -> &[Symbol] {
        &self.patterns[id.index()]
    }

    /// Whether `id` is like a call in a table with `_ _`: it counts only right after a name.
    pub(crate) fn needs_name(&self, id: OperatorId) -> bool {
        self.juxtaposition.is_some()
            && matches!(*self.pattern(id), [Symbol::Hole, Symbol::Part(first), .., Symbol::Part(_)]
                if self.of(first).opener.is_some())
    }
}

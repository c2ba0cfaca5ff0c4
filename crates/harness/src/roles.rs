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
    /// Whether an inner hole may wait for it.
    pub(crate) is_awaited: bool,
    pub(crate) ends_list: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Group {
    pub(crate) id: OperatorId,
    pub(crate) opener: TokenKind,
    pub(crate) closer: TokenKind,
}

pub(crate) struct Roles {
    pub(crate) table: Table,
    pub(crate) groups: Vec<Group>,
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
        for three in pattern.windows(3) {
            if let [Symbol::Part(opener), hole, Symbol::Part(closer)] = *three {
                self.role_mut(closer).is_awaited = true;
                if hole == Symbol::List {
                    self.role_mut(closer).ends_list = true;
                    self.role_mut(self.comma).is_awaited = true;
                }
                if operator.fixity() == Fixity::Group {
                    self.groups.push(Group { id, opener, closer });
                }
            }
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

    /// Every role, in the order of [`TokenKind::index`].
    pub(crate) fn all(&self) -> &[Role] {
        &self.roles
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

/// The text of the piece at `index`, if it is a part.
pub(crate) fn spelling(operator: &Operator, index: usize) -> &str {
    match operator.pieces().get(index) {
        Some(Piece::Part(part)) => part,
        _ => "",
    }
}

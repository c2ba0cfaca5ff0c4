//! What each part and token of a table can do.

use yardstick_syntax::{Fixity, Operator, OperatorId, Piece, Table, TokenKind};

/// A bound that keeps the work linear for any table.
const MAX_GROUPS: usize = 8;

/// One part of one pattern.
pub(super) struct Part {
    pub(super) text: String,
    pub(super) kind: TokenKind,
    /// That of its pattern.
    pub(super) fixity: Fixity,
    pub(super) is_first: bool,
    pub(super) ends_list: bool,
}

impl Part {
    /// Whether an operand begins with it.
    pub(super) fn is_opener(&self) -> bool {
        self.is_first && !matches!(self.fixity, Fixity::Infix | Fixity::Postfix)
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Role {
    /// The infix or postfix pattern that the token begins.
    pub(super) operator: Option<OperatorId>,
    pub(super) is_opener: bool,
    /// Whether an inner hole may wait for it.
    pub(super) is_awaited: bool,
    pub(super) ends_list: bool,
    /// Its bit, if after an operand it can both end a hole and continue the expression. Past 64 such
    /// tokens share, which can only add a group.
    pub(super) bit: u64,
}

pub(super) struct Roles {
    pub(super) table: Table,
    /// `( _ )` first.
    pub(super) groups: Vec<OperatorId>,
    pub(super) juxtaposition: Option<OperatorId>,
    /// [`TokenKind::OTHER`] in a table that has no comma, and so no list.
    pub(super) comma: TokenKind,
    pub(super) has_calls_by_name: bool,
    /// By operator.
    parts: Vec<Vec<Part>>,
    /// By kind of token.
    roles: Vec<Role>,
}

impl Roles {
    pub(super) fn new(table: &Table) -> Roles {
        let ids = || table.operators().iter().map(Operator::id);
        let mut groups: Vec<_> = ids().filter(|&id| table[id].fixity() == Fixity::Group).collect();
        groups.sort_by_key(|&id| table[id].pattern() != "( _ )");
        groups.truncate(MAX_GROUPS);
        let parts: Vec<_> = ids().map(|id| parts_of(&table[id], table)).collect();
        let comma = table.part(",").unwrap_or(TokenKind::OTHER);
        let juxtaposition = table.operator_id("_ _");

        let last = parts.iter().flatten().fold(comma.index(), |last, it| last.max(it.kind.index()));
        let mut roles = vec![Role::default(); last + 1];
        for (id, part) in ids().flat_map(|id| parts[id.index()].iter().map(move |it| (id, it))) {
            roles[comma.index()].is_awaited |= part.ends_list;
            let role = &mut roles[part.kind.index()];
            role.is_opener |= part.is_opener();
            role.is_awaited |= !part.is_first;
            role.ends_list |= part.ends_list;
            role.operator = role.operator.or((part.is_first && !part.is_opener()).then_some(id));
        }
        let continues =
            |it: &Role| it.operator.is_some() || it.is_opener && juxtaposition.is_some();
        for (role, nth) in roles.iter_mut().filter(|it| it.is_awaited && continues(it)).zip(0..) {
            role.bit = 1_u64.rotate_left(nth);
        }
        let (table, has_calls_by_name) = (table.clone(), false);
        let roles = Roles { table, groups, juxtaposition, comma, has_calls_by_name, parts, roles };
        Roles { has_calls_by_name: ids().any(|id| roles.needs_name(id)), ..roles }
    }

    pub(super) fn of(&self, kind: TokenKind) -> Role {
        self.roles.get(kind.index()).copied().unwrap_or_default()
    }

    pub(super) fn parts(&self, id: OperatorId) -> &[Part] {
        &self.parts[id.index()]
    }

    /// Whether `id` is like a call in a table with `_ _`: it counts only right after a name.
    pub(super) fn needs_name(&self, id: OperatorId) -> bool {
        self.juxtaposition.is_some()
            && matches!(self.parts(id), [first, _, ..]
                if first.fixity == Fixity::Postfix && self.of(first.kind).is_opener)
    }
}

fn parts_of(operator: &Operator, table: &Table) -> Vec<Part> {
    let (mut parts, mut ends_list) = (Vec::new(), false);
    for piece in operator.pieces() {
        if let Piece::Part(text) = piece {
            let kind = table.part(text).expect("a table has its parts");
            let (fixity, is_first) = (operator.fixity(), parts.is_empty());
            parts.push(Part { text: text.clone(), kind, fixity, is_first, ends_list });
        }
        ends_list = *piece == Piece::List;
    }
    parts
}

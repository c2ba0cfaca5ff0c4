//! What each token of a table can do, worked out from its patterns and not from the parsers' look-ups.

use std::cell::OnceCell;

use yardstick::{AtomClass, Fixity, Hole, Operator, OperatorId, Piece, Table, TokenKind};

/// A [`Piece`], with its part as a kind of token and its hole as an index for [`Roles::hole`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Hole(usize),
    List(usize),
    Part(TokenKind),
}

#[derive(Default)]
pub(crate) struct Role {
    /// The prefix, closed and group patterns that the token begins.
    pub(crate) openers: Vec<OperatorId>,
    /// The infix and postfix patterns that it begins.
    pub(crate) operators: Vec<OperatorId>,
    pub(crate) is_word: bool,
    pub(crate) is_soft: bool,
    /// For each bracket among its words, whether that opens.
    pub(crate) brackets: Vec<bool>,
}

/// What is known of a [`Hole`].
pub(crate) struct Slot {
    operator: OperatorId,
    number: usize,
    pub(crate) separators: Vec<TokenKind>,
    clauses: OnceCell<Vec<OperatorId>>,
}

pub(crate) struct Roles {
    pub(crate) table: Table,
    /// The opener and the closer of each.
    pub(crate) groups: Vec<[TokenKind; 2]>,
    pub(crate) juxtaposition: Option<OperatorId>,
    pub(crate) slots: Vec<Slot>,
    /// The classes of the names under `spellings`.
    spelled: Vec<AtomClass>,
    patterns: Vec<Vec<Symbol>>,
    roles: Vec<Role>,
    no_role: Role,
}

impl Roles {
    pub(crate) fn new(table: &Table) -> Roles {
        let dialect = table.dialect();
        let class = |text| table.atom_class(TokenKind::NAME, text);
        let mut roles = Roles {
            table: table.clone(),
            groups: Vec::new(),
            juxtaposition: None,
            slots: Vec::new(),
            spelled: dialect.spellings.values().flatten().map(|text| class(text)).collect(),
            patterns: Vec::new(),
            roles: Vec::new(),
            no_role: Role::default(),
        };
        table.operators().iter().for_each(|operator| roles.add(operator));
        if dialect.format > 1 {
            roles.add_words(table);
        }
        roles
    }

    fn add(&mut self, operator: &Operator) {
        let (id, mut holes) = (operator.id(), operator.holes().iter().enumerate());
        let kind = |part: &String| self.table.part(part).expect("a table has its parts");
        let symbol = |piece: &Piece| {
            if let Piece::Part(part) = piece {
                return Symbol::Part(kind(part));
            }
            let (number, hole) = holes.next().expect("each such piece has a hole");
            let separators = hole.separators().iter().map(kind).collect();
            self.slots.push(Slot { operator: id, number, separators, clauses: OnceCell::new() });
            let slot = self.slots.len() - 1;
            if *piece == Piece::List { Symbol::List(slot) } else { Symbol::Hole(slot) }
        };
        let pattern: Vec<_> = operator.pieces().iter().map(symbol).collect();
        match pattern[..] {
            _ if operator.fixity() == Fixity::Clause => {}
            [Symbol::Part(kind), ..] => self.role_mut(kind).openers.push(id),
            [_, Symbol::Part(kind), ..] => self.role_mut(kind).operators.push(id),
            _ if operator.pattern() == "_ _" => self.juxtaposition = Some(id),
            _ => {
                let admits = |&kind: &TokenKind| operator.holes()[1].admits_atom(kind);
                let kind = [TokenKind::NAME, TokenKind::NUMBER].into_iter().find(admits);
                self.role_mut(kind.unwrap_or(TokenKind::STRING)).operators.push(id);
            }
        }
        if let (Fixity::Group, &[Symbol::Part(opener), _, Symbol::Part(closer)]) =
            (operator.fixity(), &pattern[..])
        {
            self.groups.push([opener, closer]);
        }
        self.patterns.push(pattern);
    }

    /// Notes which tokens can be names, and which have brackets in them.
    fn add_words(&mut self, table: &Table) {
        let dialect = table.dialect();
        let own = dialect.brackets.iter().flat_map(|pair| pair.split_whitespace());
        let usual = "( ) [ ] { }".split(' ').filter(|_| dialect.brackets.is_empty());
        let brackets: Vec<_> = own.chain(usual).collect();
        let kinds: Vec<_> = brackets.iter().map(|word| table.part(word)).collect();
        let opens = |word| {
            let kind = table.part(word)?;
            Some(kinds.iter().position(|&it| it == Some(kind))? % 2 == 0)
        };
        for part in spellings(table).chain(brackets.iter().copied()) {
            if let Some(role) = table.part(part).map(|kind| self.role_mut(kind)) {
                role.is_word = part.chars().all(unicode_ident::is_xid_continue);
                role.brackets = part.split_whitespace().filter_map(opens).collect();
            }
        }
        self.role_mut(TokenKind::OTHER).is_word = true;
        for kind in dialect.soft.iter().filter_map(|word| table.part(word)) {
            self.role_mut(kind).is_soft = true;
        }
    }

    fn role_mut(&mut self, kind: TokenKind) -> &mut Role {
        self.roles.resize_with(self.roles.len().max(kind.index() + 1), Role::default);
        &mut self.roles[kind.index()]
    }

    pub(crate) fn of(&self, kind: TokenKind) -> &Role {
        self.roles.get(kind.index()).unwrap_or(&self.no_role)
    }

    pub(crate) fn pattern(&self, id: OperatorId) -> &[Symbol] {
        &self.patterns[id.index()]
    }

    pub(crate) fn hole(&self, slot: usize) -> &Hole {
        &self.table[self.slots[slot].operator].holes()[self.slots[slot].number]
    }

    /// The hole that the pattern begins with, outer or not.
    pub(crate) fn first_hole(&self, id: OperatorId) -> Option<&Hole> {
        self.table[id].holes().first().filter(|_| matches!(self.pattern(id)[0], Symbol::Hole(_)))
    }

    /// The outer hole that it ends with.
    pub(crate) fn right_hole(&self, id: OperatorId) -> Option<&Hole> {
        let ends_with_hole = matches!(self.pattern(id), [.., Symbol::Hole(_)]);
        self.table[id].holes().last().filter(|hole| ends_with_hole && hole.is_outer())
    }

    /// Its first part, and the index of the piece after it. In `_ _` and `_ <string>` there is none.
    pub(crate) fn first_part(&self, id: OperatorId) -> (Option<TokenKind>, usize) {
        match *self.pattern(id) {
            [Symbol::Part(kind), ..] => (Some(kind), 1),
            [_, Symbol::Part(kind), ..] => (Some(kind), 2),
            _ => (None, 1),
        }
    }

    /// The patterns of the clauses that a hole admits, and of those that their first holes read.
    pub(crate) fn clauses(&self, slot: usize) -> &[OperatorId] {
        self.slots[slot].clauses.get_or_init(|| {
            let (mut holes, mut found) = (vec![self.hole(slot)], Vec::new());
            while let Some(hole) = holes.pop() {
                let clauses = self.table.operators().iter().rev();
                for clause in clauses.take_while(|it| it.fixity() == Fixity::Clause) {
                    if hole.admits(clause) && !found.contains(&clause.id()) {
                        found.push(clause.id());
                        holes.extend(self.first_hole(clause.id()));
                    }
                }
            }
            found
        })
    }

    /// Those of all atoms but the empty one.
    pub(crate) fn atom_classes(&self) -> impl Iterator<Item = AtomClass> {
        let kinds = [TokenKind::NAME, TokenKind::NUMBER, TokenKind::STRING, TokenKind::SKIPPED];
        kinds.map(AtomClass::from).into_iter().chain(self.spelled.iter().copied())
    }

    /// Whether `hole` admits anything but clauses.
    pub(crate) fn takes_expression(&self, hole: &Hole) -> bool {
        self.atom_classes().chain([TokenKind::EMPTY.into()]).any(|it| hole.admits_atom(it))
            || hole.admits_words()
            || self.table.operators().iter().any(|it| it.clause().is_none() && hole.admits(it))
    }

    /// The operator whose node a pattern makes: a clause may have the pattern of a level's.
    pub(crate) fn node_of(&self, id: OperatorId) -> OperatorId {
        let own = &self.table[id];
        let is_twin = |it: &&Operator| {
            it.pattern() == own.pattern() && it.level().is_some() && it.pieces() == own.pieces()
        };
        let separates_alike = |it: &&Operator| {
            it.holes().iter().map(Hole::separators).eq(own.holes().iter().map(Hole::separators))
        };
        let twin = own
            .clause()
            .and_then(|_| self.table.operators().iter().find(is_twin))
            .filter(separates_alike);
        twin.map_or(id, Operator::id)
    }

    /// Whether `id` is like a call in a table with `_ _`: it counts only right after a name.
    pub(crate) fn needs_name(&self, id: OperatorId) -> bool {
        self.juxtaposition.is_some()
            && self.right_hole(id).is_none()
            && matches!(*self.pattern(id), [Symbol::Hole(_), Symbol::Part(first), _, ..]
                if !self.of(first).openers.is_empty())
    }
}

/// The parts of every pattern, and what separates the items of its lists.
pub(crate) fn spellings(table: &Table) -> impl Iterator<Item = &str> {
    table.operators().iter().flat_map(|operator| {
        let separators = operator.holes().iter().flat_map(Hole::separators);
        operator.parts().chain(separators.map(String::as_str))
    })
}

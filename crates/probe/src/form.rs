//! The ways to write an operator with plain words and blanks.

use std::collections::HashSet;

use yardstick::{Fixity, Hole, Operator, OperatorId, Piece, Quote, Table, TokenKind};

/// How far clauses are followed into each other.
const DEEPEST: usize = 4;

pub(crate) struct Form {
    operator: Operator,
    /// Parts, and holes for expressions. Clauses and names are spelt out, and a list has one item.
    pub pieces: Vec<Piece>,
    /// Whether it has a clause that the operator's plainest form lacks.
    pub is_variant: bool,
}

impl Form {
    /// Each operator's plainest form, and a variant for each clause where it can first stand.
    /// What needs skipped text has no form, since the table does not say what is valid there.
    pub fn all(table: &Table) -> Vec<Self> {
        let (mut forms, mut speller) = (Vec::new(), Speller { table, used: HashSet::new() });
        let is_alone = |one: &&Operator| !matches!(one.fixity(), Fixity::Group | Fixity::Clause);
        for operator in table.operators().iter().filter(is_alone) {
            let form =
                |(pieces, at)| Self { operator: operator.clone(), pieces, is_variant: at > 0 };
            forms.extend(speller.spell(operator, 0).into_iter().zip(0..).map(form));
        }
        forms
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.pieces.iter().map(|piece| if let Piece::Part(part) = piece { part } else { "_" })
    }

    /// Its pattern, or how a variant is spelt.
    pub fn label(&self) -> String {
        if self.is_variant { Vec::from_iter(self.words()).join(" ") } else { self.pattern().into() }
    }
}

impl std::ops::Deref for Form {
    type Target = Operator;

    fn deref(&self) -> &Operator {
        &self.operator
    }
}

struct Speller<'a> {
    table: &'a Table,
    used: HashSet<OperatorId>,
}

impl Speller<'_> {
    /// The plainest form, and then those that differ from it in one hole.
    fn spell(&mut self, operator: &Operator, depth: usize) -> Vec<Vec<Piece>> {
        let (mut forms, mut holes) = (vec![Vec::new()], operator.holes().iter());
        let is_open = matches!(operator.fixity(), Fixity::Infix | Fixity::Prefix);
        for (piece, number) in operator.pieces().iter().zip(1..) {
            let is_last = is_open && number == operator.pieces().len();
            let fillings = match (!matches!(piece, Piece::Part(_))).then(|| holes.next()).flatten()
            {
                None => vec![vec![piece.clone()]],
                Some(hole) if depth == 0 && (hole.is_outer() || is_last) => vec![vec![Piece::Hole]],
                Some(hole) => self.fill(hole, *piece == Piece::List, depth),
            };
            let Some((plain, others)) = fillings.split_first() else { return Vec::new() };
            let others = others.iter().filter(|other| other.contains(&Piece::Hole));
            let variants: Vec<_> = others.map(|other| [&forms[0][..], other].concat()).collect();
            forms.iter_mut().for_each(|form| form.extend_from_slice(plain));
            forms.extend(variants);
        }
        forms
    }

    fn fill(&mut self, hole: &Hole, is_list: bool, depth: usize) -> Vec<Vec<Piece>> {
        let (table, admits) = (self.table, |kind| hole.admits_atom(kind));
        let groups = table.operators().iter().filter(|one| one.fixity() == Fixity::Group);
        let quote = table.dialect().tokens.strings.first().filter(|_| admits(TokenKind::STRING));
        let word = |text: &str| vec![vec![Piece::Part(text.to_owned())]];
        let mut fillings = match quote {
            _ if admits(TokenKind::NAME) && groups.into_iter().any(|one| hole.admits(one)) => {
                vec![vec![Piece::Hole]]
            }
            _ if admits(TokenKind::EMPTY) || (is_list && !hole.needs_item()) => vec![vec![]],
            _ if admits(TokenKind::NAME) => word("x"),
            _ if admits(TokenKind::NUMBER) => word("1"),
            Some(Quote { open, close, .. }) => {
                word(&format!("{open}s{}", close.as_ref().unwrap_or(open)))
            }
            None => Vec::new(),
        };
        for inner in table.operators().iter().filter(|one| depth < DEEPEST && hole.admits(one)) {
            let is_local = table.dialect().local.iter().any(|local| local == inner.pattern());
            let is_new = (is_local || inner.clause().is_some()) && self.used.insert(inner.id());
            if is_new || fillings.is_empty() {
                fillings.extend(self.spell(inner, depth + 1));
            }
        }
        fillings
    }
}

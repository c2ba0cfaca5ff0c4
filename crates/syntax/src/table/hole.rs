//! One hole of a pattern, and what it admits.

use crate::dialect::LastComma;
use crate::token::TokenKind;

/// Operators that no hole tells apart form a class, and a set of classes is a word of bits.
///
/// The class of an atom is the index of its kind. Three kinds that are no atoms lend theirs.
pub(crate) mod class {
    use crate::token::TokenKind;

    #[inline(always)]
    pub(crate) const fn of(kind: TokenKind) -> u64 {
        1 << (kind.0 % u64::BITS as u16)
    }

    pub(crate) const NAME: u64 = of(TokenKind::NAME);
    pub(crate) const ATOMS: u64 = NAME | of(TokenKind::NUMBER) | of(TokenKind::STRING);
    pub(crate) const EMPTY: u64 = of(TokenKind::EMPTY);
    pub(crate) const SKIPPED: u64 = of(TokenKind::SKIPPED);
    /// A keyword that is read as a name.
    pub(crate) const WORD: u64 = of(TokenKind::END);
    /// What every hole admits: a host's own operand, and all the operators of format 1.
    pub(crate) const ANY: u64 = of(TokenKind::OTHER);
    /// Some clause. No hole admits this class, since it goes by the clause.
    pub(crate) const CLAUSE: u64 = of(TokenKind::BAD_CHARACTER);
    pub(crate) const MAX_SPELLINGS: usize = 8;
    pub(crate) const FIRST_OF_OPERATORS: u32 = TokenKind::FIRST_PART as u32;

    /// The names under `spellings` take classes from the top down.
    pub(crate) const fn of_spelling(number: usize) -> u64 {
        1 << (63 - number)
    }

    /// The classes of so many names under `spellings`.
    pub(crate) const fn of_spellings(count: usize) -> u64 {
        !(u64::MAX >> count)
    }
}

/// A set of classes and of clauses, each by its number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Admitted {
    pub(crate) classes: u64,
    pub(crate) clauses: u128,
}

impl Admitted {
    /// What a hole of format 1 admits.
    pub(super) const ALL: Admitted = Admitted { classes: class::ATOMS | class::ANY, clauses: 0 };

    pub(super) fn union(self, other: Admitted) -> Admitted {
        Admitted { classes: self.classes | other.classes, clauses: self.clauses | other.clauses }
    }

    pub(super) fn without(self, other: Admitted) -> Admitted {
        Admitted { classes: self.classes & !other.classes, clauses: self.clauses & !other.clauses }
    }

    pub(super) fn meets(self, other: Admitted) -> bool {
        self.classes & other.classes != 0 || self.clauses & other.clauses != 0
    }

    /// Whether it admits a hole's content: the clause of this number, or all these classes.
    #[inline]
    pub(crate) fn holds(&self, seen: u64, clause: u8) -> bool {
        match seen {
            class::CLAUSE => self.clauses >> clause & 1 != 0,
            _ => seen & !self.classes == 0,
        }
    }
}

/// What holes take an atom for: its kind, or the result of [`Table::atom_class`].
///
/// [`Table::atom_class`]: crate::Table::atom_class
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AtomClass(pub(super) u64);

impl From<TokenKind> for AtomClass {
    fn from(kind: TokenKind) -> AtomClass {
        AtomClass(if kind.is_leaf() { class::of(kind) } else { 0 })
    }
}

/// A hole of an [`Operator`](crate::Operator), or the place of the whole expression.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Hole {
    /// The `x` of `<x>`.
    pub(super) name: Option<String>,
    pub(super) admitted: Admitted,
    /// The classes around which a group stays, and those of which it must hold one, if any.
    pub(super) kept: u64,
    pub(super) holding: u64,
    /// The classes that need two groups.
    pub(super) twice: u64,
    pub(super) is_outer: bool,
    pub(super) separators: Vec<String>,
    pub(super) needs_item: bool,
    pub(super) last_comma: LastComma,
}

impl Hole {
    pub(super) fn plain() -> Hole {
        Hole {
            name: None,
            admitted: Admitted::ALL,
            kept: 0,
            holding: 0,
            twice: 0,
            is_outer: false,
            separators: Vec::new(),
            needs_item: false,
            last_comma: LastComma::Dropped,
        }
    }

    /// Whether precedence decides what fills it.
    pub fn is_outer(&self) -> bool {
        self.is_outer
    }

    /// Whether a name, a literal, or an empty or skipped atom may stand in it.
    pub fn admits_atom(&self, atom: impl Into<AtomClass>) -> bool {
        self.admitted.classes & atom.into().0 != 0
    }

    /// Whether it reads any keyword as a name.
    pub fn admits_words(&self) -> bool {
        self.admitted.classes & class::WORD != 0
    }

    /// Whether a group around such an atom stays in the tree.
    pub fn keeps_atom(&self, atom: impl Into<AtomClass>) -> bool {
        self.kept & atom.into().0 != 0 && !self.needs_holding()
    }

    /// Whether it keeps only groups in which an operator of [`holding`](Hole::holding) stands.
    pub fn needs_holding(&self) -> bool {
        self.holding != 0
    }

    /// What may part its items, the usual one first. Only a list can have any.
    pub fn separators(&self) -> &[String] {
        &self.separators
    }

    /// Whether it is a list that cannot be without items.
    pub fn needs_item(&self) -> bool {
        self.needs_item
    }

    /// What a separator after its last item means.
    pub fn last_comma(&self) -> LastComma {
        self.last_comma
    }

    pub(crate) fn may_be_empty(&self) -> bool {
        self.admitted.classes & class::EMPTY != 0
    }
}

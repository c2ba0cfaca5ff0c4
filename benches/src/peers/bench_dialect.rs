//! The facts of the `bench` dialect that every peer's grammar needs.

/// What a token stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Name,
    Number,
    Eq,
    Ne,
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Neg,
    Pow,
    Call,
}

/// The table's pattern for each [`Kind`]. Atoms have none.
#[rustfmt::skip]
pub const PATTERNS: [&str; 12] = [
    "", "", "_ == _", "_ != _", "_ + _", "_ - _", "_ * _", "_ / _", "_ % _", "- _", "_ ^ _", "_ ( ... )",
];

impl Kind {
    /// The infix operator that begins with `first`.
    #[inline(always)]
    pub const fn infix(first: u8) -> Kind {
        match first {
            b'=' => Kind::Eq,
            b'!' => Kind::Ne,
            b'+' => Kind::Add,
            b'-' => Kind::Sub,
            b'*' => Kind::Mul,
            b'/' => Kind::Div,
            b'%' => Kind::Rem,
            b'^' => Kind::Pow,
            _ => panic!("no infix operator begins so"),
        }
    }

    /// The bytes in an operator's token.
    #[inline(always)]
    pub const fn width(self) -> usize {
        if matches!(self, Kind::Eq | Kind::Ne) { 2 } else { 1 }
    }
}

/// The levels of precedence. A higher one binds tighter, and only `Power` groups to the right.
#[derive(Clone, Copy)]
pub enum Level {
    Equality = 1,
    Sum,
    Product,
    Negation,
    Power,
}

#[inline(always)]
pub fn begins_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

#[inline(always)]
pub fn continues_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

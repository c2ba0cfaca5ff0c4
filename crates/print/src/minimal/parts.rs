//! The parts of patterns, and where people put spaces around them.

use yardstick_syntax::{Fixity, Operator, Piece, Table, TokenKind};

/// One part of one pattern, or a separator.
pub(super) struct Part {
    pub(super) text: String,
    pub(super) kind: TokenKind,
    /// Whether the lexer takes a keyword after it for a name.
    pub(super) is_member: bool,
    pub(super) is_first: bool,
    /// Whether a space after it makes its operator one that is written with spaces.
    pub(super) decides_rank: bool,
    is_separator: bool,
    /// For the gap before it, and for that after it.
    sides: [Side; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Word,
    Clinging,
    Neutral,
}

impl Part {
    /// A part between two operands has spaces around it. A symbol that opens or ends something has none.
    pub(super) fn new(table: &Table, operator: &Operator, nth: usize, text: &str) -> Part {
        let is_last = nth + 1 == operator.parts().count()
            && matches!(operator.pieces(), [.., Piece::Part(_)]);
        let is_in_slice = || operator.holes().iter().all(|it| it.admits_atom(TokenKind::EMPTY));
        let clings = nth == 0 && !is_like_infix(operator, text)
            || matches!(text, "." | "?.") && table.operator_id("_ _").is_none()
            || text == ":" && is_in_slice();
        let closes = is_last
            || text.starts_with([',', '(', ')', ']'])
            || text == ":" && operator.clause().is_some();
        let opens =
            text.ends_with(['(', '[']) || text.ends_with('{') && operator.pattern().contains('<');
        Part {
            is_first: nth == 0,
            decides_rank: nth == 0 && matches!(operator.fixity(), Fixity::Prefix | Fixity::Infix),
            is_separator: false,
            sides: [
                Side::new(text.starts_with(is_word), clings || closes),
                Side::new(text.ends_with(is_word), clings || opens),
            ],
            ..Part::separator(table, text)
        }
    }

    pub(super) fn separator(table: &Table, text: &str) -> Part {
        Part {
            text: text.into(),
            kind: table.part(text).expect("a table has its parts"),
            is_member: table.dialect().tokens.members.iter().any(|member| member == text),
            is_first: false,
            decides_rank: false,
            is_separator: true,
            sides: [Side::new(text.starts_with(is_word), true), Side::Neutral],
        }
    }
}

impl Side {
    fn new(is_word: bool, clings: bool) -> Side {
        match (is_word, clings) {
            (true, _) => Side::Word,
            (_, true) => Side::Clinging,
            _ => Side::Neutral,
        }
    }
}

/// For each ASCII symbol, a bit for each that stands right after it in some longer token.
pub(super) struct Sticky(Box<[u128; 128]>);

impl Sticky {
    pub(super) fn new(table: &Table) -> Sticky {
        let (lexicon, mut sticky) = (&table.dialect().tokens, Box::new([0; 128]));
        let comments = lexicon.comments.iter().map(|comment| comment.open.as_str());
        let tokens = table.operators().iter().flat_map(Operator::parts).chain(comments);
        let within = tokens.chain(["--", "++"]).flat_map(|it| it.bytes().zip(it.bytes().skip(1)));
        let run = || lexicon.operator_runs.characters.bytes();
        let pairs = within.filter(|(_, next)| next.is_ascii_punctuation());
        for (last, next) in pairs.chain(run().flat_map(|last| run().map(move |next| (last, next))))
        {
            if last.is_ascii_punctuation() && next.is_ascii() {
                sticky[usize::from(last)] |= 1 << next;
            }
        }
        Sticky(sticky)
    }

    /// Whether a space must part a token that ends with `last` from one that begins with `next`.
    #[inline]
    pub(super) fn joins(&self, last: u8, next: u8) -> bool {
        next.is_ascii() && self.0.get(usize::from(last)).is_some_and(|row| row >> next & 1 != 0)
    }
}

/// Whether a space stands between two neighbours in a pattern. None is an operand.
#[inline]
pub(super) fn wants_space(before: Option<&Part>, after: Option<&Part>) -> bool {
    let is_separator = |part: Option<&Part>| part.is_some_and(|it| it.is_separator);
    let sides =
        [(before, 1), (after, 0)].map(|(it, side)| it.map_or(Side::Neutral, |it| it.sides[side]));
    sides.contains(&Side::Word)
        || !sides.contains(&Side::Clinging)
        || is_separator(before) && is_separator(after)
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Whether the first part of `operator`, which is `text`, stands between two operands.
fn is_like_infix(operator: &Operator, text: &str) -> bool {
    match (operator.fixity(), operator.pieces()) {
        (Fixity::Infix, _) => true,
        (Fixity::Postfix | Fixity::Clause, [Piece::Hole, .., Piece::Hole | Piece::List]) => {
            !text.ends_with(['(', '[', '{']) && (operator.clause().is_some() || text != ":")
        }
        _ => false,
    }
}

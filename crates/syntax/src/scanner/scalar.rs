//! The scalar lexer: one token at a time. It defines what the vector path must give.

use super::delimited::Unclosed;
use super::quotes::Quotes;
use super::runs::Runs;
use super::{Vocabulary, numbers};
use crate::dialect::{DialectError, Place};
use crate::lexicon::Lexicon;
use crate::token::{Token, TokenKind};

/// How many members the `_` of a reserved phrase follows. The bound keeps the lexer linear.
const MAX_MEMBERS: usize = 64;

/// A part, a fixed atom or a reserved phrase, folded, with single spaces between its pieces.
pub(super) struct Spelling {
    pub(super) text: String,
    pub(super) kind: TokenKind,
    pieces: Vec<String>,
    /// The length of the operator run that it begins with.
    run: usize,
}

pub(super) struct Scalar {
    pub(super) vocabulary: Vocabulary,
    pub(super) lexicon: Lexicon,
    /// Sorted by first byte. Among those of one byte, the first wins a tie.
    pub(super) spellings: Vec<Spelling>,
    /// Where the spellings of each first byte begin.
    buckets: [u32; 257],
    starts: [Starts; 256],
    quotes: Quotes,
    runs: Runs,
    /// The parts after which any word is a name.
    pub(super) members: Vec<TokenKind>,
}

/// What can begin with a byte, so that most tokens never meet most rules.
#[derive(Clone, Copy)]
struct Starts {
    comment: bool,
    number: bool,
}

impl Starts {
    fn of(lexicon: &Lexicon, byte: u8) -> Starts {
        let begins = |text: &str| text.as_bytes()[0].eq_ignore_ascii_case(&byte);
        let mut radixes = lexicon.numbers.radixes.keys();
        Starts {
            comment: lexicon.comments.iter().any(|comment| begins(&comment.open)),
            number: byte.is_ascii_digit() || byte == b'.' || radixes.any(|prefix| begins(prefix)),
        }
    }
}

impl Scalar {
    pub(super) fn new(vocabulary: Vocabulary, lexicon: &Lexicon) -> Result<Scalar, DialectError> {
        let atoms = lexicon.atoms.iter().map(|atom| (vocabulary.folded(atom), TokenKind::STRING));
        let reserved =
            lexicon.reserved.iter().map(|text| (vocabulary.folded(text), TokenKind::OTHER));
        let mut spellings: Vec<_> = (vocabulary.parts().chain(atoms).chain(reserved))
            .map(|(text, kind)| {
                let run = text.chars().take_while(|&c| lexicon.is_symbol(c)).count();
                let pieces = text.split(' ').map(String::from).collect();
                Spelling { text, kind, pieces, run }
            })
            .collect();
        let first_byte = |spelling: &Spelling| usize::from(spelling.text.as_bytes()[0]);
        spellings.sort_by_key(|spelling| {
            (first_byte(spelling), spelling.kind == TokenKind::OTHER, spelling.text.len())
        });
        let buckets = std::array::from_fn(|byte| {
            spellings.partition_point(|spelling| first_byte(spelling) < byte) as u32
        });
        let starts = std::array::from_fn(|byte| Starts::of(lexicon, byte as u8));

        let part = |spelling: &String| {
            vocabulary.kind(spelling).ok_or_else(|| {
                let message = format!("`{spelling}` is not a part of any pattern");
                DialectError::new(Place::Tokens("members", None), message)
            })
        };
        let members = lexicon.members.iter().map(part).collect::<Result<_, _>>()?;
        Ok(Scalar {
            vocabulary,
            lexicon: lexicon.clone(),
            spellings,
            buckets,
            starts,
            quotes: Quotes::new(lexicon),
            runs: Runs::new(lexicon),
            members,
        })
    }

    /// The first token at or after `at`, given the kind of the one before it.
    pub(super) fn token(&self, text: &str, at: usize, previous: TokenKind) -> Token {
        let (rest, gap) = self.after_gap(&text[at..]);
        let at = text.len() - rest.len();
        let Some(first) = rest.chars().next() else {
            return Token::end(at);
        };
        let (kind, length) = match gap {
            Ok(()) => self.quotes.at(rest).unwrap_or_else(|| self.longest(rest, first, previous)),
            Err(Unclosed) => (TokenKind::UNCLOSED_COMMENT, rest.len()),
        };
        Token::new(kind, at..at + length)
    }

    /// Skips whitespace and comments, and stops before a comment that does not end.
    #[inline]
    fn after_gap<'t>(&self, mut rest: &'t str) -> (&'t str, Result<(), Unclosed>) {
        loop {
            rest = rest.trim_start();
            match self.starts(rest).comment.then(|| self.lexicon.comment_at(rest)).flatten() {
                Some(Ok(length)) => rest = &rest[length..],
                Some(Err(unclosed)) => return (rest, Err(unclosed)),
                None => return (rest, Ok(())),
            }
        }
    }

    #[inline]
    fn starts(&self, text: &str) -> Starts {
        self.starts[usize::from(text.bytes().next().unwrap_or(b' '))]
    }

    /// The longer of the name and the number that start `text`. Its length is 0 if neither does.
    #[inline]
    fn plain_atom(&self, text: &str) -> (TokenKind, usize) {
        let name = self.lexicon.name(text);
        match self.starts(text).number.then(|| numbers::number(&self.lexicon.numbers, text)) {
            Some(number) if number > name => (TokenKind::NUMBER, number),
            _ => (TokenKind::NAME, name),
        }
    }

    /// The longest spelling, name or number at the start of `rest`. A spelling wins a tie.
    fn longest(&self, rest: &str, first: char, previous: TokenKind) -> (TokenKind, usize) {
        let atom = self.plain_atom(rest);
        if matches!(atom, (TokenKind::NAME, 1..)) && self.members.contains(&previous) {
            return atom;
        }
        let run = self.runs.length(rest);
        // A run that the table lacks is still one token, and has no role.
        let mut best = (TokenKind::OTHER, 0);
        for spelling in self.spellings_from(first).iter().filter(|spelling| spelling.run == run) {
            match self.matched_length(spelling, rest) {
                Some(length) if length > best.1 => best = (spelling.kind, length),
                _ => {}
            }
        }
        match best.1.max(run) {
            length if atom.1 > length => atom,
            0 => (TokenKind::BAD_CHARACTER, first.len_utf8()),
            length => (best.0, length),
        }
    }

    fn spellings_from(&self, first: char) -> &[Spelling] {
        let byte = self.vocabulary.fold(first).encode_utf8(&mut [0; 4]).as_bytes()[0];
        let bucket = usize::from(byte);
        &self.spellings[self.buckets[bucket] as usize..self.buckets[bucket + 1] as usize]
    }

    /// How much of `text` is `spelling`, with any whitespace and comments between its pieces.
    fn matched_length(&self, spelling: &Spelling, text: &str) -> Option<usize> {
        let mut rest = text;
        for (index, piece) in spelling.pieces.iter().enumerate() {
            if index > 0 {
                rest = self.after_gap(rest).0;
            }
            rest = match piece.as_str() {
                "_" if spelling.kind == TokenKind::OTHER => self.after_path(rest)?,
                _ => self.after_piece(piece, rest)?,
            };
        }
        // No member begins with a digit, so `a?.5:b` is a conditional.
        let splits_number = rest.starts_with(|c: char| c.is_ascii_digit())
            && spelling.text.ends_with('.')
            && self.members.contains(&spelling.kind);
        (!splits_number).then_some(text.len() - rest.len())
    }

    #[inline]
    fn after_piece<'t>(&self, piece: &str, text: &'t str) -> Option<&'t str> {
        let rest = (piece.chars()).try_fold(text, |rest, expected| {
            rest.strip_prefix(|c| self.vocabulary.fold(c) == expected)
        })?;
        let splits_name = piece.ends_with(char::is_alphanumeric)
            && rest.starts_with(|c| self.lexicon.continues_name(c));
        (!splits_name).then_some(rest)
    }

    /// Skips an atom with its members, such as `a.b.c`.
    fn after_path<'t>(&self, text: &'t str) -> Option<&'t str> {
        let after_atom = |text: &'t str| {
            let (_, length) = self.quotes.at(text).unwrap_or_else(|| self.plain_atom(text));
            (length > 0).then(|| &text[length..])
        };
        let after_member = |rest: &&'t str| {
            let rest = self.after_gap(rest).0;
            let mut dots = self.lexicon.members.iter();
            let rest = dots.find_map(|dot| rest.strip_prefix(dot.as_str()))?;
            after_atom(self.after_gap(rest).0)
        };
        std::iter::successors(after_atom(text), after_member).take(1 + MAX_MEMBERS).last()
    }
}

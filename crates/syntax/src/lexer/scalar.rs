//! The portable lexer, one token at a time. It defines what the vector path must give.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::{Vocabulary, literals};
use crate::dialect::Place;
use crate::{DialectError, Lexicon, Token, TokenKind};

/// A part or a reserved word, folded, with single spaces between its pieces.
pub(super) struct Spelling {
    pub(super) text: String,
    pub(super) kind: TokenKind,
}

pub(super) struct Scalar {
    pub(super) vocabulary: Vocabulary,
    pub(super) lexicon: Lexicon,
    /// Sorted by first byte. Among those of one byte, the first wins a tie.
    pub(super) spellings: Vec<Spelling>,
    /// Where the spellings of each first byte begin.
    buckets: [u32; 257],
    /// Whether a comment or a quote, with any prefix, can begin with a byte.
    opens: [bool; 256],
    /// The parts after which any word is a name.
    pub(super) names_after: Vec<TokenKind>,
}

impl Scalar {
    pub(super) fn new(vocabulary: Vocabulary, lexicon: &Lexicon) -> Result<Scalar, DialectError> {
        let reserved = lexicon
            .reserved
            .iter()
            .map(|word| (vocabulary.folded(word), TokenKind::OTHER));
        let mut spellings: Vec<_> = vocabulary
            .parts()
            .chain(reserved)
            .map(|(text, kind)| Spelling { text, kind })
            .collect();
        let first_byte = |spelling: &Spelling| usize::from(spelling.text.as_bytes()[0]);
        spellings.sort_by_key(|spelling| (first_byte(spelling), spelling.text.len()));
        let buckets = std::array::from_fn(|byte| {
            spellings.partition_point(|spelling| first_byte(spelling) < byte) as u32
        });

        let mut opens = [false; 256];
        let prefixes = lexicon
            .quotes
            .iter()
            .flat_map(|quote| &quote.prefixes)
            .map(String::as_str);
        for byte in lexicon
            .openers()
            .chain(prefixes)
            .filter_map(|opener| opener.bytes().next())
        {
            opens[usize::from(byte.to_ascii_lowercase())] = true;
            opens[usize::from(byte.to_ascii_uppercase())] = true;
        }

        let part = |spelling: &String| {
            vocabulary.kind(spelling).ok_or_else(|| {
                let message = format!("`{spelling}` is not a part of any pattern");
                DialectError::new(Place::Tokens("names_after"), message)
            })
        };
        let names_after = lexicon
            .names_after
            .iter()
            .map(part)
            .collect::<Result<_, _>>()?;
        Ok(Scalar {
            vocabulary,
            lexicon: lexicon.clone(),
            spellings,
            buckets,
            opens,
            names_after,
        })
    }

    /// The first token at or after `at`, given the kind of the one before it.
    pub(super) fn token(&self, text: &str, mut at: usize, previous: TokenKind) -> Token {
        loop {
            let rest = text[at..].trim_start();
            at = text.len() - rest.len();
            let Some(first) = rest.chars().next() else {
                return Token::end(at);
            };
            let opens = self.opens[usize::from(rest.as_bytes()[0])];
            let comment = if opens {
                literals::comment(&self.lexicon, rest)
            } else {
                None
            };
            let (kind, length) = match comment {
                Some(Ok(length)) => {
                    at += length;
                    continue;
                }
                Some(Err(literals::Unclosed)) => (TokenKind::UNCLOSED_COMMENT, rest.len()),
                None => (opens
                    .then(|| literals::quoted(&self.lexicon, rest))
                    .flatten())
                .unwrap_or_else(|| self.longest(rest, first, previous)),
            };
            return Token::new(kind, at..at + length);
        }
    }

    /// The longest part, name or number at the start of `rest`. A part wins a tie.
    fn longest(&self, rest: &str, first: char, previous: TokenKind) -> (TokenKind, usize) {
        let mut best = if self.starts_name(first) {
            let length = rest.find(|c| !self.continues_name(c)).unwrap_or(rest.len());
            if self.names_after.contains(&previous) {
                return (TokenKind::NAME, length);
            }
            (TokenKind::NAME, length)
        } else {
            (
                TokenKind::NUMBER,
                literals::number(&self.lexicon.numbers, rest.as_bytes()),
            )
        };
        for spelling in self.spellings_from(first) {
            match self.matched_length(&spelling.text, rest) {
                Some(length) if length > best.1 || length == best.1 && best.0.is_atom() => {
                    best = (spelling.kind, length);
                }
                _ => {}
            }
        }
        if best.1 == 0 {
            (TokenKind::BAD_CHARACTER, first.len_utf8())
        } else {
            best
        }
    }

    fn spellings_from(&self, first: char) -> &[Spelling] {
        let byte = self
            .vocabulary
            .fold(first)
            .encode_utf8(&mut [0; 4])
            .as_bytes()[0];
        let bucket = usize::from(byte);
        &self.spellings[self.buckets[bucket] as usize..self.buckets[bucket + 1] as usize]
    }

    /// How much of `text` spells `spelling`, with any whitespace or none between its pieces.
    fn matched_length(&self, spelling: &str, text: &str) -> Option<usize> {
        let mut rest = text;
        let mut last = ' ';
        let piece_ends = |last: char, rest: &str| {
            !(last.is_alphanumeric() && rest.starts_with(|c| self.continues_name(c)))
        };
        for expected in spelling.chars() {
            rest = match expected {
                ' ' => piece_ends(last, rest).then(|| rest.trim_start())?,
                _ => rest.strip_prefix(|c| self.vocabulary.fold(c) == expected)?,
            };
            last = expected;
        }
        piece_ends(last, rest).then_some(text.len() - rest.len())
    }

    #[inline]
    pub(super) fn starts_name(&self, c: char) -> bool {
        is_xid_start(c) || c == '_' || lists(&self.lexicon.name_start, c)
    }

    #[inline]
    pub(super) fn continues_name(&self, c: char) -> bool {
        is_xid_continue(c)
            || lists(&self.lexicon.name_start, c)
            || lists(&self.lexicon.name_continue, c)
    }
}

#[inline]
fn lists(characters: &str, c: char) -> bool {
    characters.chars().any(|listed| listed == c)
}

//! What the vector path needs to know about a table: where candidates end, and which of them are
//! certainly one token.

use super::classes::{
    ByteSet, Classes, each_class, is_keyword, is_punctuation, is_symbol, is_word,
};
use super::keys::{AFTER_MEMBER, ALWAYS, Key, Keys};
use super::phrases::{ByFirstPiece, MAX_RIVALS, Phrase, Reasons};
use super::shortcuts::Shortcuts;
use super::strings::PlainQuotes;
use crate::scanner::scalar::{Scalar, Scratch};
use crate::token::TokenKind;

pub(crate) struct Plan {
    pub(super) classes: Classes<ByteSet>,
    /// For each byte, a word whose byte `c` is 1 if it is in class `c`. The last class is the plain
    /// quotes and their escape.
    pub(super) memberships: [u64; 256],
    pub(super) quotes: Option<PlainQuotes>,
    pub(super) shortcuts: Shortcuts,
    pub(super) keys: Keys,
    /// Whether a kind with this low byte makes a name of the word after it.
    pub(super) members: [bool; 256],
    pub(super) reasons: Reasons,
    /// By `Key::phrases`. The first list is empty.
    pub(super) phrases: Vec<Vec<Phrase>>,
}

impl Plan {
    pub(in crate::scanner) fn new(scalar: &Scalar) -> Plan {
        let lexicon = scalar.lexicon();
        let (irregular, carries_word_on) = irregular_bytes(scalar);
        let mut classes = Classes {
            word: ByteSet::of(is_word),
            digit: ByteSet::of(|byte| byte.is_ascii_digit()),
            point: ByteSet::of(|byte| byte == b'.'),
            space: ByteSet::of(|byte| char::from(byte).is_whitespace()),
            ends_word: ByteSet::of(|byte| !carries_word_on.contains(byte)),
            leads: ByteSet::default(),
            follows: ByteSet::default(),
        };
        let (reasons, mut spellings) = (Reasons::new(scalar), ByFirstPiece::new());
        for spelling in &scalar.spellings.all {
            spellings
                .entry(spelling.text.split(' ').next().unwrap_or_default())
                .or_default()
                .push(spelling);
        }
        let is_triple =
            |opener: &str| matches!(*opener.as_bytes(), [a, b, c, ..] if a == b && b == c);
        let (triples, others): (Vec<_>, Vec<_>) =
            lexicon.quotes().map(|quote| quote.open.as_str()).partition(|open| is_triple(open));
        let symbols = spellings.keys().copied().chain(lexicon.gap_openers()).chain(others);
        symbols.for_each(|symbol| keep_together(&mut classes, symbol.as_bytes()));
        for symbol in lexicon.operator_runs.characters.bytes() {
            keep_together(&mut classes, &[symbol, symbol]);
        }

        let mut taken = irregular;
        let starts = spellings.keys().copied().chain(lexicon.gap_openers());
        starts.for_each(|text| taken.insert_any_case(text.as_bytes()[0]));
        let quotes = PlainQuotes::new(lexicon, |byte| {
            let sets = [taken, classes.leads, classes.follows];
            is_punctuation(byte)
                && byte != b'.'
                && !sets.iter().any(|set| set.contains(byte))
                && !triples
                    .iter()
                    .any(|it| it.as_bytes()[0] != byte && it.contains(char::from(byte)))
        });
        let is_plain_quote = |byte| quotes.is_some_and(|plain| plain.quotes.contains(&byte));
        for triple in triples.iter().filter(|triple| !is_plain_quote(triple.as_bytes()[0])) {
            keep_together(&mut classes, triple.as_bytes());
        }

        let mut phrases = vec![Vec::new()];
        let pieces: Vec<_> = (spellings.keys())
            .filter(|piece| piece.is_ascii() && !irregular.contains(piece.as_bytes()[0]))
            .map(|&piece| {
                let mut key = key(scalar, piece, &spellings, &reasons);
                if key.doubted_by > ALWAYS
                    && key.doubted_by & ALWAYS == 0
                    && let Ok(list) = phrases.len().try_into()
                {
                    key.phrases = list;
                    phrases.push(Phrase::all(scalar, &spellings[piece], &reasons));
                }
                (piece, key)
            })
            .collect();
        let keys = Keys::new(&pieces, scalar.vocabulary.ignore_case, |first| match first {
            _ if !first.is_ascii() || irregular.contains(first) => Key::UNKNOWN,
            b'0'..=b'9' => Key::new(TokenKind::NUMBER, 0),
            _ if is_word(first) => Key::new(TokenKind::NAME, 0),
            _ if is_plain_quote(first) => Key::new(kind_of_quote(scalar, first), 0),
            _ => Key::UNKNOWN,
        });
        let shortcuts =
            Shortcuts::new(&keys, &reasons, pieces.iter().map(|(piece, _)| piece.as_bytes()));
        let mut members = [false; 256];
        for (kind, context) in scalar.contexts.iter().enumerate() {
            members[kind % 256] |= context.is_member;
        }
        Plan {
            members,
            memberships: memberships(&classes, quotes),
            classes,
            quotes,
            shortcuts,
            keys,
            reasons,
            phrases,
        }
    }
}

/// What a candidate is that spells `piece`.
fn key(scalar: &Scalar, piece: &str, spellings: &ByFirstPiece, reasons: &Reasons) -> Key {
    // `()` is uncertain beside `( ) =>`, whose pieces need no space between them.
    let splits = |at: usize| {
        let next = reasons.0[usize::from(piece.as_bytes()[at])];
        let may_go_on = |rivals: &Vec<_>| {
            rivals.len() > MAX_RIVALS || reasons.after(&piece[..at], rivals) & next != 0
        };
        spellings.get(&piece[..at]).is_some_and(may_go_on)
    };
    let is_keyword = is_keyword(piece);
    if piece.len() >= 8 || !is_keyword && (1..piece.len()).any(splits) {
        return Key::UNKNOWN;
    }
    // Asking the scalar lexer settles ties, and parts that are also comments or quotes.
    let alone = scalar.token(piece, 0, TokenKind::OTHER, &mut Scratch::default());
    let is_fault = (TokenKind::BAD_CHARACTER.0..TokenKind::FIRST_PART).contains(&alone.kind.0);
    let is_quote = scalar.lexicon().quotes().any(|quote| piece.starts_with(&quote.open));
    if alone.span.range() != (0..piece.len()) || is_fault || is_quote {
        return Key::UNKNOWN;
    }
    Key::new(
        alone.kind,
        reasons.after(piece, &spellings[piece]) | if is_keyword { AFTER_MEMBER } else { 0 },
    )
}

fn kind_of_quote(scalar: &Scalar, quote: u8) -> TokenKind {
    let is_string = scalar.lexicon().strings.iter().any(|it| it.open.as_bytes() == [quote]);
    if is_string { TokenKind::STRING } else { TokenKind::NAME }
}

/// The bytes that can start a token that is more or less than its candidate, and those that can
/// make a word before them the start of one.
fn irregular_bytes(scalar: &Scalar) -> (ByteSet, ByteSet) {
    let (lexicon, characters) = (scalar.lexicon(), &scalar.characters);
    let mut starts = ByteSet::of(|byte| {
        !is_word(byte) && characters.starts_name(byte.into()) || scalar.patterns.may_start(byte)
    });
    let mut carries_on = ByteSet::of(|byte| {
        characters.continues_name(byte.into())
            || [lexicon.qualifier, lexicon.numbers.separator].contains(&Some(byte.into()))
            // The search for a string that joins the one before stops at what ends a word.
            || lexicon.adjacent_strings && characters.roles(byte).starts_comment
    });
    for quote in lexicon.quotes() {
        for prefix in quote.prefixes.iter().map(String::as_str).chain([""]) {
            let opening = [prefix, quote.delimiters().before_tag()].concat().into_bytes();
            let word = opening.iter().take_while(|&&byte| is_word(byte)).count();
            carries_on.insert_any_case(opening[if word < opening.len() { word } else { 0 }]);
            let is_symbol = prefix.is_empty() && is_symbol(&quote.open);
            if !is_symbol && (word == 0 || word == opening.len()) {
                starts.insert_any_case(opening[0]);
            }
        }
    }
    let pieces = (scalar.spellings.all.iter()).filter_map(|it| it.text.split(' ').next());
    let pieces = pieces.filter(|piece| !is_symbol(piece) && !is_keyword(piece));
    let comments = lexicon.comments.iter().map(|it| it.open.as_str()).filter(|it| !is_symbol(it));
    // A letter after a digit raises a doubt, as in `0x`.
    let radixes = (lexicon.numbers.radixes.keys().map(String::as_str))
        .filter(|prefix| !matches!(prefix.as_bytes(), [b'0'..=b'9', b'a'..=b'z' | b'A'..=b'Z']));
    for text in pieces.chain(comments).chain(radixes).chain(lexicon.line_continuation.as_deref()) {
        starts.insert_any_case(text.as_bytes()[0]);
    }
    (starts, carries_on)
}

fn keep_together(classes: &mut Classes<ByteSet>, symbol: &[u8]) {
    if symbol.iter().all(|&byte| is_punctuation(byte)) {
        for pair in symbol.windows(2) {
            classes.leads.insert(pair[0]);
            classes.follows.insert(pair[1]);
        }
    }
}

fn memberships(sets: &Classes<ByteSet>, quotes: Option<PlainQuotes>) -> [u64; 256] {
    std::array::from_fn(|byte| {
        let (mut word, mut class) = (0, 0);
        let mut note = |set: &ByteSet| {
            word |= u64::from(set.contains(byte as u8)) << (8 * class);
            class += 1;
        };
        let _: Classes<()> = each_class!(sets, note);
        let byte = byte as u8;
        word | u64::from(quotes.is_some_and(|it| it.quotes.contains(&byte) || it.escape == byte))
            << 56
    })
}

//! Where two tokens that are printed side by side would be read as something else.

use std::collections::BTreeSet;
use std::iter::once;

use super::patterns::run_ons;
use super::scalar::Scalar;
use crate::lexicon::{Delimiters, TAG_MARK, TAG_OF_NAME};

/// The byte that stands for all those outside ASCII, while the pairs are gathered.
const BEYOND_ASCII: usize = 0x80;

/// The pairs of bytes that may be neighbours within one token or one opening delimiter.
///
/// It errs towards yes, and takes all bytes outside ASCII for one.
pub(crate) struct FusingPairs(Box<[[bool; 256]; 256]>);

impl FusingPairs {
    pub(super) fn new(scalar: &Scalar) -> FusingPairs {
        let mut pairs = FusingPairs(vec![[false; 256]; 256].try_into().expect("it has 256 rows"));
        let (lexicon, numbers) = (scalar.lexicon(), &scalar.lexicon().numbers);
        let mut word: String = ('a'..='z').chain('0'..='9').chain(['_', '.', 'é']).collect();
        word.extend([&lexicon.name_start, &lexicon.name_continue].map(String::as_str));
        word.extend(numbers.radixes.keys().chain(&numbers.suffixes).map(String::as_str));
        word.extend(lexicon.qualifier.into_iter().chain(numbers.separator));
        let word: String =
            BTreeSet::from_iter(word.chars().map(|c| c.min('\u{80}'))).iter().collect();
        pairs.allow(&word, &word);
        pairs.allow(&lexicon.operator_runs.characters, &lexicon.operator_runs.characters);
        let spellings = scalar.spellings.all.iter().map(|spelling| spelling.text.as_str());
        spellings.clone().for_each(|spelling| pairs.allow_within(spelling));
        if !lexicon.patterns.is_empty() {
            for (last, nexts) in run_ons(&scalar.patterns.automaton, lexicon, spellings, &word) {
                pairs.allow(&last.to_string(), &nexts);
            }
        }
        for comment in &lexicon.comments {
            pairs.allow_opener("", comment.delimiters(), &word);
        }
        for quote in lexicon.quotes() {
            for prefix in quote.prefixes.iter().map(String::as_str).chain(once("")) {
                pairs.allow_opener(prefix, quote.delimiters(), &word);
            }
            if quote.doubled {
                pairs.allow_within(&quote.delimiters().close.repeat(2));
            }
        }
        for row in &mut pairs.0[..=BEYOND_ASCII] {
            let is_allowed = row[BEYOND_ASCII];
            row[BEYOND_ASCII..].fill(is_allowed);
        }
        let row = pairs.0[BEYOND_ASCII];
        pairs.0[BEYOND_ASCII..].fill(row);
        pairs
    }

    /// Whether a token that ends with `left` could run into one that begins with `right`.
    #[inline]
    pub(crate) fn may_fuse(&self, left: u8, right: u8) -> bool {
        self.0[usize::from(left)][usize::from(right)]
    }

    fn allow_opener(&mut self, prefix: &str, Delimiters { open, tag, .. }: Delimiters, word: &str) {
        let opener = [prefix, open].concat();
        self.allow_within(&opener);
        if let Some(tag) = tag {
            let tag = if tag == TAG_OF_NAME { word } else { tag };
            self.allow_within(&opener.replacen(TAG_MARK, "", 1));
            let (before, after) = open.split_once(TAG_MARK).unwrap_or_default();
            self.allow(&[prefix, before, tag].concat(), &[tag, after].concat());
        }
    }

    fn allow_within(&mut self, text: &str) {
        for pair in text.as_bytes().windows(2).filter(|pair| !pair.contains(&b' ')) {
            self.allow_pair(pair[0], pair[1]);
        }
    }

    fn allow(&mut self, lefts: &str, rights: &str) {
        let distinct = |text: &str| BTreeSet::from_iter(text.bytes().map(|byte| slot(byte) as u8));
        let rights = distinct(rights);
        for left in distinct(lefts) {
            rights.iter().for_each(|&right| self.allow_pair(left, right));
        }
    }

    fn allow_pair(&mut self, left: u8, right: u8) {
        let cases = |byte: u8| [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()].map(slot);
        for left in cases(left) {
            cases(right).into_iter().for_each(|right| self.0[left][right] = true);
        }
    }
}

fn slot(byte: u8) -> usize {
    usize::from(byte).min(BEYOND_ASCII)
}

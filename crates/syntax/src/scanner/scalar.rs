//! The scalar lexer: one token at a time. It defines what the vector path must give.

use std::cmp::Reverse;

use super::characters::Characters;
use super::delimited::Unclosed;
use super::numbers;
use super::patterns::{DeadEnds, Patterns};
use super::quotes::Quotes;
use super::runs::Runs;
use super::spellings::{GAP, Spelling, Spellings};
use super::vocabulary::Vocabulary;
use crate::dialect::{Dialect, DialectError, Place};
use crate::lexicon::Lexicon;
use crate::token::{Span, Token, TokenKind};

/// How many members the `_` of a reserved phrase follows. The bound keeps the lexer linear.
const MAX_MEMBERS: usize = 64;

/// The kind and length of what starts a text. The length is 0 if nothing does.
type Match = (TokenKind, usize);

pub(super) struct Scalar {
    pub(super) vocabulary: Vocabulary,
    pub(super) characters: Characters,
    pub(super) spellings: Spellings,
    pub(super) patterns: Patterns,
    quotes: Quotes,
    runs: Runs,
    /// By the kind of the token before.
    pub(super) contexts: Vec<Context>,
    /// The last characters of the parts that end an operand.
    operand_ends: Vec<char>,
}

/// What a token means for the one after it.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    /// Any word is a name here.
    pub(super) is_member: bool,
    is_after_operand: bool,
}

/// What a lexer keeps from token to token. No token depends on it.
#[derive(Default)]
pub(crate) struct Scratch {
    pub(super) dead_ends: DeadEnds,
    /// The branches of the trie that are still to be tried, each with its offset.
    forks: Vec<(u32, usize)>,
}

impl Scalar {
    pub(super) fn new(
        vocabulary: Vocabulary,
        dialect: &Dialect,
        operand_ends: &[TokenKind],
    ) -> Result<Scalar, DialectError> {
        let lexicon = &dialect.tokens;
        let mut contexts = vec![Context::default(); vocabulary.kinds()];
        for (entry, spelling) in lexicon.members.iter().enumerate() {
            let kind = vocabulary.kind(spelling).ok_or_else(|| {
                let message = format!("`{spelling}` is not a part of any pattern");
                DialectError::new(Place::Tokens("members", Some(entry)), message)
            })?;
            contexts[kind.index()].is_member = true;
        }
        for kind in
            [TokenKind::NAME, TokenKind::NUMBER, TokenKind::STRING].iter().chain(operand_ends)
        {
            contexts[kind.index()].is_after_operand = true;
        }
        let last = |&kind: &TokenKind| vocabulary.spelling(kind)?.chars().next_back();
        let mut operand_ends: Vec<_> = operand_ends.iter().filter_map(last).collect();
        operand_ends.sort_unstable();
        let characters = Characters::new(lexicon);
        let patterns = Patterns::new(&lexicon.patterns, vocabulary.ignore_case)?;
        Ok(Scalar {
            spellings: Spellings::new(&vocabulary, dialect),
            quotes: Quotes::new(&characters, |byte| patterns.may_start(byte)),
            patterns,
            runs: Runs::new(lexicon),
            vocabulary,
            characters,
            contexts,
            operand_ends,
        })
    }

    pub(super) fn lexicon(&self) -> &Lexicon {
        &self.characters.lexicon
    }

    /// The first token at or after `at`, given the kind of the one before it.
    pub(super) fn token(
        &self,
        text: &str,
        at: usize,
        previous: TokenKind,
        scratch: &mut Scratch,
    ) -> Token {
        let (rest, gap) = self.characters.after_gap(&text[at..]);
        let at = text.len() - rest.len();
        let (kind, length) = match (rest.chars().next(), gap) {
            (None, _) => (TokenKind::END, 0),
            (Some(first), Ok(())) => self.longest(rest, first, previous, scratch),
            (_, Err(Unclosed)) => (TokenKind::UNCLOSED_COMMENT, rest.len()),
        };
        Token::new(kind, Span::between(at as u32, (at + length) as u32))
    }

    /// The longest token at the start of `text`. A spelling wins a tie, and then a pattern.
    #[inline(always)]
    fn longest(
        &self,
        text: &str,
        first: char,
        previous: TokenKind,
        scratch: &mut Scratch,
    ) -> Match {
        let context = self.contexts[previous.index()];
        let longer = |first: Match, second: Match| if second.1 > first.1 { second } else { first };
        if let Some(quote) = self.quote(text, scratch) {
            return longer(self.pattern(text, context.is_after_operand, scratch), quote);
        }
        let atom = self.plain_atom(text);
        if context.is_member && matches!(atom, (TokenKind::NAME, 1..)) {
            return atom;
        }
        let run = self.runs.length(text);
        let spelling = self.spelling(text, run, scratch);
        let pattern = self.pattern(text, context.is_after_operand, scratch);
        // A run that the table lacks is still one token, and has no role.
        match [pattern, (TokenKind::OTHER, run), atom].into_iter().fold(spelling, longer) {
            (_, 0) => (TokenKind::BAD_CHARACTER, first.len_utf8()),
            (TokenKind::NUMBER, length)
                if length > pattern.1
                    && self.lexicon().numbers.separated
                    && self.characters.name_goes_on(&text[length..]) =>
            {
                (TokenKind::BAD_CHARACTER, length)
            }
            longest => longest,
        }
    }

    #[inline(always)]
    fn pattern(&self, text: &str, is_after_operand: bool, scratch: &mut Scratch) -> Match {
        self.patterns.longest(text, is_after_operand, &self.characters, &mut scratch.dead_ends)
    }

    #[inline(always)]
    fn quote(&self, text: &str, scratch: &mut Scratch) -> Option<Match> {
        // Embedded code is not cut into tokens, so a character stands in for the token before.
        self.quotes.at(text, &mut |before, code| {
            let is_after_operand = self.characters.continues_name(before)
                || self.operand_ends.binary_search(&before).is_ok();
            self.pattern(code, is_after_operand, scratch).1
        })
    }

    /// The longer of the name and the number that start `text`, which is not empty.
    #[inline(always)]
    fn plain_atom(&self, text: &str) -> Match {
        let name = self.characters.name(text);
        let may_be_number = self.characters.roles(text.as_bytes()[0]).starts_number;
        match may_be_number.then(|| numbers::number(&self.lexicon().numbers, text)) {
            Some(number) if number > name => (TokenKind::NUMBER, number),
            _ => (TokenKind::NAME, name),
        }
    }

    /// The longest spelling that begins with the `run`, with any gaps between its pieces.
    #[inline(always)]
    fn spelling(&self, text: &str, run: usize, scratch: &mut Scratch) -> Match {
        let (trie, mut best) = (&self.spellings, (0, Reverse(0), TokenKind::OTHER));
        let (mut place, mut fork) = (trie.descend(None, text, 0, &self.vocabulary), None);
        loop {
            while let Some((node, at)) = place {
                let rest = &text[at..];
                if !(node.is_in_word && self.characters.name_goes_on(rest)) {
                    if let Some(index) = node.spelling
                        && let spelling = &trie.all[index as usize]
                        && (at, Reverse(index)) > (best.0, best.1)
                        && spelling.run == run
                        && self.may_end(spelling, text, at)
                    {
                        best = (at, Reverse(index), spelling.kind);
                    }
                    if let Some(earlier) = node.skip.and_then(|skip| fork.replace((skip, at))) {
                        scratch.forks.push(earlier);
                    }
                }
                place = trie.descend(Some(node), text, at, &self.vocabulary);
            }
            let Some((skip, at)) = fork.take().or_else(|| scratch.forks.pop()) else { break };
            let node = trie.node(skip);
            let rest = match node.label {
                GAP => Some(self.characters.after_gap(&text[at..]).0),
                _ => self.after_path(&text[at..], scratch),
            };
            place = rest.map(|rest| (node, text.len() - rest.len()));
        }
        (best.2, best.0)
    }

    #[inline(always)]
    fn may_end(&self, spelling: &Spelling, text: &str, end: usize) -> bool {
        let last_run = spelling.last_run;
        let splits_run = last_run > 0 && self.runs.length(&text[end - last_run..]) != last_run;
        // No member begins with a digit, so `a?.5:b` is a conditional.
        let splits_number = text.as_bytes().get(end).is_some_and(u8::is_ascii_digit)
            && spelling.text.ends_with('.')
            && self.contexts[spelling.kind.index()].is_member;
        !(splits_run || splits_number)
    }

    /// Skips an atom with its members, such as `a.b.c`.
    #[inline(never)]
    fn after_path<'t>(&self, text: &'t str, scratch: &mut Scratch) -> Option<&'t str> {
        let mut after_atom = |text: &'t str| {
            let text = Some(text).filter(|text| !text.is_empty())?;
            let (_, length) = self.quote(text, scratch).unwrap_or_else(|| self.plain_atom(text));
            (length > 0).then(|| &text[length..])
        };
        let first = after_atom(text);
        let after_member = |rest: &&'t str| {
            let rest = self.characters.after_gap(rest).0;
            let mut dots = self.lexicon().members.iter();
            let rest = dots.find_map(|dot| rest.strip_prefix(dot.as_str()))?;
            after_atom(self.characters.after_gap(rest).0)
        };
        std::iter::successors(first, after_member).take(1 + MAX_MEMBERS).last()
    }
}

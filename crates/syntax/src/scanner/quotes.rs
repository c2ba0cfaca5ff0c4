//! Measures the string or quoted name at the start of a text.

use std::collections::HashSet;

use super::characters::{Characters, starts_with_any_case};
use super::delimited::{Opening, after_character};
use super::format_strings::ends_in_field;
use crate::lexicon::Quote;
use crate::token::TokenKind;

/// How deep strings and the code in them may nest. A string that goes deeper is unclosed.
const MAX_NESTING: usize = 32;

/// Given the last character before some embedded code, how long an atom of a pattern starts that code.
type AtomInCode<'a> = &'a mut dyn FnMut(char, &str) -> usize;

/// A lexicon's quotes, ready to be found by their first byte.
pub(super) struct Quotes {
    characters: Characters,
    forms: Vec<Form>,
    /// By first byte in lower case.
    starts: Vec<Vec<Start>>,
    /// The bytes that mean nothing to the search for the end of embedded code.
    is_idle: Box<[bool; 256]>,
}

/// One way for a form to begin.
#[derive(Clone)]
struct Start {
    prefix: String,
    form: usize,
    /// The second byte in lower case, if it must have one. It spares most quotes most forms.
    second: Option<u8>,
}

struct Form {
    quote: Quote,
    kind: TokenKind,
    /// The first bytes of its closer, its escape and its embedded code.
    stops: [u8; 3],
}

impl Form {
    fn new(quote: &Quote, kind: TokenKind) -> Form {
        let close = quote.delimiters().close.as_bytes()[0];
        let escape = quote.escape.map_or(close, |c| c.to_string().as_bytes()[0]);
        let embed = quote.embed.as_ref().map_or(close, |(open, _)| open.as_bytes()[0]);
        Form { quote: quote.clone(), kind, stops: [close, escape, embed] }
    }
}

impl Quotes {
    pub(super) fn new(characters: &Characters, starts_pattern: impl Fn(u8) -> bool) -> Quotes {
        let lexicon = &characters.lexicon;
        let strings = lexicon.strings.iter().map(|it| Form::new(it, TokenKind::STRING));
        let names = lexicon.quoted_names.iter().map(|it| Form::new(it, TokenKind::NAME));
        let forms: Vec<_> = strings.chain(names).collect();
        let mut starts = vec![Vec::new(); 256];
        let mut seen = HashSet::new();
        for (form, Form { quote, .. }) in forms.iter().enumerate() {
            for prefix in quote.prefixes.iter().map(String::as_str).chain([""]) {
                // Of two forms with one opening, the first always wins.
                if !seen.insert((prefix, &quote.open, quote.delimiters().tag)) {
                    continue;
                }
                let opening = format!("{prefix}{}", quote.open).to_ascii_lowercase().into_bytes();
                let second = opening.get(1).copied().filter(|_| quote.delimiters().tag.is_none());
                starts[usize::from(opening[0])].push(Start { prefix: prefix.into(), form, second });
            }
        }
        let is_idle = Box::new(std::array::from_fn(|index| {
            let byte = index as u8;
            let mut brackets = lexicon.quotes().filter_map(|quote| quote.embed.as_ref());
            byte.is_ascii_graphic()
                && starts[usize::from(byte.to_ascii_lowercase())].is_empty()
                && !(characters.roles(byte).starts_comment || starts_pattern(byte))
                && !brackets.any(|(open, close)| {
                    open.ends_with(char::from(byte)) || close.as_bytes()[0] == byte
                })
        }));
        Quotes { characters: characters.clone(), forms, starts, is_idle }
    }

    /// The kind and length of the string or quoted name that starts `text`, if one does.
    #[inline(always)]
    pub(super) fn at(&self, text: &str, atom: AtomInCode) -> Option<(TokenKind, usize)> {
        if self.ways_to_start(text).is_empty() { None } else { self.measure(text, atom) }
    }

    #[inline(always)]
    fn ways_to_start(&self, text: &str) -> &[Start] {
        text.bytes()
            .next()
            .map_or(&[], |first| &self.starts[usize::from(first.to_ascii_lowercase())])
    }

    fn measure(&self, text: &str, atom: AtomInCode) -> Option<(TokenKind, usize)> {
        let (opening, form) = self.opening(text)?;
        let Some(mut rest) = self.after_quote(form, opening, text, 0, atom) else {
            return Some((TokenKind::UNCLOSED_STRING, text.len()));
        };
        let joins = |form: &Form| {
            self.characters.lexicon.adjacent_strings && form.kind == TokenKind::STRING
        };
        while joins(form)
            && let next = self.characters.after_gap(rest).0
            && let Some((opening, form)) = self.opening(next).filter(|(_, form)| joins(form))
            && let Some(after) = self.after_quote(form, opening, next, 0, atom)
        {
            rest = after;
        }
        Some((form.kind, text.len() - rest.len()))
    }

    /// The longest opening of a quote, prefix included.
    #[inline(always)]
    fn opening<'a>(&'a self, text: &'a str) -> Option<(Opening<'a>, &'a Form)> {
        let mut best: Option<(Opening, _)> = None;
        let next = text.as_bytes().get(1).map(u8::to_ascii_lowercase);
        for Start { prefix, form, second } in self.ways_to_start(text) {
            if (second.is_none() || *second == next)
                && starts_with_any_case(text.as_bytes(), prefix)
                && let (form, rest) = (&self.forms[*form], &text[prefix.len()..])
                && let Some(mut opening) = self.characters.opening(form.quote.delimiters(), rest)
            {
                opening.length += prefix.len();
                if best.is_none_or(|(best, _)| opening.length > best.length) {
                    best = Some((opening, form));
                }
            }
        }
        best
    }

    /// What follows the quote that starts `text`, if it ends.
    fn after_quote<'t>(
        &self,
        form: &Form,
        opening: Opening,
        text: &'t str,
        nesting: usize,
        atom: AtomInCode,
    ) -> Option<&'t str> {
        let Form { quote, stops, .. } = form;
        let mut rest = &text[opening.length..];
        loop {
            rest = &rest[first_of(*stops, rest.as_bytes())?..];
            rest = if let Some(after) = opening.after_close(rest) {
                match quote.doubled.then(|| opening.after_close(after)).flatten() {
                    Some(after_both) => after_both,
                    None if quote.format
                        && ends_in_field(&text[opening.length..text.len() - rest.len()]) =>
                    {
                        return None;
                    }
                    None => return Some(after),
                }
            } else if let Some(escaped) = quote.escape.and_then(|c| rest.strip_prefix(c)) {
                after_character(escaped)?
            } else if let Some((open, close)) = &quote.embed
                && let Some(code) = rest.strip_prefix(open.as_str())
            {
                self.after_code(code, open, close, nesting, atom)?
            } else {
                after_character(rest)?
            };
        }
    }

    /// What follows the code that is embedded in a string. The last character of `open` nests, as
    /// the brace does in `${ {a: 1} }`, except within strings, comments and patterns.
    fn after_code<'t>(
        &self,
        mut rest: &'t str,
        open: &str,
        close: &str,
        nesting: usize,
        atom: AtomInCode,
    ) -> Option<&'t str> {
        let mut depth = (nesting < MAX_NESTING).then_some(1_usize)?;
        let mut before = ' ';
        while depth > 0 {
            let idle = rest.bytes().position(|byte| !self.is_idle[usize::from(byte)])?;
            before = rest.as_bytes()[..idle].last().map_or(before, |&last| last.into());
            rest = &rest[idle..];
            let next = rest.chars().next()?;
            // After a closer or an atom, a digit stands for the operand that has ended.
            (rest, before) = if let Some(after) = rest.strip_prefix(close) {
                depth -= 1;
                (after, '0')
            } else if let Some(comment) = self.characters.comment_at(rest) {
                (&rest[comment.ok()?..], before)
            } else if let Some((opening, form)) = self.opening(rest) {
                (self.after_quote(form, opening, rest, nesting + 1, atom)?, '0')
            } else if let length @ 1.. = atom(before, rest) {
                (&rest[length..], '0')
            } else {
                depth += usize::from(open.ends_with(next));
                (&rest[next.len_utf8()..], if next.is_whitespace() { before } else { next })
            };
        }
        Some(rest)
    }
}

/// Where the first of the `bytes` stands in `text`. It looks at eight places at once.
#[inline(always)]
fn first_of(bytes: [u8; 3], text: &[u8]) -> Option<usize> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let (eights, rest) = text.as_chunks();
    for (index, &eight) in eights.iter().enumerate() {
        // Only a zero, or a byte above one, turns negative.
        let zeros = |word: u64| word.wrapping_sub(ONES) & !word & ONES << 7;
        let [a, b, c] =
            bytes.map(|byte| zeros(u64::from_le_bytes(eight) ^ (ONES * u64::from(byte))));
        if a | b | c != 0 {
            return Some(8 * index + (a | b | c).trailing_zeros() as usize / 8);
        }
    }
    let is_one = |&byte: &u8| byte == bytes[0] || byte == bytes[1] || byte == bytes[2];
    Some(8 * eights.len() + rest.iter().position(is_one)?)
}

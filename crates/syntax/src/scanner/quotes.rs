//! Measures the string or quoted name at the start of a text.

use std::collections::HashSet;

use super::characters::{Characters, starts_with_any_case};
use super::delimited::{Opening, after_character};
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
    pub(super) fn new(characters: &Characters) -> Quotes {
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
        Quotes { characters: characters.clone(), forms, starts }
    }

    /// The kind and length of the string or quoted name that starts `text`, if one does.
    #[inline]
    pub(super) fn at(&self, text: &str, atom: AtomInCode) -> Option<(TokenKind, usize)> {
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
    #[inline]
    fn opening<'a>(&'a self, text: &'a str) -> Option<(Opening<'a>, &'a Form)> {
        let first = text.bytes().next()?.to_ascii_lowercase();
        let mut best: Option<(Opening, _)> = None;
        let next = text.as_bytes().get(1).map(u8::to_ascii_lowercase);
        for Start { prefix, form, second } in &self.starts[usize::from(first)] {
            let form = &self.forms[*form];
            if (second.is_none() || *second == next)
                && starts_with_any_case(text.as_bytes(), prefix)
                && let rest = &text[prefix.len()..]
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
        let Form { quote, stops: [a, b, c], .. } = form;
        let mut rest = &text[opening.length..];
        loop {
            let is_stop = |byte: &u8| byte == a || byte == b || byte == c;
            rest = &rest[rest.as_bytes().iter().position(is_stop)?..];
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

/// Whether the inside of a format string leaves a field open.
///
/// A field is code, which may hold brackets and strings, and then perhaps `:` and a format, which is
/// text that may hold fields.
fn ends_in_field(inside: &str) -> bool {
    let (mut fields, mut brackets, mut in_code) = (0_usize, 0_usize, false);
    let mut rest = inside.as_bytes();
    while let [byte, after @ ..] = rest {
        rest = after;
        match (in_code, byte) {
            (false, b'{') if fields == 0 && after.first() == Some(byte) => rest = &after[1..],
            (false, b'{') => (fields, in_code) = (fields + 1, true),
            (true, b'(' | b'[' | b'{') => brackets += 1,
            (true, b')' | b']' | b'}') if brackets > 0 => brackets -= 1,
            (_, b'}') => (fields, in_code) = (fields.saturating_sub(1), false),
            (true, b':') if brackets == 0 => in_code = false,
            (true, b'\'' | b'"') => match after_inner_string(*byte, after) {
                Some(after) => rest = after,
                None => return true,
            },
            _ => {}
        }
    }
    fields > 0
}

/// What follows a string in a field, given what follows its first quote.
fn after_inner_string(quote: u8, text: &[u8]) -> Option<&[u8]> {
    let length = if text.starts_with(&[quote; 2]) { 3 } else { 1 };
    let inside = &text[length - 1..];
    let end = inside.windows(length).position(|bytes| bytes.iter().all(|&byte| byte == quote))?;
    Some(&inside[end + length..])
}

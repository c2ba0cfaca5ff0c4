//! Measures the string or quoted name at the start of a text.

use super::delimited::{Opening, after_character};
use super::starts_with_any_case;
use crate::{Lexicon, Quote, TokenKind};

/// How deep strings and the code in them may nest. A string that goes deeper is unclosed.
const MAX_NESTING: usize = 32;

/// A lexicon's quotes, ready to be found by their first byte.
pub(super) struct Quotes {
    lexicon: Lexicon,
    forms: Vec<Form>,
    /// By first byte in lower case: each prefix, or none, with the index of its form.
    starts: [Vec<(String, usize)>; 256],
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
    pub(super) fn new(lexicon: &Lexicon) -> Quotes {
        let strings = lexicon.strings.iter().map(|it| Form::new(it, TokenKind::STRING));
        let names = lexicon.quoted_names.iter().map(|it| Form::new(it, TokenKind::NAME));
        let forms: Vec<_> = strings.chain(names).collect();
        let mut starts = [const { Vec::new() }; 256];
        for (index, Form { quote, .. }) in forms.iter().enumerate() {
            for prefix in quote.prefixes.iter().map(String::as_str).chain([""]) {
                let first = prefix.bytes().next().unwrap_or(quote.open.as_bytes()[0]);
                starts[usize::from(first.to_ascii_lowercase())].push((prefix.into(), index));
            }
        }
        Quotes { lexicon: lexicon.clone(), forms, starts }
    }

    /// The kind and length of the string or quoted name that starts `text`, if one does.
    #[inline]
    pub(super) fn at(&self, text: &str) -> Option<(TokenKind, usize)> {
        let (opening, form) = self.opening(text)?;
        let Some(mut rest) = self.after_quote(form, opening, text, 0) else {
            return Some((TokenKind::UNCLOSED_STRING, text.len()));
        };
        let joins = |form: &Form| self.lexicon.adjacent_strings && form.kind == TokenKind::STRING;
        while joins(form)
            && let next = rest.trim_start()
            && let Some((opening, form)) = self.opening(next).filter(|(_, form)| joins(form))
            && let Some(after) = self.after_quote(form, opening, next, 0)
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
        for (prefix, index) in &self.starts[usize::from(first)] {
            let form = &self.forms[*index];
            if starts_with_any_case(text.as_bytes(), prefix)
                && let rest = &text[prefix.len()..]
                && let Some(mut opening) = self.lexicon.opening(form.quote.delimiters(), rest)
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
                self.after_code(code, open, close, nesting)?
            } else {
                after_character(rest)?
            };
        }
    }

    /// What follows the code that is embedded in a string. The last character of `open` nests, as
    /// the brace does in `${ {a: 1} }`, except within strings and comments.
    fn after_code<'t>(
        &self,
        mut rest: &'t str,
        open: &str,
        close: &str,
        nesting: usize,
    ) -> Option<&'t str> {
        let mut depth = (nesting < MAX_NESTING).then_some(1_usize)?;
        while depth > 0 {
            rest = if let Some(after) = rest.strip_prefix(close) {
                depth -= 1;
                after
            } else if let Some(comment) = self.lexicon.comment_at(rest) {
                &rest[comment.ok()?..]
            } else if let Some((opening, form)) = self.opening(rest) {
                self.after_quote(form, opening, rest, nesting + 1)?
            } else {
                depth += usize::from(rest.starts_with(|c| open.ends_with(c)));
                after_character(rest)?
            };
        }
        Some(rest)
    }
}

/// Whether the inside of a format string leaves a brace open.
fn ends_in_field(inside: &str) -> bool {
    let mut depth = 0_usize;
    let mut bytes = inside.bytes().peekable();
    while let Some(byte) = bytes.next() {
        match byte {
            b'{' if depth == 0 && bytes.next_if_eq(&b'{').is_some() => {}
            b'{' => depth += 1,
            b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    depth > 0
}

//! Refuses a `[tokens]` section that the lexer could not follow.

use super::{
    AtomPattern, Comment, Delimiters, Lexicon, Numbers, OperatorRuns, Quote, TAG_MARK, TAG_OF_NAME,
};

/// The lexer tries these one by one, so there are few, and each is short.
const MAX_FORMS: usize = 64;
const MAX_BYTES: usize = 256;
const MAX_REGEX_BYTES: usize = 1024;
const MAX_SPELLINGS: usize = 4096;

type Check = Result<(), String>;

impl Lexicon {
    /// A fault is its key, the entry of that key's list if one is to blame, and the cause.
    pub(crate) fn validate(&self) -> Result<(), (&'static str, Option<usize>, String)> {
        let continuation = self.line_continuation.as_deref();
        let checks = [
            ("name_start", name_characters(&self.name_start)),
            ("name_continue", name_characters(&self.name_continue)),
            ("qualifier", symbol(self.qualifier, "the qualifier")),
            ("line_continuation", continuation.map_or(Ok(()), |it| unbroken(it, "a continuation"))),
            ("numbers", numbers(&self.numbers)),
            ("operator_runs", runs(&self.operator_runs)),
        ];
        let lists = [
            ("members", entries(&self.members, MAX_FORMS, |part| unbroken(part, "a part"))),
            ("atoms", entries(&self.atoms, MAX_SPELLINGS, |atom| unbroken(atom, "an atom"))),
            ("patterns", entries(&self.patterns, MAX_FORMS, pattern)),
            ("reserved", entries(&self.reserved, MAX_SPELLINGS, |text| phrase(text))),
            ("strings", entries(&self.strings, MAX_FORMS, quote)),
            ("quoted_names", entries(&self.quoted_names, MAX_FORMS, quote)),
            ("comments", entries(&self.comments, MAX_FORMS, comment)),
        ];
        checks
            .into_iter()
            .try_for_each(|(key, check)| check.map_err(|cause| (key, None, cause)))?;
        (lists.into_iter())
            .try_for_each(|(key, check)| check.map_err(|(entry, cause)| (key, Some(entry), cause)))
    }
}

fn require(holds: bool, message: &str) -> Check {
    if holds { Ok(()) } else { Err(message.into()) }
}

fn entries<I: IntoIterator>(
    items: I,
    most: usize,
    check: impl Fn(I::Item) -> Check,
) -> Result<(), (usize, String)> {
    items.into_iter().enumerate().try_for_each(|(index, item)| match index < most {
        true => check(item).map_err(|cause| (index, cause)),
        false => Err((index, format!("this list may have at most {most} entries"))),
    })
}

fn each<I: IntoIterator>(items: I, most: usize, check: impl Fn(I::Item) -> Check) -> Check {
    entries(items, most, check).map_err(|(_, cause)| cause)
}

fn pattern(pattern: &AtomPattern) -> Check {
    require(!pattern.regex.is_empty(), "a pattern needs a `regex`")?;
    require(pattern.not_before.is_ascii(), "`not_before` may hold only ASCII characters")?;
    let message = format!("a `regex` may have at most {MAX_REGEX_BYTES} bytes");
    require(pattern.regex.len() <= MAX_REGEX_BYTES, &message)
}

fn short(text: &str, what: &str) -> Check {
    match text.len() <= MAX_BYTES {
        true => Ok(()),
        false => Err(format!("{what} may have at most {MAX_BYTES} bytes")),
    }
}

fn unbroken(text: &str, what: &str) -> Check {
    match text.is_empty() || text.contains(char::is_whitespace) {
        true => Err(format!("{what} cannot be empty or hold whitespace")),
        false => short(text, what),
    }
}

fn symbol(character: Option<char>, what: &str) -> Check {
    match character.is_some_and(|c| c.is_whitespace() || c.is_alphanumeric()) {
        true => Err(format!("{what} cannot be a letter, a digit or whitespace")),
        false => Ok(()),
    }
}

fn name_characters(characters: &str) -> Check {
    let is_taken = |c: char| c.is_whitespace() || c.is_ascii_digit();
    require(!characters.contains(is_taken), "whitespace and digits cannot be listed")?;
    short(characters, "a list of characters")
}

fn phrase(text: &str) -> Check {
    let first = text.split_whitespace().next();
    require(
        !matches!(first, None | Some("_")),
        "a reserved phrase cannot be empty or begin with `_`",
    )?;
    short(text, "a reserved phrase")
}

fn delimiters(Delimiters { open, close, tag }: Delimiters) -> Check {
    unbroken(open, "`open`")?;
    unbroken(close, "`close`")?;
    let Some(tag) = tag else { return Ok(()) };
    require(tag == TAG_OF_NAME || tag.chars().count() == 1, "`tag` is one character, or `name`")?;
    let has_tag = open.contains(TAG_MARK);
    require(has_tag, "`open` needs a `_` to show where the tag stands")?;
    let starts_with_tag = open.starts_with(TAG_MARK) || close.starts_with(TAG_MARK);
    require(!starts_with_tag, "a delimiter cannot begin with its tag")
}

fn quote(quote: &Quote) -> Check {
    delimiters(quote.delimiters())?;
    each(&quote.prefixes, MAX_FORMS, |prefix| unbroken(prefix, "a prefix"))?;
    let escapes_with_close = quote.escape.is_some_and(|c| quote.delimiters().close.starts_with(c));
    require(!escapes_with_close, "for a quote that escapes itself, write `doubled = true`")?;
    let mut brackets = quote.embed.iter().flat_map(|(open, close)| [open, close]);
    brackets.try_for_each(|bracket| unbroken(bracket, "each half of `embed`"))
}

fn comment(comment: &Comment) -> Check {
    delimiters(comment.delimiters())?;
    let closes = comment.close.as_ref().is_some_and(|close| *close != comment.open);
    require(closes || !comment.nested, "a nested comment needs a `close` that differs from `open`")
}

fn numbers(numbers: &Numbers) -> Check {
    each(&numbers.radixes, MAX_FORMS, |(prefix, base)| {
        unbroken(prefix, "a prefix of `radixes`")?;
        require((2..=36).contains(base), "a base of `radixes` is from 2 to 36")
    })?;
    each(&numbers.suffixes, MAX_FORMS, |suffix| {
        let is_word = suffix.starts_with(|c: char| c.is_ascii_alphabetic())
            && suffix.bytes().all(|byte| byte.is_ascii_alphanumeric());
        require(is_word, "a suffix is an ASCII letter, and then letters and digits")?;
        short(suffix, "a suffix")
    })?;
    symbol(numbers.separator, "the separator")?;
    require(numbers.separator != Some('.'), "the separator cannot be the decimal point")
}

fn runs(runs: &OperatorRuns) -> Check {
    let is_symbol = |byte: u8| byte.is_ascii_punctuation() && byte != b'_';
    require(runs.characters.bytes().all(is_symbol), "`characters` may hold only ASCII symbols")?;
    let mut lists = [&runs.characters, &runs.signs, &runs.keep_signs].into_iter();
    lists.try_for_each(|list| {
        short(list, "a list of characters")?;
        let is_known = list.chars().all(|c| runs.characters.contains(c));
        require(is_known, "`signs` and `keep_signs` may hold only what `characters` has")
    })
}

//! Names the usual slips behind a syntax error: habits from spreadsheets, paper and other languages.
//!
//! The text around the error says what was meant, and the table how to write it.

use yardstick_syntax::{Associativity, Error, ErrorKind, Operator, Table};

/// The spellings that languages have for one operator.
const SYNONYMS: &[&[&str]] = &[
    &["^", "**"],
    &["==", "=", "==="],
    &["!=", "<>", "~=", "/=", "!==", "=!"],
    &["<=", "=<"],
    &[">=", "=>"],
    &["and", "&&"],
    &["or", "||"],
    &["not", "!"],
    &["%", "mod"],
];

/// The text on both sides of the start of an error.
struct Scene<'a> {
    table: &'a Table,
    error: &'a Error,
    text: &'a str,
    before: &'a str,
    rest: &'a str,
}

/// What to do about `error`, which begins at the character boundary `at`, if it is a usual slip.
pub fn advice(error: &Error, text: &str, at: usize, table: &Table) -> Option<String> {
    use ErrorKind::{BadCharacter, ExpectedOperand, ExpectedOperator};
    if !matches!(error.kind(), BadCharacter | ExpectedOperand | ExpectedOperator) {
        return None;
    }
    let scene = Scene { table, error, text, before: &text[..at], rest: &text[at..] };
    (scene.equals_sign())
        .or_else(|| scene.number())
        .or_else(|| scene.percentage())
        .or_else(|| scene.fused_operators())
        .or_else(|| scene.foreign_operator())
        .or_else(|| scene.product())
        .or_else(|| scene.punctuation())
}

impl Scene<'_> {
    fn equals_sign(&self) -> Option<String> {
        if self.rest.starts_with('=') && self.before.trim_start().is_empty() {
            return Some("only a spreadsheet begins a formula with `=`; leave it out".into());
        }
        let asked = self.text.trim_end().trim_end_matches('?').trim_end().strip_suffix('=')?;
        (asked.len() <= self.before.len() && !asked.ends_with(is_symbol))
            .then(|| "an expression needs no `=` at its end; leave it out".into())
    }

    fn number(&self) -> Option<String> {
        if self.error.kind() == ErrorKind::ExpectedOperand {
            return None;
        }
        let before = self.before.trim_end();
        let stem = before.trim_end_matches(|c: char| is_digit(c) || c == '.');
        let left = &before[stem.len()..];
        if !left.ends_with(is_digit) || stem.ends_with(is_in_word) {
            return None;
        }
        let after_mark = self.rest.strip_prefix([',', '.', '\'', '’', '_']).unwrap_or(self.rest);
        let right = &after_mark[..after_mark.len() - after_mark.trim_start_matches(is_digit).len()];
        let mark = &self.text[before.len()..self.text.len() - after_mark.len()];
        let mut later = after_mark[right.len()..].chars();
        let goes_on = later.next().is_some_and(|c| c == '.' || mark.starts_with(c))
            && later.next().is_some_and(is_digit);
        Some(match (mark, right.len()) {
            (".", 0) if !left.contains('.') && after_mark.trim_start().is_empty() => {
                "a decimal point needs a digit after it".into()
            }
            (_, 0) => return None,
            _ if left.len() + right.len() > 40 => return None,
            (".", _) => "a number has one decimal point, and no marks between thousands".into(),
            (_, 3) if mark.chars().count() == 1 && goes_on => {
                "a number has no marks between thousands; leave them out".into()
            }
            (",", 3) => format!(
                "a number has no comma; write `{left}{right}`, or `{left}.{right}` for a fraction"
            ),
            (",", _) => format!("the decimal mark is a point; write `{left}.{right}`"),
            (_, 3) if mark.chars().count() == 1 => {
                format!("a number has no marks between thousands; write `{left}{right}`")
            }
            _ => return None,
        })
    }

    fn percentage(&self) -> Option<String> {
        let before = self.before.trim_end();
        let (number, meaning) = match before.strip_suffix("of").unwrap_or(before).trim_end() {
            _ if self.rest.starts_with('%') => (before, "is no operator here"),
            start if self.error.kind() == ErrorKind::ExpectedOperand || start != before => {
                (start.strip_suffix('%')?.trim_end(), "is the remainder here, as in `7 % 2`")
            }
            _ => return None,
        };
        let is_remainder = self.rest.get(1..).is_some_and(|after| {
            self.rest.starts_with('%') && after.trim_start().starts_with(is_digit)
        });
        (number.ends_with(is_digit) && !is_remainder && self.operator("_ %").is_none())
            .then(|| format!("`%` {meaning}; for a percentage, divide by 100"))
    }

    /// In `4!==24` the longest token wins, and leaves half of the next.
    fn fused_operators(&self) -> Option<String> {
        let start = self.before.trim_end_matches(is_symbol);
        let run = self.text[start.len()..].split(|c| !is_symbol(c)).next()?;
        let taken = &self.before[start.len()..];
        if run.len() > 6 || start.ends_with(char::is_whitespace) {
            return None;
        }
        let (first, second) =
            (1..taken.len()).map(|at| run.split_at(at)).find(|(first, second)| {
                self.operator(&format!("_ {first}")).is_some()
                    && self.operator(&format!("_ {second} _")).is_some()
            })?;
        Some(format!("`{taken}` is read as one operator; put a space in: `{first} {second}`"))
    }

    fn foreign_operator(&self) -> Option<String> {
        let spellings = SYNONYMS.iter().flat_map(|all| all.iter().map(move |one| (*all, *one)));
        let found = spellings.filter_map(|(all, one)| Some((all, self.written(one)?)));
        let (synonyms, written) = found.max_by_key(|(_, written)| written.len())?;
        let usual = synonyms[0];
        let has = |spelling: &str| match usual {
            "not" => self.operator(&format!("{spelling} _")),
            _ => self.operator(&format!("_ {spelling} _")),
        };
        let is_own = self.table.part(written).is_some();
        if is_own && (usual != "not" || has(&written.to_lowercase()).is_some()) {
            return None;
        }
        let sum = self.operator("_ + _").and_then(Operator::level);
        let means_the_same = |operator: &Operator| match usual {
            // In C, `^` is a loose bit operator, and `=` and `/=` assign.
            "^" => operator.level() > sum,
            "==" | "!=" => operator.associativity() != Some(Associativity::Right),
            _ => true,
        };
        let own = synonyms.iter().find(|it| has(it).is_some_and(means_the_same))?;
        Some(format!("this dialect writes `{own}` for `{written}`"))
    }

    /// How `spelling` is written where it touches the error, if it does.
    fn written(&self, spelling: &str) -> Option<&str> {
        let (at, length) = (self.before.len(), spelling.len());
        let is_word = spelling.starts_with(is_in_word);
        // An unknown `not` passes for a name, so the error is at its operand.
        let earlier =
            self.before.trim_end().len().checked_sub(length).filter(|_| spelling == "not");
        (at.saturating_sub(length - 1)..=at).chain(earlier).find_map(|start| {
            let written = self.text.get(start..start + length)?;
            let is_within_word = || {
                self.text[..start].ends_with(is_in_word)
                    || self.text[start + length..].starts_with(is_in_word)
            };
            (written.eq_ignore_ascii_case(spelling) && !(is_word && is_within_word()))
                .then_some(written)
        })
    }

    fn product(&self) -> Option<String> {
        let before = self.before.trim_end();
        let stem = before.trim_end_matches(is_digit);
        let follows_factor =
            before.ends_with(')') || stem.len() < before.len() && !stem.ends_with(is_in_word);
        let mut letters = self.rest.chars().take_while(|&c| is_in_word(c));
        let is_factor = match (letters.next(), letters.next()) {
            (Some('x' | 'X' | 'b' | 'o'), Some(_)) if before.ends_with('0') => false,
            (Some('x' | 'X'), None) => true,
            // It may be half an exponent.
            (Some('e' | 'E'), None) => false,
            (first, _) => before == self.before && (first.is_some() || self.rest.starts_with('(')),
        };
        let is_due = self.error.kind() == ErrorKind::ExpectedOperator;
        (is_due && follows_factor && is_factor && self.operator("_ * _").is_some())
            .then(|| "to multiply, write `*`".into())
    }

    fn punctuation(&self) -> Option<String> {
        let is_bad = self.error.kind() == ErrorKind::BadCharacter;
        let has = |part| self.table.part(part).is_some();
        Some(match self.rest.chars().next()? {
            ')' if self.error.kind() == ErrorKind::ExpectedOperator
                && self.error.related().is_none()
                && has("(") =>
            {
                "no `(` is open here".into()
            }
            '[' | '{' if is_bad && has("(") => "this dialect groups with `(` and `)`".into(),
            ';' if is_bad && self.rest.trim_end() == ";" => "leave out the `;` at the end".into(),
            ';' if is_bad && has(",") && self.before.contains('(') => {
                "this dialect writes `,` between arguments".into()
            }
            sign @ ('$' | '€' | '£' | '¥' | '₹') if is_bad => {
                let beside_number = self.before.trim_end().ends_with(is_digit)
                    || self.rest[sign.len_utf8()..].trim_start().starts_with(is_digit);
                beside_number
                    .then(|| format!("a number has no currency; leave out the `{sign}`"))?
            }
            _ => return None,
        })
    }

    fn operator(&self, pattern: &str) -> Option<&Operator> {
        self.table.operator_id(pattern).map(|id| &self.table[id])
    }
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn is_symbol(c: char) -> bool {
    "!%&*+-/<=>?^|~".contains(c)
}

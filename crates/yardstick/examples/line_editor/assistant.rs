//! What to offer and what to mark, for a filter that is half typed.

use std::ops::Range;

use yardstick::{
    Dialect, DialectError, Error, ErrorKind, Expected, Lexicon, NodeKind, Parser, Quote, TokenKind,
};

const FIELDS: [&str; 6] = ["bytes", "method", "path", "status", "took", "user"];

#[derive(Clone)]
pub struct Assistant(Parser);

/// What may be put in place of the text from `start` to the cursor.
pub struct Choices {
    pub start: usize,
    pub texts: Vec<String>,
}

pub struct Review {
    /// What to underline, in order and without overlaps.
    pub marks: Vec<Range<usize>>,
    pub status: Status,
}

#[derive(Debug, PartialEq)]
pub enum Status {
    /// How it groups.
    Sound(String),
    /// Nothing is wrong so far, and this may come next.
    Unfinished(String),
    Faulty(Vec<String>),
}

impl Assistant {
    pub fn new() -> Result<Assistant, DialectError> {
        let table = Dialect::new("filter")
            .ignore_case()
            .tokens(Lexicon::new().string(Quote::new("\"")))
            .left(["_ or _"])
            .left(["_ and _"])
            .right(["not _"])
            .none(
                ["_ = _", "_ != _", "_ < _", "_ > _", "_ like _", "_ between _ and _"]
                    .into_iter()
                    .chain(["_ in ( ... )", "_ not in ( ... )", "_ is null", "_ is not null"]),
            )
            .compile()?;
        Ok(Assistant(Parser::new(&table).max_height(200)))
    }

    /// The parser knows where a name may stand, and the program which names there are.
    pub fn choices(&mut self, line: &str, cursor: usize) -> Choices {
        let mut found = Vec::new();
        for completion in self.0.complete(line, cursor) {
            let (start, typed) = (completion.typed.start(), &line[completion.typed.range()]);
            let texts = match &completion.expected {
                Expected::Name => FIELDS.into_iter().filter(|it| it.starts_with(typed)).collect(),
                other => Vec::from_iter(other.text()),
            };
            let is_done = |text: &str| text == typed && !text.ends_with(char::is_alphabetic);
            let spaced = |text: &str| [text, if text.ends_with('(') { "" } else { " " }].concat();
            found.extend(texts.into_iter().filter(|it| !is_done(it)).map(|it| (start, spaced(it))));
        }
        // What has been begun is finished before anything new is offered.
        let start = found.iter().map(|(start, _)| *start).min().unwrap_or(cursor);
        found.retain(|it| it.0 == start);
        Choices { start, texts: found.into_iter().map(|(_, text)| text).collect() }
    }

    /// With a `cursor`, what more typing could mend is not held against the line.
    pub fn review(&mut self, line: &str, cursor: Option<usize>) -> Review {
        let at_end = cursor.filter(|&cursor| cursor == line.len());
        let typed_from = at_end.map_or(usize::MAX, |cursor| self.choices(line, cursor).start);
        let recovered = self.0.recover(line);
        let mut faults: Vec<_> = (recovered.errors().iter())
            .filter(|error| !(cursor.is_some() && error.kind() == ErrorKind::UnclosedString))
            .map(|error| (extent(error, line), error.message()))
            .collect();
        // The tree is there despite errors, so the program's own checks run on all that is sound.
        let names =
            recovered.nodes().iter().filter(|it| it.kind() == NodeKind::Atom(TokenKind::NAME));
        for span in names.map(|name| name.span().range()) {
            let name = &line[span.clone()];
            if !FIELDS.contains(&name) && !faults.iter().any(|(at, _)| at.contains(&span.start)) {
                faults.push((span, format!("there is no field `{name}`")));
            }
        }
        let tree = recovered.sound_tree().filter(|_| faults.is_empty()).map(|it| it.to_string());
        faults.retain(|(span, _)| span.start < typed_from);
        faults.sort_by_key(|(span, _)| span.start);
        faults.dedup_by(|(later, _), (earlier, _)| later.start < earlier.end);
        let (marks, messages): (_, Vec<_>) = faults.into_iter().unzip();
        let status = match tree {
            Some(tree) => Status::Sound(tree),
            None if messages.is_empty() => Status::Unfinished(self.next(line)),
            None => Status::Faulty(messages),
        };
        Review { marks, status }
    }

    fn next(&mut self, line: &str) -> String {
        let choices = self.choices(line, line.len());
        let mut words: Vec<_> = choices.texts.iter().map(|it| it.trim()).collect();
        for completion in self.0.complete(line, line.len()) {
            match completion.expected {
                Expected::Number => words.push("123"),
                Expected::Literal => words.push("\"…\""),
                _ => {}
            }
        }
        words.join("  ")
    }
}

/// The token at fault, or all of a phrase such as `is nul`.
fn extent(error: &Error, line: &str) -> Range<usize> {
    let Some(begun) = error.begun() else { return error.span().range() };
    let start = error.span().start();
    start..line.len() - line[start + begun.len()..].trim_start().len() + error.found().len()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The line as each choice at its end would leave it.
    fn completed(line: &str) -> Vec<String> {
        let choices = Assistant::new().unwrap().choices(line, line.len());
        choices.texts.iter().map(|text| [&line[..choices.start], text].concat()).collect()
    }

    fn marked(line: &str, cursor: Option<usize>) -> Vec<&str> {
        let marks = Assistant::new().unwrap().review(line, cursor).marks;
        marks.into_iter().map(|mark| &line[mark]).collect()
    }

    #[test]
    fn fields_operators_and_the_rest_of_a_phrase_are_offered() {
        assert_eq!(completed("not st"), ["not status "]);
        assert_eq!(completed("user is n"), ["user is null ", "user is not null "]);
        assert_eq!(completed("= = and took bet"), ["= = and took between "]);
        assert!(completed("(took > 1 ").contains(&"(took > 1 ) ".into()));
        assert!(!completed("took > 1 ").iter().any(|it| it.contains([')', '<'])));
    }

    #[test]
    fn no_beginning_of_a_sound_filter_is_marked() {
        let line = r#"status not in (404, 5) and (user is not null or path != "é") and took between 1 and 2"#;
        let mut assistant = Assistant::new().unwrap();
        for (end, _) in line.char_indices() {
            let Review { marks, status } = assistant.review(&line[..end], Some(end));
            assert!(marks.is_empty(), "{}: {status:?}", &line[..end]);
        }
        let status = assistant.review("not took > 1 or user is null", None).status;
        assert_eq!(status, Status::Sound("((not (took > 1)) or (user is null))".into()));
    }

    #[test]
    fn each_slip_is_marked_once() {
        let line = "staus = 1 and took > > 2 and user is nu";
        assert_eq!(marked(line, Some(line.len())), ["staus", ">"]);
        assert_eq!(marked("user is nu", None), ["is nu"]);
    }
}

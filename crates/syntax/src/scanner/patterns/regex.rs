//! Reads a regular expression, and refuses what a lexer cannot follow.

use std::ops::Range;

use regex_syntax::ParserBuilder;
use regex_syntax::ast::{self, Ast, ClassPerl, ClassPerlKind, ClassSetItem};
use regex_syntax::hir::Hir;

/// How deep groups, repetitions and classes may nest. The bound keeps recursion over them shallow.
const MAX_NESTING: u32 = 32;
/// In all of a lexicon's patterns. Folding the case of a wide one takes milliseconds.
const MAX_CLASSES: usize = 100;

/// `classes` counts those of the patterns so far.
pub(super) fn read(regex: &str, ignore_case: bool, classes: &mut usize) -> Result<Hir, String> {
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build();
    let ast = parser.parse(regex).map_err(|error| at(regex, error.span(), error.kind()))?;
    let mut ascii = regex.to_owned();
    let digits = ast::visit(&ast, Review { regex, classes, digits: Vec::new() })?;
    for (range, replacement) in digits.into_iter().rev() {
        ascii.replace_range(range, replacement);
    }
    let hir = ParserBuilder::new().case_insensitive(ignore_case).build().parse(&ascii);
    let hir = hir.map_err(|error| match error {
        regex_syntax::Error::Translate(error) => error.kind().to_string(),
        other => other.to_string(),
    })?;
    match hir.properties().minimum_len() {
        Some(0) => Err("a pattern cannot match the empty text".into()),
        _ => Ok(hir),
    }
}

fn at(regex: &str, span: &ast::Span, cause: impl std::fmt::Display) -> String {
    format!("{cause}, at character {}", regex[..span.start.offset].chars().count() + 1)
}

/// Finds each `\d` and `\D`, with the ASCII class that is to stand for it.
struct Review<'a> {
    regex: &'a str,
    classes: &'a mut usize,
    digits: Vec<(Range<usize>, &'static str)>,
}

impl Review<'_> {
    fn named_class(&mut self, class: &ClassPerl) -> Result<(), String> {
        if class.kind == ClassPerlKind::Digit {
            let range = class.span.start.offset..class.span.end.offset;
            self.digits.push((range, if class.negated { "[^0-9]" } else { "[0-9]" }));
        }
        Ok(())
    }

    fn class(&mut self) -> Result<(), String> {
        *self.classes += 1;
        match *self.classes > MAX_CLASSES {
            true => Err(format!("the patterns may have at most {MAX_CLASSES} classes in all")),
            false => Ok(()),
        }
    }
}

impl ast::Visitor for Review<'_> {
    type Output = Vec<(Range<usize>, &'static str)>;
    type Err = String;

    fn finish(self) -> Result<Self::Output, String> {
        Ok(self.digits)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), String> {
        match ast {
            Ast::Assertion(it) => Err(at(self.regex, &it.span, "a pattern cannot have an anchor")),
            Ast::Repetition(it) if !it.greedy => {
                Err(at(self.regex, &it.op.span, "the longest match wins, so nothing can be lazy"))
            }
            Ast::ClassPerl(class) => self.named_class(class),
            Ast::ClassBracketed(_) | Ast::ClassUnicode(_) => self.class(),
            _ => Ok(()),
        }
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), String> {
        match item {
            ClassSetItem::Perl(class) => self.named_class(class),
            ClassSetItem::Bracketed(_) | ClassSetItem::Unicode(_) => self.class(),
            _ => Ok(()),
        }
    }

    fn visit_class_set_binary_op_pre(&mut self, _: &ast::ClassSetBinaryOp) -> Result<(), String> {
        self.class()
    }
}

//! What is to be explained, and the recording of a parser's steps on it.

use yardstick::{DEFAULT_MAX_DEPTH, Error, ErrorKind, Lexer, Node, NodeKind, Table, TokenKind};
use yardstick_syntax::Parser;
use yardstick_syntax::engine::{Method, Trace};

/// An expression to explain, and the bounds on doing so.
#[derive(Clone, Copy)]
pub struct Lesson<'a> {
    pub(crate) table: &'a Table,
    pub(crate) text: &'a str,
    max_depth: usize,
    max_steps: usize,
}

impl<'a> Lesson<'a> {
    /// How many of a parser's steps are kept, unless the caller says otherwise.
    pub const DEFAULT_MAX_STEPS: usize = 500;

    /// A lesson on `text`, which need not be a valid expression.
    pub fn new(table: &'a Table, text: &'a str) -> Self {
        Lesson { table, text, max_depth: DEFAULT_MAX_DEPTH, max_steps: Self::DEFAULT_MAX_STEPS }
    }

    /// Sets how many operators may be unfinished at once.
    pub fn max_depth(self, max_depth: usize) -> Self {
        Lesson { max_depth, ..self }
    }

    /// Sets how many of a parser's steps are kept. The rest are only counted.
    pub fn max_steps(self, max_steps: usize) -> Self {
        Lesson { max_steps, ..self }
    }

    pub(crate) fn text(self, text: &'a str) -> Self {
        Lesson { text, ..self }
    }

    pub(crate) fn table(self, table: &'a Table) -> Self {
        Lesson { table, ..self }
    }

    /// The tree's patterns and sizes, whatever the spacing and the groups of the text, or its error.
    pub(crate) fn shape(self) -> Result<Vec<(Option<&'a str>, usize)>, ErrorKind> {
        let mut parser = yardstick::Parser::new(self.table).max_depth(self.max_depth);
        let nodes = parser.parse(self.text).map_err(|error| error.kind())?.nodes().iter();
        let pattern = |kind| match kind {
            NodeKind::Operator(id) | NodeKind::Link(id) => Some(self.table[id].pattern()),
            _ => None,
        };
        let mut lexer = Lexer::new(self.table);
        let mut size = |node: &Node| match node.kind() {
            NodeKind::Atom(TokenKind::SKIPPED) => {
                lexer.tokens(&self.text[node.span().range()]).count()
            }
            _ => node.size(),
        };
        Ok(nodes.map(|node| (pattern(node.kind()), size(node))).collect())
    }

    /// Runs the real parser, and keeps the first of the steps that are `wanted`.
    pub(crate) fn record<M: Method>(self, wanted: fn(&M::Step) -> bool) -> Recording<M::Step> {
        let mut recording =
            Recording { steps: Vec::new(), wanted, room: self.max_steps, left_out: 0, error: None };
        let mut parser = Parser::<M>::new(self.table).max_depth(self.max_depth);
        recording.error = parser.parse_traced(self.text, &mut recording).err();
        recording
    }
}

pub(crate) struct Recording<Step> {
    pub steps: Vec<Step>,
    wanted: fn(&Step) -> bool,
    room: usize,
    pub left_out: usize,
    pub error: Option<Error>,
}

impl<Step> Trace<Step> for Recording<Step> {
    fn record(&mut self, step: impl FnOnce() -> Step) {
        match Some(step()).filter(self.wanted) {
            Some(step) if self.steps.len() < self.room => self.steps.push(step),
            Some(_) => self.left_out += 1,
            None => {}
        }
    }
}

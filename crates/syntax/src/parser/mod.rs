//! Runs an algorithm on a text or on tokens, with buffers that it keeps.

mod recovering;

use std::fmt;

use crate::builder::Builder;
use crate::engine::{DEFAULT_MAX_DEPTH, Method, Parse, Tokens, Trace};
use crate::error::{Error, ErrorKind};
use crate::folder::{Building, Folder};
use crate::given_tokens::{GivenTokens, renewed};
use crate::height::{Heights, Limited};
use crate::host::Host;
use crate::lexer::TextTokens;
use crate::scanner::{CheckedPath, LazyBatch, LexerPath};
use crate::table::Table;
use crate::token::{MAX_TEXT_BYTES, Token};
use crate::tree::{NodeBuffer, NodeSlots, Tree};

/// A parser that uses the algorithm `M`. Once its buffers are warm it makes a tree without allocating.
pub struct Parser<M> {
    method: M,
    table: Table,
    /// The table before this one, for which tokens may still come.
    earlier: Option<Table>,
    max_depth: usize,
    max_height: usize,
    path: CheckedPath,
    batch: LazyBatch,
    nodes: NodeSlots,
}

impl<M: Method> Parser<M> {
    /// A parser for `table`.
    pub fn new(table: &Table) -> Self {
        Parser {
            method: M::default(),
            table: table.clone(),
            earlier: None,
            max_depth: DEFAULT_MAX_DEPTH,
            max_height: usize::MAX,
            path: CheckedPath::or_portable(LexerPath::best()),
            batch: LazyBatch::default(),
            nodes: NodeSlots::default(),
        }
    }

    /// Sets how many operators may be unfinished at once. No limit lets the stack overflow.
    ///
    /// On WebAssembly a limit above [`DEFAULT_MAX_DEPTH`] counts as that.
    pub fn max_depth(mut self, max_depth: usize) -> Self {
        self.max_depth = max_depth;
        self
    }

    /// Refuses a tree of more than `max_height` levels, where an atom has one, as `too-tall`.
    ///
    /// There is no such limit unless this sets one. With it, no input can overflow the stack of a
    /// caller who drops or walks the result by recursion.
    pub fn max_height(mut self, max_height: usize) -> Self {
        self.max_height = max_height;
        self
    }

    /// Uses `path` in the lexer, or the portable one if this processor lacks it.
    pub fn lexer_path(mut self, path: LexerPath) -> Self {
        self.path = CheckedPath::or_portable(path);
        self
    }

    /// Uses `method`: another algorithm, or this one with other settings.
    pub fn method<N: Method>(self, method: N) -> Parser<N> {
        let Parser { table, earlier, max_depth, max_height, path, batch, nodes, .. } = self;
        Parser { method, table, earlier, max_depth, max_height, path, batch, nodes }
    }

    /// The table in use.
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// Changes the table for the parses to come.
    ///
    /// A part's kind belongs to its table. So from now on, a given token whose text is a part is
    /// taken for that part, and tokens that were lexed before the change keep their meaning.
    pub fn set_table(&mut self, table: &Table) {
        if !self.table.is_same(table) {
            self.earlier = Some(std::mem::replace(&mut self.table, table.clone()));
        }
    }

    /// Parses all of `text` as one expression.
    #[inline]
    pub fn parse<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, Error> {
        match self.table.grammar().is_plain {
            true => self.parse_text::<true>(text, &mut ()),
            false => self.parse_text::<false>(text, &mut ()),
        }
    }

    /// Like [`parse`](Parser::parse), and gives `trace` each step of the algorithm.
    #[inline(always)]
    pub fn parse_traced<'a>(
        &'a mut self,
        text: &'a str,
        trace: &mut impl Trace<M::Step>,
    ) -> Result<Tree<'a>, Error> {
        self.parse_text::<false>(text, trace)
    }

    /// A table of format 1 gets a parser of its own, and so pays nothing for format 2.
    #[inline(never)]
    fn parse_text<'a, const IS_PLAIN: bool>(
        &'a mut self,
        text: &'a str,
        trace: &mut impl Trace<M::Step>,
    ) -> Result<Tree<'a>, Error> {
        let tokens = lex(&self.table, self.path, &mut self.batch, text, None)?;
        let mut parse = Parse::new(
            &self.table,
            tokens,
            NodeBuffer::<IS_PLAIN>::new(&mut self.nodes),
            self.max_depth,
        )
        .with_source(text);
        let _ = self.method.expression(&mut parse, trace).and_then(|()| parse.expect_end());
        tree(parse, &self.table, text, self.max_height)
    }

    /// Parses the expression that begins at byte `offset` of `text`, as far as it goes.
    ///
    /// Returns it with the first token that is not part of it, which may be the end, or a bad
    /// character such as the `;` of a surrounding language.
    pub fn parse_from<'a>(
        &'a mut self,
        text: &'a str,
        offset: usize,
    ) -> Result<(Tree<'a>, Token), Error> {
        if !text.is_char_boundary(offset) {
            return Err(Error::new(ErrorKind::BadCharacter, offset..offset));
        }
        let tokens = lex(&self.table, self.path, &mut self.batch, text, Some(offset))?;
        let mut parse = Parse::new(
            &self.table,
            tokens,
            NodeBuffer::<false>::new(&mut self.nodes),
            self.max_depth,
        )
        .with_source(text);
        let _ = self.method.expression(&mut parse, &mut ()).and_then(|()| parse.judge_whole());
        let next = parse.current();
        Ok((tree(parse, &self.table, text, self.max_height)?, next))
    }

    /// Parses tokens from another lexer, whose spans refer to `text`, as one expression.
    ///
    /// [`Table::part`] gives the kinds of operators and brackets. The end needs no token.
    #[inline]
    pub fn parse_tokens<'a>(
        &'a mut self,
        text: &'a str,
        tokens: impl IntoIterator<Item = Token>,
    ) -> Result<Tree<'a>, Error> {
        if let Some(earlier) = &self.earlier {
            let tokens = tokens.into_iter().map(|token| renewed(token, text, &self.table, earlier));
            let tokens: Vec<_> = tokens.chain([Token::end(text.len())]).collect();
            let count = self.parse_slice(text, &tokens)?;
            return Ok(Tree::new(&self.table, text, &self.nodes.0[..count]));
        }
        match self.table.grammar().is_plain {
            true => self.parse_given::<true>(text, tokens),
            false => self.parse_given::<false>(text, tokens),
        }
    }

    #[inline(never)]
    fn parse_given<'a, const IS_PLAIN: bool>(
        &'a mut self,
        text: &'a str,
        tokens: impl IntoIterator<Item = Token>,
    ) -> Result<Tree<'a>, Error> {
        let tokens = GivenTokens::new(tokens.into_iter(), Token::end(text.len()));
        let mut parse = Parse::new(
            &self.table,
            tokens,
            NodeBuffer::<IS_PLAIN>::new(&mut self.nodes),
            self.max_depth,
        )
        .with_source(text);
        let _ = self.method.expression(&mut parse, &mut ()).and_then(|()| parse.expect_end());
        tree(parse, &self.table, text, self.max_height)
    }

    /// Parses all of `text` straight into `builder`'s values, with no tree between.
    pub fn build<B: Builder<Error: From<Error>>>(
        &mut self,
        text: &str,
        builder: &mut B,
    ) -> Result<B::Value, B::Error> {
        let tokens = lex(&self.table, self.path, &mut self.batch, text, None)?;
        let sink = Building { builder, folder: Folder::new(&self.table, text), error: None };
        let mut limited = Limited::new(sink, self.max_height);
        let mut parse =
            Parse::new(&self.table, tokens, &mut limited, self.max_depth).with_source(text);
        let _ = self.method.expression(&mut parse, &mut ()).and_then(|()| parse.expect_end());
        let (Limited { sink, error: excess, .. }, stop) = parse.into_ending();
        match (sink.error.take(), excess.take(), stop) {
            (Some(own), ..) => Err(own),
            (_, Some(excess), _) => Err(excess.into()),
            (.., Some(stop)) => Err(stop.into_error().into()),
            _ => Ok(sink.folder.take_value()),
        }
    }

    /// Parses one expression from `host`'s tokens, whose spans refer to `text`, into its values.
    ///
    /// The first token that cannot continue the expression is left unread, for the host to go on.
    /// To parse an expression within an operand of its own, a host makes another parser, which
    /// allocates nothing until it is used.
    pub fn parse_hosted<H: Host<Error: From<Error>>>(
        &mut self,
        text: &str,
        host: &mut H,
    ) -> Result<H::Value, H::Error> {
        let tables = (&self.table, self.earlier.as_ref());
        crate::host::parse(&mut self.method, tables, (self.max_depth, self.max_height), text, host)
    }
}

/// A clone has the settings, and buffers of its own.
impl<M: Clone> Clone for Parser<M> {
    fn clone(&self) -> Self {
        let (method, table, earlier) =
            (self.method.clone(), self.table.clone(), self.earlier.clone());
        Parser {
            method,
            table,
            earlier,
            batch: LazyBatch::default(),
            nodes: NodeSlots::default(),
            ..*self
        }
    }
}

impl<M> fmt::Debug for Parser<M> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        (f.debug_struct("Parser"))
            .field("dialect", &self.table.dialect().name)
            .field("max_depth", &self.max_depth)
            .finish_non_exhaustive()
    }
}

#[inline(always)]
fn lex<'a>(
    table: &'a Table,
    path: CheckedPath,
    batch: &'a mut LazyBatch,
    text: &'a str,
    from: Option<usize>,
) -> Result<TextTokens<'a>, Error> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(Error::new(ErrorKind::TooLong, MAX_TEXT_BYTES..MAX_TEXT_BYTES));
    }
    Ok(TextTokens::new(table, path, text, from, batch.get()))
}

#[inline(always)]
fn tree<'a, const IS_PLAIN: bool>(
    parse: Parse<impl Tokens, NodeBuffer<'a, IS_PLAIN>>,
    table: &'a Table,
    text: &'a str,
    max_height: usize,
) -> Result<Tree<'a>, Error> {
    let (nodes, stop) = parse.into_ending();
    let nodes = nodes.into_nodes();
    // What has been put out comes before the error.
    if nodes.len() > max_height
        && let Some(excess) = Heights::first_excess(max_height, nodes)
    {
        return Err(excess);
    }
    match stop {
        None => Ok(Tree::new(table, text, nodes)),
        Some(stop) => Err(stop.into_error()),
    }
}

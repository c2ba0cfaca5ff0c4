//! The entrances for text that may be wrong or half typed.

use super::{Parser, lex, tree};
use crate::engine::{Method, Parse, RepairedTokens, Tokens};
use crate::error::Error;
use crate::node::Node;
use crate::recovery::{self, Completion, Recovered};
use crate::token::{Span, Token, TokenKind};
use crate::tree::{NodeBuffer, Tree};

impl<M: Method> Parser<M> {
    /// Parses all of `text` as one expression, and goes on past errors.
    ///
    /// Valid text gives the tree of [`parse`](Parser::parse). Else there are at most
    /// [`MAX_ERRORS`](crate::MAX_ERRORS) errors, of which the first is that of `parse`, and the tree has
    /// missing and error nodes. They can make it taller than [`max_height`](Parser::max_height),
    /// by no more than four for each error that may be reported.
    pub fn recover<'a>(&'a mut self, text: &'a str) -> Recovered<'a> {
        let (count, errors) = match self.parse(text).map(|tree| tree.nodes().len()) {
            Ok(count) => (count, Vec::new()),
            Err(error) => {
                let (table, tokens) = (self.table.clone(), self.all_tokens(text));
                let (nodes, errors) = match tokens {
                    Ok(tokens) => {
                        recovery::recover(&table, text, tokens, &mut |it| self.nodes_of(text, it))
                    }
                    Err(_) => (vec![Node::error(Span::new(0, text.len()), 1)], vec![error]),
                };
                self.nodes.0 = nodes;
                (self.nodes.0.len(), errors)
            }
        };
        Recovered { tree: Tree::new(&self.table, text, &self.nodes.0[..count]), errors }
    }

    /// What may be typed at byte `offset` of `text`, judged by what precedes it.
    ///
    /// Earlier errors are passed over as [`recover`](Parser::recover) does. An offset past the end
    /// or within a character counts as the nearest one before it.
    pub fn complete(&mut self, text: &str, offset: usize) -> Vec<Completion> {
        let offset = (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let (table, before) = (self.table.clone(), &text[..offset.unwrap_or(0)]);
        let Ok(tokens) = self.all_tokens(before) else { return Vec::new() };
        recovery::complete(&table, before, &tokens, &mut |it| self.nodes_of(before, it))
    }

    /// Parses `tokens`, whose last is the end, into the buffer. Returns the number of nodes.
    #[inline(never)]
    pub(super) fn parse_slice(&mut self, text: &str, tokens: &[Token]) -> Result<usize, Error> {
        let (tokens, nodes) =
            (RepairedTokens::new(tokens), NodeBuffer::<false>::new(&mut self.nodes));
        let mut parse = Parse::new(&self.table, tokens, nodes, self.max_depth).with_source(text);
        let _ = (|| loop {
            self.method.expression(&mut parse, &mut ())?;
            if !parse.pass_gap()? {
                return parse.expect_end();
            }
        })();
        tree(parse, &self.table, text, self.max_height).map(|tree| tree.nodes().len())
    }

    fn nodes_of(&mut self, text: &str, tokens: &[Token]) -> Result<Vec<Node>, Error> {
        self.parse_slice(text, tokens).map(|count| self.nodes.0[..count].into())
    }

    fn all_tokens(&mut self, text: &str) -> Result<Vec<Token>, Error> {
        let mut source = lex(&self.table, self.path, &mut self.batch, text, None)?;
        let mut tokens = vec![source.current()];
        while source.current().kind != TokenKind::END {
            source.advance();
            tokens.push(source.current());
        }
        Ok(tokens)
    }
}

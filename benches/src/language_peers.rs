//! The parsers that each language's users run. They build trees of their own.

use yardstick_harness::workloads::Grammar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LanguagePeer {
    Ruff,
    Oxc,
    Sqlparser,
}

/// Parses a line, drops the tree, and says whether all of it was one valid expression.
pub type Accepts = Box<dyn FnMut(&str) -> bool>;

impl LanguagePeer {
    pub const ALL: [LanguagePeer; 3] =
        [LanguagePeer::Ruff, LanguagePeer::Oxc, LanguagePeer::Sqlparser];

    /// The name of its crate.
    pub fn name(self) -> &'static str {
        match self {
            LanguagePeer::Ruff => "ruff_python_parser",
            LanguagePeer::Oxc => "oxc_parser",
            LanguagePeer::Sqlparser => "sqlparser",
        }
    }

    pub fn grammar(self) -> Grammar {
        match self {
            LanguagePeer::Ruff => Grammar::Python,
            LanguagePeer::Oxc => Grammar::JavaScript,
            LanguagePeer::Sqlparser => Grammar::Postgres,
        }
    }

    #[cfg(not(feature = "language-peers"))]
    pub fn start(self) -> Option<Accepts> {
        None
    }

    /// A new parser, if this build has one.
    #[cfg(feature = "language-peers")]
    pub fn start(self) -> Option<Accepts> {
        use std::hint::black_box;

        use sqlparser::dialect::PostgreSqlDialect;
        use sqlparser::tokenizer::Token;

        Some(match self {
            LanguagePeer::Ruff => {
                Box::new(|line| black_box(&ruff_python_parser::parse_expression(line)).is_ok())
            }
            LanguagePeer::Oxc => {
                let mut arena = oxc_allocator::Allocator::default();
                Box::new(move |line| {
                    arena.reset();
                    let parser = oxc_parser::Parser::new(&arena, line, oxc_span::SourceType::mjs());
                    black_box(&parser.parse_expression()).is_ok()
                })
            }
            LanguagePeer::Sqlparser => Box::new(|line| {
                let parser = sqlparser::parser::Parser::new(&PostgreSqlDialect {});
                parser.try_with_sql(line).is_ok_and(|mut parser| {
                    black_box(&parser.parse_expr()).is_ok()
                        && parser.peek_token_ref().token == Token::EOF
                })
            }),
        })
    }
}

//! The public interface of release 0.1.0, as a program uses it. If this stops compiling, so do users'
//! programs: mend the library, and never this file.

use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::path::{Path, PathBuf};
use std::sync::{Arc, atomic::AtomicBool};
use std::{hash::Hash, io, ops::Index, ops::Range, str::FromStr, time::Duration};

use yardstick::{Algorithm, Parser, UnknownAlgorithm, dialects};
use yardstick_baselines as baselines;
use yardstick_climbing::{self as climbing, Climbing};
use yardstick_fortran::{self as fortran, Fortran, Item, Symbol};
use yardstick_harness::{
    Answer, BadCases, BadShard, Cases, Contestant, Failure, Fault, Harness, MinimalPrinter, Sample,
    SavedCases, Shard, Speed, Tally, Timing,
};
use yardstick_pratt::{self as pratt, BindingPower, Pratt};
use yardstick_probe::{self as probe, Exchange, Finding, Missing, Program};
use yardstick_shunting_yard::{self as yard, ShuntingYard};
use yardstick_syntax::engine::{
    HoleStep, Holes, Mark, Method, Op, Operand, Parse, Parsed, Sink, Stop, Tokens, Trace,
};

macro_rules! in_both_crates {
    ($($name:ident)*) => {
        use yardstick::{$($name),*};
        #[allow(unused_imports)]
        use yardstick_syntax::{$($name as _),*};
    };
}
in_both_crates! {
    Application Associativity Atom Builder Comment Dialect DialectError Error ErrorKind Event Fixity Host Level Lexer
    LexerPath Lexicon Link Node NodeKind Numbers Operands Operator OperatorId OperatorRuns OwnedTree Piece Quote Span
    Table Token TokenKind Tree Walk DEFAULT_MAX_DEPTH MAX_LEVELS MAX_OPERATORS MAX_TEXT_BYTES
}

/// Stands for a value in code that is compiled and never run.
fn any<T>() -> T {
    unreachable!()
}

/// `Type { function(arguments) -> result, .. }`, where `T` is the type. `[Item]` is an iterator.
macro_rules! functions {
    ($($owner:ty { $($name:ident($($argument:ty),*) $(-> $result:ty)? $([$item:ty])?),* })*) => {$(
        const _: fn() = || {
            type T = $owner;
            $(let _result $(: $result)? = T::$name($(any::<$argument>()),*); $(let _: Option<$item> = { _result }.next();)?)*
        };
    )*};
}
macro_rules! fields {
    ($($owner:ty { $($name:ident: $held:ty),* })*) => {
        $(const _: fn($owner) = |it| { $(let _: &$held = &it.$name;)* };)*
    };
}
/// Variants and constants, which can be both made and named by their type.
macro_rules! values {
    ($($owner:ty { $($name:ident $(($($held:ty),*))? $({ $($field:ident),* })?),* })*) => {$(
        const _: fn() = || {
            type T = $owner;
            $(let _: T = T::$name $(($(any::<$held>()),*))? $({ $($field: any()),* })?;)*
        };
    )*};
}
macro_rules! implement {
    ($([$($bound:tt)*] $($owner:ty),*;)*) => {
        $(const _: fn() = || { fn holds<T: $($bound)*>() {} $(holds::<$owner>();)* };)*
    };
}

type Parsing = Result<Tree<'static>, Error>;
type Patterns = [&'static str; 1];

functions! {
    Dialect { new(&str) -> T, level(T, Level) -> T, left(T, Patterns) -> T, right(T, Patterns) -> T, none(T, Patterns) -> T,
        chain(T, Patterns) -> T, closed(T, Patterns) -> T, ignore_case(T) -> T, tokens(T, Lexicon) -> T,
        compile(&T) -> Result<Table, DialectError>, to_toml(&T) -> String }
    Level { new() -> T, with(T, Associativity, Patterns) -> T, patterns(&T, Associativity) -> &[String],
        patterns_mut(&mut T, Associativity) -> &mut Vec<String> }
    Associativity { name(T) -> &'static str }
    Lexicon { new() -> T, string(T, Quote) -> T, quoted_name(T, Quote) -> T, comment(T, Comment) -> T }
    Quote { new(&str) -> T, doubled(&str) -> T }
    Comment { line(&str) -> T, block(&str, &str) -> T }
    DialectError { message(&T) -> &str, line(&T) -> Option<usize>, span(&T) -> Option<Span> }
    Table { from_toml(&str) -> Result<T, DialectError>, dialect(&T) -> &Dialect, operators(&T) -> &[Operator],
        operator_id(&T, &str) -> Option<OperatorId>, part(&T, &str) -> Option<TokenKind>, index(&T, OperatorId) -> &Operator }
    Operator { id(&T) -> OperatorId, pattern(&T) -> &str, pieces(&T) -> &[Piece], parts(&T) [&str], fixity(&T) -> Fixity,
        level(&T) -> Option<usize>, associativity(&T) -> Option<Associativity> }
    OperatorId { index(T) -> usize }
    Span { new(usize, usize) -> T, from(Range<usize>) -> T, start(T) -> usize, end(T) -> usize, range(T) -> Range<usize> }
    TokenKind { is_atom(T) -> bool, index(T) -> usize }
    Token { new(TokenKind, Range<usize>) -> T, end(usize) -> T }
    Lexer { new(&Table) -> T, with_path(&Table, LexerPath) -> T, tokens(&mut T, &str) [Token] }
    LexerPath { available() [T], best() -> T }
    Error { new(ErrorKind, Span) -> T, kind(&T) -> ErrorKind, span(&T) -> Span, related(&T) -> Option<Span>,
        awaited(&T) -> Option<&str>, message(&T) -> String }
    ErrorKind { name(T) -> &'static str }
    Node { atom(Token) -> T, operator(OperatorId, Span, Span, u32) -> T, link(OperatorId, Span) -> T, list_end(Span) -> T,
        kind(T) -> NodeKind, span(T) -> Span, token_span(T) -> Span, size(T) -> usize }
    Tree<'static> { from_nodes(&Table, &str, &[Node]) -> Option<T>, table(T) -> &Table, source(T) -> &str, nodes(T) -> &[Node],
        root(T) -> Node, span(T) -> Span, text(T) -> &str, operator(T) -> Option<&Operator>, operands(T) [T],
        chain(T) -> Vec<Link>, list_lengths(T) -> Vec<usize>, walk(T) [Event], fold(T, &mut Own) -> Result<u8, Error>,
        fold_with(T, fn(T, Operands<u8>) -> u8) -> u8, into_owned(T) -> OwnedTree, write_parens(T, &mut String) }
    OwnedTree { as_tree(&T) -> Tree }
    Application<'static> { operator(T) -> &Operator, pattern(T) -> &str, span(T) -> Span, token_span(T) -> Span,
        chain(T) -> &[Link], list_lengths(T) [usize] }
    Operands<'static, u8> { as_slice(&T) -> &[u8], into_array(T) -> Option<[u8; 2]> }
    Algorithm { name(T) -> &'static str, from_str(&str) -> Result<T, UnknownAlgorithm> }
    Parser { new(&Table) -> T, algorithm(T, Algorithm) -> T, max_depth(T, usize) -> T, lexer_path(T, LexerPath) -> T,
        table(&T) -> &Table, set_table(&mut T, &Table), parse(&mut T, &str) -> Parsing,
        parse_from(&mut T, &str, usize) -> Result<(Tree, Token), Error>, parse_tokens(&mut T, &str, Vec<Token>) -> Parsing,
        build(&mut T, &str, &mut Own) -> Result<u8, Error>, parse_hosted(&mut T, &str, &mut Own) -> Result<u8, Error> }
    yardstick_syntax::Parser<Own> { new(&Table) -> T, method(T, Own) -> T, max_depth(T, usize) -> T, lexer_path(T, LexerPath) -> T,
        table(&T) -> &Table, set_table(&mut T, &Table), parse(&mut T, &str) -> Parsing, parse_traced(&mut T, &str, &mut Vec<u8>) -> Parsing,
        parse_from(&mut T, &str, usize) -> Result<(Tree, Token), Error>, parse_tokens(&mut T, &str, Vec<Token>) -> Parsing,
        build(&mut T, &str, &mut Own) -> Result<u8, Error>, parse_hosted(&mut T, &str, &mut Own) -> Result<u8, Error> }
    Parse<'static, Own, Own> { new(&Table, Own, Own, usize) -> T, depth(&T) -> usize, max_depth(&T) -> usize, highest_rank(&T) -> u32,
        current(&T) -> Token, previous(&T) -> Token, expect_end(&mut T) -> Parsed, into_parts(T) -> (Own, Option<Error>),
        ambiguous(&mut T, Op, Op) -> Stop, descend(&mut T, fn(&mut T) -> u8) -> u8, open_holes(&mut T, Op) -> Holes,
        step_holes(&mut T, &mut Holes) -> Parsed<HoleStep>, expression_is_due(&mut T, &mut Holes) -> Parsed<bool>,
        mark(&T) -> Mark, mark_at(&T, Span) -> Mark, atom(&mut T, Token) -> Parsed, begin(&mut T, Op) -> Parsed,
        finish(&mut T, Op, Mark) -> Parsed, finish_at(&mut T, Op, Mark, Span) -> Parsed, link(&mut T, Op) -> Parsed,
        finish_first(&mut T, usize, [&(Op, Mark); 2]) -> Parsed, end_list(&mut T, Span) -> Parsed, take(&mut T, Op),
        operand(&mut T) -> Parsed<Operand>, next_operator(&mut T) -> Op, peek_operator(&mut T) -> Option<Op> }
    Op { is_none(T) -> bool, id(T) -> OperatorId, span(T) -> Span, rank(T) -> u32, unranked(T) -> T, is_left(T) -> bool,
        associativity(T) -> Associativity, fixity(T) -> Fixity, has_right_hole(T) -> bool, has_inner_holes(T) -> bool }
    Mark { offset(T) -> usize }
    Own { foreign_operand(&mut T) -> bool, push_first(&mut T, usize, fn(usize) -> Node) -> Parsed,
        operand(&mut T) -> Result<Option<(u8, Span)>, Error> }
    BindingPower { ties_with(T, T) -> bool, exceeds(T, T) -> bool }
    baselines::Baseline { name(T) -> &'static str }
    baselines::Parser { new(baselines::Baseline, &Table) -> Result<T, baselines::Unsupported>, max_depth(T, usize) -> T,
        parse(&mut T, &str) -> Parsing, parse_tokens(&mut T, &str, Vec<Token>) -> Parsing }
    Cases { generated(u64, u64, Vec<Table>) -> T, with_random_tables(T) -> T, every_string(u32) -> T,
        every_triple(Vec<Table>) -> T, count(&T) -> u64, census(&T) -> Vec<(&str, &'static str, u64)> }
    Harness { new() -> T, max_depth(T, usize) -> T, enter(T, &'static str, fn(&Table, usize) -> Option<Box<dyn Contestant>>) -> T,
        run(&T, &Cases, Shard, fn(u64)) -> Tally, check(&T, &Table, &[(u64, &str)]) -> Tally,
        replay(&T, &SavedCases) -> Tally, failures(&T, &Tally) [Failure], time(&T, &Table, &Sample) -> Timing }
    MinimalPrinter { new(&Table) -> T, write(&mut T, Tree, &mut String) }
    SavedCases { read(&str, &Table) -> Result<T, BadCases> }
    Failure { save(&T, &Path) -> io::Result<PathBuf> }
    Shard { range(T, u64) -> Range<u64>, is_dealt(T, u64) -> bool, from_str(&str) -> Result<T, BadShard> }
    Tally { merge(T, T) -> T }
    Sample { new() -> T, generated(&Table, u64, u64) -> T, offer(&mut T, &str) }
    Program { new(&str, Patterns) -> T, template(T, &str) -> T, operands(T, Patterns) -> T, timeout(T, Duration) -> T,
        time_limit(T, Duration) -> T, search_time(T, Duration) -> T, stop_on(T, Arc<AtomicBool>) -> T }
    probe::Report { is_conclusive(&T) -> bool }
}

fields! {
    Dialect { name: String, description: String, ignore_case: bool, spacing: bool, groups: Vec<String>, closed: Vec<String>,
        tokens: Lexicon, levels: Vec<Level> }
    Level { left: Vec<String>, right: Vec<String>, none: Vec<String>, chain: Vec<String> }
    Lexicon { name_start: String, name_continue: String, qualifier: Option<char>, members: Vec<String>, atoms: Vec<String>,
        reserved: Vec<String>, strings: Vec<Quote>, adjacent_strings: bool, quoted_names: Vec<Quote>, comments: Vec<Comment>,
        numbers: Numbers, operator_runs: OperatorRuns }
    Quote { open: String, close: Option<String>, tag: Option<String>, prefixes: Vec<String>, escape: Option<char>,
        doubled: bool, embed: Option<(String, String)>, format: bool }
    Comment { open: String, close: Option<String>, tag: Option<String>, nested: bool }
    Numbers { radixes: BTreeMap<String, u32>, separator: Option<char>, suffixes: Vec<String>, leading_dot: bool,
        trailing_dot: bool, hex_floats: bool }
    OperatorRuns { characters: String, signs: String, keep_signs: String, end_at_comments: bool }
    Token { kind: TokenKind, span: Span }
    Atom { kind: TokenKind, text: &str, span: Span }
    Link { operator: &Operator, span: Span }
    Item { run: u64, symbol: Symbol }
    Answer { parser: &str, text: String }
    Failure { index: u64, fault: Fault, expression: String, table: Table, max_depth: usize, expected: String, answers: Vec<Answer> }
    Tally { expressions: u64, refused: u64, from_trees: u64, failed: u64, digest: u64 }
    Timing { expressions: usize, bytes: usize, speeds: Vec<Speed> }
    Speed { parser: &str, bytes_per_second: f64, spread: f64 }
    Exchange { expression: String, answer: String }
    Missing { operator: String, reason: String }
    Finding { expression: String, fault: probe::Fault, message: String, expected: Option<String>, seen: Option<String>,
        operators: Vec<String>, answers: Vec<Exchange>, also: Vec<String> }
    probe::Report { dialect: String, findings: Vec<Finding>, operators: Vec<String>, missing: Vec<Missing>, decided: usize,
        undecided: Vec<String>, triples: usize, all_triples: bool, random: usize, cut_short: bool }
    probe::Inference { dialect: Option<Dialect>, conflict: Option<probe::Conflict>, decided: usize, undecided: Vec<String>,
        implied: Vec<String>, exceptions: Vec<String>, missing: Vec<Missing>, cut_short: bool }
    probe::Conflict { answers: Vec<Vec<Exchange>> }
}

values! {
    Algorithm { Climbing, ShuntingYard, Pratt, Fortran }
    Associativity { Left, Right, None, Chain }
    Fixity { Infix, Prefix, Postfix, Closed, Group }
    Piece { Hole, List, Part(String) }
    TokenKind { NAME, NUMBER, STRING, END, OTHER, BAD_CHARACTER, UNCLOSED_STRING, UNCLOSED_COMMENT }
    LexerPath { Scalar, Portable, Avx2, Avx512 }
    ErrorKind { BadCharacter, UnclosedString, UnclosedComment, ExpectedOperand, ExpectedOperator, Unclosed, Ambiguous, TooDeep, TooLong }
    NodeKind { Atom(TokenKind), Operator(OperatorId), Link(OperatorId), ListEnd }
    Event<'static> { Atom(Tree), Enter(Tree), Part(&str), Comma, Leave(Tree) }
    Op { NONE } Mark { START } BindingPower { NONE }
    climbing::Step { Call { min_precedence, next }, Primary(Operand), Compare { op, precedence, min_precedence }, Link(Op),
        Build { op, span }, Return { span } }
    pratt::Step { Expression { rbp, next }, Nud(Operand), Compare { op, rbp, lbp }, Led(Op), Link(Op), Return { span } }
    yard::Step { Read(Token), Output(Token), Push(Op), Pop(Op), Close(Token), Link(Op) }
    fortran::Step { Expanded(Item), Read { item, depth }, Finish { op, span }, Link(Op) }
    Symbol { Atom(Token), Opener(Op), Operator(Op), End, ListEnd(Span), Complete(Span) }
    baselines::Baseline { RecursiveDescent, TreeRewriting, PriorityList }
    Fault { WrongAnswer, Panic, Invariant(&str), Unexpected }
    probe::Fault { Grouping, Refuses, Accepts, Crashes, Hangs }
    probe::Error { Start { program, cause }, Unusable(String), Request(String), Interrupted }
}

implement! {
    [Copy + Debug + Eq + Hash + Send + Sync] Span, Token, TokenKind, Node, NodeKind, OperatorId, Fixity, Associativity, ErrorKind, Algorithm;
    [Copy + Debug + Eq] Tree, Atom, Link, LexerPath, Op, Mark, Operand, HoleStep, Fault, Shard, baselines::Baseline;
    [Clone + Debug + Send + Sync] Table, Operator, OwnedTree, Event, Application, Harness, Cases, Tally, Failure, SavedCases, Program;
    [Clone + Debug + Default + Eq + serde::Serialize + serde::de::DeserializeOwned] Dialect, Level, Lexicon, Quote, Comment, Numbers, OperatorRuns;
    [Send + Sync] Parser, Lexer, Walk, MinimalPrinter;
    [Default] Span, Algorithm, Harness, Shard, Tally, Sample, Timing;
    [Display] Tree, OwnedTree, ErrorKind, Algorithm, BindingPower, Failure, Fault, Shard, Finding, probe::Report, probe::Inference;
    [std::error::Error + Send + Sync] Error, DialectError, UnknownAlgorithm, BadCases, BadShard, baselines::Unsupported, probe::Error;
    [DoubleEndedIterator + ExactSizeIterator] Operands<u8>;
    [Contestant] Parser, baselines::Parser, Own;
    [Trace<u8>] (), Vec<u8>, Own;
    [Method<Step = climbing::Step>] Climbing;
    [Method<Step = pratt::Step>] Pratt;
    [Method<Step = yard::Step>] ShuntingYard;
    [Method<Step = fortran::Step>] Fortran;
}

// Free functions, lists, and the enums that may be matched with no `_` arm.
const _: fn() = || {
    let _: Result<probe::Report, probe::Error> = probe::check(any(), any(), |_: &Operator| true);
    let _: Result<probe::Inference, probe::Error> = probe::infer(any(), ["_ + _"]);
    let _: Result<String, Error> = fortran::historical::expand("a");
    let _: ([Algorithm; 4], [Associativity; 4]) = (Algorithm::ALL, Associativity::ALL);
    let _: ([baselines::Baseline; 3], Stop) = (baselines::Baseline::ALL, Stop);
    let (Operand::Atom(_) | Operand::Opener(_)) = any();
    let (HoleStep::Expression | HoleStep::ListEnd | HoleStep::Done) = any();
};

/// A user's type. It has only the methods that the release's traits require.
#[derive(Default)]
struct Own;

macro_rules! own {
    ($($name:path { $(type $alias:ident = $meant:ty;)* $(fn $method:ident $arguments:tt $(-> $result:ty)?;)* })*) => {
        $(impl $name for Own { $(type $alias = $meant;)* $(fn $method $arguments $(-> $result)? { any() })* })*
    };
}
own! {
    Builder { type Value = u8; type Error = Error; fn atom(&mut self, _: Atom) -> Result<u8, Error>;
        fn apply(&mut self, _: Application, _: Operands<u8>) -> Result<u8, Error>; }
    Host { fn peek(&mut self) -> Token; fn advance(&mut self); }
    Tokens { fn current(&self) -> Token; fn previous(&self) -> Token; fn advance(&mut self); fn space_follows(&mut self) -> bool; }
    Sink { fn position(&self) -> u32; fn push(&mut self, _: Node) -> Parsed; }
    Trace<u8> { fn record(&mut self, _: impl FnOnce() -> u8); }
    Method { type Step = u8; fn expression(&mut self, _: &mut Parse<impl Tokens, impl Sink>, _: &mut impl Trace<u8>) -> Parsed; }
    Contestant { fn parse(&mut self, _: &str) -> Parsing; }
}

#[test]
fn no_limit_is_lower() {
    assert_eq!((DEFAULT_MAX_DEPTH, MAX_TEXT_BYTES), (1000, 64 << 20));
    const { assert!(MAX_LEVELS >= 4096 && MAX_OPERATORS >= 4096 && Dialect::MAX_FILE_BYTES >= 1 << 20) };
}

/// A `Builder` tells operators apart by their patterns. A line has a dialect's name, and then its patterns.
#[test]
fn the_built_in_dialects_keep_their_patterns() {
    for line in include_str!("released_patterns.tsv").lines() {
        let (name, patterns) = line.split_once('\t').unwrap();
        assert!(dialects::names().any(|it| it == name) && dialects::source(name).is_some());
        let table = dialects::table(name).unwrap();
        for pattern in patterns.split('\t') {
            let found = table.operator_id(pattern).map(|id| table[id].pattern());
            assert_eq!(found, Some(pattern), "in {name}");
        }
    }
}

//! Wrong parsers are caught, and their faults are shrunk.

use yardstick::Associativity::{Chain, Left, None as Neither, Right};
use yardstick::{Dialect, Error, ErrorKind, Lexer, Node, NodeKind, Parser, Span, Table, Tree};
use yardstick_harness::{Cases, Contestant, Failure, Fault, Harness, SavedCases, Shard};

type Answer = Result<Vec<Node>, Error>;

/// Parses by a table of its own, and then tampers with the answer.
struct Planted {
    table: Table,
    parser: Parser,
    tamper: fn(Answer) -> Answer,
    nodes: Vec<Node>,
}

impl Contestant for Planted {
    fn parse<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, Error> {
        let answer = self.parser.parse(text).map(|tree| {
            let true_id = |id| {
                let mut operators = self.table.operators().iter();
                operators.find(|it| it.pattern() == tree.table()[id].pattern()).unwrap().id()
            };
            let translate = |&node: &Node| match node.kind() {
                NodeKind::Operator(id) => {
                    Node::operator(true_id(id), node.token_span(), node.span(), node.size() as u32)
                }
                NodeKind::Link(id) => Node::link(true_id(id), node.span()),
                _ => node,
            };
            tree.nodes().iter().map(translate).collect()
        });
        self.nodes = (self.tamper)(answer)?;
        Ok(Tree::from_nodes(&self.table, text, &self.nodes).unwrap())
    }
}

fn plant(misread: fn(&mut Dialect), tamper: fn(Answer) -> Answer) -> Harness {
    Harness::new().enter("planted", move |table, max_depth| {
        let mut dialect = table.dialect().clone();
        misread(&mut dialect);
        let parser = Parser::new(&dialect.compile().unwrap()).max_depth(max_depth);
        Some(Box::new(Planted { table: table.clone(), parser, tamper, nodes: Vec::new() }))
    })
}

fn level_of(dialect: &Dialect, pattern: &str) -> Option<usize> {
    dialect.levels.iter().position(|level| {
        [Left, Right, Neither, Chain]
            .iter()
            .any(|&it| level.patterns(it).iter().any(|it| it == pattern))
    })
}

fn swap_levels(dialect: &mut Dialect, one: &str, other: &str) {
    if let (Some(one), Some(other)) = (level_of(dialect, one), level_of(dialect, other)) {
        dialect.levels.swap(one, other);
    }
}

/// Requires that every failure is the planted parser's alone, is small, and replays from its file.
fn catch(harness: &Harness, tables: Vec<Table>, fault: Fault) -> Vec<Failure> {
    let count = if tables.is_empty() { 4096 } else { 512 };
    let tally = harness.run(&Cases::generated(1, count, tables), Shard::default(), |_| {});
    let failures: Vec<_> = harness.failures(&tally).take(3).collect();
    assert!(!failures.is_empty(), "it was not caught");
    let folder = tempfile::tempdir().unwrap();
    for failure in &failures {
        assert_eq!(failure.fault, fault, "{failure}");
        let wrong = failure.answers.iter().filter(|answer| answer.text != failure.expected);
        assert!(wrong.map(|answer| answer.parser).eq(["planted"]), "{failure}");
        let tokens = Lexer::new(&failure.table).tokens(&failure.expression).count() - 1;
        assert!(tokens <= 7 && failure.table.operators().len() <= 4, "{failure}");

        let path = failure.save(folder.path()).unwrap();
        let read = |extension| std::fs::read_to_string(path.with_extension(extension)).unwrap();
        let saved =
            SavedCases::read(&read("tsv"), &Table::from_toml(&read("toml")).unwrap()).unwrap();
        let failed = [harness, &Harness::new()].map(|harness| harness.replay(&saved).failed);
        assert_eq!(failed, [1, 0], "{failure}");
    }
    failures
}

fn catch_in_math(misread: fn(&mut Dialect), tamper: fn(Answer) -> Answer) -> Vec<Failure> {
    catch(&plant(misread, tamper), vec![crate::table("math")], Fault::WrongAnswer)
}

#[test]
fn swapped_levels() {
    catch_in_math(|dialect| swap_levels(dialect, "_ + _", "_ * _"), |answer| answer);
}

#[test]
fn wrong_associativity() {
    let lean_left = |dialect: &mut Dialect| {
        if let Some(level) = level_of(dialect, "_ ^ _") {
            let patterns = std::mem::take(dialect.levels[level].patterns_mut(Right));
            dialect.levels[level].patterns_mut(Left).extend(patterns);
        }
    };
    let shown = catch_in_math(lean_left, |answer| answer)[0].to_string().replace(' ', "");
    for line in
        ["expressiona^a^a\n", "pratt(a^(a^a))\n", "planted((a^a)^a)<-differs\n", "right=[\"_^_\"]"]
    {
        assert!(shown.contains(line), "{shown}");
    }
}

#[test]
fn a_unary_minus_that_binds_too_tightly() {
    catch_in_math(|dialect| swap_levels(dialect, "- _", "_ ^ _"), |answer| answer);
}

#[test]
fn a_misplaced_error() {
    fn blame_the_opener(error: Error) -> Error {
        match (error.kind(), error.related()) {
            (ErrorKind::Unclosed, Some(opener)) => Error::new(ErrorKind::Unclosed, opener),
            _ => error,
        }
    }
    catch_in_math(|_| {}, |answer| answer.map_err(blame_the_opener));
}

#[test]
fn a_span_that_leaves_out_the_left_operand() {
    fn cut_short(node: Node) -> Node {
        match node.kind() {
            NodeKind::Operator(id) => {
                let span = Span::new(node.token_span().start(), node.span().end());
                Node::operator(id, node.token_span(), span, node.size() as u32)
            }
            _ => node,
        }
    }
    catch_in_math(|_| {}, |answer| Ok(answer?.into_iter().map(cut_short).collect()));
}

#[test]
fn a_nesting_limit_that_is_off_by_one() {
    let harness = Harness::new().enter("planted", |table, max_depth| {
        Some(Box::new(Parser::new(table).max_depth(max_depth + 1)))
    });
    catch(&harness.max_depth(1), vec![crate::table("math")], Fault::WrongAnswer);
}

#[test]
fn a_fault_that_only_random_tables_show() {
    let accept_ties = |dialect: &mut Dialect| {
        for level in &mut dialect.levels {
            let patterns = std::mem::take(level.patterns_mut(Neither));
            level
                .patterns_mut(Left)
                .extend(patterns.iter().filter(|it| it.split(' ').count() == 3).cloned());
            level
                .patterns_mut(Neither)
                .extend(patterns.into_iter().filter(|it| it.split(' ').count() != 3));
        }
    };
    catch(&plant(accept_ties, |answer| answer), Vec::new(), Fault::WrongAnswer);
}

#[test]
fn a_forgotten_key_is_all_that_is_left_of_format_2() {
    let shrunk = |file: &str, forget: fn(&mut Dialect)| {
        let tables = vec![Table::from_toml(file).unwrap()];
        let failures = catch(&plant(forget, |answer| answer), tables, Fault::WrongAnswer);
        failures[0].table.dialect().clone()
    };
    let lax = shrunk(include_str!("../../src/cases/small/sharing.toml"), |it| it.strict = false);
    assert!(lax.strict && lax.local.is_empty() && lax.soft.is_empty(), "{lax:?}");

    let commas = shrunk(include_str!("../../src/cases/small/groups.toml"), |dialect| {
        dialect.holes.iter_mut().for_each(|rule| rule.last_comma = None);
    });
    assert!(commas.spellings.is_empty(), "{commas:?}");
    assert!(matches!(&commas.holes[..], [rule] if rule.keep.is_empty()), "{commas:?}");
}

#[test]
fn a_panic() {
    let refuse_chains = |answer: Answer| {
        assert!(
            !answer.iter().flatten().any(|node| matches!(node.kind(), NodeKind::Link(_))),
            "a chain"
        );
        answer
    };
    let failures = catch(&plant(|_| {}, refuse_chains), vec![crate::table("math")], Fault::Panic);
    assert_eq!(failures[0].answers.last().unwrap().text, "panic: a chain");
}

#[test]
fn a_long_line_is_shrunk_too() {
    let harness = plant(|dialect| swap_levels(dialect, "- _", "_ ^ _"), |answer| answer);
    let filler = "f(x * (y + 1), z) - ".repeat(10);
    let text = format!("{filler} g((2 + -b ^ c)) + {filler} 1");
    let tally = harness.check(&crate::table("math"), &[(9, &text)]);
    let failure = harness.failures(&tally).next().unwrap();
    assert_eq!((failure.index, failure.expression.replace(' ', "")), (9, "-a^a".into()));
}

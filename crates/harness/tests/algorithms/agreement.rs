//! The harness finds no fault.

use std::fs;
use std::path::Path;

use yardstick::{
    Algorithm, Associativity, Dialect, ErrorKind, Level, Parser, Table, Token, TokenKind, dialects,
};
use yardstick_harness::{Cases, Harness, SavedCases, Tally};
use yardstick_shunting_yard::Textbook;

fn assert_sound(tally: &Tally) {
    assert!(tally.expressions > 0);
    if let Some(failure) = Harness::new().failures(tally).next() {
        panic!("{failure}");
    }
}

/// In shards, to stop soon after a fault.
fn run(cases: &Cases) {
    for shard in (1..=8).map(|number| format!("{number}/8").parse().unwrap()) {
        assert_sound(&Harness::new().run(cases, shard, |_| {}));
    }
}

#[test]
fn on_the_built_in_dialects() {
    run(&Cases::generated(1, 1500, dialects::names().filter_map(dialects::table).collect()));
}

#[test]
fn on_random_tables() {
    run(&Cases::generated(1, 6000, Vec::new()));
}

#[test]
fn on_every_short_string() {
    run(&Cases::every_string(3));
}

#[test]
fn on_every_triple_of_operators() {
    run(&Cases::every_triple(vec![dialects::table("algebra").unwrap()]));
}

#[test]
fn on_the_regressions() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/regressions");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|it| it == "tsv")).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let read = |extension| fs::read_to_string(path.with_extension(extension)).unwrap();
        let table = Table::from_toml(&read("toml")).unwrap();
        assert_sound(&Harness::new().replay(&SavedCases::read(&read("tsv"), &table).unwrap()));
    }
}

#[test]
fn too_deep_comes_without_reading_on() {
    let dialect = Dialect::new("runs").right(["_ ^ _"]).left(["_ * _"]).right(["- _"]);
    let table = dialect.compile().unwrap();
    for (unit, offset) in [("-", 20), ("a^", 41), ("a*a^", 81)] {
        let text = unit.repeat(1000);
        let kind = |at: usize| table.part(&text[at..=at]).unwrap_or(TokenKind::NAME);
        for algorithm in Algorithm::ALL {
            let mut read = 0;
            let tokens = (0..text.len()).map(|at| Token::new(kind(at), at..at + 1));
            let mut parser = Parser::new(&table).algorithm(algorithm).max_depth(20);
            let error = parser.parse_tokens(&text, tokens.inspect(|_| read += 1)).unwrap_err();
            assert_eq!((error.kind(), error.span().start()), (ErrorKind::TooDeep, offset));
            assert!(read < 50 * unit.len(), "{algorithm} read {read} tokens of {unit}");
        }
    }
}

/// The benchmarks time the two against each other, so they must do the same work.
#[test]
fn the_textbook_yard_gives_the_tuned_ones_answers() {
    // One level mixes associativities, so that the second operator on the stack can tie.
    let mixed =
        Level::new().with(Associativity::Left, ["_ - _"]).with(Associativity::None, ["_ < _"]);
    let dialect =
        Dialect::new("mixed").level(mixed).left(["_ * _"]).right(["- _", "_ ^ _"]).left(["_ !"]);
    let table = dialect.compile().unwrap();
    let mut textbook = yardstick_syntax::Parser::<Textbook>::new(&table);
    let mut tuned = Parser::new(&table).algorithm(Algorithm::ShuntingYard);
    let tokens = ["a", "-", "^", "*", "<", "!", "(", ")"];
    for number in 0..tokens.len().pow(5) {
        let token = |place| tokens[number / tokens.len().pow(place) % tokens.len()];
        let middle = [0, 1, 2, 3, 4].map(token).join(" ");
        for text in [format!("b - - c * d ^ {middle} - e"), format!("b < {middle} - e")] {
            assert_eq!(textbook.parse(&text), tuned.parse(&text), "{text}");
        }
    }
}

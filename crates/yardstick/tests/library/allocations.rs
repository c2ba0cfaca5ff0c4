//! A warm parser allocates nothing.

use allocation_counter::measure;
use yardstick::{DEFAULT_MAX_DEPTH, Parser, dialects};

use crate::parsers;

#[test]
fn a_warm_parser_allocates_nothing() {
    let long = ["f(a, 'b')[0].c ** -2"; DEFAULT_MAX_DEPTH / 5].join(" if é < 1 <= x else ");
    let texts = ["a", "not (a + 1", "a + / b", "lambda x, y: [x, y]", &long];
    for parser in &mut parsers(&dialects::table("python").unwrap()) {
        let mut parse_all = || {
            let accepted = texts.map(|text| parser.parse(text).is_ok());
            assert_eq!(accepted, [true, false, false, true, true]);
        };
        assert_ne!(measure(&mut parse_all).count_total, 0);
        assert_eq!(measure(&mut parse_all).count_total, 0);
    }
}

#[test]
fn a_new_parser_takes_over_the_buffers_of_a_dropped_one() {
    let table = dialects::table("python").unwrap();
    // This leaves two holes open, which must not show in the next parse.
    assert!(Parser::new(&table).parse("f(a, [1 + ").is_err());
    let parse = || assert_eq!(Parser::new(&table).parse("g(x) * 2").unwrap().nodes().len(), 5);
    assert_eq!(measure(parse).count_total, 0);
}

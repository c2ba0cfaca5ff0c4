//! No limit lets an input overflow the stack.

use yardstick::{DEFAULT_MAX_DEPTH, ErrorKind, Parser};

use crate::{parsers, shapes};

/// What opens and closes one more level, and whether that leaves a node.
const NESTINGS: [(&str, &str, bool); 6] = [
    ("(", ")", false),
    ("-", "", true),
    ("a^", "", true),
    ("f(", ")", true),
    ("a?", ":a", true),
    ("[", "]", true),
];

fn nest(open: &str, close: &str, depth: usize) -> String {
    format!("{}a{}", open.repeat(depth), close.repeat(depth))
}

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(512 << 10).spawn(test);
    thread.expect("a thread starts").join().expect("the test passes");
}

#[test]
fn the_default_limit_is_exact() {
    for (open, close, _) in NESTINGS {
        for parser in &mut parsers(&shapes()) {
            assert!(parser.parse(&nest(open, close, DEFAULT_MAX_DEPTH)).is_ok());
            let error = parser.parse(&nest(open, close, 100_000)).unwrap_err();
            let last_byte = open.len() * (DEFAULT_MAX_DEPTH + 1) - 1;
            assert_eq!((error.kind(), error.span().start()), (ErrorKind::TooDeep, last_byte));
        }
    }
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "it has no threads, and no such depth")]
fn a_deep_tree_is_parsed_walked_folded_printed_compared_and_dropped() {
    const DEPTH: usize = 30_000;
    on_a_small_stack(|| {
        for (open, close, leaves_node) in NESTINGS {
            let text = nest(open, close, DEPTH);
            let mut reference = Parser::new(&shapes()).max_depth(usize::MAX);
            let tree = reference.parse(&text).unwrap();
            let operators = if leaves_node { DEPTH } else { 0 };
            let height = tree.fold_with(|_, operands| operands.max().map_or(0, |max| max + 1));
            assert_eq!(height, operators);
            assert!(tree.walk().count() > 2 * operators);
            assert!(tree.to_string().len() > 2 * operators);
            for parser in parsers(&shapes()) {
                let owned = parser.max_depth(DEPTH).parse(&text).unwrap().into_owned();
                assert!(owned.as_tree() == tree, "{open}");
            }
        }
    });
}

#[test]
fn a_long_sum_or_chain_has_depth_one() {
    for (step, nodes) in [("+a", 200_001), ("<a", 200_001), ("!", 100_001)] {
        let text = format!("a{}", step.repeat(100_000));
        for parser in parsers(&shapes()) {
            assert_eq!(parser.max_depth(1).parse(&text).unwrap().nodes().len(), nodes);
        }
    }
}

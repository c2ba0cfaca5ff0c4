//! The formats that draw a tree over many lines: `tree` and `dot`.

use yardstick_syntax::Tree;

use crate::descent::{Descent, Visit};
use crate::names::Names;
use crate::sink::Sink;
use crate::text::printable;

/// After so many levels the indentation starts over, or a deep tree would take quadratic room.
const LEVELS_SHOWN: usize = 32;
/// Graphviz refuses a string of over 16,384 bytes and a node wider than 65,535 points. So a longer label
/// than this is cut into lines, and those are strings joined by `+`.
const LABEL_CHARACTERS: usize = 500;

pub fn write_outline(tree: Tree, names: &Names, descent: &mut Descent, sink: &mut impl Sink) {
    // For each operator above, how many of its operands are still to come.
    let mut to_come: Vec<usize> = Vec::new();
    descent.run(tree.nodes(), |visit| {
        let (Visit::Leaf(at) | Visit::Enter(at, _)) = visit else {
            to_come.pop();
            return;
        };
        let out = sink.room();
        if let Some((siblings, above)) = to_come.split_last_mut() {
            *siblings -= 1;
            out.push('\n');
            let hidden = above.len() - above.len() % LEVELS_SHOWN;
            if hidden > 0 {
                out.extend(["[+", itoa::Buffer::new().format(hidden), "] "]);
            }
            for &left in &above[hidden..] {
                if left > 0 { out.push_str("│  ") } else { out.push_str("   ") }
            }
            out.push_str(if *siblings > 0 { "├─ " } else { "└─ " });
        }
        out.push_str(&printable(&names.label(tree, at)));
        if let Visit::Enter(_, operands) = visit {
            to_come.push(operands);
        }
    });
}

pub fn write_dot(tree: Tree, names: &Names, descent: &mut Descent, sink: &mut impl Sink) {
    sink.room().push_str("digraph {\n  ordering=out;\n");
    let (mut above, mut count) = (Vec::new(), 0_usize);
    let (mut digits, mut parent_digits) = (itoa::Buffer::new(), itoa::Buffer::new());
    descent.run(tree.nodes(), |visit| {
        let (at, shape) = match visit {
            Visit::Leaf(at) => (at, ", shape=box"),
            Visit::Enter(at, _) => (at, ""),
            Visit::Leave => {
                above.pop();
                return;
            }
        };
        let (out, id) = (sink.room(), digits.format(count));
        out.extend(["  n", id, " [label=\""]);
        write_label(out, &names.label(tree, at));
        out.extend(["\"", shape, "];\n"]);
        if let Some(&parent) = above.last() {
            out.extend(["  n", parent_digits.format(parent), " -> n", id, ";\n"]);
        }
        above.extend(matches!(visit, Visit::Enter(..)).then_some(count));
        count += 1;
    });
    sink.room().push('}');
}

/// In a label Graphviz reads escapes such as `\N`, and HTML's entities.
fn write_label(out: &mut String, text: &str) {
    for (count, c) in printable(text).chars().enumerate() {
        if count > 0 && count % LABEL_CHARACTERS == 0 {
            out.push_str("\\l\" +\n    \"");
        }
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '&' => out.push_str("&amp;"),
            _ => out.push(c),
        }
    }
}

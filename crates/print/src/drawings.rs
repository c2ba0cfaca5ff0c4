//! The formats that draw a tree over many lines: `tree` and `dot`.

use yardstick_syntax::{Event, Tree};

use crate::names::Names;
use crate::sink::Sink;
use crate::text::printable;

/// After so many levels the indentation starts over, or a deep tree would take quadratic room.
const LEVELS_SHOWN: usize = 32;

pub fn write_outline(tree: Tree, names: &Names, sink: &mut impl Sink) {
    // For each operator above, how many of its operands are still to come.
    let mut to_come: Vec<usize> = Vec::new();
    for event in tree.walk() {
        let tree = match event {
            Event::Atom(tree) | Event::Enter(tree) => tree,
            Event::Leave(_) => {
                to_come.pop();
                continue;
            }
            _ => continue,
        };
        let out = sink.room();
        if let Some((siblings, above)) = to_come.split_last_mut() {
            *siblings -= 1;
            out.push('\n');
            let hidden = above.len() - above.len() % LEVELS_SHOWN;
            if hidden > 0 {
                out.extend(["[+", itoa::Buffer::new().format(hidden), "] "]);
            }
            out.extend(above[hidden..].iter().map(|&left| if left > 0 { "│  " } else { "   " }));
            out.push_str(if *siblings > 0 { "├─ " } else { "└─ " });
        }
        out.push_str(&printable(&names.label(tree)));
        to_come.extend(matches!(event, Event::Enter(_)).then(|| tree.operands().len()));
    }
}

pub fn write_dot(tree: Tree, names: &Names, sink: &mut impl Sink) {
    sink.room().push_str("digraph {\n  ordering=out;\n");
    let (mut above, mut count) = (Vec::new(), 0_usize);
    let (mut digits, mut parent_digits) = (itoa::Buffer::new(), itoa::Buffer::new());
    for event in tree.walk() {
        let (tree, shape) = match event {
            Event::Atom(tree) => (tree, ", shape=box"),
            Event::Enter(tree) => (tree, ""),
            Event::Leave(_) => {
                above.pop();
                continue;
            }
            _ => continue,
        };
        let (out, id) = (sink.room(), digits.format(count));
        out.extend(["  n", id, " [label=\""]);
        write_label(out, &names.label(tree));
        out.extend(["\"", shape, "];\n"]);
        if let Some(&parent) = above.last() {
            out.extend(["  n", parent_digits.format(parent), " -> n", id, ";\n"]);
        }
        above.extend(matches!(event, Event::Enter(_)).then_some(count));
        count += 1;
    }
    sink.room().push('}');
}

/// In a label Graphviz reads escapes such as `\N`, and HTML's entities.
fn write_label(out: &mut String, text: &str) {
    for c in printable(text).chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '&' => out.push_str("&amp;"),
            _ => out.push(c),
        }
    }
}

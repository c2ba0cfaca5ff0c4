//! The `json` and `flat-json` formats. They are written by hand, since serde would recurse over the tree.

use yardstick_syntax::{
    Error, Expected, Fixity, Link, NodeKind, Operator, Span, Table, TokenKind, Tree,
};

use crate::descent::{Descent, Visit, count_operands, is_operand};
use crate::names::Names;
use crate::quoting::{write_number, write_string};
use crate::sink::Sink;

pub struct Json {
    names: Names,
    /// For each operator, its object up to the first number of `"span"`.
    openings: Vec<String>,
    /// In the flat form, the indices of the nodes that have no parent yet.
    orphans: Vec<usize>,
}

impl Json {
    pub fn new(table: &Table) -> Json {
        let opening = |operator: &Operator| {
            let kind = match operator.fixity() {
                Fixity::Infix => "infix",
                Fixity::Prefix => "prefix",
                Fixity::Postfix => "postfix",
                Fixity::Group => "group",
                Fixity::Clause => "clause",
                _ => "closed",
            };
            let mut out = format!(r#"{{"kind":"{kind}","operator":"#);
            write_string(&mut out, operator.pattern());
            out + r#","span":["#
        };
        Json {
            names: Names::new(table),
            openings: table.operators().iter().map(opening).collect(),
            orphans: Vec::new(),
        }
    }

    pub fn write(&self, tree: Tree, descent: &mut Descent, sink: &mut impl Sink) {
        let mut follows_operand = false;
        descent.run(tree.nodes(), |visit| {
            let out = sink.room();
            if follows_operand && !matches!(visit, Visit::Leave) {
                out.push(',');
            }
            match visit {
                Visit::Leaf(at) => write_leaf(out, tree, at),
                Visit::Enter(at, operands) => self.write_opening(out, tree, at, operands),
                Visit::Leave => out.push_str("]}"),
            }
            follows_operand = !matches!(visit, Visit::Enter(..));
        });
    }

    pub fn write_flat(&mut self, tree: Tree, sink: &mut impl Sink) {
        let nodes = tree.nodes();
        self.orphans.clear();
        for (index, at) in (0..nodes.len()).filter(|&at| is_operand(nodes[at])).enumerate() {
            let (out, operands) = (sink.room(), count_operands(nodes, at));
            out.push_str(if index == 0 { r#"{"nodes":["# } else { "," });
            if operands == 0 && !matches!(nodes[at].kind(), NodeKind::Operator(_)) {
                write_leaf(out, tree, at);
            } else {
                self.write_opening(out, tree, at, operands);
                let first = self.orphans.len() - operands;
                write_numbers(out, self.orphans.drain(first..));
                out.push_str("]}");
            }
            self.orphans.push(index);
        }
        sink.room().push_str("]}");
    }

    /// Writes the object of the node `at`, up to its first operand.
    #[inline(always)]
    fn write_opening(&self, out: &mut String, tree: Tree, at: usize, operands: usize) {
        let node = tree.nodes()[at];
        let NodeKind::Operator(id) = node.kind() else {
            out.push_str(r#"{"kind":"error","span":"#);
            write_span(out, node.span());
            return out.push_str(r#","operands":["#);
        };
        let name = self.names.of(id);
        if name.can_chain && operands > 2 {
            write_chain_opening(out, node.span(), &tree.subtree(at).chain());
            return out.push_str(r#"],"operands":["#);
        }
        out.push_str(&self.openings[id.index()]);
        write_ends(out, node.span());
        out.push_str(r#"],"token":["#);
        write_ends(out, node.token_span());
        if name.lists > 0 {
            out.push_str(r#"],"lists":["#);
            match name.lists {
                1 => write_number(out, operands - name.holes),
                _ => write_numbers(out, tree.subtree(at).list_lengths()),
            }
        }
        out.push_str(r#"],"operands":["#);
    }
}

fn write_numbers(out: &mut String, numbers: impl IntoIterator<Item = usize>) {
    for (index, number) in numbers.into_iter().enumerate() {
        out.push_str(if index > 0 { "," } else { "" });
        write_number(out, number);
    }
}

fn write_chain_opening(out: &mut String, span: Span, links: &[Link]) {
    out.push_str(r#"{"kind":"chain","span":"#);
    write_span(out, span);
    out.push_str(r#","links":["#);
    for link in links {
        out.push_str(r#"{"operator":"#);
        write_string(out, link.operator.pattern());
        out.push_str(r#","token":"#);
        write_span(out, link.span);
        out.push_str("},");
    }
    // The comma after the last link.
    out.pop();
}

#[inline(always)]
fn write_leaf(out: &mut String, tree: Tree, at: usize) {
    let node = tree.nodes()[at];
    out.push_str(match node.kind() {
        NodeKind::Atom(TokenKind::NAME) => r#"{"kind":"name","text":"#,
        NodeKind::Atom(TokenKind::NUMBER) => r#"{"kind":"number","text":"#,
        NodeKind::Atom(TokenKind::EMPTY) => r#"{"kind":"empty","text":"#,
        NodeKind::Atom(TokenKind::SKIPPED) => r#"{"kind":"skipped","text":"#,
        NodeKind::Missing => r#"{"kind":"missing","text":"#,
        NodeKind::Error => r#"{"kind":"error","text":"#,
        _ => r#"{"kind":"literal","text":"#,
    });
    write_string(out, tree.source().get(node.span().range()).unwrap_or_default());
    out.push_str(r#","span":["#);
    write_ends(out, node.span());
    out.push_str("]}");
}

pub fn write_error(out: &mut String, error: &Error) {
    out.extend([r#"{"error":""#, error.kind().name(), r#"","offset":"#]);
    out.extend([itoa::Buffer::new().format(error.span().start()), r#","span":"#]);
    write_span(out, error.span());
    if let Some(related) = error.related() {
        out.push_str(r#","related":"#);
        write_span(out, related);
    }
    if let Some(awaited) = error.awaited() {
        out.push_str(r#","awaited":"#);
        write_string(out, awaited);
    }
    out.push_str(r#","expected":["#);
    for (index, expected) in error.expected().iter().enumerate() {
        out.push_str(if index > 0 { "," } else { "" });
        write_string(out, expected_name(expected));
    }
    out.push_str(r#"],"message":"#);
    write_string(out, &error.message());
    out.push('}');
}

fn expected_name(expected: &Expected) -> &str {
    match expected {
        Expected::AnyOperand => "operand",
        Expected::AnyOperator => "operator",
        Expected::Name => "name",
        Expected::Number => "number",
        Expected::Literal => "literal",
        Expected::End => "end of input",
        part => part.text().unwrap_or_default(),
    }
}

fn write_span(out: &mut String, span: Span) {
    out.push('[');
    write_ends(out, span);
    out.push(']');
}

#[inline(always)]
fn write_ends(out: &mut String, span: Span) {
    write_number(out, span.start());
    out.push(',');
    write_number(out, span.end());
}

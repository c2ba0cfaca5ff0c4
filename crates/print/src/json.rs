//! The `json` format. It is written by hand, since serde would recurse over the tree.

use yardstick_syntax::{
    Error, Event, Expected, Fixity, Link, NodeKind, Operator, Span, Table, TokenKind, Tree,
};

use crate::names::Names;
use crate::quoting::write_string;
use crate::sink::Sink;

pub struct Json {
    names: Names,
    /// For each operator, its object up to the value of `"span"`.
    openings: Vec<String>,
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
            out + r#","span":"#
        };
        Json { names: Names::new(table), openings: table.operators().iter().map(opening).collect() }
    }

    pub fn write(&self, tree: Tree, sink: &mut impl Sink) {
        let mut follows_operand = false;
        for event in tree.walk() {
            let out = sink.room();
            if follows_operand && matches!(event, Event::Atom(_) | Event::Enter(_)) {
                out.push(',');
            }
            match event {
                Event::Atom(atom) => write_atom(out, atom),
                Event::Enter(tree) => self.write_opening(out, tree),
                Event::Leave(_) => out.push_str("]}"),
                _ => continue,
            }
            follows_operand = !matches!(event, Event::Enter(_));
        }
    }

    fn write_opening(&self, out: &mut String, tree: Tree) {
        let Some(operator) = tree.operator() else {
            out.push_str(r#"{"kind":"error","span":"#);
            write_span(out, tree.span());
            return out.push_str(r#","operands":["#);
        };
        let name = self.names.of(operator.id());
        if let Some(links) = name.can_chain.then(|| tree.chain()).filter(|it| !it.is_empty()) {
            write_chain_opening(out, tree.span(), &links);
        } else {
            out.push_str(&self.openings[operator.id().index()]);
            write_span(out, tree.span());
            out.push_str(r#","token":"#);
            write_span(out, tree.root().token_span());
        }
        if name.lists > 0 {
            out.push_str(r#","lists":["#);
            for length in tree.list_lengths() {
                out.extend([itoa::Buffer::new().format(length), ","]);
            }
            end_array(out);
        }
        out.push_str(r#","operands":["#);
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
    end_array(out);
}

/// Puts the bracket in place of the comma after the last item.
fn end_array(out: &mut String) {
    out.pop();
    out.push(']');
}

#[inline]
fn write_atom(out: &mut String, atom: Tree) {
    out.push_str(match atom.root().kind() {
        NodeKind::Atom(TokenKind::NAME) => r#"{"kind":"name","text":"#,
        NodeKind::Atom(TokenKind::NUMBER) => r#"{"kind":"number","text":"#,
        NodeKind::Atom(TokenKind::EMPTY) => r#"{"kind":"empty","text":"#,
        NodeKind::Atom(TokenKind::SKIPPED) => r#"{"kind":"skipped","text":"#,
        NodeKind::Missing => r#"{"kind":"missing","text":"#,
        NodeKind::Error => r#"{"kind":"error","text":"#,
        _ => r#"{"kind":"literal","text":"#,
    });
    write_string(out, atom.text());
    out.push_str(r#","span":"#);
    write_span(out, atom.span());
    out.push('}');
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

#[inline]
fn write_span(out: &mut String, span: Span) {
    let mut digits = itoa::Buffer::new();
    out.push('[');
    out.push_str(digits.format(span.start()));
    out.push(',');
    out.push_str(digits.format(span.end()));
    out.push(']');
}

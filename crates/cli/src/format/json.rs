//! The `json` format. It is written by hand, since serde would recurse over the tree.

use std::fmt::Write;

use yardstick::{Error, Event, Fixity, NodeKind, Operator, Piece, Span, Table, TokenKind, Tree};

use super::names::children;
use crate::batch::Answers;
use crate::text::is_control;

pub struct Json {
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
                _ => "closed",
            };
            let mut out = format!(r#"{{"kind":"{kind}","operator":"#);
            write_string(&mut out, operator.pattern());
            out + r#","span":"#
        };
        Json { openings: table.operators().iter().map(opening).collect() }
    }

    pub fn write(&self, tree: Tree, answers: &mut Answers) {
        let mut follows_operand = false;
        for event in tree.walk() {
            let out = answers.room();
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
        let Some(operator) = tree.operator() else { return };
        let is_link = |node: yardstick::Node| matches!(node.kind(), NodeKind::Link(_));
        if children(tree.nodes()).nth(1).is_some_and(is_link) {
            write_chain_opening(out, tree);
        } else {
            out.push_str(&self.openings[operator.id().index()]);
            write_span(out, tree.span());
            out.push_str(r#","token":"#);
            write_span(out, tree.root().token_span());
        }
        if operator.pieces().contains(&Piece::List) {
            out.push_str(r#","lists":["#);
            for length in tree.list_lengths() {
                out.extend([itoa::Buffer::new().format(length), ","]);
            }
            end_array(out);
        }
        out.push_str(r#","operands":["#);
    }
}

fn write_chain_opening(out: &mut String, tree: Tree) {
    out.push_str(r#"{"kind":"chain","span":"#);
    write_span(out, tree.span());
    out.push_str(r#","links":["#);
    for link in tree.chain() {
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
    out.push_str(r#","message":"#);
    write_string(out, &error.message());
    out.push('}');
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

/// Writes a JSON string that holds nothing which could steer a terminal or end a line.
#[inline]
pub fn write_string(out: &mut String, text: &str) {
    out.push('"');
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\') {
        out.push_str(text);
    } else {
        write_escaped(out, text);
    }
    out.push('"');
}

fn write_escaped(out: &mut String, text: &str) {
    for c in text.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => out.extend(c.escape_default()),
            _ if is_control(c) => {
                let _ = write!(out, "\\u{:04x}", u32::from(c));
            }
            _ => out.push(c),
        }
    }
}

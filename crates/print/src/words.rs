//! The formats that are words between spaces: `sexp` and `rpn`.

use yardstick_syntax::{Event, NodeKind, Table, TokenKind, Tree};

use crate::names::{Names, without_operator, write_counted};
use crate::quoting::{ends_word, is_bare, is_simple, write_string};
use crate::sink::Sink;

/// `(+ 1 (* 2 3))`
pub struct Sexp {
    names: Names,
    /// For each operator, its parenthesis and name.
    openings: Vec<String>,
}

impl Sexp {
    pub fn new(table: &Table) -> Sexp {
        let names = Names::new(table);
        Sexp { openings: names.iter().map(|name| Sexp::opening(&name.text)).collect(), names }
    }

    pub fn write(&self, tree: Tree, sink: &mut impl Sink) {
        let mut is_first = true;
        for event in tree.walk() {
            let out = sink.room();
            if matches!(event, Event::Atom(_) | Event::Enter(_)) && !std::mem::take(&mut is_first) {
                out.push(' ');
            }
            match event {
                Event::Atom(atom) => Sexp::write_word(out, &without_operator(atom)),
                Event::Enter(tree) => {
                    let NodeKind::Operator(id) = tree.root().kind() else {
                        out.push_str(&Sexp::opening(&without_operator(tree)));
                        continue;
                    };
                    match self.names.special(id, tree) {
                        Some(name) => out.push_str(&Sexp::opening(&name)),
                        None => out.push_str(&self.openings[id.index()]),
                    }
                }
                Event::Leave(_) => out.push(')'),
                _ => {}
            }
        }
    }

    fn opening(name: &str) -> String {
        let mut opening = String::from("(");
        Sexp::write_word(&mut opening, name);
        opening
    }

    #[inline]
    fn write_word(out: &mut String, word: &str) {
        if is_simple(word) || !word.contains(|c| ends_word(c) || c == '(' || c == ')') {
            out.push_str(word);
        } else {
            write_string(out, word);
        }
    }
}

/// `1 2 3 * +`
pub struct Rpn {
    names: Names,
    /// For each operator, whether it goes without the number of its operands.
    is_uncounted: Vec<bool>,
    /// The words of binary operators that a name could share, as it does in `a.in`.
    keywords: Vec<String>,
}

impl Rpn {
    pub fn new(table: &Table) -> Rpn {
        let names = Names::new(table);
        let is_keyword = |text: &String| {
            !table.dialect().tokens.members.is_empty()
                && !text.chars().all(|c| c.is_ascii_punctuation())
        };
        let infix = names.iter().filter(|name| name.is_plain_infix);
        Rpn {
            is_uncounted: names.iter().map(|it| it.is_plain_infix && is_bare(&it.text)).collect(),
            keywords: infix.map(|name| name.text.clone()).filter(is_keyword).collect(),
            names,
        }
    }

    pub fn write(&self, tree: Tree, sink: &mut impl Sink) {
        let mut is_first = true;
        tree.fold_with(|node, operands| {
            let out = sink.room();
            if !std::mem::take(&mut is_first) {
                out.push(' ');
            }
            match node.root().kind() {
                NodeKind::Atom(kind) => self.write_atom(out, kind, node.text()),
                NodeKind::Operator(id) => match self.names.special(id, node) {
                    Some(name) => write_counted(out, &name, operands.len()),
                    None if self.is_uncounted[id.index()] => out.push_str(&self.names.of(id).text),
                    None => write_counted(out, &self.names.of(id).text, operands.len()),
                },
                _ if operands.len() > 0 => {
                    write_counted(out, &without_operator(node), operands.len())
                }
                _ => self.write_atom(out, TokenKind::OTHER, &without_operator(node)),
            }
        })
    }

    #[inline]
    fn write_atom(&self, out: &mut String, kind: TokenKind, text: &str) {
        let is_keyword = kind == TokenKind::NAME && self.keywords.iter().any(|word| word == text);
        if is_bare(text) && !is_keyword { out.push_str(text) } else { write_string(out, text) }
    }
}

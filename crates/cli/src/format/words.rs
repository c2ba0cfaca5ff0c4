//! The formats that are words between spaces: `sexp` and `rpn`.

use yardstick::{Event, NodeKind, Table, TokenKind, Tree};

use super::json::write_string;
use super::names::{Name, Names};
use crate::batch::Answers;
use crate::text::is_control;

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

    pub fn write(&self, tree: Tree, answers: &mut Answers) {
        let mut is_first = true;
        for event in tree.walk() {
            let out = answers.room();
            if matches!(event, Event::Atom(_) | Event::Enter(_)) && !std::mem::take(&mut is_first) {
                out.push(' ');
            }
            match event {
                Event::Atom(atom) => Sexp::write_word(out, atom.text()),
                Event::Enter(tree) => {
                    let NodeKind::Operator(id) = tree.root().kind() else { continue };
                    match self.names.special(id, tree.nodes(), tree) {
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
    /// For each operator, its word if that never changes.
    words: Vec<Option<String>>,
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
            words: names.iter().map(|name| Some(Rpn::word(name, name.arity?))).collect(),
            keywords: infix.map(|name| name.text.clone()).filter(is_keyword).collect(),
            names,
        }
    }

    fn word(name: &Name, arity: usize) -> String {
        let mut word = String::new();
        Rpn::write_operator(&mut word, name, arity);
        word
    }

    fn write_operator(out: &mut String, name: &Name, arity: usize) {
        if name.is_plain_infix && is_bare(&name.text) {
            out.push_str(&name.text);
        } else {
            write_counted(out, &name.text, arity);
        }
    }

    pub fn write(&self, tree: Tree, answers: &mut Answers) {
        for (at, node) in tree.nodes().iter().enumerate() {
            let (out, nodes) = (answers.room(), &tree.nodes()[..=at]);
            match node.kind() {
                NodeKind::Atom(kind) => {
                    self.write_atom(out, kind, &tree.source()[node.span().range()])
                }
                NodeKind::Operator(id) if let Some(word) = &self.words[id.index()] => {
                    out.push_str(word)
                }
                NodeKind::Operator(id) => {
                    let arity = self.names.arity(id, nodes);
                    match self.names.special(id, nodes, tree) {
                        Some(name) => write_counted(out, &name, arity),
                        None => Rpn::write_operator(out, self.names.of(id), arity),
                    }
                }
                _ => continue,
            }
            out.push(' ');
        }
        answers.results.pop();
    }

    #[inline]
    fn write_atom(&self, out: &mut String, kind: TokenKind, text: &str) {
        let is_keyword = kind == TokenKind::NAME && self.keywords.iter().any(|word| word == text);
        if is_bare(text) && !is_keyword { out.push_str(text) } else { write_string(out, text) }
    }
}

/// Writes an operator with the number of its operands: `-/1`.
pub fn write_counted(out: &mut String, name: &str, arity: usize) {
    if is_bare(name) {
        out.push_str(name)
    } else {
        write_string(out, name)
    }
    out.extend(["/", itoa::Buffer::new().format(arity)]);
}

/// Whether `word` can stand in `rpn` without quotes.
#[inline]
fn is_bare(word: &str) -> bool {
    let looks_counted = || {
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        stem.len() < word.len() && stem.ends_with('/')
    };
    is_simple(word) || !word.contains(ends_word) && !looks_counted()
}

/// A quick test that most names and numbers pass.
#[inline]
fn is_simple(word: &str) -> bool {
    word.bytes().all(|byte| matches!(byte, b'0'..=b'~' | b'.'))
}

fn ends_word(c: char) -> bool {
    c.is_whitespace() || is_control(c) || c == '"'
}

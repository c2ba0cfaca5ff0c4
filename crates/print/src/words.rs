//! The formats that are words between spaces: `sexp` and `rpn`.

use yardstick_syntax::{Hole, NodeKind, Operator, Table, TokenKind, Tree};

use crate::descent::{Descent, Visit, count_operands};
use crate::names::{Name, Names, without_operator, write_counted};
use crate::quoting::{ends_word, is_bare, is_simple, write_number, write_string};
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

    pub fn write(&self, tree: Tree, descent: &mut Descent, sink: &mut impl Sink) {
        let mut is_first = true;
        descent.run(tree.nodes(), |visit| {
            let out = sink.room();
            if !matches!(visit, Visit::Leave) && !std::mem::take(&mut is_first) {
                out.push(' ');
            }
            match visit {
                Visit::Leaf(at) => Sexp::write_word(out, &without_operator(tree, at)),
                Visit::Enter(at, _) => match tree.nodes()[at].kind() {
                    NodeKind::Operator(id) => match self.names.special(id, tree, at) {
                        Some(name) => out.push_str(&Sexp::opening(&name)),
                        None => out.push_str(&self.openings[id.index()]),
                    },
                    _ => out.push_str(&Sexp::opening(&without_operator(tree, at))),
                },
                Visit::Leave => out.push(')'),
            }
        });
    }

    fn opening(name: &str) -> String {
        let mut opening = String::from("(");
        Sexp::write_word(&mut opening, name);
        opening
    }

    #[inline]
    fn write_word(out: &mut String, word: &str) {
        if is_simple(word)
            || !word.is_empty() && !word.contains(|c| ends_word(c) || c == '(' || c == ')')
        {
            out.push_str(word);
        } else {
            write_string(out, word);
        }
    }
}

/// `1 2 3 * +`
pub struct Rpn {
    names: Names,
    /// For each operator, its word. That of one with a list lacks the number of its operands.
    words: Vec<String>,
    /// The words of binary operators that a name could share, as it does in `a.in`.
    keywords: Vec<String>,
}

impl Rpn {
    pub fn new(table: &Table) -> Rpn {
        let names = Names::new(table);
        let (dialect, mut holes) =
            (table.dialect(), table.operators().iter().flat_map(Operator::holes));
        let has_keywords_as_names = !dialect.tokens.members.is_empty()
            || !dialect.soft.is_empty()
            || holes.any(Hole::admits_words);
        let is_keyword = |text: &String| {
            has_keywords_as_names && !text.chars().all(|c| c.is_ascii_punctuation())
        };
        let word = |name: &Name| {
            let mut word = String::new();
            match name.is_plain_infix && is_bare(&name.text) {
                true => word.push_str(&name.text),
                false => write_counted(
                    &mut word,
                    &name.text,
                    if name.lists > 0 { 0 } else { name.holes },
                ),
            }
            word.truncate(word.len() - usize::from(name.lists > 0));
            word
        };
        let infix = names.iter().filter(|name| name.is_plain_infix);
        Rpn {
            words: names.iter().map(word).collect(),
            keywords: infix.map(|name| name.text.clone()).filter(is_keyword).collect(),
            names,
        }
    }

    pub fn write(&self, tree: Tree, sink: &mut impl Sink) {
        let nodes = tree.nodes();
        for (at, node) in nodes.iter().enumerate() {
            let out = sink.room();
            match node.kind() {
                NodeKind::Link(_) | NodeKind::ListEnd => continue,
                NodeKind::Atom(kind) => {
                    self.write_atom(
                        out,
                        kind,
                        tree.source().get(node.span().range()).unwrap_or_default(),
                    );
                }
                NodeKind::Operator(id) => match self.names.special(id, tree, at) {
                    Some(name) => write_counted(out, &name, count_operands(nodes, at)),
                    None => {
                        out.push_str(&self.words[id.index()]);
                        if self.names.of(id).lists > 0 {
                            write_number(out, count_operands(nodes, at));
                        }
                    }
                },
                _ if node.size() > 1 => {
                    write_counted(out, &without_operator(tree, at), count_operands(nodes, at))
                }
                _ => self.write_atom(out, TokenKind::OTHER, &without_operator(tree, at)),
            }
            if at + 1 < nodes.len() {
                out.push(' ');
            }
        }
    }

    #[inline]
    fn write_atom(&self, out: &mut String, kind: TokenKind, text: &str) {
        let is_like_operator = kind == TokenKind::SKIPPED
            || kind == TokenKind::NAME && self.keywords.iter().any(|word| word == text);
        if is_bare(text) && !is_like_operator {
            out.push_str(text)
        } else {
            write_string(out, text)
        }
    }
}

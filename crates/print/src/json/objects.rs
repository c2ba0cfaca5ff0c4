//! The object of each kind of node.

use yardstick_syntax::{Fixity, Link, Node, NodeKind, Operator, Span, Table, TokenKind, Tree};

use crate::descent::count_operands;
use crate::draft::{Draft, PaddedText, Snippet};
use crate::names::Names;
use crate::quoting::{is_verbatim, write_number, write_string};
use crate::sink::Sink;

pub(super) struct Objects {
    names: Names,
    openings: Vec<Opening>,
    text: PaddedText,
    /// Whether no atom of the tree at hand needs an escape.
    is_verbatim: bool,
}

/// An operator's object up to the first number of `"span"`.
struct Opening {
    text: String,
    snippet: Option<Snippet<64>>,
    /// Whether it is no chain and has no list.
    is_simple: bool,
}

impl Objects {
    pub(super) fn new(table: &Table) -> Objects {
        let names = Names::new(table);
        let opening = |operator: &Operator| {
            let kind = match operator.fixity() {
                Fixity::Infix => "infix",
                Fixity::Prefix => "prefix",
                Fixity::Postfix => "postfix",
                Fixity::Group => "group",
                Fixity::Clause => "clause",
                _ => "closed",
            };
            let mut text = format!(r#"{{"kind":"{kind}","operator":"#);
            write_string(&mut text, operator.pattern());
            text.push_str(r#","span":["#);
            let name = names.of(operator.id());
            let is_simple = !name.can_chain && name.lists == 0;
            Opening { snippet: Snippet::new(&text), text, is_simple }
        };
        let openings = table.operators().iter().map(opening).collect();
        Objects { names, openings, text: PaddedText::default(), is_verbatim: false }
    }

    /// Gets ready for the nodes of `tree`.
    pub(super) fn begin(&mut self, tree: Tree) {
        self.text.fill(tree);
        self.is_verbatim = is_verbatim(tree.text());
    }

    /// Writes the object of the node `at`, up to its first operand.
    #[inline(always)]
    pub(super) fn open(&self, draft: &mut Draft<impl Sink>, tree: Tree, at: usize) {
        let node = tree.nodes()[at];
        draft.make_room();
        let NodeKind::Operator(id) = node.kind() else {
            draft.literal(r#"{"kind":"error","span":["#);
            draft.ends(node.span());
            return draft.literal(r#"],"operands":["#);
        };
        let (opening, mut list) = (&self.openings[id.index()], None);
        if !opening.is_simple {
            let (name, operands) = (self.names.of(id), count_operands(tree.nodes(), at));
            if name.can_chain && operands > 2 {
                write_chain_opening(draft.flush(), node.span(), &tree.subtree(at).chain());
                return draft.literal(r#"],"operands":["#);
            }
            list = (name.lists > 0).then(|| (name.lists, operands - name.holes));
        }
        match &opening.snippet {
            Some(snippet) => draft.snippet(snippet),
            None => draft.flush().push_str(&opening.text),
        }
        draft.ends(node.span());
        draft.literal(r#"],"token":["#);
        draft.ends(node.token_span());
        if let Some((lists, items)) = list {
            draft.literal(r#"],"lists":["#);
            match lists {
                1 => draft.number(items),
                _ => write_numbers(draft.flush(), tree.subtree(at).list_lengths()),
            }
        }
        draft.literal(r#"],"operands":["#);
    }

    /// Writes the object of a node with no operands, up to the last `]}`.
    #[inline(always)]
    pub(super) fn leaf(&self, draft: &mut Draft<impl Sink>, tree: Tree, at: usize) {
        let node = tree.nodes()[at];
        let Some(head) = head_of(node) else { return self.open(draft, tree, at) };
        draft.make_room();
        draft.snippet(head);
        let span = node.span();
        let text = || tree.source().get(span.range()).unwrap_or_default();
        match self.text.beginning_with(span) {
            Some(window) if self.is_verbatim || !text().is_empty() && is_verbatim(text()) => {
                draft.literal("\"");
                draft.prefix(window, span.end() - span.start());
                draft.literal("\"");
            }
            _ => write_string(draft.flush(), text()),
        }
        draft.literal(r#","span":["#);
        draft.ends(span);
    }
}

/// The object of a leaf up to its text, unless it is an operator.
#[inline(always)]
fn head_of(node: Node) -> Option<&'static Snippet<32>> {
    macro_rules! head {
        ($kind:literal) => {
            const { &Snippet::new(concat!(r#"{"kind":""#, $kind, r#"","text":"#)).unwrap() }
        };
    }
    Some(match node.kind() {
        // A branch between these two would be hard to foresee.
        NodeKind::Atom(kind) if kind.index() < 2 => {
            std::hint::select_unpredictable(kind == TokenKind::NAME, head!("name"), head!("number"))
        }
        NodeKind::Atom(TokenKind::EMPTY) => head!("empty"),
        NodeKind::Atom(TokenKind::SKIPPED) => head!("skipped"),
        NodeKind::Missing => head!("missing"),
        NodeKind::Error => head!("error"),
        NodeKind::Operator(_) => return None,
        _ => head!("literal"),
    })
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

pub(super) fn write_span(out: &mut String, span: Span) {
    out.push('[');
    write_numbers(out, [span.start(), span.end()]);
    out.push(']');
}

//! A table's parts, fixed atoms and reserved phrases, in a trie.

use std::collections::VecDeque;
use std::ops::Range;

use super::vocabulary::Vocabulary;
use crate::dialect::Dialect;
use crate::token::TokenKind;

/// A part, a fixed atom or a reserved phrase, folded, with single spaces between its pieces.
pub(super) struct Spelling {
    pub(super) text: String,
    pub(super) kind: TokenKind,
    /// The length of the operator run that it begins with.
    pub(super) run: usize,
    /// The length of its last piece, if that is a later one and must be a whole run. Else 0.
    pub(super) last_run: usize,
}

/// The label of the whitespace and comments between two pieces.
pub(super) const GAP: char = ' ';
/// The label of the `_` of a reserved phrase. No spelling holds this character.
const ANY_ATOM: char = '\t';

pub(super) struct Spellings {
    /// Of two that match equally far, the earlier wins.
    pub(super) all: Vec<Spelling>,
    /// The root is first.
    nodes: Vec<TrieNode>,
    /// Each ASCII character, folded.
    ascii_labels: [u8; 128],
    /// The root's child for each, or 0.
    firsts: [u32; 128],
}

#[derive(Default)]
pub(super) struct TrieNode {
    pub(super) label: char,
    /// Whether the label is a letter or a digit, so that a piece that ends here could split a name.
    pub(super) is_in_word: bool,
    /// Whether it has a `skip` or a `spelling`.
    ends_piece: bool,
    /// Its children that match one character, in the order of their labels.
    children: Range<u32>,
    /// Its child that skips text: a gap after a piece, or an atom after a gap.
    pub(super) skip: Option<u32>,
    /// The spelling that ends here.
    pub(super) spelling: Option<u32>,
}

impl Spellings {
    pub(super) fn new(vocabulary: &Vocabulary, dialect: &Dialect) -> Spellings {
        let lexicon = &dialect.tokens;
        let atoms = lexicon.atoms.iter().map(|atom| (vocabulary.folded(atom), TokenKind::STRING));
        let reserved =
            lexicon.reserved.iter().map(|text| (vocabulary.folded(text), TokenKind::OTHER));
        let mut all: Vec<_> = (vocabulary.parts().chain(atoms).chain(reserved))
            .map(|(text, kind)| {
                let run = text.chars().take_while(|&c| lexicon.is_symbol(c)).count();
                let last = text
                    .rsplit_once(GAP)
                    .filter(|(_, last)| dialect.format > 1 && lexicon.is_run(last));
                Spelling { last_run: last.map_or(0, |(_, last)| last.len()), text, kind, run }
            })
            .collect();
        all.sort_by_key(|spelling| (spelling.kind == TokenKind::OTHER, spelling.text.len()));

        let nodes = trie(all.iter().map(labels).zip(0..).collect());
        let ascii_labels = std::array::from_fn(|byte| vocabulary.fold((byte as u8).into()) as u8);
        let firsts = ascii_labels.map(|label| {
            let mut children = nodes[0].children.clone().take(128);
            children.find(|&child| nodes[child as usize].label == char::from(label)).unwrap_or(0)
        });
        Spellings { all, nodes, ascii_labels, firsts }
    }

    #[inline(always)]
    pub(super) fn node(&self, index: u32) -> &TrieNode {
        &self.nodes[index as usize]
    }

    /// The first node after `at`, from the root or from `node`, at which a piece of `text` may end.
    #[inline(always)]
    pub(super) fn descend<'s>(
        &'s self,
        mut node: Option<&'s TrieNode>,
        text: &str,
        mut at: usize,
        vocabulary: &Vocabulary,
    ) -> Option<(&'s TrieNode, usize)> {
        loop {
            let byte = usize::from(*text.as_bytes().get(at)?);
            let child = match (self.ascii_labels.get(byte), node) {
                (Some(_), None) => {
                    Some(self.firsts[byte]).filter(|&it| it != 0).map(|it| self.node(it))
                }
                (Some(&label), Some(node)) => self.child(node, label.into()),
                (None, _) => {
                    let next = text[at..].chars().next()?;
                    at += next.len_utf8() - 1;
                    self.child(node.unwrap_or(self.node(0)), vocabulary.fold(next))
                }
            }?;
            (node, at) = (Some(child), at + 1);
            if child.ends_piece {
                return Some((child, at));
            }
        }
    }

    #[inline(always)]
    fn child(&self, node: &TrieNode, label: char) -> Option<&TrieNode> {
        let mut children = &self.nodes[node.children.start as usize..node.children.end as usize];
        if children.len() > 16 {
            children = &children[children.partition_point(|child| child.label < label)..];
        }
        children.iter().find(|child| child.label >= label).filter(|child| child.label == label)
    }
}

fn labels(spelling: &Spelling) -> String {
    let is_any_atom = |piece| piece == "_" && spelling.kind == TokenKind::OTHER;
    let mut labels = String::with_capacity(spelling.text.len() + 1);
    for piece in spelling.text.split(GAP) {
        if is_any_atom(piece) {
            labels.push(ANY_ATOM)
        } else {
            labels.push_str(piece)
        }
        labels.push(GAP);
    }
    labels.pop();
    labels
}

/// Lays the nodes out level by level, so that siblings are neighbours.
fn trie(mut paths: Vec<(String, u32)>) -> Vec<TrieNode> {
    paths.sort_unstable();
    let mut nodes = vec![TrieNode::default()];
    // For each node that is not yet complete, the paths through it and its depth in bytes.
    let mut pending = VecDeque::from([(&paths[..], 0)]);
    let mut parent = 0;
    while let Some((paths, depth)) = pending.pop_front() {
        let label = |(path, _): &(String, u32)| path[depth..].chars().next();
        let (first_child, mut skip) = (nodes.len() as u32, None);
        let mut add = |nodes: &mut Vec<_>, label: char, paths| {
            pending.push_back((paths, depth + label.len_utf8()));
            nodes.push(TrieNode { label, is_in_word: label.is_alphanumeric(), ..<_>::default() });
            nodes.len() as u32 - 1
        };
        for alike in paths.chunk_by(|a, b| label(a) == label(b)) {
            match label(&alike[0]) {
                None => nodes[parent].spelling = Some(alike[0].1),
                Some(label @ (GAP | ANY_ATOM)) => skip = Some((label, alike)),
                Some(label) => _ = add(&mut nodes, label, alike),
            }
        }
        nodes[parent].children = first_child..nodes.len() as u32;
        nodes[parent].skip = skip.map(|(label, alike)| add(&mut nodes, label, alike));
        nodes[parent].ends_piece = nodes[parent].skip.or(nodes[parent].spelling).is_some();
        parent += 1;
    }
    nodes
}

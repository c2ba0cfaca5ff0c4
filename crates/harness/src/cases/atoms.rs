//! The atoms of generated trees.

use yardstick::{AtomClass, Hole, Lexer, Node, Table, Token, TokenKind};

use crate::random::Random;

/// A table gets those that it reads as one atom. Some begin like a keyword or an exponent.
#[rustfmt::skip]
const ATOMS: &[&str] = &[
    "a", "b", "c", "x", "y", "f", "e", "n2", "_t", "rate", "total", "android", "index", "größe",
    "0", "1", "2", "7", "12", "365", "3.5", ".5", "1e-3", "0x1F", "1_000",
];
const SKIPPED: &[&str] = &["k", "k ( 1 , 2 ) + k", "k ( ( ) ) § 1", ""];

pub(super) struct Atoms {
    /// Every atom's text. The spans of a grown tree refer to it.
    pub(super) source: String,
    usual: Vec<(Token, AtomClass)>,
    /// Keywords, for the holes that read them as names.
    words: Vec<Token>,
    skipped: Vec<Token>,
}

impl Atoms {
    pub(super) fn new(table: &Table) -> Atoms {
        let (dialect, mut source) = (table.dialect(), String::new());
        let mut store = |kind, text: &str| {
            source.push_str(text);
            Token::new(kind, source.len() - text.len()..source.len())
        };
        let lexicon = &dialect.tokens;
        let quoted = lexicon.strings.iter().chain(&lexicon.quoted_names).take(3).map(|quote| {
            format!("{}s + t{}", quote.open, quote.close.as_ref().unwrap_or(&quote.open))
        });
        let spelled = dialect.spellings.values().flatten().take(8).flat_map(|text| {
            let start = text.strip_suffix("...").filter(|start| !start.is_empty());
            start.map_or(vec![text.clone()], |it| vec![format!("{it}1"), format!("{it}s{it}")])
        });
        let texts =
            ATOMS.iter().map(|&text| text.into()).chain(quoted).chain(lexicon.atoms.clone());
        let (mut lexer, mut usual) = (Lexer::new(table), Vec::new());
        for text in texts.chain(spelled) {
            let first = lexer.tokens(&text).next();
            if let Some(Token { kind, .. }) =
                first.filter(|it| it.kind.is_atom() && it.span.range() == (0..text.len()))
            {
                usual.push((store(kind, &text), table.atom_class(kind, &text)));
            }
        }
        let soft = dialect.soft.iter().take(4).map(|word| store(TokenKind::NAME, word));
        usual.extend(soft.map(|token| (token, TokenKind::NAME.into())));
        let parts = table.operators().iter().flat_map(|operator| operator.parts());
        let mut holes = table.operators().iter().flat_map(|operator| operator.holes());
        let count = if holes.any(Hole::admits_words) { 4 } else { 0 };
        let words = parts.filter(|part| part.chars().all(char::is_alphabetic)).take(count);
        let words = words.map(|word| store(TokenKind::NAME, word)).collect();
        let skipped = SKIPPED.iter().map(|text| store(TokenKind::SKIPPED, text)).collect();
        Atoms { source, usual, words, skipped }
    }

    /// One that `hole` admits, and the `inner` hole around it too, if there is any such.
    pub(super) fn pick(&self, random: &mut Random, hole: &Hole, inner: &Hole) -> Option<Token> {
        let empty = hole.admits_atom(TokenKind::EMPTY).then(|| Token::new(TokenKind::EMPTY, 0..0));
        if hole.admits_atom(TokenKind::SKIPPED) {
            return Some(*random.pick(&self.skipped));
        } else if empty.is_some() && random.one_in(3) {
            return empty;
        } else if hole.admits_words() && !self.words.is_empty() && random.one_in(2) {
            return Some(*random.pick(&self.words));
        }
        let (before, after) = self.usual.split_at(random.below(self.usual.len()));
        let fits = |it: &&(Token, AtomClass)| hole.admits_atom(it.1) && inner.admits_atom(it.1);
        after.iter().chain(before).find(fits).map(|&(token, _)| token).or(empty)
    }

    /// A name. None only if the table has made a part of every atom.
    pub(super) fn name(&self, random: &mut Random) -> Option<Token> {
        let any = self.usual.get(random.below(self.usual.len()));
        let name = self.usual.iter().find(|(atom, _)| atom.kind == TokenKind::NAME);
        name.or(any).map(|&(token, _)| token)
    }

    /// Whether `keyword` is among the names.
    pub(super) fn has_keyword(&self, keyword: &str) -> bool {
        let mut all = self.usual.iter().map(|(atom, _)| atom).chain(&self.words);
        all.any(|atom| &self.source[atom.span.range()] == keyword)
    }

    pub(super) fn class(&self, atom: Node) -> AtomClass {
        let found = self.usual.iter().find(|(token, _)| token.span == atom.span());
        found.map_or(TokenKind::NAME.into(), |&(_, class)| class)
    }
}

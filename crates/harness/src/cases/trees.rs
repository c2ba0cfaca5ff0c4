//! Random trees over a table.

use yardstick::{Associativity, Fixity, Lexer, Node, OperatorId, Span, Table, Token, TokenKind};

use crate::random::Random;
use crate::roles::{Roles, Symbol};

/// A table gets those that it reads as one atom. Some begin like a keyword or an exponent.
#[rustfmt::skip]
const ATOMS: &[&str] = &[
    "a", "b", "c", "x", "y", "f", "e", "n2", "_t", "rate", "total", "android", "index", "größe",
    "0", "1", "2", "7", "12", "365", "3.5", ".5", "1e-3", "0x1F", "1_000",
];

pub(super) struct Grower {
    /// Every atom's text. The spans of a grown tree refer to it.
    pub(super) source: String,
    pub(super) atoms: Vec<Token>,
    pub(super) nodes: Vec<Node>,
    operators: Vec<OperatorId>,
    /// The operators of the tree at hand. A few, used often, meet in more ways than many.
    palette: Vec<OperatorId>,
}

impl Grower {
    pub(super) fn new(table: &Table) -> Grower {
        let lexicon = &table.dialect().tokens;
        let quoted = lexicon.strings.iter().chain(&lexicon.quoted_names).take(3).map(|quote| {
            format!("{}s + t{}", quote.open, quote.close.as_ref().unwrap_or(&quote.open))
        });
        let (mut lexer, mut source, mut atoms) = (Lexer::new(table), String::new(), Vec::new());
        for text in ATOMS.iter().map(|&text| text.into()).chain(quoted).chain(lexicon.atoms.clone())
        {
            let first = lexer.tokens(&text).next();
            if let Some(token) =
                first.filter(|it| it.kind.is_atom() && it.span.range() == (0..text.len()))
            {
                atoms.push(Token::new(token.kind, source.len()..source.len() + text.len()));
                source.push_str(&text);
            }
        }
        let operators = table.operators().iter().filter(|it| it.fixity() != Fixity::Group);
        let operators = operators.map(|operator| operator.id()).collect();
        Grower { source, atoms, nodes: Vec::new(), operators, palette: Vec::new() }
    }

    /// Replaces `nodes` by a tree of at most `size` operators, which is also its greatest depth.
    pub(super) fn grow(&mut self, roles: &Roles, random: &mut Random, size: usize) {
        self.nodes.clear();
        self.palette.clear();
        if !self.operators.is_empty() {
            let colours = if random.one_in(2) { 2 + random.below(3) } else { 2 * size.min(16) + 1 };
            self.palette.extend((0..colours).map(|_| *random.pick(&self.operators)));
        }
        self.operand(roles, random, size);
    }

    fn operand(&mut self, roles: &Roles, random: &mut Random, size: usize) {
        if size == 0 || self.palette.is_empty() {
            return self.nodes.extend(self.atom(random).map(Node::atom));
        }
        let (id, first) = (*random.pick(&self.palette), self.nodes.len());
        let pattern = roles.pattern(id);
        let mut rest = size - 1;
        let chains = roles.table[id].associativity() == Some(Associativity::Chain);
        let links = if chains { random.below(3).min(rest) } else { 0 };
        rest -= links;
        let mut holes = links + pattern.iter().filter(|it| !matches!(it, Symbol::Part(_))).count();
        let mut share = |random: &mut Random| {
            holes -= 1;
            let share = if holes == 0 { rest } else { split(random, rest) };
            rest -= share;
            share
        };
        for (index, symbol) in pattern.iter().enumerate() {
            match symbol {
                // Most other operands of such a call cannot be written at all.
                Symbol::Hole if index == 0 && roles.needs_name(id) && !random.one_in(8) => {
                    share(random);
                    let name = self.atoms.iter().find(|atom| atom.kind == TokenKind::NAME).copied();
                    self.nodes.extend(name.or(self.atom(random)).map(Node::atom));
                }
                Symbol::Hole => {
                    let size = share(random);
                    self.operand(roles, random, size);
                }
                Symbol::List => {
                    let size = share(random);
                    // A list that ends at a comma has no room for a second item.
                    let most = if pattern[index + 1] == Symbol::Part(roles.comma) { 1 } else { 4 };
                    let items = most.min(*random.pick(&[0, 1, 1, 1, 2, 2, 3, 4]));
                    self.list(roles, random, items, size);
                    if pattern[index + 1..].contains(&Symbol::List) {
                        self.nodes.push(Node::list_end(Span::default()));
                    }
                }
                Symbol::Part(_) => {}
            }
        }
        for _ in 0..links {
            self.nodes.push(Node::link(self.link(roles, random, id), Span::default()));
            let size = share(random);
            self.operand(roles, random, size);
        }
        let size = self.nodes.len() - first + 1;
        self.nodes.push(Node::operator(id, Span::default(), Span::default(), size as u32));
    }

    fn list(&mut self, roles: &Roles, random: &mut Random, items: usize, mut rest: usize) {
        for later_items in (0..items).rev() {
            let size = if later_items == 0 { rest } else { split(random, rest) };
            rest -= size;
            self.operand(roles, random, size);
        }
    }

    /// An operator that chains with `first`.
    fn link(&self, roles: &Roles, random: &mut Random, first: OperatorId) -> OperatorId {
        let binding = |id: OperatorId| (roles.table[id].level(), roles.table[id].associativity());
        let mut peers = self.operators.iter().copied().filter(|&id| binding(id) == binding(first));
        peers.nth(random.below(peers.clone().count())).unwrap_or(first)
    }

    /// None only if the table has made a part of every one.
    fn atom(&self, random: &mut Random) -> Option<Token> {
        self.atoms.get(random.below(self.atoms.len())).copied()
    }
}

/// One operand's share of `size`. It is often all or nothing, which makes long spines.
fn split(random: &mut Random, size: usize) -> usize {
    match random.below(4) {
        0 => 0,
        1 => size,
        _ => random.below(size + 1),
    }
}

//! Where a peer's actions put their nodes.

use yardstick::{Node, NodeKind, OperatorId, Span, Table, Token, TokenKind};

use super::bench_dialect::{Kind, PATTERNS};

/// A token packed into one register: from the low end, a byte of kind, three of length, four of start.
///
/// It is also the node of the [`Lean`] tree.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme(u64);

impl Lexeme {
    #[inline(always)]
    pub fn new(kind: Kind, start: usize, end: usize) -> Lexeme {
        Lexeme(kind as u64 | ((end - start) as u64) << 8 | (start as u64) << 32)
    }

    #[inline(always)]
    pub fn operator(kind: Kind, start: usize) -> Lexeme {
        Lexeme::new(kind, start, start + kind.width())
    }

    #[inline(always)]
    fn kind_index(self) -> usize {
        usize::from(self.0 as u8)
    }

    #[inline(always)]
    fn span(self) -> Span {
        let start = (self.0 >> 32) as u32;
        span(start, start.wrapping_add(self.0 as u32 >> 8))
    }

    #[inline(always)]
    fn atom_kind(self) -> TokenKind {
        match self.0 & 1 {
            0 => TokenKind::NAME,
            _ => TokenKind::NUMBER,
        }
    }
}

impl PartialEq<Node> for Lexeme {
    fn eq(&self, node: &Node) -> bool {
        let is_atom = PATTERNS[self.kind_index()].is_empty();
        self.span() == node.token_span()
            && is_atom == (node.kind() == NodeKind::Atom(self.atom_kind()))
    }
}

/// From narrow offsets, so that the range check in [`Span::new`] compiles to nothing.
#[inline(always)]
fn span(start: u32, end: u32) -> Span {
    Span::new(start as usize, end as usize)
}

/// A flat tree in post-order.
pub trait Output: std::fmt::Debug + 'static {
    type Node: PartialEq<Node>;
    /// What an expression yields, so that an operator can later take it as its first operand.
    type Mark: Copy + 'static;

    fn new(table: &Table) -> Self;
    fn clear(&mut self);
    fn nodes(&self) -> &[Self::Node];

    fn atom(&mut self, atom: Lexeme) -> Self::Mark;
    /// Applies `operator` to everything from `left` on.
    fn infix(&mut self, left: Self::Mark, operator: Lexeme) -> Self::Mark;
    fn prefix(&mut self, operator: Lexeme, operand: Self::Mark) -> Self::Mark;
    /// Widens an operand to the parentheses at `open` and `close`.
    fn group(&mut self, open: usize, inner: Self::Mark, close: usize) -> Self::Mark;

    /// Applies `callee` to the arguments between the parentheses at `open` and `close`.
    fn call(&mut self, callee: Self::Mark, open: usize, close: usize) -> Self::Mark;
}

/// The tree that the four build: every node has the span and the size of its subtree.
#[derive(Debug)]
pub struct Full {
    nodes: Vec<Node>,
    /// By [`Kind`]. The length is a power of two, so that a look-up needs no bounds check.
    operators: [OperatorId; 16],
    /// Where the latest operand ends.
    end: u32,
}

/// Where an operand begins: in the text (low half), and among the nodes (high half).
#[derive(Clone, Copy, Debug)]
pub struct Mark(u64);

impl Mark {
    #[inline(always)]
    fn new(offset: usize, position: usize) -> Mark {
        Mark(u64::from(offset as u32) | (position as u64) << 32)
    }

    #[inline(always)]
    fn position(self) -> usize {
        (self.0 >> 32) as usize
    }
}

impl Output for Full {
    type Node = Node;
    type Mark = Mark;

    fn new(table: &Table) -> Full {
        // `Table::operator_id` allocates, which would be counted against the peer.
        let find =
            |kind| table.operators().iter().find(|it| PATTERNS.get(kind) == Some(&it.pattern()));
        Full {
            nodes: Vec::new(),
            operators: std::array::from_fn(|kind| find(kind).unwrap_or(&table.operators()[0]).id()),
            end: 0,
        }
    }

    #[inline(always)]
    fn clear(&mut self) {
        self.nodes.clear();
    }

    #[inline(always)]
    fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    #[inline(always)]
    fn atom(&mut self, atom: Lexeme) -> Mark {
        let span = atom.span();
        let mark = Mark::new(span.start(), self.nodes.len());
        self.end = span.end() as u32;
        let token = Token::new(atom.atom_kind(), span);
        self.nodes.push(Node::atom(token));
        mark
    }

    #[inline(always)]
    fn infix(&mut self, left: Mark, operator: Lexeme) -> Mark {
        let id = self.operators[operator.kind_index() % self.operators.len()];
        let whole = span(left.0 as u32, self.end);
        let size = (self.nodes.len() - left.position() + 1) as u32;
        let node = Node::operator(id, operator.span(), whole, size);
        self.nodes.push(node);
        left
    }

    #[inline(always)]
    fn prefix(&mut self, operator: Lexeme, operand: Mark) -> Mark {
        let start = Mark::new(operator.span().start(), operand.position());
        self.infix(start, operator)
    }

    #[inline(always)]
    fn group(&mut self, open: usize, inner: Mark, close: usize) -> Mark {
        self.end = close as u32 + 1;
        Mark::new(open, inner.position())
    }

    #[inline(always)]
    fn call(&mut self, callee: Mark, open: usize, close: usize) -> Mark {
        self.end = close as u32 + 1;
        self.infix(callee, Lexeme::operator(Kind::Call, open))
    }
}

/// The least that is still a tree: each node has only its own token. It shows what [`Full`] costs.
#[derive(Debug)]
pub struct Lean(Vec<Lexeme>);

impl Output for Lean {
    type Node = Lexeme;
    type Mark = ();

    fn new(_: &Table) -> Lean {
        Lean(Vec::new())
    }

    #[inline(always)]
    fn clear(&mut self) {
        self.0.clear();
    }

    #[inline(always)]
    fn nodes(&self) -> &[Lexeme] {
        &self.0
    }

    #[inline(always)]
    fn atom(&mut self, atom: Lexeme) {
        self.0.push(atom);
    }

    #[inline(always)]
    fn infix(&mut self, (): (), operator: Lexeme) {
        self.0.push(operator);
    }

    #[inline(always)]
    fn prefix(&mut self, operator: Lexeme, (): ()) {
        self.0.push(operator);
    }

    #[inline(always)]
    fn group(&mut self, _: usize, (): (), _: usize) {}

    #[inline(always)]
    fn call(&mut self, (): (), open: usize, _: usize) {
        self.0.push(Lexeme::operator(Kind::Call, open));
    }
}

//! What holds of every tree: its spans nest and are in order, and it accounts for each token.
//!
//! The tree is read in the order of the text beside the tokens. Each token must be the next atom, part
//! or separator of the tree, lie in a skipped atom, trail a list, or be one of a pair of group brackets
//! around an operand.

use yardstick::{Event, Node, NodeKind, Token, TokenKind, Tree};

use crate::roles::{Roles, Symbol};

const UNACCOUNTED: &str = "a token is not accounted for";
type Checked = Result<(), &'static str>;

/// Says which invariant is broken, if any. `tokens` are those of `text`, with the end.
pub(crate) fn check(roles: &Roles, text: &str, tokens: &[Token], nodes: &[Node]) -> Checked {
    let tree = Tree::from_nodes(&roles.table, text, nodes).ok_or("the nodes are not one tree")?;
    let mut reader =
        Reader { roles, tokens, next: 0, end: 0, open: Vec::new(), openers: Vec::new() };
    for event in tree.walk() {
        match event {
            Event::Atom(tree) => {
                reader.enter(tree)?;
                reader.atom(tree.root())?;
                reader.leave()?;
            }
            Event::Enter(tree) => reader.enter(tree)?,
            Event::Part(part) => reader.part(part)?,
            Event::Comma => reader.part(",")?,
            _ => reader.leave()?,
        }
    }
    reader.pass(|kind| kind == TokenKind::END)
}

struct Reader<'a> {
    roles: &'a Roles,
    tokens: &'a [Token],
    next: usize,
    /// Where the last token or empty atom ends.
    end: usize,
    open: Vec<Open<'a>>,
    /// The openers of the groups around those nodes.
    openers: Vec<TokenKind>,
}

/// A node that the walk is in.
struct Open<'a> {
    node: Node,
    /// How many of its operands and parts are still to come before its own token.
    before_token: isize,
    outer_groups: usize,
    /// What is left of its pattern, and how many items each list there has left, the last list first.
    rest: &'a [Symbol],
    lists: Vec<usize>,
    /// What may come next, if an item of a list has just ended.
    separators: &'a [TokenKind],
}

impl<'a> Reader<'a> {
    fn token(&self) -> Result<Token, &'static str> {
        self.tokens.get(self.next).copied().ok_or("the tree has more tokens than the text")
    }

    fn pass(&mut self, is_right: impl Fn(TokenKind) -> bool) -> Checked {
        let token = self.token()?;
        (self.next, self.end) = (self.next + 1, token.span.end());
        if is_right(token.kind) { Ok(()) } else { Err(UNACCOUNTED) }
    }

    fn enter(&mut self, tree: Tree) -> Checked {
        let (roles, node) = (self.roles, tree.root());
        self.next_piece(node.span().start())?;
        if let Some(parent) = self.open.last_mut() {
            match (parent.rest, parent.lists.last_mut()) {
                (&[Symbol::List(slot), ..], Some(items)) => {
                    (*items, parent.separators) = (*items - 1, &roles.slots[slot].separators);
                }
                _ => parent.rest = parent.rest.get(1..).unwrap_or_default(),
            }
        }
        let rest = tree.operator().map_or(&[][..], |operator| roles.pattern(operator.id()));
        let has_list = rest.iter().any(|symbol| matches!(symbol, Symbol::List(_)));
        let mut lists = if has_list { tree.list_lengths() } else { Vec::new() };
        lists.reverse();
        let before_token = matches!(rest, [Symbol::Hole(_), ..]).into();
        let outer_groups = self.openers.len();
        self.open.push(Open { node, before_token, outer_groups, rest, lists, separators: &[] });
        while self.token()?.span.start() < node.span().start() {
            let opener = self.token()?.kind;
            if !roles.groups.iter().any(|group| group[0] == opener) {
                return Err("a token before an operand is not accounted for");
            }
            self.openers.push(opener);
            self.pass(|_| true)?;
        }
        let is_nothing = tree.operator().is_none() && node.span().range().is_empty();
        if self.token()?.span.start() == node.span().start()
            || is_nothing && self.end == node.span().start()
        {
            Ok(())
        } else {
            Err("a span does not begin at its node's first token")
        }
    }

    fn atom(&mut self, atom: Node) -> Checked {
        let (roles, span) = (self.roles, atom.span());
        match atom.kind() {
            NodeKind::Atom(TokenKind::EMPTY) => self.end = span.start(),
            NodeKind::Atom(TokenKind::SKIPPED) => {
                while self.token()?.span.start() < span.end() {
                    self.pass(|kind| kind != TokenKind::END)?;
                }
            }
            kind => self.pass(|found| {
                let found = if roles.of(found).is_word { TokenKind::NAME } else { found };
                kind == NodeKind::Atom(found)
            })?,
        }
        Ok(())
    }

    fn part(&mut self, part: &str) -> Checked {
        let kind = self.roles.table.part(part).ok_or(UNACCOUNTED)?;
        let is_closer = self.token()?.kind == kind;
        self.next_piece(if is_closer { 0 } else { usize::MAX })?;
        let open = self.open.last_mut().ok_or(UNACCOUNTED)?;
        if let [Symbol::List(_), ..] = open.rest {
            let separators = std::mem::take(&mut open.separators);
            return self.pass(|found| separators.contains(&found));
        }
        open.rest = open.rest.get(1..).unwrap_or_default();
        self.pass(|found| found == kind)
    }

    fn leave(&mut self) -> Checked {
        let end = self.open.last().map_or(0, |open| open.node.span().end());
        self.end_lists(end)?;
        let open = self.open.pop().ok_or(UNACCOUNTED)?;
        if self.end != end {
            return Err("a span does not end at its node's last token");
        }
        let groups = &self.roles.groups;
        while self.openers.len() > open.outer_groups {
            let opener = self.openers.pop().ok_or(UNACCOUNTED)?;
            self.pass(|closer| groups.contains(&[opener, closer]))?;
        }
        Ok(())
    }

    /// Leaves the lists that have no items left, and a separator that trails them before `limit`.
    fn end_lists(&mut self, limit: usize) -> Checked {
        let token = self.token()?;
        let Some(open) = self.open.last_mut() else { return Ok(()) };
        let mut trails = false;
        while let ([Symbol::List(_), rest @ ..], Some(0)) = (open.rest, open.lists.last()) {
            trails |= std::mem::take(&mut open.separators).contains(&token.kind);
            open.rest = rest;
            open.lists.pop();
        }
        if trails && token.span.start() < limit { self.pass(|_| true) } else { Ok(()) }
    }

    /// Comes to an operand or a part of the innermost node. See `end_lists` for `limit`.
    fn next_piece(&mut self, limit: usize) -> Checked {
        self.end_lists(limit)?;
        let token = self.token()?;
        let Some(open) = self.open.last_mut() else { return Ok(()) };
        open.before_token -= 1;
        let is_wrong = open.before_token == -1 && token.span != open.node.token_span();
        if is_wrong { Err("a node points to the wrong token") } else { Ok(()) }
    }
}

#[cfg(test)]
mod tests {
    use yardstick::{Lexer, Parser, Span, dialects};

    use super::*;

    /// Holds the tree of `parsed`, after `change`, against the tokens of `text`.
    fn check(parsed: &str, text: &str, change: fn(&mut Vec<Node>)) -> Result<(), &'static str> {
        let table = dialects::table("math").unwrap();
        let mut nodes = Parser::new(&table).parse(parsed).unwrap().nodes().to_vec();
        change(&mut nodes);
        let tokens: Vec<_> = Lexer::new(&table).tokens(text).collect();
        super::check(&Roles::new(&table), text, &tokens, &nodes)
    }

    fn move_root(nodes: &mut [Node], token: Span, span: Span) {
        let Some(root) = nodes.last_mut() else { unreachable!() };
        let NodeKind::Operator(id) = root.kind() else { unreachable!() };
        *root = Node::operator(id, token, span, root.size() as u32);
    }

    #[test]
    fn a_sound_tree_passes() {
        let text = "((f(a, (b),) < 1 <= -c!))";
        assert_eq!(check(text, text, |_| {}), Ok(()));
    }

    #[test]
    fn a_token_that_the_tree_lacks_is_found() {
        assert_eq!(check("a + b", "a + b c", |_| {}), Err("a token is not accounted for"));
        assert_eq!(check("a + b", "a - b", |_| {}), Err("a token is not accounted for"));
        assert_eq!(check(" a", "(a", |_| {}), Err("a token is not accounted for"));
        assert_eq!(
            check(" a", "-a", |_| {}),
            Err("a token before an operand is not accounted for")
        );
    }

    #[test]
    fn a_wrong_span_is_found() {
        let text = "a + (b)";
        let short = check(text, text, |nodes| move_root(nodes, Span::new(2, 3), Span::new(0, 6)));
        assert_eq!(short, Err("a span does not end at its node's last token"));
        let token = check(text, text, |nodes| move_root(nodes, Span::new(0, 1), Span::new(0, 7)));
        assert_eq!(token, Err("a node points to the wrong token"));
        assert!(check(text, text, |nodes| nodes.swap(0, 1)).is_err());
        assert_eq!(check(text, text, |nodes| nodes.truncate(2)), Err("the nodes are not one tree"));
    }
}

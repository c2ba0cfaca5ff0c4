//! What holds of every tree: its spans nest and are in order, and it accounts for each token.
//!
//! The tree is read in the order of the text beside the tokens. Each token must be the next atom, part
//! or comma of the tree, a trailing comma, or one of a pair of group brackets around an operand.

use yardstick::{Event, Fixity, Node, NodeKind, Token, TokenKind, Tree};

use crate::roles::{Roles, Symbol};

const UNACCOUNTED: &str = "a token is not accounted for";

#[derive(Default)]
pub(crate) struct Invariants {
    open: Vec<Open>,
    /// The closers of the groups around those nodes.
    closers: Vec<TokenKind>,
}

/// A node that the walk is in.
struct Open {
    node: Node,
    /// How many of its operands and parts are still to come before its own token.
    before_token: isize,
    outer_groups: usize,
}

impl Invariants {
    /// Says which invariant is broken, if any. `tokens` are those of `text`, with the end.
    pub(crate) fn check(
        &mut self,
        roles: &Roles,
        text: &str,
        tokens: &[Token],
        nodes: &[Node],
    ) -> Result<(), &'static str> {
        let tree = Tree::from_nodes(&roles.table, text, nodes);
        let token = |at: usize| tokens.get(at).ok_or("the tree has more tokens than the text");
        let past = |at, kind| (token(at)?.kind == kind).then_some(at + 1).ok_or(UNACCOUNTED);
        self.open.clear();
        self.closers.clear();
        let (mut next, mut follows_operand) = (0, false);
        for event in tree.ok_or("the nodes are not one tree")?.walk() {
            if let Event::Atom(_) | Event::Enter(_) | Event::Part(_) = event {
                self.count_piece(token(next)?)?;
            }
            if let Event::Atom(tree) | Event::Enter(tree) = event {
                let fixity = tree.operator().map(|operator| operator.fixity());
                let before_token = matches!(fixity, Some(Fixity::Infix | Fixity::Postfix)).into();
                let (node, outer_groups) = (tree.root(), self.closers.len());
                self.open.push(Open { node, before_token, outer_groups });
                while token(next)?.span.start() < node.span().start() {
                    let group = roles.groups.iter().find(|group| group[0] == tokens[next].kind);
                    let group = group.ok_or("a token before an operand is not accounted for")?;
                    self.closers.push(group[1]);
                    next += 1;
                }
                if tokens[next].span.start() > node.span().start() {
                    return Err("a span does not begin at its node's first token");
                }
            }
            match (event, self.open.last().map(|open| open.node.kind())) {
                (Event::Atom(_), Some(NodeKind::Atom(kind))) => {
                    self.count_piece(token(next)?)?;
                    next = past(next, kind)?;
                }
                (Event::Part(part), Some(NodeKind::Operator(id))) => {
                    let kind = roles.table.part(part).ok_or(UNACCOUNTED)?;
                    let end_of_list = [Symbol::List, Symbol::Part(kind)];
                    let is_trailing_comma = token(next)?.kind == roles.comma
                        && follows_operand
                        && kind != roles.comma
                        && roles.pattern(id).windows(2).any(|pair| pair == end_of_list);
                    next = past(next + usize::from(is_trailing_comma), kind)?;
                }
                (Event::Comma, _) => next = past(next, roles.comma)?,
                _ => {}
            }
            follows_operand = matches!(event, Event::Atom(_) | Event::Leave(_));
            if let Some(open) = self.open.pop_if(|_| follows_operand) {
                if tokens[next - 1].span.end() != open.node.span().end() {
                    return Err("a span does not end at its node's last token");
                }
                next = self.closers.drain(open.outer_groups..).rev().try_fold(next, past)?;
            }
        }
        past(next, TokenKind::END).map(drop)
    }

    /// Counts an operand or a part of the innermost node, which begins with `token`.
    fn count_piece(&mut self, token: &Token) -> Result<(), &'static str> {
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
        Invariants::default().check(&Roles::new(&table), text, &tokens, &nodes)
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

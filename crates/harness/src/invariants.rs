//! What holds of every tree: its spans nest and are in order, and it accounts for each token.
//!
//! The tree is read in the order of the text beside the tokens. Each token must be the next atom, part
//! or comma of the tree, a trailing comma, or one of a pair of group brackets around an operand.

use yardstick::{Node, NodeKind, Token, TokenKind, Tree};

use crate::layout::{Layout, Place, Slot};
use crate::roles::Roles;

#[derive(Default)]
pub(crate) struct Invariants {
    layout: Layout,
    due: Vec<Due>,
}

#[derive(Clone, Copy)]
enum Due {
    Operand(usize),
    Token(TokenKind),
    /// The next token is the one that this node calls its own.
    TokenOf(usize),
    /// The last token ends the span of this node.
    EndOf(usize),
    TrailingComma {
        closer: TokenKind,
    },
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
        Tree::from_nodes(&roles.table, text, nodes).ok_or("the nodes are not one tree")?;
        self.layout.read(roles, nodes);
        self.due.clear();
        self.due.extend([Due::Token(TokenKind::END), Due::Operand(nodes.len() - 1)]);
        let mut next = 0;
        while let Some(due) = self.due.pop() {
            let token = *tokens.get(next).ok_or("the tree has more tokens than the text")?;
            match due {
                Due::Operand(at) if token.span.start() < nodes[at].span().start() => {
                    let group = roles.groups.iter().find(|group| group.opener == token.kind);
                    let group = group.ok_or("a token before an operand is not accounted for")?;
                    self.due.extend([Due::Token(group.closer), due]);
                    next += 1;
                }
                Due::Operand(at) if token.span.start() > nodes[at].span().start() => {
                    return Err("a span does not begin at its node's first token");
                }
                Due::Operand(at) => self.open(roles, nodes, at),
                Due::Token(kind) if token.kind == kind => next += 1,
                Due::Token(_) => return Err("a token is not accounted for"),
                Due::TokenOf(at) if token.span != nodes[at].token_span() => {
                    return Err("a node points to the wrong token");
                }
                Due::EndOf(at) if tokens[next - 1].span.end() != nodes[at].span().end() => {
                    return Err("a span does not end at its node's last token");
                }
                Due::TrailingComma { closer } => {
                    next += usize::from(token.kind == roles.comma && token.kind != closer);
                }
                Due::TokenOf(_) | Due::EndOf(_) => {}
            }
        }
        Ok(())
    }

    fn open(&mut self, roles: &Roles, nodes: &[Node], at: usize) {
        self.due.push(Due::EndOf(at));
        if let NodeKind::Atom(kind) = nodes[at].kind() {
            return self.due.extend([Due::Token(kind), Due::TokenOf(at)]);
        }
        let slots = self.layout.of(at);
        let own_token = usize::from(matches!(slots[0], Slot::Operand(..)));
        for (index, &slot) in slots.iter().enumerate().rev() {
            match slot {
                Slot::Operand(child, place) => {
                    if let (Place::Item { closer }, Some(Slot::Part { .. })) =
                        (place, slots.get(index + 1))
                    {
                        self.due.push(Due::TrailingComma { closer });
                    }
                    self.due.push(Due::Operand(child as usize));
                }
                Slot::Part { kind, .. } => self.due.push(Due::Token(kind)),
                Slot::Comma => self.due.push(Due::Token(roles.comma)),
            }
            self.due.extend((index == own_token).then_some(Due::TokenOf(at)));
        }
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

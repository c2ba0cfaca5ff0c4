//! What must go from a reply before `2` and `(2)` are answered alike.

use std::collections::HashSet;

#[derive(Clone, Debug, Default)]
pub(super) enum Noise {
    #[default]
    None,
    /// The question is repeated before the answer.
    EchoBefore,
    EchoAfter,
    /// Nodes say where they stand in the text. The operands must then be without digits.
    Positions,
    /// Groups leave a node, such as `(group 2)`, made of these tokens.
    GroupNodes(HashSet<String>),
}

impl Noise {
    /// The node that a group adds, given the replies to an operand and to the same in a group.
    pub fn group_nodes(plain: &str, grouped: &str) -> Self {
        let count = |text, token: &str| tokens(text).filter(|own| *own == token).count();
        let distinct: HashSet<&str> = tokens(grouped).collect();
        // A number is a position, which another expression would change.
        let is_added = |token: &&str| {
            !token.contains(char::is_numeric) && count(grouped, token) > count(plain, token)
        };
        Self::GroupNodes(distinct.into_iter().filter(is_added).map(str::to_owned).collect())
    }

    pub fn remove(&self, question: &str, reply: &str) -> String {
        let without_echo = |at: Option<usize>| match at {
            Some(at) => [&reply[..at], &reply[at + question.len()..]].concat().trim().to_owned(),
            None => reply.to_owned(),
        };
        match self {
            Self::None => reply.to_owned(),
            Self::EchoBefore => without_echo(reply.find(question)),
            Self::EchoAfter => without_echo(reply.rfind(question)),
            Self::Positions => reply.replace(char::is_numeric, ""),
            // Without brackets, a tree written with its operators first still shows its shape.
            Self::GroupNodes(added) => {
                let kept = tokens(reply).filter(|token| !added.contains(*token));
                kept.collect::<Vec<_>>().join(" ")
            }
        }
    }
}

/// Each run of letters and digits, and each other character that is not blank.
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let first = rest.chars().next()?;
        let word = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
        let token;
        (token, rest) = rest.split_at(word.max(first.len_utf8()));
        Some(token)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn group_nodes_go_wherever_they_stand() {
        let noise = Noise::group_nodes(r#"{"is": 2}"#, r#"{"is": "group", "of": {"is": 2}}"#);
        assert_eq!(
            noise.remove("", r#"{"is": "-", "of": {"is": "group", "of": {"is": 2}}}"#),
            "- 2"
        );
        let brackets = Noise::group_nodes("2", "(2)");
        assert_eq!(brackets.remove("", "-(a ^ b)"), brackets.remove("", "-a ^ b"));
    }
}

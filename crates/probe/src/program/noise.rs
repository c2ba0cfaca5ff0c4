//! What must go from replies before one expression is answered alike, however it is written.

use std::collections::{HashMap, HashSet};

/// Questions that differ only in spaces and needless groups, each with its reply.
pub(super) type Family = Vec<(String, String)>;

#[derive(Clone, Copy, Debug)]
enum Echo {
    Before,
    After,
}

#[derive(Debug, Default)]
pub(crate) struct Noise {
    /// The words of the operands other than numbers.
    pub operands: HashSet<String>,
    echo: Option<Echo>,
    /// Whether nodes say where they stand in the text, or quote their stretch of it.
    has_positions: bool,
    /// The tokens that groups and spaces add: of their own nodes, of flags, and of wrappers.
    added: Option<HashSet<String>>,
}

impl Noise {
    /// Takes out the least that makes each family agree. If nothing does, gives two that differ.
    pub(super) fn learn<'a>(
        &mut self,
        families: &'a [Family],
    ) -> Result<(), [&'a (String, String); 2]> {
        let mut unlike = [&families[0][0]; 2];
        // From the least loss to the most.
        for step in 0..12 {
            self.echo = [None, Some(Echo::Before), Some(Echo::After)][step % 3];
            (self.has_positions, self.added) = (step / 3 % 2 == 1, None);
            self.added = (step >= 6).then(|| self.varying_tokens(families));
            let answer = |(question, reply): &(String, String)| self.remove(question, reply);
            let pairs = families.iter().flat_map(|all| all.iter().map(|one| [&all[0], one]));
            let differing = pairs.into_iter().find(|[first, other]| answer(first) != answer(other));
            let kept: HashSet<_> = families.iter().map(|family| answer(&family[0])).collect();
            match differing {
                None if !kept.contains("") && (step < 3 || kept.len() == families.len()) => {
                    return Ok(());
                }
                Some(pair) if step % 3 == 0 => unlike = pair,
                _ => {}
            }
        }
        Err(unlike)
    }

    fn varying_tokens(&self, families: &[Family]) -> HashSet<String> {
        let mut varying = HashSet::new();
        // A fifth is not learnt from, so that it can refute what is.
        for (first, other) in families.iter().flat_map(|all| all.iter().take(4).zip([&all[0]; 4])) {
            let mut surplus: HashMap<String, isize> = HashMap::new();
            for ((question, reply), sign) in [(first, -1), (other, 1)] {
                for token in tokens(&self.remove(question, reply)) {
                    *surplus.entry(token.to_owned()).or_default() += sign;
                }
            }
            varying.extend(surplus.into_iter().filter(|entry| entry.1 != 0).map(|entry| entry.0));
        }
        // A number that varies is a position, which another expression would change.
        varying.retain(|token| !self.is_operand(token));
        varying
    }

    pub fn is_operand(&self, token: &str) -> bool {
        token.starts_with(char::is_numeric)
            || self.operands.iter().any(|own| own.eq_ignore_ascii_case(token))
    }

    pub fn without_echo(&self, question: &str, reply: &str) -> String {
        let at = self.echo.and_then(|echo| match echo {
            Echo::Before => reply.find(question),
            Echo::After => reply.rfind(question),
        });
        let cut = |at| [&reply[..at], &reply[at + question.len()..]].concat().trim().to_owned();
        at.map_or_else(|| reply.to_owned(), cut)
    }

    pub fn remove(&self, question: &str, reply: &str) -> String {
        let mut text = self.without_echo(question, reply);
        if self.has_positions {
            let has_operand = |piece: &str| tokens(piece).any(|token| self.is_operand(token));
            let is_quoted =
                |piece: &str| piece.len() > 1 && question.contains(piece) && has_operand(piece);
            let pieces = text.split(['"', '\'']).filter(|piece| !is_quoted(piece));
            text = pieces.collect::<Vec<_>>().join("'");
            text.retain(|character| !character.is_numeric());
        }
        match &self.added {
            Some(added) => self.outline(question, &text, |token| !added.contains(token)),
            None if self.has_positions => text.split_whitespace().collect::<Vec<_>>().join(" "),
            None => text,
        }
    }

    /// The tokens to keep, with only the brackets that join two things of the question. So a node with one child,
    /// such as a group or a level's wrapper, leaves no brackets.
    pub fn outline(&self, question: &str, text: &str, keep: impl Fn(&str) -> bool) -> String {
        let text = indents_as_brackets(text);
        let mut kept = vec![""];
        // For each open bracket, its place in `kept` and how many of its children hold such a thing.
        let mut open = vec![(0, 0)];
        let mut rest = tokens(&text).peekable();
        let asked: Vec<&str> = tokens(question).collect();
        while let Some(&(start, holders)) = open.last() {
            let holds = match rest.next() {
                Some("(" | "[" | "{") => {
                    open.push((kept.len(), 0));
                    kept.push("");
                    false
                }
                Some(")" | "]" | "}") if open.len() == 1 => false,
                Some(")" | "]" | "}") | None => {
                    open.pop();
                    if holders > 1 {
                        kept[start] = "(";
                        kept.push(")");
                    }
                    holders > 0
                }
                Some(token) => {
                    kept.extend(keep(token).then_some(token));
                    // An operator before a bracket may be the label of that node.
                    let is_label = matches!(rest.peek(), Some(&("(" | "[" | "{")));
                    self.is_operand(token) || (asked.contains(&token) && keep(token) && !is_label)
                }
            };
            open.last_mut().into_iter().for_each(|parent| parent.1 += usize::from(holds));
        }
        kept.retain(|token| !token.is_empty());
        kept.join(" ")
    }
}

/// A tree that only its indentation holds together, in brackets. Other text is left as it is.
fn indents_as_brackets(text: &str) -> String {
    let is_open =
        |line: &str| line.matches(['(', '[', '{']).count() != line.matches([')', ']', '}']).count();
    if !text.contains('\n') || text.lines().any(is_open) {
        return text.to_owned();
    }
    let (mut depths, mut bracketed) = (Vec::new(), String::new());
    for line in text.lines() {
        let depth = line.chars().take_while(|character| !character.is_ascii_graphic()).count();
        while depths.pop_if(|open| *open >= depth).is_some() {
            bracketed.push(')');
        }
        depths.push(depth);
        bracketed.extend(['('].into_iter().chain(line.chars().skip(depth)));
    }
    bracketed
}

/// Each run of letters, digits and underscores, and each other character that is not blank.
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let first = rest.chars().next()?;
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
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
        let family = [("2", r#"{"is": 2}"#), ("(2)", r#"{"is": "group", "of": {"is": 2}}"#)];
        let mut noise = Noise::default();
        noise.learn(&[family.map(|(one, other)| (one.into(), other.into())).into()]).unwrap();
        assert_eq!(noise.remove("", r#"{"is": "-", "of": {"is": "group", "of": 2}}"#), "- 2");
        assert_eq!(noise.remove("", "-(((2) ^ 3))"), "- ( 2 ^ 3 )");
    }
}

//! Makes one case: a tree printed plainly, printed in some other style, or printed and then damaged.

use yardstick::{Lexer, Table, TokenKind, Tree};
use yardstick_print::{MinimalPrinter, Wish, Word};

use super::trees::Grower;
use crate::random::Random;
use crate::roles::Roles;

/// No line breaks, so that a case is one line of a file.
const SPACES: &[&str] = &[" ", " ", " ", " ", "  ", "\t", "\u{a0}", "\u{2003}"];
const STRAYS: &[&str] =
    &["$", "§", "\"", "'", "\\", "#<", "/*", ".", ",", "1.", "\u{301}", "\u{200b}"];

pub(crate) struct Generator {
    roles: Roles,
    grower: Grower,
    printer: MinimalPrinter,
    lexer: Lexer,
    /// What damage inserts: the table's parts, and some atoms and strays.
    spares: Vec<String>,
    /// What may stand between two tokens.
    gaps: Vec<String>,
    text: String,
}

/// A text, and the tree that it must give if it is known.
pub(crate) struct Case<'a> {
    pub(crate) text: &'a str,
    pub(crate) tree: Option<Tree<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// The fewest groups, and the usual spaces.
    Plain,
    /// Further groups, any spaces, comments, and capitals where they do not count.
    Varied,
    /// No groups at all, so that operators meet in ways that no tree has.
    Ungrouped,
    /// With tokens lost, added, replaced or exchanged, or cut short.
    Damaged,
}

impl Style {
    pub(crate) fn random(random: &mut Random) -> Style {
        use Style::{Damaged, Plain, Ungrouped, Varied};
        *random.pick(&[Plain, Plain, Plain, Varied, Varied, Ungrouped, Damaged, Damaged])
    }
}

impl Generator {
    pub(crate) fn new(table: &Table) -> Generator {
        let parts = table.operators().iter().flat_map(|operator| operator.parts());
        let separators = table.dialect().holes.iter().flat_map(|rule| rule.separators.clone());
        let spares = parts.chain(["a", "b", "1", "2", ","]).map(String::from);
        let spares = spares.chain(separators).collect();
        let comments = table.dialect().tokens.comments.iter();
        let comments =
            comments.filter_map(|it| Some(format!(" {} c {}", it.open, it.close.as_ref()?)));
        Generator {
            roles: Roles::new(table),
            grower: Grower::new(table),
            printer: MinimalPrinter::new(table),
            lexer: Lexer::new(table),
            spares,
            gaps: SPACES.iter().map(|&space| space.into()).chain(comments).collect(),
            text: String::new(),
        }
    }

    /// A case of at most `most` operators.
    pub(crate) fn case(&mut self, random: &mut Random, style: Style, most: usize) -> Case<'_> {
        let mut size = 1 + random.below(most);
        let is_intact = loop {
            match self.attempt(random, style, size) {
                Some(is_intact) => break is_intact,
                // Not every tree can be written: a table may have no group, for one.
                None if size > 0 => size = size * 2 / 3,
                None => break false,
            }
        };
        let Generator { roles, grower, text, .. } = self;
        let tree =
            is_intact.then(|| Tree::from_nodes(&roles.table, &grower.atoms.source, &grower.nodes));
        Case { text, tree: tree.flatten() }
    }

    /// Grows a tree and writes it. Says whether the text still has that tree.
    fn attempt(&mut self, random: &mut Random, style: Style, size: usize) -> Option<bool> {
        let Generator { roles, grower, printer, lexer, spares, gaps, text } = self;
        text.clear();
        grower.grow(roles, random, size);
        let tree = Tree::from_nodes(&roles.table, &grower.atoms.source, &grower.nodes)?;
        let (printed, words) = printer.print(tree, || match style {
            Style::Plain => Wish::default(),
            _ => Wish {
                is_grouped: random.one_in(10),
                is_roomy: false,
                is_contrary: random.one_in(2),
                group: random.below(2) as u8,
            },
        })?;
        match style {
            Style::Plain => text.push_str(printed),
            Style::Varied => {
                // A keyword that is read as a name is spelt in the tree as it is written.
                let any_case = |word: &str| {
                    roles.table.dialect().ignore_case && !grower.atoms.has_keyword(word)
                };
                respace(random, printed, words, gaps, any_case, text);
                // Where tokens have run together the text is still a case, but of another tree.
                let found = lexer.tokens(text).map(|token| (token.kind, token.span.range().len()));
                let meant = words.iter().map(|word| (word.kind, word.span.range().len()));
                return Some(found.take(words.len()).eq(meant));
            }
            Style::Ungrouped => {
                let kept = words.iter().filter(|word| !word.is_group);
                join(kept.map(|word| (word.gap.is_space, &printed[word.span.range()])), text);
            }
            Style::Damaged => damage(random, printed, words, spares, text),
        }
        Some(style == Style::Plain)
    }
}

fn respace(
    random: &mut Random,
    printed: &str,
    words: &[Word],
    gaps: &[String],
    any_case: impl Fn(&str) -> bool,
    out: &mut String,
) {
    let odds_of_none = *random.pick(&[1, 2, 8]);
    for word in words {
        let text = &printed[word.span.range()];
        let would_join =
            out.ends_with(char::is_alphanumeric) && text.starts_with(char::is_alphanumeric);
        let is_space = if word.gap.is_fixed {
            word.gap.is_space
        } else {
            would_join || !random.one_in(odds_of_none)
        };
        if is_space {
            out.push_str(random.pick::<String>(gaps));
        }
        let start = out.len();
        out.push_str(text);
        if !word.kind.is_atom()
            && word.kind != TokenKind::SKIPPED
            && any_case(text)
            && random.one_in(2)
        {
            out[start..].make_ascii_uppercase();
        }
    }
    if random.one_in(8) {
        out.push_str(random.pick::<String>(gaps));
    }
}

fn damage(random: &mut Random, printed: &str, words: &[Word], spares: &[String], out: &mut String) {
    let mut tokens: Vec<_> =
        words.iter().map(|word| (word.gap.is_space, &printed[word.span.range()])).collect();
    for _ in 0..*random.pick(&[1, 1, 1, 2, 3]) {
        let (at, other) = (random.below(tokens.len()), random.below(tokens.len()));
        let Some(&token) = tokens.get(at) else { break };
        let spare = (random.one_in(2), random.pick(spares).as_str());
        match random.below(10) {
            0 | 1 => drop(tokens.remove(at)),
            2 => tokens.insert(at + random.below(2), spare),
            3 | 4 => tokens[at] = spare,
            5 => tokens.swap(at, other),
            6 => tokens.insert(other, token),
            7 => tokens.truncate(at),
            8 => tokens.insert(at + random.below(2), (random.one_in(2), *random.pick(STRAYS))),
            // Before the last bracket, this makes a trailing comma.
            _ => {
                let closer = tokens.iter().rposition(|(_, text)| text.starts_with([')', ']', '}']));
                tokens.insert(closer.unwrap_or(at), (false, ","));
            }
        }
    }
    join(tokens.into_iter(), out);
}

fn join<'a>(tokens: impl Iterator<Item = (bool, &'a str)>, out: &mut String) {
    tokens.for_each(|(is_spaced, text)| out.extend([if is_spaced { " " } else { "" }, text]));
}

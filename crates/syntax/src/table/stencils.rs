//! What the `parens` form writes around each operator's operands, worked out once for a table.

use super::operator::{Fixity, Operator, OperatorId, Piece};
use crate::dialect::Associativity;
use crate::scanner::FusingPairs;
use crate::token::TokenKind;

/// How many bytes are pushed at once. Copying a fixed length is quicker than copying the right one.
pub(crate) const PUSHED: usize = 16;
/// How many are moved at once. The stack begins with that many spaces.
pub(crate) const MOVED: usize = 32;

pub(crate) const OPENERS: [char; 3] = ['(', '[', '{'];
pub(crate) const CLOSERS: [char; 3] = [')', ']', '}'];

/// All that an atom, or an operator with one or two operands, pushes.
#[derive(Clone, Copy)]
pub(crate) struct Stamp<'a> {
    pub(crate) text: &'a [u8; PUSHED],
    pub(crate) length: usize,
    /// Where in the text it is cut, and how many of these count.
    pub(crate) cuts: [u8; 2],
    pub(crate) holes: u8,
    /// Ends with what follows the last hole.
    pub(crate) ending: &'a [u8; MOVED],
}

/// A table's stencils.
pub(crate) struct Stencils {
    pub(crate) pairs: FusingPairs,
    /// For each operator, what stands before each hole, and after the last.
    gaps: Vec<Vec<String>>,
    /// By `Node::kind_index`.
    outlines: Vec<Outline>,
}

/// The gaps of one operator as a [`Stamp`]. Where none will do, the length is 0.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Outline {
    text: [u8; PUSHED],
    length: u8,
    cuts: [u8; 2],
    holes: u8,
    ending: [u8; MOVED],
}

impl Stencils {
    pub(crate) fn new(operators: &[Operator], pairs: FusingPairs) -> Stencils {
        let gaps: Vec<_> = operators.iter().map(|operator| gaps_of(operator, &pairs)).collect();
        let mut outlines = vec![Outline::default(); 2];
        outlines.extend(
            operators.iter().zip(&gaps).map(|(operator, gaps)| Outline::new(operator, gaps)),
        );
        Stencils { pairs, gaps, outlines }
    }

    pub(crate) fn gaps(&self, id: OperatorId) -> &[String] {
        &self.gaps[id.index()]
    }

    /// The stamp for a node. That of an atom lacks its text.
    #[inline(always)]
    pub(crate) fn stamp(&self, kind_index: usize) -> Stamp<'_> {
        let &Outline { ref text, length, cuts, holes, ref ending } = &self.outlines[kind_index];
        Stamp { text, length: length.into(), cuts, holes, ending }
    }
}

impl Outline {
    fn new(operator: &Operator, gaps: &[String]) -> Outline {
        let (mut outline, text) = (Outline::default(), gaps.concat());
        let has_fixed_operands = !operator.pieces().contains(&Piece::List)
            && operator.associativity() != Some(Associativity::Chain)
            && !operator
                .holes()
                .iter()
                .any(|hole| hole.may_be_empty() || hole.admits_atom(TokenKind::SKIPPED));
        if has_fixed_operands
            && text.len() <= PUSHED
            && let [first, second] | [first, second, _] = gaps
        {
            outline.text[..text.len()].copy_from_slice(text.as_bytes());
            outline.ending[MOVED - text.len()..].copy_from_slice(text.as_bytes());
            outline.cuts = [first.len(), first.len() + second.len()].map(|cut| cut as u8);
            (outline.length, outline.holes) = (text.len() as u8, gaps.len() as u8 - 1);
        }
        outline
    }
}

fn gaps_of(operator: &Operator, pairs: &FusingPairs) -> Vec<String> {
    let pieces = operator.pieces();
    let is_wrapped = matches!(operator.fixity(), Fixity::Infix | Fixity::Prefix | Fixity::Postfix);
    let (mut gaps, mut pen) = (Vec::new(), Pen { gap: String::new(), pairs });
    pen.token(if is_wrapped { "(" } else { "" });
    for (at, piece) in pieces.iter().enumerate() {
        if let Piece::Part(part) = piece {
            pen.part(part, at, operator);
            continue;
        }
        if at > 0 && pieces[at - 1].is_hole() {
            pen.space();
        }
        gaps.push(std::mem::take(&mut pen.gap));
    }
    pen.token(if is_wrapped { ")" } else { "" });
    gaps.push(pen.gap);
    gaps
}

/// Writes one gap.
struct Pen<'a> {
    gap: String,
    pairs: &'a FusingPairs,
}

impl Pen<'_> {
    /// A part between two operands has spaces around it. One that opens or ends something has none,
    /// unless it is a word.
    fn part(&mut self, text: &str, at: usize, operator: &Operator) {
        let (is_first, is_last) = (at == 0, at + 1 == operator.pieces().len());
        let opens_postfix = at == 1 && operator.fixity() == Fixity::Postfix;
        let is_between = !(is_first || is_last || opens_postfix);
        // Patterns that format 1 cannot have also keep their brackets close to what is inside.
        let hugs = operator.clause.is_some() || operator.holes.iter().any(|it| it.name.is_some());
        let is_opened = hugs && self.gap.ends_with(OPENERS);
        let is_close =
            hugs && (is_opened || text.starts_with(CLOSERS) || text.starts_with(['(', '[']));
        if is_between && text != "," && !is_close
            || !is_first && !is_opened && text.starts_with(char::is_alphabetic)
        {
            self.space();
        }
        self.token(text);
        if is_between && !(hugs && text.ends_with(OPENERS))
            || !is_last && text.ends_with(char::is_alphanumeric)
        {
            self.space();
        }
    }

    fn space(&mut self) {
        if !self.gap.ends_with(' ') {
            self.gap.push(' ');
        }
    }

    fn token(&mut self, text: &str) {
        let neighbours = self.gap.bytes().next_back().zip(text.bytes().next());
        if neighbours.is_some_and(|(left, right)| self.pairs.may_fuse(left, right)) {
            self.gap.push(' ');
        }
        self.gap.push_str(text);
    }
}

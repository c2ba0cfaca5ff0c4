//! Makes a failing case small: fewer and plainer tokens, and a table with only what they need.

mod table;

use yardstick::{Lexer, Table, TokenKind};

use crate::contestant::Entrant;
use crate::failure::{Failure, Fault, Suspect};
use crate::judge::Judge;

/// How much text may be parsed for one case, so that a giant line takes seconds and not hours.
const BUDGET_BYTES: usize = 32 << 20;
/// With no more tokens than this, every run of them is tried, and every two together.
const FEW_TOKENS: usize = 48;

pub(crate) fn shrink(entrants: &[Entrant], suspect: &Suspect) -> Failure {
    let Suspect { index, fault, text, table, max_depth, expected } = suspect.clone();
    let judge = Judge::new(entrants, &table, max_depth);
    let mut case =
        Shrinker { entrants, judge, table, max_depth, text, fault, budget: BUDGET_BYTES };
    // The answer that such a case should have is known for its own text only.
    if fault != Fault::Unexpected {
        while case.shrink_text() | case.shrink_table() {}
    }
    let Shrinker { mut judge, table, max_depth, text, .. } = case;
    judge.check(&text, None);
    let expected =
        expected.filter(|_| fault == Fault::Unexpected).unwrap_or_else(|| judge.expected(&text));
    Failure {
        index,
        fault,
        answers: judge.answers(&text),
        expression: text,
        table,
        max_depth,
        expected,
    }
}

struct Shrinker<'a> {
    entrants: &'a [Entrant],
    judge: Judge<'a>,
    table: Table,
    max_depth: usize,
    text: String,
    fault: Fault,
    budget: usize,
}

/// Each of these says whether the case became simpler.
impl Shrinker<'_> {
    fn shrink_text(&mut self) -> bool {
        self.drop_runs()
            || self.drop_within_few()
            || self.simplify_tokens()
            || self.drop_characters()
    }

    /// Drops halves, then quarters and so on.
    fn drop_runs(&mut self) -> bool {
        let (mut cuts, before) = (self.cuts(), self.text.len());
        let mut length = cuts.len() / 2;
        while length > 0 && self.budget > 0 {
            let mut at = 0;
            while at + length < cuts.len() && self.budget > 0 {
                if self.try_replacing(cuts[at], cuts[at + length], "") {
                    cuts = self.cuts();
                } else {
                    at += length;
                }
            }
            length /= 2;
        }
        self.text.len() < before
    }

    /// Keeps only a run, puts a name or nothing for it, or drops its two ends, as with brackets.
    fn drop_within_few(&mut self) -> bool {
        let cuts = self.cuts();
        if cuts.len() > FEW_TOKENS {
            return self.drop_within_many(&cuts);
        }
        let text = self.text.clone();
        let runs = (1..cuts.len())
            .rev()
            .flat_map(|length| (0..cuts.len() - length).map(move |at| (at, at + length)));
        runs.into_iter().any(|(first, last)| {
            let (start, end) = (cuts[first], cuts[last]);
            let is_long = last - first > 1;
            end - start < text.len() && self.try_text(text[start..end].into())
                || self.try_replacing(start, end, "")
                || is_long && self.try_replacing(start, end, "a ")
                || is_long && self.try_replacing(start, end, &text[cuts[first + 1]..cuts[last - 1]])
        })
    }

    /// Tries each operand alone, and a name in its place. Cutting at random would break the brackets.
    fn drop_within_many(&mut self, cuts: &[usize]) -> bool {
        let mut operands = self.judge.operands(&self.text);
        operands.retain(|span| {
            cuts.partition_point(|&cut| cut <= span.start)
                < cuts.partition_point(|&cut| cut < span.end)
        });
        operands.sort_by_key(|span| span.len().abs_diff(self.text.len() / 2));
        operands.into_iter().any(|span| {
            self.budget > 0
                && (span.len() < self.text.len() && self.try_text(self.text[span.clone()].into())
                    || self.try_replacing(span.start, span.end, "a"))
        })
    }

    /// Puts `a` for an atom, and one space or none for a longer gap.
    fn simplify_tokens(&mut self) -> bool {
        let tokens: Vec<_> = Lexer::new(&self.table).tokens(&self.text).take(FEW_TOKENS).collect();
        let mut last_end = 0;
        tokens.into_iter().any(|token| {
            let (gap, start) =
                (std::mem::replace(&mut last_end, token.span.end()), token.span.start());
            let is_outermost = gap == 0 || token.kind == TokenKind::END;
            let plain_gap = if is_outermost { "" } else { " " };
            start > gap
                && &self.text[gap..start] != plain_gap
                && self.try_replacing(gap, start, plain_gap)
                || token.kind.is_atom()
                    && &self.text[token.span.range()] != "a"
                    && self.try_replacing(start, token.span.end(), "a")
        })
    }

    /// For a fault that lies within a token.
    fn drop_characters(&mut self) -> bool {
        let characters: Vec<_> =
            self.text.char_indices().take(8 * FEW_TOKENS).filter(|(_, c)| *c != ' ').collect();
        characters.into_iter().any(|(at, c)| self.try_replacing(at, at + c.len_utf8(), ""))
    }

    /// Where each token begins, with the two ends of the text.
    fn cuts(&self) -> Vec<usize> {
        let mut lexer = Lexer::new(&self.table);
        [0].into_iter()
            .chain(lexer.tokens(&self.text).skip(1).map(|token| token.span.start()))
            .collect()
    }

    fn try_replacing(&mut self, start: usize, end: usize, with: &str) -> bool {
        self.budget > 0 && self.try_text([&self.text[..start], with, &self.text[end..]].concat())
    }

    fn try_text(&mut self, text: String) -> bool {
        self.budget = self.budget.saturating_sub(text.len() + 16);
        let still_fails = self.judge.check_all(&text) == Some(self.fault);
        if still_fails {
            self.text = text;
        }
        still_fails
    }
}

//! Makes a failing case small: fewer and plainer tokens, and a table with only what they need.

use yardstick::{Associativity, DEFAULT_MAX_DEPTH, Dialect, Lexer, Lexicon, Table, TokenKind};

use crate::contestant::Entrant;
use crate::failure::{Failure, Fault, Suspect};
use crate::judge::Judge;

/// How much text may be parsed for one case, so that a giant line takes seconds and not hours.
const BUDGET_BYTES: usize = 32 << 20;
/// What compiling a table counts as.
const TABLE_BYTES: usize = 4 << 10;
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
        let still_fails = self.judge.check(&text, None) == Some(self.fault);
        if still_fails {
            self.text = text;
        }
        still_fails
    }

    fn shrink_table(&mut self) -> bool {
        let before = (self.table.dialect().clone(), self.max_depth);
        self.try_table(before.0.clone(), DEFAULT_MAX_DEPTH);
        self.try_change(|dialect| dialect.tokens = Lexicon::new());
        self.try_change(|dialect| dialect.spacing = false);
        self.try_change(|dialect| dialect.ignore_case = false);
        for at in (0..before.0.levels.len()).rev() {
            if !self.try_change(|dialect| drop(dialect.levels.remove(at))) {
                for associativity in Associativity::ALL {
                    self.shrink_patterns(|dialect| dialect.levels[at].patterns_mut(associativity));
                }
            }
        }
        self.shrink_patterns(|dialect| &mut dialect.closed);
        self.shrink_patterns(|dialect| &mut dialect.groups);
        (self.table.dialect(), self.max_depth) != (&before.0, before.1)
    }

    fn shrink_patterns(&mut self, patterns: impl Fn(&mut Dialect) -> &mut Vec<String>) {
        for at in (0..patterns(&mut self.table.dialect().clone()).len()).rev() {
            self.try_change(|dialect| drop(patterns(dialect).remove(at)));
        }
    }

    fn try_change(&mut self, change: impl FnOnce(&mut Dialect)) -> bool {
        let mut dialect = self.table.dialect().clone();
        change(&mut dialect);
        self.try_table(dialect, self.max_depth)
    }

    fn try_table(&mut self, dialect: Dialect, max_depth: usize) -> bool {
        if self.budget == 0 || (&dialect, max_depth) == (self.table.dialect(), self.max_depth) {
            return false;
        }
        self.budget = self.budget.saturating_sub(self.text.len() + TABLE_BYTES);
        let Ok(table) = dialect.compile() else { return false };
        let mut judge = Judge::new(self.entrants, &table, max_depth);
        let still_fails = judge.check(&self.text, None) == Some(self.fault);
        if still_fails {
            (self.judge, self.table, self.max_depth) = (judge, table, max_depth);
        }
        still_fails
    }
}

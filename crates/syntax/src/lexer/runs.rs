//! Runs of symbols, in languages that cut them out before asking which operator they are.

use crate::Lexicon;

/// How far a run is searched for what keeps its signs. Without a bound, each of a million signs
/// would search all the rest. PostgreSQL's own limit on an operator is one less.
const LOOKAHEAD: usize = 64;
/// A row of dashes that is longer than this is a comment, whatever follows it.
const LONGEST_RULE: usize = 256;

impl Lexicon {
    /// The length of the run that starts `text`, or 0.
    pub(super) fn run(&self, text: &str) -> usize {
        let runs = &self.operator_runs;
        let mut symbols = self.symbols(text);
        let run = &text[..symbols.by_ref().take(LOOKAHEAD).count()];
        let keeps_signs = run.contains(|c| runs.keep_signs.contains(c));
        match run
            .trim_end_matches(|c| !keeps_signs && runs.signs.contains(c))
            .len()
        {
            0 => run.len().min(1),
            LOOKAHEAD => LOOKAHEAD + symbols.count(),
            length => length,
        }
    }

    /// Whether what looks like a comment's `opener`, before `rest`, only begins a longer run.
    pub(super) fn runs_on(&self, opener: &str, rest: &str) -> bool {
        // More of the opener's last character still makes a comment, as a row of dashes does.
        let mut others = rest
            .chars()
            .take(LONGEST_RULE)
            .filter(|&c| !opener.ends_with(c));
        !self.operator_runs.end_at_comments
            && self.is_run(opener)
            && others.next().is_some_and(|c| self.is_symbol(c))
    }

    pub(super) fn is_symbol(&self, c: char) -> bool {
        self.operator_runs.characters.contains(c)
    }

    fn is_run(&self, text: &str) -> bool {
        text.chars().all(|c| self.is_symbol(c))
    }

    fn symbols(&self, text: &str) -> impl Iterator {
        let opens_comment = move |at: usize| {
            let mut openers = self.comments.iter().map(|comment| comment.open.as_str());
            openers.any(|opener| text[at..].starts_with(opener) && self.is_run(opener))
        };
        text.char_indices().take_while(move |&(at, c)| {
            self.is_symbol(c) && !(self.operator_runs.end_at_comments && opens_comment(at))
        })
    }
}

//! Runs of symbols, in languages that cut them out before asking which operator they are.

use crate::lexicon::Lexicon;

/// How far a run is searched for what keeps its signs. Without a bound, each of a million signs
/// would search all the rest. PostgreSQL's own limit on an operator is one less.
const LOOKAHEAD: usize = 64;
/// A row of dashes that is longer than this is a comment, whatever follows it.
const LONGEST_ROW: usize = 256;

/// A lexicon's `operator_runs`, as look-ups by byte.
pub(super) struct Runs {
    roles: [Role; 256],
    /// The openers of the comments that end a run.
    comments: Vec<String>,
}

#[derive(Clone, Copy)]
struct Role {
    symbol: bool,
    sign: bool,
    keeps_signs: bool,
    may_open_comment: bool,
}

impl Runs {
    pub(super) fn new(lexicon: &Lexicon) -> Runs {
        let runs = &lexicon.operator_runs;
        let comments: Vec<_> = (lexicon.comments.iter())
            .map(|comment| comment.open.clone())
            .filter(|opener| runs.end_at_comments && lexicon.is_run(opener))
            .collect();
        let roles = std::array::from_fn(|byte| {
            let has = |list: &str| list.as_bytes().contains(&(byte as u8));
            Role {
                symbol: has(&runs.characters),
                sign: has(&runs.signs),
                keeps_signs: has(&runs.keep_signs),
                may_open_comment: comments.iter().any(|opener| has(&opener[..1])),
            }
        });
        Runs { roles, comments }
    }

    /// The length of the run that starts `text`, or 0.
    #[inline(always)]
    pub(super) fn length(&self, text: &str) -> usize {
        let is_run = text.bytes().next().is_some_and(|first| self.roles[usize::from(first)].symbol);
        if is_run { self.measure(text) } else { 0 }
    }

    fn measure(&self, text: &str) -> usize {
        let role = |byte: &u8| self.roles[usize::from(*byte)];
        let opens_comment = |at: usize| self.comments.iter().any(|it| text[at..].starts_with(it));
        let mut symbols =
            text.as_bytes().iter().map(role).enumerate().take_while(|&(at, role)| {
                role.symbol && !(role.may_open_comment && opens_comment(at))
            });
        let (mut whole, mut without_signs, mut keeps_signs) = (0, 0, false);
        for (at, role) in symbols.by_ref().take(LOOKAHEAD) {
            whole = at + 1;
            // Even a run of nothing but signs keeps its first.
            if !role.sign || at == 0 {
                without_signs = whole;
            }
            keeps_signs |= role.keeps_signs;
        }
        match if keeps_signs { whole } else { without_signs } {
            LOOKAHEAD => LOOKAHEAD + symbols.count(),
            length => length,
        }
    }
}

impl Lexicon {
    /// Whether what looks like a comment's `opener`, before `rest`, only begins a longer run.
    pub(super) fn runs_on(&self, opener: &str, rest: &str) -> bool {
        // More of the opener's last character still makes a comment, as a row of dashes does.
        let mut others = rest.chars().take(LONGEST_ROW).filter(|&c| !opener.ends_with(c));
        !self.operator_runs.end_at_comments
            && self.is_run(opener)
            && others.next().is_some_and(|c| self.is_symbol(c))
    }

    pub(super) fn is_symbol(&self, c: char) -> bool {
        self.operator_runs.characters.contains(c)
    }

    pub(super) fn is_run(&self, text: &str) -> bool {
        text.chars().all(|c| self.is_symbol(c))
    }
}

//! Chooses the repair for one error, and makes it.

use std::cmp::Reverse;

use super::rehearsal::{Edit, Rehearsal};
use super::{ParseRepaired, is_invented};
use crate::engine::Halt;
use crate::error::{Error, ErrorKind};
use crate::table::Table;
use crate::token::{Span, Token, TokenKind};

const MISSING: TokenKind = TokenKind::MISSING;
const GAP: TokenKind = TokenKind::GAP;
/// How many tokens before an error may turn out to be the slip.
const LOOK_BACK: usize = 24;
/// How many tokens may be made up to end the open patterns before a closer that is not theirs.
const LONGEST_ENDING: usize = 16;
/// How many repairs of one error are put to a real parse, in a text of at most how many tokens.
const MOST_TRIALS: usize = 8;
const LONGEST_TRIED: usize = 1024;

#[derive(Clone)]
pub(super) struct Mender<'a> {
    table: &'a Table,
    source: &'a str,
    pub(super) tokens: Vec<Token>,
    /// The text that was taken out, and the places of the parts that were made up.
    pub(super) skipped: Vec<Span>,
    pub(super) invented: Vec<usize>,
    /// Where the last error was, and the token after its repair.
    last_error: Option<Span>,
    resumed_at: Option<Span>,
}

impl<'a> Mender<'a> {
    pub(super) fn new(table: &'a Table, source: &'a str, tokens: Vec<Token>) -> Self {
        let (skipped, invented) = (Vec::new(), Vec::new());
        Mender { table, source, tokens, skipped, invented, last_error: None, resumed_at: None }
    }

    /// Whether no token of the text has been read between the last repair and `error`.
    pub(super) fn follows_from_repair(&self, error: &Error) -> bool {
        self.resumed_at == Some(error.span())
            || is_invented(&self.tokens[self.index_of(error.span())])
    }

    /// With `gives_up`, or where the text is too deep, it skips all from the error on.
    pub(super) fn repair(&mut self, error: &Error, gives_up: bool, parse: &mut ParseRepaired) {
        let (mut at, end) = (self.index_of(error.span()), self.tokens.len() - 1);
        let is_stuck = self.last_error.replace(error.span()) == Some(error.span());
        let mut rehearsal = Rehearsal::new(self.table, self.source, &self.tokens, at);
        let is_read = !matches!(rehearsal.halt, Halt::At { token, .. } if token <= at);
        if error.kind() == ErrorKind::Unclosed && error.related().is_none() {
            // Skipped text has left a bracket open.
            at = rehearsal.last_step();
        } else if !gives_up && !matches!(error.kind(), ErrorKind::TooDeep | ErrorKind::TooTall) {
            let mut others = Vec::new();
            let edits = match error.related().map(|by| self.index_of(by)) {
                _ if is_stuck && at < end => {
                    vec![Edit::new(at..at + 1, &[]), Edit::new(at..at + 1, &[MISSING])]
                }
                // Precedence is at fault. The expression is cut in two before the later operator.
                Some(by)
                    if is_read
                        && self.tokens[at].span == error.span()
                        && matches!(error.kind(), ErrorKind::Ambiguous | ErrorKind::Misplaced) =>
                {
                    if by > at {
                        rehearsal = Rehearsal::new(self.table, self.source, &self.tokens, by);
                    }
                    others = self.edits(&mut rehearsal);
                    let cut = at.max(by)..at.max(by);
                    let rows = [&[GAP, MISSING][..], &[MISSING], &[MISSING, GAP]];
                    rows.map(|row| Edit::new(cut.clone(), row)).into()
                }
                _ => self.edits(&mut rehearsal),
            };
            let at = rehearsal.at;
            let tried = self.best_in_trial(&mut rehearsal, edits.iter().chain(&others), parse);
            match tried.or_else(|| best(&mut rehearsal, edits)) {
                Some(edit) => return self.apply(&edit),
                None if at < end => return self.apply(&Edit::new(at..at + 1, &[])),
                None => {}
            }
        }
        self.apply(&Edit::new(at..end, &[]));
        let end = self.tokens.len() - 1;
        let ending = Rehearsal::new(self.table, self.source, &self.tokens, end).endings(usize::MAX);
        self.apply(&Edit::new(end..end, &ending));
    }

    /// The repairs to try, the likelier first.
    fn edits(&self, rehearsal: &mut Rehearsal) -> Vec<Edit> {
        let (at, end, grammar) = (rehearsal.at, self.tokens.len() - 1, self.table.grammar());
        let ending = rehearsal.endings(if at == end { usize::MAX } else { LONGEST_ENDING });
        if at == end {
            return vec![Edit::new(at..at, &ending)];
        }
        let is_bad = |token: &&Token| token.kind == TokenKind::BAD_CHARACTER;
        let (here, over) =
            (at..at, at..at + self.tokens[at..].iter().take_while(is_bad).count().max(1));
        let awaited = match rehearsal.halt {
            Halt::At { state: Some(state), .. } => grammar.awaited_parts(state),
            _ => Vec::new(),
        };
        let mut rows = vec![vec![MISSING]];
        rows.extend(awaited.iter().map(|&part| vec![part]));
        rows.push(vec![GAP]);
        let mut edits: Vec<_> = rows.iter().map(|row| Edit::new(here.clone(), row)).collect();
        edits.push(Edit::new(over.clone(), &[]));
        edits.extend((2..=ending.len()).map(|length| Edit::new(here.clone(), &ending[..length])));
        edits.extend(rows.iter().map(|row| Edit::new(over.clone(), row)));
        edits.extend([[MISSING, GAP], [GAP, MISSING]].map(|row| Edit::new(here.clone(), &row)));
        let earlier =
            (at.saturating_sub(LOOK_BACK)..at).rev().filter(|&it| !is_invented(&self.tokens[it]));
        edits.extend(earlier.clone().map(|earlier| Edit::new(earlier..earlier, &[MISSING])));
        edits.extend(earlier.clone().map(|earlier| Edit::new(earlier..earlier + 1, &[])));
        for place in [at].into_iter().chain(earlier.take(2)) {
            edits.extend(grammar.bracketing.iter().map(|&part| Edit::new(place..place, &[part])));
        }
        edits
    }

    /// A rehearsal knows neither precedence nor all that a hole refuses. So the edits that do best
    /// in it are parsed, and the first that really gets furthest past the error is taken.
    fn best_in_trial<'e>(
        &self,
        rehearsal: &mut Rehearsal,
        edits: impl Iterator<Item = &'e Edit>,
        parse: &mut ParseRepaired,
    ) -> Option<Edit> {
        if self.tokens.len() > LONGEST_TRIED {
            return None;
        }
        let offset = |at: usize| self.tokens.get(at).map_or(usize::MAX, |it| start(it.span));
        let mut hopes: Vec<_> =
            edits.filter_map(|edit| Some((offset(rehearsal.reach(edit)?.0), edit))).collect();
        hopes.sort_by_key(|&(hope, _)| Reverse(hope));
        let (mut furthest, mut best) = (offset(rehearsal.at), None);
        for (hope, edit) in hopes.into_iter().take(MOST_TRIALS) {
            if hope <= furthest {
                break;
            }
            let mut trial = self.clone();
            trial.apply(edit);
            let reach = parse(&trial.tokens).err().map_or(hope, |it| start(it.span()).min(hope));
            if reach > furthest {
                (furthest, best) = (reach, Some(edit));
            }
        }
        best.cloned()
    }

    fn apply(&mut self, Edit { removed, inserted }: &Edit) {
        let mut written =
            self.tokens[removed.clone()].iter().filter(|it| it.span.start() < it.span.end());
        let first = written.next().map(|token| token.span);
        let skipped = first.map(|it| {
            Span::new(it.start(), written.next_back().map_or(it, |last| last.span).end())
        });
        let next = self.tokens[removed.end];
        let before = removed.start.checked_sub(1).map(|at| self.tokens[at].span);
        let mut offset = skipped.or(before).map_or(start(next.span), Span::end);
        let mut made = Vec::new();
        for (index, &kind) in inserted.iter().enumerate() {
            let span = match (kind, skipped) {
                (MISSING, Some(text)) if inserted.len() == 1 => text,
                (GAP, _) => Span::gap(offset),
                (MISSING, _) if index > 0 && inserted[index - 1] == GAP => {
                    offset = start(next.span);
                    Span::new(offset, offset)
                }
                _ => Span::new(offset, offset),
            };
            self.invented.extend((kind != GAP && kind != MISSING).then_some(offset));
            made.push(Token::new(kind, span));
        }
        self.skipped.extend(skipped.filter(|_| inserted[..] != [MISSING]));
        self.tokens.splice(removed.clone(), made);
        self.resumed_at = Some(next.span);
    }

    /// Made-up tokens at the end of the text share its span, and the error is then the end's.
    /// An empty operand is no token, and its error is that of the token after it.
    fn index_of(&self, span: Span) -> usize {
        let own = self.tokens.iter().rposition(|token| token.span == span);
        let next = || self.tokens.iter().position(|token| start(token.span) >= span.start());
        own.or_else(next).unwrap_or(self.tokens.len() - 1)
    }
}

/// Where a token stands. A gap keeps its offset in its end alone.
fn start(span: Span) -> usize {
    span.start().min(span.end())
}

/// The first edit after which the reading gets furthest, if any gets past the error.
fn best(rehearsal: &mut Rehearsal, edits: Vec<Edit>) -> Option<Edit> {
    let (mut furthest, mut best) = (rehearsal.at, None);
    for edit in edits {
        let reach = rehearsal.reach(&edit).map_or(0, |(token, _)| token);
        if reach > furthest {
            (furthest, best) = (reach, Some(edit));
        }
        if furthest == rehearsal.horizon() {
            break;
        }
    }
    best
}

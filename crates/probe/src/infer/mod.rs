//! Recovers a dialect from a program's answers.

mod inference;
mod solve;

use yardstick::{Dialect, Table};

pub use inference::{Conflict, Inference};
use solve::{Fact, Outcome, Solver};

use crate::error::{Error, Result};
use crate::exam::{Case, Exam, Search, Seen};
use crate::program::Program;
use crate::reference::Reference;

/// How often a longer expression may correct the table's choices for undecided pairs.
const MOST_CORRECTIONS: usize = 8;
/// With more ways than this to settle the pairs in an expression, it is not called a conflict.
const MOST_CHOICES: usize = 256;

/// Recovers the levels and associativities of the operators with these patterns, such as `_ + _`.
///
/// The table comes from the answers for every pair, and is then tried on longer expressions.
pub fn infer(
    program: &Program,
    patterns: impl IntoIterator<Item = impl Into<String>>,
) -> std::result::Result<Inference, Error> {
    let unranked = compile(&Dialect::new("").left(patterns))?;
    let mut exam = Exam::begin(program, &unranked, |_| true)?;
    let mut pairs = exam.pairs(None)?;
    for case in
        pairs.iter_mut().filter(|case| !matches!(case.seen(), None | Some(Seen::Grouping(_))))
    {
        confirm(&mut exam, case)?;
    }
    let mut inquiry = Inquiry { exam, pairs, proven: Vec::new() };
    let table = inquiry.find_table(program)?;
    Ok(inquiry.conclude(table))
}

struct Inquiry<'a> {
    exam: Exam<'a>,
    pairs: Vec<Case>,
    /// What longer expressions showed about pairs that were undecided by themselves.
    proven: Vec<Fact>,
}

impl Inquiry<'_> {
    fn solver(&self) -> Solver<'_> {
        Solver { notation: &self.exam.notation, ops: self.exam.ops() }
    }

    /// The facts that pairs show, each with its index in `self.pairs`.
    fn observed(&self) -> (Vec<usize>, Vec<Fact>) {
        let facts = self
            .pairs
            .iter()
            .enumerate()
            .filter_map(|(index, case)| Some((index, fact(case, outcome(case)?))));
        let facts: Vec<_> = facts.collect();
        // `a + b + c` as one node says nothing, unless `+` is a chain in other company too.
        let is_flattened =
            |fact: &Fact| fact.outcome == Outcome::Chained && fact.first == fact.second;
        let fits = self.solver().fits(&facts.iter().map(|&(_, fact)| fact).collect::<Vec<_>>());
        facts.into_iter().filter(|(_, fact)| fits || !is_flattened(fact)).unzip()
    }

    fn facts(&self) -> Vec<Fact> {
        [self.observed().1, self.proven.clone()].concat()
    }

    fn find_table(&mut self, program: &Program) -> Result<std::result::Result<Dialect, Conflict>> {
        if let Some(conflict) = self.conflict_of_pairs()? {
            return Ok(Err(conflict));
        }
        let mut dialect = self.solver().solve(&self.facts()).unwrap_or_default();
        for _ in 0..MOST_CORRECTIONS {
            let mut reference = Reference::new(&compile(&dialect)?, &self.exam.notation);
            let mut search = Search::new(&self.pairs, |case| {
                is_exception(case) || case.seen() == Some(Seen::Other) && !self.uses(case)
            });
            search.stops_at_first = true;
            self.exam.search(&mut search, &mut reference, program.search_time / 2)?;
            let is_telling =
                |case: &Case| !matches!(case.mismatch(), Some((_, Seen::Crash | Seen::Hang)));
            let Some(case) = search.mismatches.into_iter().find(is_telling) else {
                break;
            };
            let Some(explanations) = self.explanations(&case) else {
                break;
            };
            let Some(first) = explanations.first() else {
                return Ok(Err(Conflict::of_longer(&self.exam, &self.pairs, &case)));
            };
            let is_in_all = |fact: &&Fact| explanations.iter().all(|facts| facts.contains(fact));
            self.proven.extend(first.iter().filter(is_in_all));
            dialect = self.solver().solve(&[&self.facts()[..], first].concat()).unwrap_or(dialect);
        }
        Ok(Ok(dialect))
    }

    /// Whether the case is among the facts that the table must fit.
    fn uses(&self, case: &Case) -> bool {
        self.observed().0.iter().any(|&index| self.pairs[index].steps == case.steps)
    }

    /// Pairs whose answers no table fits, even when each is asked of a new process.
    fn conflict_of_pairs(&mut self) -> Result<Option<Conflict>> {
        if let Some(case) =
            self.pairs.iter().find(|case| case.seen() == Some(Seen::Other) && !is_chain(case))
        {
            return Ok(Some(Conflict::of_erratic(&self.exam, case)));
        }
        loop {
            let (indices, facts) = self.observed();
            if self.solver().fits(&facts) {
                return Ok(None);
            }
            let culprits = self.solver().conflict(&facts);
            for &at in &culprits {
                confirm(&mut self.exam, &mut self.pairs[indices[at]])?;
            }
            if culprits
                .iter()
                .all(|&at| outcome(&self.pairs[indices[at]]) == Some(facts[at].outcome))
            {
                return Ok(Some(Conflict::of_pairs(
                    &self.exam,
                    culprits.iter().map(|&at| &self.pairs[indices[at]]),
                )));
            }
        }
    }

    /// Each way to settle the undecided pairs in `case` with which a table fits its answers.
    /// `None` if there are too many to try.
    fn explanations(&self, case: &Case) -> Option<Vec<Vec<Fact>>> {
        let (known, solver) = (self.facts(), self.solver());
        let mut choices = vec![Vec::new()];
        for pair in self.undecided().filter(|pair| pair.is_within(case)) {
            let mut outcomes = vec![Outcome::FirstTakes, Outcome::SecondTakes];
            if pair.may_chain && pair.could_hide_chain {
                outcomes.push(Outcome::Chained);
            }
            if !pair.trials.iter().any(|trial| trial.bare.is_given()) {
                outcomes.push(Outcome::Refused);
            }
            let extend = |facts: Vec<Fact>| {
                outcomes.iter().map(move |&outcome| [&facts[..], &[fact(pair, outcome)]].concat())
            };
            choices = choices.into_iter().flat_map(extend).collect();
            choices.retain(|facts| solver.fits(&[&known[..], facts].concat()));
            if choices.len() > MOST_CHOICES {
                return None;
            }
        }
        let is_refuted = |facts: &[Fact]| {
            let table = solver.solve(&[&known[..], facts].concat())?.compile().ok()?;
            let notation = &self.exam.notation;
            let judged = case.clone().expecting(notation, &mut Reference::new(&table, notation))?;
            // A grouping that is new to the case has not been asked.
            (judged.groupings.len() == case.groupings.len()).then(|| judged.mismatch())?
        };
        choices.retain(|facts| is_refuted(facts).is_none());
        Some(choices)
    }

    fn undecided(&self) -> impl Iterator<Item = &Case> {
        let decided = self.observed().0;
        let pairs = self.pairs.iter().enumerate();
        pairs
            .filter(move |(index, case)| case.is_contest() && !decided.contains(index))
            .map(|(_, case)| case)
    }

    fn conclude(mut self, table: std::result::Result<Dialect, Conflict>) -> Inference {
        let cut_short = *self.exam.subject.cut_short();
        let (facts, solver) = (self.facts(), self.solver());
        let is_free = |case: &&Case| {
            let fits = |outcome| solver.fits(&[&facts[..], &[fact(case, outcome)]].concat());
            fits(Outcome::FirstTakes) && fits(Outcome::SecondTakes)
        };
        let write = |cases: Vec<&Case>| {
            cases.iter().map(|case| self.exam.notation.write_letters(&case.phrase)).collect()
        };
        let (undecided, implied) = self.undecided().partition(is_free);
        let decided = self.observed().0.len();
        Inference {
            dialect: table.as_ref().ok().filter(|_| decided > 0).cloned(),
            conflict: table.err(),
            decided,
            undecided: write(undecided),
            implied: write(implied),
            exceptions: write(self.pairs.iter().filter(|case| is_exception(case)).collect()),
            missing: self.exam.support.missing.clone(),
            cut_short,
        }
    }
}

fn compile(dialect: &Dialect) -> Result<Table> {
    dialect.compile().map_err(|error| Error::Request(error.message().to_owned()))
}

fn confirm(exam: &mut Exam, case: &mut Case) -> Result<()> {
    (0..case.trials.len()).rev().try_for_each(|trial| exam.confirm(case, trial))
}

fn fact(case: &Case, outcome: Outcome) -> Fact {
    Fact { first: case.steps[0].op, second: case.steps[1].op, outcome }
}

fn outcome(case: &Case) -> Option<Outcome> {
    match case.seen().filter(|_| case.is_contest())? {
        Seen::Grouping(0) => Some(Outcome::FirstTakes),
        Seen::Grouping(_) => Some(Outcome::SecondTakes),
        Seen::Other => is_chain(case).then_some(Outcome::Chained),
        Seen::Refusal => Some(Outcome::Refused),
        Seen::Crash | Seen::Hang => None,
    }
}

/// Whether answers that fit neither grouping can be a chain's.
fn is_chain(case: &Case) -> bool {
    case.may_chain
        && (case.could_hide_chain || case.trials.iter().all(|trial| trial.first_match().is_none()))
}

/// Whether the program fails on a pair in a way that no table can state, as on `a + not b`.
fn is_exception(case: &Case) -> bool {
    matches!(case.seen(), Some(Seen::Refusal | Seen::Crash | Seen::Hang)) && outcome(case).is_none()
}

//! Recovers a dialect from a program's answers.

mod inference;
mod solve;

use std::collections::BTreeMap;

use yardstick::{Dialect, Table};

pub use inference::{Conflict, Inference};
use solve::{Fact, Outcome, Solver};

use crate::error::{Error, Result};
use crate::exam::{Case, Exam, Exchange, Fault, Search, Seen, Trial};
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
) -> Result<Inference> {
    let unranked = compile(&Dialect::new("").left(patterns))?;
    let mut exam = Exam::begin(program, &unranked, &|_| true)?;
    let mut pairs = exam.pairs(false)?;
    let is_odd = |case: &&mut Case| !matches!(case.seen(), None | Some(Seen::Grouping(_)));
    pairs.iter_mut().filter(is_odd).try_for_each(|case| confirm(&mut exam, case))?;
    let (proven, misfits, conflict) = Default::default();
    let mut inquiry = Inquiry { exam, pairs, proven, misfits, conflict };
    inquiry.set_misfits_aside()?;
    let dialect = inquiry.find_table()?;
    Ok(inquiry.conclude(dialect))
}

struct Inquiry<'a> {
    exam: Exam<'a>,
    pairs: Vec<Case>,
    /// What longer expressions showed about pairs that were undecided by themselves.
    proven: Vec<Fact>,
    /// The pairs that no table fits together with the rest, by their indices.
    misfits: Vec<usize>,
    /// The answers to those, and to longer expressions that the table does not fit.
    conflict: Vec<Vec<Exchange>>,
}

impl Inquiry<'_> {
    fn solver(&self) -> Solver<'_> {
        Solver { notation: &self.exam.notation, ops: self.exam.ops() }
    }

    /// The facts that pairs show, each with its index in `self.pairs`.
    fn observed(&self) -> (Vec<usize>, Vec<Fact>) {
        let pairs = self.pairs.iter().zip(0..).filter(|(_, at)| !self.misfits.contains(at));
        let facts: Vec<_> =
            pairs.filter_map(|(case, at)| Some((at, fact(case, outcome(case)?)))).collect();
        // `a + b + c` as one node says nothing, unless `+` is a chain in other company too.
        let is_flattened =
            |fact: &Fact| fact.outcome == Outcome::Chained && fact.first == fact.second;
        let fits = self.solver().fits(&facts.iter().map(|&(_, fact)| fact).collect::<Vec<_>>());
        facts.into_iter().filter(|(_, fact)| fits || !is_flattened(fact)).unzip()
    }

    fn facts(&self) -> Vec<Fact> {
        [self.observed().1, self.proven.clone()].concat()
    }

    fn find_table(&mut self) -> Result<Dialect> {
        let mut dialect = self.solver().solve(&self.facts()).unwrap_or_default();
        for _ in 0..MOST_CORRECTIONS {
            self.exam.reference = Reference::new(&compile(&dialect)?);
            let used: Vec<_> =
                self.observed().0.into_iter().map(|at| self.pairs[at].pair()).collect();
            let is_misfit = |case: &Case| match case.seen() {
                Some(Seen::Grouping(_)) if !case.is_contest() => false,
                seen => seen.is_some() && !(case.is_contest() && used.contains(&case.pair())),
            };
            let mut search = Search::new(&self.pairs, is_misfit);
            search.stops_at_first = true;
            self.exam.search(&mut search, self.exam.program.search_time / 2)?;
            let is_telling =
                |case: &Case| !matches!(case.fault(), Some(Fault::Crashes | Fault::Hangs));
            let Some(case) = search.mismatches.into_iter().find(is_telling) else { break };
            let Some(explanations) = self.explanations(&case) else { break };
            let Some(first) = explanations.first() else {
                let trial = case.mismatch().map(|(at, _)| &case.trials[at]);
                self.conflict.extend(trial.map(|trial| self.exam.exchanges(&case, trial)));
                break;
            };
            let is_in_all = |fact: &&Fact| explanations.iter().all(|facts| facts.contains(fact));
            self.proven.extend(first.iter().filter(is_in_all));
            dialect = self.solver().solve(&[&self.facts()[..], first].concat()).unwrap_or(dialect);
        }
        Ok(dialect)
    }

    /// Leaves out pairs, each asked again of a new process, until a table fits the rest.
    fn set_misfits_aside(&mut self) -> Result<()> {
        let is_erratic = |case: &Case| case.seen() == Some(Seen::Other) && !is_chain(case);
        self.misfits = (0..self.pairs.len()).filter(|&at| is_erratic(&self.pairs[at])).collect();
        while !self.solver().fits(&self.facts()) {
            let (indices, facts) = self.observed();
            let culprits = self.solver().conflict(&facts);
            for &at in &culprits {
                confirm(&mut self.exam, &mut self.pairs[indices[at]])?;
            }
            // Refusals are the likeliest exceptions, and then what leaves the least amiss.
            let amiss = |at| self.solver().misfit(&[&facts[..at], &facts[at + 1..]].concat());
            let suspicion = |&at: &usize| (facts[at].outcome != Outcome::Refused, amiss(at));
            let holds = |&at: &usize| outcome(&self.pairs[indices[at]]) == Some(facts[at].outcome);
            let misfit = culprits
                .iter()
                .copied()
                .rev()
                .min_by_key(suspicion)
                .filter(|_| culprits.iter().all(holds));
            self.misfits.extend(misfit.map(|at| indices[at]));
        }
        let answers = self.misfits.iter().flat_map(|&at| evidence(&self.exam, &self.pairs[at]));
        self.conflict = answers.collect();
        Ok(())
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
            let judged = case.clone().expecting(notation, &mut Reference::new(&table))?;
            // A grouping that is new to the case has not been asked.
            (judged.groupings.len() == case.groupings.len()).then(|| judged.mismatch())?
        };
        choices.retain(|facts| is_refuted(facts).is_none());
        Some(choices)
    }

    fn undecided(&self) -> impl Iterator<Item = &Case> {
        let settled = [self.observed().0, self.misfits.clone()].concat();
        let open = (0..self.pairs.len()).filter(move |at| !settled.contains(at));
        open.map(|at| &self.pairs[at]).filter(|case| case.is_contest())
    }

    fn conclude(self, dialect: Dialect) -> Inference {
        let (facts, solver) = (self.facts(), self.solver());
        let is_free = |case: &&Case| {
            let fits = |outcome| solver.fits(&[&facts[..], &[fact(case, outcome)]].concat());
            fits(Outcome::FirstTakes) && fits(Outcome::SecondTakes)
        };
        let write = |cases: Vec<&Case>| {
            cases.iter().map(|case| self.exam.notation.write_letters(&case.phrase, None)).collect()
        };
        let (undecided, implied) = self.undecided().partition(is_free);
        let decided = self.observed().0.len();
        Inference {
            dialect: (decided > 0).then_some(dialect),
            conflict: (!self.conflict.is_empty())
                .then(|| Conflict { answers: self.conflict.clone() }),
            decided,
            undecided: write(undecided),
            implied: write(implied),
            exceptions: write(self.pairs.iter().filter(|case| is_exception(case)).collect()),
            missing: self.exam.support.missing.clone(),
            cut_short: self.exam.cut_short,
        }
    }
}

fn compile(dialect: &Dialect) -> Result<Table> {
    dialect.compile().map_err(|error| Error::Request(error.message().to_owned()))
}

fn confirm(exam: &mut Exam, case: &mut Case) -> Result<()> {
    (0..case.trials.len()).rev().try_for_each(|trial| exam.confirm(case, trial))
}

/// The clearest trial of a pair, or if its answers fit no one grouping, a trial against each.
fn evidence(exam: &Exam, case: &Case) -> Vec<Vec<Exchange>> {
    let against = |at: usize| {
        let doubt =
            |one: &Trial| (one.grouped[at].matches(&one.bare), one.failure(), one.vagueness());
        case.trials.iter().enumerate().min_by_key(|(_, trial)| doubt(trial))
    };
    let trials: BTreeMap<_, _> = (0..case.groupings.len()).filter_map(against).collect();
    let most = if case.seen() == Some(Seen::Other) { 2 } else { 1 };
    trials.into_values().take(most).map(|trial| exam.exchanges(case, trial)).collect()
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

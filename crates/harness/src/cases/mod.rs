//! The cases of a campaign. Each depends on its number and the seed, and on nothing else.

mod atoms;
mod draft;
mod exhaustive;
#[cfg(test)]
mod forms;
mod hole_tables;
mod tables;
mod texts;
mod trees;

use std::ops::Range;

use yardstick::Table;

use crate::random::Random;
pub(crate) use texts::{Case, Generator, Style};

/// So many cases in a row share a table and a nesting limit.
pub(crate) const BLOCK: u64 = 128;

/// What a seed is asked for.
const FOR_BLOCK: u64 = 0;
const FOR_CASE: u64 = 1;

/// A numbered set of cases, for [`Harness::run`](crate::Harness::run).
#[derive(Clone, Debug)]
pub struct Cases {
    kind: Kind,
    tables: Vec<Table>,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Generated { seed: u64, count: u64, has_random_tables: bool },
    Strings { length: u32 },
    Sequences,
}

impl Cases {
    /// Random trees over each of `tables` in turn, or over random tables if there are none.
    ///
    /// They are printed with the fewest groups or with more, and some are then damaged or get a low
    /// nesting limit.
    pub fn generated(seed: u64, count: u64, tables: Vec<Table>) -> Cases {
        Cases {
            kind: Kind::Generated { seed, count, has_random_tables: tables.is_empty() },
            tables,
        }
    }

    /// Gives half of the generated cases random tables.
    pub fn with_random_tables(mut self) -> Cases {
        if let Kind::Generated { has_random_tables, .. } = &mut self.kind {
            *has_random_tables = true;
        }
        self
    }

    /// Every string of at most `length` tokens, over small tables that have every form between them.
    pub fn every_string(length: u32) -> Cases {
        Cases { kind: Kind::Strings { length }, tables: exhaustive::small_tables() }
    }

    /// Every pair and triple of operators, in each of `tables`.
    pub fn every_triple(tables: Vec<Table>) -> Cases {
        Cases { kind: Kind::Sequences, tables }
    }

    /// How many there are.
    pub fn count(&self) -> u64 {
        match self.kind {
            Kind::Generated { count, .. } => count,
            _ => self.tables.iter().map(|table| self.count_of(table)).fold(0, u64::saturating_add),
        }
    }

    /// What an exhaustive set consists of: a dialect's name, a kind of case, and how many.
    pub fn census(&self) -> Vec<(&str, &'static str, u64)> {
        let rows = self.tables.iter().flat_map(|table| {
            let [pairs, triples] = exhaustive::count_sequences(table);
            let counts = match self.kind {
                Kind::Generated { .. } => vec![],
                Kind::Strings { .. } => vec![("strings", self.count_of(table))],
                Kind::Sequences => vec![("pairs", pairs), ("triples", triples)],
            };
            counts.into_iter().map(|(kind, count)| (table.dialect().name.as_str(), kind, count))
        });
        rows.collect()
    }

    fn count_of(&self, table: &Table) -> u64 {
        match self.kind {
            Kind::Strings { length } => exhaustive::count_strings(table, length),
            _ => exhaustive::count_sequences(table).iter().sum(),
        }
    }

    /// Cuts `range`, which lies within one [`BLOCK`], into runs of one table.
    pub(crate) fn batches(&self, range: Range<u64>, max_depth: usize) -> Vec<Batch> {
        if let Kind::Generated { seed, has_random_tables, .. } = self.kind {
            let block = range.start / BLOCK;
            let mut random = Random::new(seed, FOR_BLOCK, block);
            // Never the first, so that a short run tests what it was asked to.
            let is_shallow = block > 0 && random.one_in(8);
            let max_depth = if is_shallow { random.below(6).min(max_depth) } else { max_depth };
            let turn = if has_random_tables { block / 2 } else { block };
            let is_random = self.tables.is_empty() || has_random_tables && block % 2 == 1;
            let table = if is_random {
                let formats = [tables::random_table, hole_tables::random_table];
                random.pick(&formats)(&mut random)
            } else {
                self.tables[(turn % self.tables.len() as u64) as usize].clone()
            };
            let is_odd = is_random && table.dialect().format > 1;
            let source = Source::Generated(seed, Box::new(Generator::new(&table)));
            return vec![Batch { table, is_odd, max_depth, range, source, text: String::new() }];
        }
        let mut end = 0_u64;
        let batches = self.tables.iter().filter_map(|table| {
            let first = end;
            end = first.saturating_add(self.count_of(table));
            let range =
                Some(range.start.max(first)..range.end.min(end)).filter(|it| !it.is_empty())?;
            let is_strings = matches!(self.kind, Kind::Strings { .. });
            let source = match is_strings {
                true => Source::Strings { first, alphabet: exhaustive::alphabet(table) },
                false => Source::Sequences { first },
            };
            Some(Batch {
                table: table.clone(),
                is_odd: false,
                max_depth,
                range,
                source,
                text: String::new(),
            })
        });
        batches.collect()
    }
}

/// Cases in a row that have one table and one nesting limit.
pub(crate) struct Batch {
    pub(crate) table: Table,
    /// Whether that is a random one of format 2. The minimal printer and completion do not foresee
    /// every way in which the oddest of those read a text, so they are not held to them.
    pub(crate) is_odd: bool,
    pub(crate) max_depth: usize,
    pub(crate) range: Range<u64>,
    source: Source,
    text: String,
}

enum Source {
    Generated(u64, Box<Generator>),
    /// `first` is the number of the table's first case.
    Strings {
        first: u64,
        alphabet: Vec<String>,
    },
    Sequences {
        first: u64,
    },
}

impl Batch {
    pub(crate) fn case(&mut self, index: u64) -> Case<'_> {
        self.text.clear();
        match &mut self.source {
            Source::Generated(seed, generator) => {
                let mut random = Random::new(*seed, FOR_CASE, index);
                let style = Style::random(&mut random);
                let most = most_operators(&mut random);
                return generator.case(&mut random, style, most);
            }
            Source::Strings { first, alphabet } => {
                exhaustive::write_string(alphabet, index - *first, &mut self.text);
            }
            Source::Sequences { first } => {
                exhaustive::write_sequence(&self.table, index - *first, &mut self.text);
            }
        }
        Case { text: &self.text, tree: None }
    }
}

/// Most faults show with three operators or fewer, and small cases are cheap.
fn most_operators(random: &mut Random) -> usize {
    match random.below(4096) {
        // Past one batch of the lexer, and past the depth at which recursion looks at its stack.
        0 => 600,
        1..32 => 60,
        32..512 => 12,
        _ => 4,
    }
}

/// Expressions over `table` such as people write: valid, plainly printed and a line long at most.
pub(crate) fn plain_texts(table: &Table, seed: u64) -> impl Iterator<Item = String> {
    const MOST_OPERATORS: usize = 16;

    let mut generator = Generator::new(table);
    (0..).map(move |index| {
        let mut random = Random::new(seed, FOR_CASE, index);
        generator.case(&mut random, Style::Plain, MOST_OPERATORS).text.into()
    })
}

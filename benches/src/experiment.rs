//! Who is timed on what. Criterion, the report and the check all work from these lists.

use std::thread;

use anyhow::{Result, ensure};
use yardstick::print::Format;
use yardstick::{LexerPath, Parser};
use yardstick_harness::workloads::Growing;
use yardstick_reports::grouped;
use yardstick_reports::record::{Absence, Role, Way};

use crate::contestant::Contestant;
use crate::corpus::{self, Corpus, Size};
use crate::overflow;
use crate::run::{Run, Setup};

/// Shorter expressions fit the stack in any contestant, and get no trial.
const SHORTEST_TRIED: usize = 1000;

/// One thing to time.
#[derive(Clone, Copy)]
pub struct Entry {
    pub contestant: Contestant,
    pub setup: Setup,
    pub corpus: &'static Corpus,
    /// In a series, its place: the tokens in an expression, or the levels in the table.
    pub scale: Option<usize>,
}

impl Entry {
    pub fn start(&self) -> Box<dyn Run> {
        self.contestant.start(self.setup, self.corpus)
    }

    /// Starts it, and checks that each line gives the library's tree, node for node, or its refusal.
    pub fn start_verified(&self) -> Result<Box<dyn Run>> {
        let Corpus { name, table, .. } = self.corpus;
        let mut library = Parser::new(table).max_depth(self.corpus.max_depth);
        let mut run = self.start();
        for (index, line) in self.corpus.lines.iter().enumerate() {
            let place = || format!("line {} of `{name}`: {:?}", index + 1, excerpt(line));
            let expected = library.parse(line).ok().map(|tree| tree.nodes());
            let is_as_meant = expected.is_some() || !self.corpus.is_valid;
            ensure!(is_as_meant, "the library refuses {}", place());
            ensure!(
                run.gives(index, expected),
                "{} disagrees with the library on {}",
                self.label(),
                place()
            );
        }
        Ok(run)
    }

    /// The contestant, and what is special about the way it runs.
    pub fn label(&self) -> String {
        let name = self.contestant.name();
        match self.setup {
            Setup::Text | Setup::Tokens => name.to_owned(),
            Setup::Lexer(path) => format!("{name}, {}", path_name(path)),
            Setup::LeanNodes => format!("{name}, lean nodes"),
            Setup::Threads(1) => format!("{name}, 1 thread"),
            Setup::Threads(threads) => format!("{name}, {threads} threads"),
            Setup::Way(way) => format!("{name}, {}", way.name()),
            Setup::Printing(format) => format!("{name}, printing {}", format.name()),
        }
    }

    /// The text that one pass gets through, newlines included.
    pub fn bytes(&self) -> usize {
        self.threads() * self.corpus.text.len()
    }

    pub fn threads(&self) -> usize {
        if let Setup::Threads(threads) = self.setup { threads } else { 1 }
    }
}

fn excerpt(line: &str) -> &str {
    &line[..line.floor_char_boundary(100)]
}

pub fn path_name(path: LexerPath) -> &'static str {
    match path {
        LexerPath::Scalar => "scalar",
        LexerPath::Portable => "portable",
        LexerPath::Avx2 => "AVX2",
        LexerPath::Avx512 => "AVX-512",
        LexerPath::Neon => "NEON",
        other => unimplemented!("{other:?} has no name in the record"),
    }
}

/// Entries that are compared with each other, and the contestants that could not be among them.
#[derive(Default)]
pub struct Experiment {
    pub entries: Vec<Entry>,
    pub absences: Vec<Absence>,
}

impl Experiment {
    /// Text to tree. Ordinary input is also timed with lean nodes; it and real code, on each lexer path.
    pub fn text(corpus: &'static Corpus) -> Experiment {
        let mut setups = vec![Setup::Text];
        if corpus.is_ordinary() {
            setups.push(Setup::LeanNodes);
        }
        if corpus.is_ordinary() || corpus.is_real() {
            setups.extend(LexerPath::available().map(Setup::Lexer));
        }
        Experiment::of(setups, corpus)
    }

    /// The other ways to call the library, on real code and on lines so short that a call's cost shows.
    pub fn ways(corpus: &'static Corpus) -> Experiment {
        let is_chosen = corpus.is_real() || corpus.name == "short";
        Experiment::of(Way::ALL.into_iter().filter(|_| is_chosen).map(Setup::Way), corpus)
    }

    /// Each format, on real code and on medium lines.
    pub fn printing(corpus: &'static Corpus) -> Experiment {
        let formats = Format::ALL.iter().filter(|_| corpus.is_real() || corpus.name == "medium");
        Experiment::of(formats.copied().map(Setup::Printing), corpus)
    }

    pub fn tokens(corpus: &'static Corpus) -> Experiment {
        Experiment::of([Setup::Tokens], corpus)
    }

    /// One thread, and as many as can run at once, on medium lines.
    pub fn threads(workloads: &[&'static Corpus]) -> Experiment {
        let mut counts = vec![1, thread::available_parallelism().map_or(1, usize::from)];
        counts.dedup();
        let medium = workloads.iter().find(|corpus| corpus.name == "medium");
        let medium = medium.expect("medium is always generated");
        Experiment::of(counts.into_iter().map(Setup::Threads), medium)
    }

    /// Tokens to tree, so that the lexer, which knows nothing of levels, does not blur their cost.
    pub fn levels(size: Size) -> Experiment {
        let mut series = Experiment::default();
        for (levels, corpus) in corpus::by_levels(size) {
            let step = Experiment::tokens(corpus);
            let scale = Some(levels);
            (series.entries).extend(step.entries.iter().map(|&entry| Entry { scale, ..entry }));
            series.absences = step.absences;
        }
        series
    }

    /// Text to tree at each power of ten. Whoever fails at one length is left out from there on,
    /// except the four, which must not fail.
    pub fn length(shape: &Growing, size: Size, roles: &[Role]) -> Result<Experiment> {
        let mut series = Experiment::default();
        let field = Contestant::all().filter(|it| roles.contains(&it.role()));
        let mut field: Vec<Contestant> = field.collect();
        for length in (1..=size.longest.ilog10()).map(|power| 10_usize.pow(power)) {
            let corpus = corpus::grown(shape, length, size);
            let (setup, scale) = (Setup::Text, Some(length));
            field.retain(|it| it.is_invited_to(corpus));
            for contestant in std::mem::take(&mut field) {
                if let Some(reason) = contestant.lacks_grammar(corpus) {
                    series.excuse(contestant, format!("{}, at any length", shape.name), reason);
                } else if length >= SHORTEST_TRIED
                    && contestant.role() != Role::Algorithm
                    && let Some(reason) = overflow::failure(contestant, corpus)?
                {
                    let from = format!("{}, from {} tokens", shape.name, grouped(length as u64));
                    series.excuse(contestant, from, reason);
                } else {
                    series.entries.push(Entry { contestant, setup, corpus, scale });
                    field.push(contestant);
                }
            }
        }
        Ok(series)
    }

    pub fn of(setups: impl IntoIterator<Item = Setup>, corpus: &'static Corpus) -> Experiment {
        let mut experiment = Experiment::default();
        for setup in setups {
            for contestant in
                Contestant::all().filter(|it| it.supports(setup) && it.is_invited_to(corpus))
            {
                let entry = Entry { contestant, setup, corpus, scale: None };
                match contestant.lacks_grammar(corpus) {
                    Some(reason) => experiment.excuse(contestant, corpus.name.into(), reason),
                    None => experiment.entries.push(entry),
                }
            }
        }
        experiment
    }

    /// Several as one, so that each entry's rounds are spread over a longer time.
    pub fn joined(parts: impl IntoIterator<Item = Experiment>) -> Experiment {
        let mut whole = Experiment::default();
        for part in parts {
            whole.entries.extend(part.entries);
            whole.absences.extend(part.absences);
        }
        whole
    }

    fn excuse(&mut self, contestant: Contestant, workload: String, reason: &str) {
        self.absences.push(Absence {
            workload,
            contestant: contestant.name().to_owned(),
            reason: reason.to_owned(),
        });
    }
}

//! Real Python, JavaScript and SQL, cut out of packages on first use.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use yardstick::{NodeKind, Parser, TokenKind, Tree};
use yardstick_harness::workloads::Grammar;
use yardstick_reports::record::Selection;

use crate::corpus::{self, Corpus, Size};
use crate::language_peers::LanguagePeer;

pub struct Source {
    pub name: &'static str,
    description: &'static str,
    peer: LanguagePeer,
    file: &'static str,
    /// What writes the file, as the justfile's recipe for it does.
    commands: &'static [&'static str],
}

pub const SOURCES: [Source; 3] = [
    Source {
        name: "python",
        description: "expressions from Python's standard library",
        peer: LanguagePeer::Ruff,
        file: "target/corpus/python.txt",
        commands: &["python3 -m verify.python_corpus"],
    },
    Source {
        name: "javascript",
        description: "expressions from npm and its dependencies",
        peer: LanguagePeer::Oxc,
        file: "target/corpus/javascript.txt",
        commands: &["verify/install node", "python3 -m verify.javascript_corpus"],
    },
    Source {
        name: "sql",
        description: "expressions from the SQL of eleven applications",
        peer: LanguagePeer::Sqlparser,
        file: "target/corpus/postgres.txt",
        commands: &["verify/install python", "target/verify/venv/bin/python -m verify.sql_corpus"],
    },
];

/// Every workload, real code first. Where a corpus cannot be made, it says so and goes without.
pub fn with_generated(size: Size) -> Vec<&'static Corpus> {
    let corpus = |source: &Source| {
        let skip = |why: &_| eprintln!("Skipping the workload `{}`: {why:#}", source.name);
        source.corpus(size).inspect_err(skip).ok()
    };
    SOURCES.iter().filter_map(corpus).chain(corpus::generated(size)).collect()
}

impl Source {
    pub fn corpus(&self, size: Size) -> Result<&'static Corpus> {
        let all = self.read()?;
        let step = (all.len() / size.bytes).max(1);
        let corpus = self.select(all.lines().step_by(step));
        ensure!(!corpus.lines.is_empty(), "{} has no line to time", self.file);
        Ok(corpus)
    }

    fn read(&self) -> Result<String> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let path = root.join(self.file);
        for command in self.commands.iter().filter(|_| !path.exists()) {
            eprintln!("Making {}: {command}", self.file);
            let mut shell = Command::new("sh");
            let output = shell.args(["-c", command]).current_dir(&root).output();
            let output = output.with_context(|| format!("cannot run `{command}`"))?;
            let complaint = String::from_utf8_lossy(&output.stderr);
            let cause = complaint.trim_end().lines().last().unwrap_or_default();
            ensure!(output.status.success(), "`{command}` failed: {cause}");
        }
        fs::read_to_string(path).with_context(|| format!("cannot read {}", self.file))
    }

    /// Keeps the lines that both the dialect and the peer parse in full.
    pub fn select<'a>(&self, lines: impl Iterator<Item = &'a str>) -> &'static Corpus {
        let grammar = self.peer.grammar();
        let (mut library, mut peer) = (Parser::new(&grammar.table()), self.peer.start());
        let (mut text, mut selection) = (String::new(), Selection::default());
        for line in lines {
            match library.parse(line) {
                Err(_) => selection.refused_by_dialect += 1,
                Ok(tree) if has_unparsed_code(tree, grammar) => selection.with_unparsed_code += 1,
                Ok(_) if peer.as_mut().is_some_and(|accepts| !accepts(line)) => {
                    selection.refused_by_peer += 1;
                }
                Ok(_) => text.extend([line, "\n"]),
            }
        }
        let corpus = Corpus::new(self.name, grammar, text.leak());
        Corpus { description: self.description, real: Some(selection), ..corpus }.leak()
    }
}

/// Whether an atom holds code that the peer would parse: a body, a subquery, or a string's `{ }`.
fn has_unparsed_code(tree: Tree, grammar: Grammar) -> bool {
    tree.nodes().iter().any(|node| {
        let text = &tree.source()[node.span().range()];
        match (node.kind(), grammar) {
            (NodeKind::Atom(TokenKind::SKIPPED), _) => !text.is_empty(),
            (NodeKind::Atom(_), Grammar::JavaScript) => {
                text.starts_with('`') && text.contains("${")
            }
            (NodeKind::Atom(_), Grammar::Python) => text.contains('{') && has_format_prefix(text),
            _ => false,
        }
    })
}

/// Python's adjacent strings are one atom, so any quote in it may open an f-string.
fn has_format_prefix(atom: &str) -> bool {
    atom.match_indices(['"', '\'']).any(|(quote, _)| {
        let word = atom[..quote].rsplit([' ', '"', '\'']).next().unwrap_or_default();
        ["f", "fr", "rf", "t", "tr", "rt"].iter().any(|prefix| word.eq_ignore_ascii_case(prefix))
    })
}

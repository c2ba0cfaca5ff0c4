//! What the gate counts. Unlike times, these repeat exactly.

use serde::{Deserialize, Serialize};

use super::Origin;

/// One run of the counting program.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Counts {
    /// Where they come from.
    pub origin: Origin,
    /// The vector instructions that the program saw under Valgrind, which hides AVX-512.
    pub vectors: String,
    /// What was parsed.
    pub workloads: Vec<CountedWorkload>,
    /// A count for each algorithm on each workload.
    pub results: Vec<Count>,
    /// For each workload on which the algorithms differ, the shortest such expression.
    #[serde(default)]
    pub disagreements: Vec<Disagreement>,
}

/// A list of expressions that the gate parses.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct CountedWorkload {
    /// Its name, such as `short`.
    pub name: String,
    /// What is in it, in a few words.
    pub description: String,
    /// Its size.
    pub bytes: u64,
    /// On how many of its expressions the algorithms are compared.
    pub expressions: u64,
    /// A digest of its text. Counts over different texts are not comparable.
    pub input_digest: String,
}

/// What one algorithm spent on one workload.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Count {
    /// The workload's name.
    pub workload: String,
    /// The algorithm's name, or where none is at work, that of a format or `compiler`.
    pub algorithm: String,
    /// Instructions for one pass, after another to warm up.
    pub instructions: u64,
    /// Allocations and reallocations to get ready and make both passes.
    pub allocations: u64,
    /// Wall time outside Valgrind, on a longer text of the same kind. It never gates.
    pub bytes_per_second: f64,
    /// A digest of the trees, errors or text that it gave.
    pub output_digest: String,
}

/// An expression to which the algorithms gave different answers.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Disagreement {
    /// The workload's name.
    pub workload: String,
    /// The expression.
    pub expression: String,
    /// Each algorithm's name and answer.
    pub answers: Vec<(String, String)>,
}

impl Counts {
    /// The workload of this name.
    pub fn workload(&self, name: &str) -> Option<&CountedWorkload> {
        self.workloads.iter().find(|workload| workload.name == name)
    }

    /// The count of one algorithm on one workload.
    pub fn result(&self, workload: &str, algorithm: &str) -> Option<&Count> {
        self.results.iter().find(|count| count.workload == workload && count.algorithm == algorithm)
    }
}

//! The evidence that the parsers are right.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Origin;

/// Each kind of check, as far as it has been run.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Correctness {
    /// Differential campaigns, by name.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub campaigns: BTreeMap<String, Evidence<Campaign>>,
    /// Coverage-guided fuzzing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fuzzing: Option<Evidence<Vec<FuzzRun>>>,
    /// Faults planted to test the tests.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mutants: Option<Evidence<Mutants>>,
    /// The dialects against their languages' own parsers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dialects: Option<Evidence<Vec<DialectCheck>>>,
}

/// The result of a check, and how to repeat it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Evidence<T> {
    /// Where it comes from.
    pub origin: Origin,
    /// The command that ran the check.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub command: Option<String>,
    /// What the check found.
    pub result: T,
}

/// Cases given to all the algorithms.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Campaign {
    /// How many were compared.
    pub cases: u64,
    /// How many of them all refused alike.
    pub refused: u64,
    /// On how many they differed.
    pub disagreements: u64,
    /// The digest of each shard.
    pub digests: Vec<String>,
}

/// The fuzzing of one target.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct FuzzRun {
    /// The target's name.
    pub target: String,
    /// For how long it ran.
    pub seconds: u64,
    /// How many inputs it tried.
    pub runs: u64,
    /// How many inputs made it fail.
    pub failures: u64,
}

/// The outcomes of cargo-mutants, under its names.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Mutants {
    /// A test failed.
    pub caught: u64,
    /// Every test passed.
    pub missed: u64,
    /// The tests never ended, which also gives the fault away.
    pub timeout: u64,
    /// It did not compile.
    pub unviable: u64,
}

/// One dialect against a real implementation of its language.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct DialectCheck {
    /// The dialect's name.
    pub dialect: String,
    /// The implementation, with its version.
    pub reference: String,
    /// Expressions that both group alike.
    pub same: u64,
    /// Expressions that both refuse.
    pub both_refuse: u64,
    /// Expressions that only the dialect accepts.
    pub accepted_beyond: u64,
    /// Expressions that only the language accepts.
    pub refused: u64,
    /// Expressions that they group differently.
    pub different: u64,
    /// Expressions that the dialect accepts though the language wants parentheses in them.
    /// Older checks did not count this or the following.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ungrouped: Option<u64>,
    /// Expressions whose minimal form the language refuses or reads otherwise.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub misprinted: Option<u64>,
    /// Expressions from real code that the language accepts. They are among those above.
    #[serde(default)]
    pub real: u64,
    /// How many of those the dialect refuses.
    #[serde(default)]
    pub real_refused: u64,
}

//! Real expressions, cut from the standard library of the Python that is installed.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::{Corpus, Grammar, Size};

/// Where `just python-corpus` writes, from the top of the repository.
const PATH: &str = "target/corpus/python.txt";

/// About `size` of them, taken evenly from all over the library. It is cut out on first use.
pub fn corpus(size: Size) -> Result<&'static Corpus> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    if !root.join(PATH).exists() {
        let mut python = Command::new("python3");
        python.args(["-m", "verify.python_corpus"]).current_dir(&root);
        ensure!(python.status().context("cannot run python3")?.success(), "cannot make {PATH}");
    }
    let all = fs::read_to_string(root.join(PATH)).with_context(|| format!("cannot read {PATH}"))?;
    ensure!(!all.is_empty(), "{PATH} is empty");
    let text: String = all.split_inclusive('\n').step_by((all.len() / size.bytes).max(1)).collect();
    let corpus = Corpus {
        description: "expressions from Python's standard library",
        // A Python newer than the dialect may have syntax that the dialect refuses.
        is_valid: false,
        ..Corpus::new("python", Grammar::Python, text.leak())
    };
    Ok(corpus.leak())
}

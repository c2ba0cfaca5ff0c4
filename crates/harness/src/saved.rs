//! Cases on file: `NAME.tsv`, with its dialect in `NAME.toml`.
//!
//! ```text
//! yardstick-cases 1
//! max-depth 1000
//! Any other line without a tab is a remark.
//! a - b - c<TAB>((a - b) - c)
//! a -<TAB>error: expected-operand at 3
//! ```
//!
//! In both columns `\\` is a backslash, and `\u{9}` is any character by its number.

use std::path::{Path, PathBuf};
use std::{fs, io, process};

use xxhash_rust::xxh3::xxh3_64;
use yardstick::{DEFAULT_MAX_DEPTH, Table};

use crate::escape::{escape, unescape};
use crate::failure::Failure;

const FORMAT: &str = "yardstick-cases ";
const VERSION: &str = "1";
const MAX_DEPTH: &str = "max-depth ";

/// The cases of one file, for [`Harness::replay`](crate::Harness::replay).
#[derive(Clone, Debug)]
pub struct SavedCases {
    pub(crate) table: Table,
    pub(crate) max_depth: usize,
    pub(crate) cases: Vec<SavedCase>,
}

#[derive(Clone, Debug)]
pub(crate) struct SavedCase {
    pub(crate) line: u64,
    pub(crate) input: String,
    pub(crate) expected: String,
}

/// A fault in a file of cases.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct BadCases {
    line: u64,
    cause: &'static str,
}

impl SavedCases {
    /// Reads the text of a `.tsv` file. `table` is from the `.toml` file beside it.
    pub fn read(text: &str, table: &Table) -> Result<SavedCases, BadCases> {
        let mut lines = (1..).zip(text.trim_start_matches('\u{feff}').lines());
        match lines.next().and_then(|(_, first)| first.trim_end().strip_prefix(FORMAT)) {
            Some(VERSION) => {}
            Some(_) => {
                return Err(BadCases { line: 1, cause: "this format needs a later release" });
            }
            None => return Err(BadCases { line: 1, cause: "expected `yardstick-cases 1`" }),
        }
        let mut saved =
            SavedCases { table: table.clone(), max_depth: DEFAULT_MAX_DEPTH, cases: Vec::new() };
        for (line, text) in lines {
            let bad = |cause| BadCases { line, cause };
            if let Some((input, expected)) = text.split_once('\t') {
                let column =
                    |text| unescape(text).ok_or(bad(r"a backslash must begin `\\` or `\u{…}`"));
                saved.cases.push(SavedCase {
                    line,
                    input: column(input)?,
                    expected: column(expected)?,
                });
            } else if let Some(limit) = text.strip_prefix(MAX_DEPTH) {
                saved.max_depth =
                    limit.trim().parse().map_err(|_| bad("`max-depth` takes a number"))?;
            }
        }
        Ok(saved)
    }
}

impl Failure {
    /// Writes it into `folder` as a regression test, and returns the path of the `.tsv` file.
    ///
    /// The name is a hash of the contents, so a file is only ever replaced by its like.
    pub fn save(&self, folder: &Path) -> io::Result<PathBuf> {
        let dialect = self.table.dialect().to_toml();
        let (input, expected) = (escape(&self.expression), escape(&self.expected));
        let cases =
            format!("{FORMAT}{VERSION}\n{MAX_DEPTH}{}\n{input}\t{expected}\n", self.max_depth);
        let name = format!("{:016x}.tsv", xxh3_64([dialect.as_str(), &cases].concat().as_bytes()));
        let path = folder.join(name);
        fs::create_dir_all(folder)?;
        write_by_rename(&path.with_extension("toml"), &dialect)?;
        write_by_rename(&path, &cases)?;
        Ok(path)
    }
}

fn write_by_rename(path: &Path, text: &str) -> io::Result<()> {
    let draft = path.with_extension(format!("{}.part", process::id()));
    fs::write(&draft, text).and_then(|()| fs::rename(&draft, path)).inspect_err(|_| {
        let _ = fs::remove_file(&draft);
    })
}

//! Finds out the origin of a measurement that is made here and now.

use std::process::Command;

use anyhow::{Context, Result};

use crate::git::Repository;
use crate::process::output;
use crate::record::{Origin, Timestamp};

impl Origin {
    /// A commit, or with `None` the checkout as it is now, on this machine.
    pub fn of(repository: &Repository, revision: Option<&str>) -> Result<Self> {
        let modified = revision.is_none() && repository.is_modified()?;
        let rustc = std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
        let about = output(Command::new(rustc).arg("-vV").current_dir(repository.root()))?;
        let target = about.lines().find_map(|line| line.strip_prefix("host: "));
        Ok(Self {
            commit: repository.commit(revision.unwrap_or("HEAD"))?,
            modified,
            measured: Timestamp::now(),
            toolchain: about.lines().next().unwrap_or_default().to_owned(),
            target: target.context("rustc names no host")?.to_owned(),
            processor: processor().unwrap_or_else(|| "unknown processor".to_owned()),
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            vectors: lexer_path().to_owned(),
        })
    }
}

fn processor() -> Option<String> {
    let name = if cfg!(target_os = "macos") {
        output(Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"])).ok()?
    } else if cfg!(windows) {
        std::env::var("PROCESSOR_IDENTIFIER").ok()?
    } else {
        let info = std::fs::read_to_string("/proc/cpuinfo").ok()?;
        model(&info)?
    };
    Some(name.trim().to_owned())
}

/// A virtual machine may give several generations one name, so the numbers go with it.
fn model(cpuinfo: &str) -> Option<String> {
    let field = |wanted: &str| {
        let mut fields = cpuinfo.lines().filter_map(|line| line.split_once(':'));
        fields.find(|(name, _)| name.trim() == wanted).map(|(_, value)| value.trim())
    };
    let name = field("model name")?;
    Some(match field("cpu family").zip(field("model")) {
        Some((family, model)) => format!("{name} family {family} model {model}"),
        None => name.to_owned(),
    })
}

/// The path that the lexer takes on this processor. The benchmarks check that it is.
pub fn lexer_path() -> &'static str {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx512vbmi2") {
        return "AVX-512";
    } else if is_x86_feature_detected!("avx2") {
        return "AVX2";
    }
    if cfg!(target_arch = "aarch64") { "NEON" } else { "portable" }
}

#[cfg(test)]
mod tests {
    #[test]
    fn processors_of_one_name_are_told_apart() {
        let info = "cpu family\t: 25\nmodel\t\t: 17\nmodel name\t: AMD EPYC\n";
        assert_eq!(super::model(info).unwrap(), "AMD EPYC family 25 model 17");
        assert_eq!(super::model("model name : Plain\n").unwrap(), "Plain");
    }
}

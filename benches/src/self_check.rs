//! Checks the benchmarks themselves, without timing anything. Quick even in a debug build.

use std::hint::black_box;
use std::process::Command;

use anyhow::{Result, ensure};
use yardstick::{Algorithm, LexerPath, Node, Parser};
use yardstick_harness::workloads::{GROWING, Grammar};
use yardstick_reports::machine::lexer_path;
use yardstick_reports::record::{Role, Way};

use crate::contestant::Contestant;
use crate::corpus::{self, Corpus, Size};
use crate::experiment::{Experiment, path_name};
use crate::peers::Peer;
use crate::real_code::SOURCES;
use crate::run::{Setup, uncounted};
use crate::{events, overflow, printing_memory, stack};

const SMALL: Size = Size { bytes: 32 << 10, tokens: 1000, longest: 1000 };

pub fn run() -> Result<()> {
    type Check = fn() -> Result<()>;
    let checks: [(&str, Check); 10] = [
        ("real code is chosen fairly, and parsed alike", real_lines),
        ("events follow the work", events_follow_work),
        ("the memory of printing is measured", printing_holds_the_tree),
        ("all build the same trees", same_trees),
        ("all refuse the same short strings", same_refusals),
        ("a different tree is noticed", difference_is_noticed),
        ("an overflow is survived and named", overflow_is_named),
        ("heap and stack are measured right", known_memory),
        ("every peer has a version", versions),
        ("the record names the lexer's path", path_is_named),
    ];
    for (claim, check) in checks {
        check().map_err(|error| error.context(format!("it is not so that {claim}")))?;
        println!("ok: {claim}");
    }
    Ok(())
}

fn verify(experiment: Experiment) -> Result<()> {
    ensure!(!experiment.entries.is_empty(), "an experiment is empty");
    (experiment.entries.iter()).try_for_each(|entry| entry.start_verified().map(drop))
}

fn same_trees() -> Result<()> {
    let workloads: Vec<_> = corpus::generated(SMALL).collect();
    for corpus in &workloads {
        verify(Experiment::text(corpus))?;
        verify(Experiment::tokens(corpus))?;
    }
    let calls = workloads.iter().flat_map(|it| [Experiment::ways(it), Experiment::printing(it)]);
    verify(Experiment::joined(calls))?;
    let everyone = [Role::Algorithm, Role::Baseline, Role::Peer];
    for shape in GROWING {
        verify(Experiment::length(shape, SMALL, &everyone)?)?;
    }
    verify(Experiment::levels(SMALL))?;
    verify(Experiment::threads(&workloads))
}

/// For each language: two lines to keep, one that is refused, and two with code inside an atom.
const REAL_LINES: [[&str; 5]; 3] = [
    ["a.b(0x1f, 'c\\n') if d else []", "0 < a <= f'b'", "a +", "g(f'{a + b}')", "g('a' rf'{b}')"],
    ["/a/.test(b) ? `c` : 1n", "a.map((b) => b * 2)", "a +", "f(() => { a; })", "f(`${a + b}`)"],
    [
        "a is not null and b::int > 1",
        "'it''s' || lower(a)",
        "a +",
        "a in (select 1)",
        "exists (select 1)",
    ],
];

fn real_lines() -> Result<()> {
    for (source, lines) in SOURCES.iter().zip(REAL_LINES) {
        let corpus = source.select(lines.into_iter());
        let left_out = corpus.real.map(|it| (it.refused_by_dialect, it.with_unparsed_code));
        let is_right = corpus.lines == lines[..2] && left_out == Some((1, 2));
        ensure!(is_right, "{} keeps {:?}, and leaves {left_out:?}", source.name, corpus.lines);
        for experiment in
            [Experiment::text, Experiment::tokens, Experiment::ways, Experiment::printing]
        {
            verify(experiment(corpus))?;
        }
    }
    Ok(())
}

fn events_follow_work() -> Result<()> {
    if Command::new("valgrind").arg("--version").output().is_err() {
        println!("Valgrind is missing, so the next claim is not checked.");
        return Ok(());
    }
    let corpus = |lines| {
        Corpus::new("short", Grammar::Bench, "a + b * (c - 1)\n".repeat(lines).leak()).leak()
    };
    let passes = events::measure(&[corpus(50), corpus(100)])?.passes;
    let (once, twice) = passes.split_at(passes.len() / 2);
    ensure!(once.len() == Algorithm::ALL.len() + 2, "{} passes were counted", passes.len());
    for (once, twice) in once.iter().zip(twice) {
        let growth = twice.instructions as f64 / once.instructions as f64;
        ensure!(once.tokens == 450 && (1.8..2.2).contains(&growth), "{once:?} against {twice:?}");
    }
    Ok(())
}

fn printing_holds_the_tree() -> Result<()> {
    for peak in printing_memory::measure(100_001)? {
        let nodes = peak.line_bytes * size_of::<Node>() as u64;
        ensure!(peak.peak_bytes > nodes / 2, "{peak:?} is far less than its nodes");
    }
    Ok(())
}

/// No contestant may gain speed by skipping a check.
fn same_refusals() -> Result<()> {
    let plain = ["a", "1", "1.", " ", "(", ")", "-", "*", "^", "=", "!", "$"];
    let with_calls = ["a", "(", ")", ",", "-"];
    for (grammar, pieces, longest) in
        [(Grammar::Bench, &plain[..], 4), (Grammar::Calls, &with_calls[..], 6)]
    {
        let (mut text, mut lines) = ("\n".to_owned(), vec![String::new()]);
        for _ in 0..longest {
            let longer = |line| pieces.iter().map(move |piece| format!("{line}{piece}"));
            lines = lines.into_iter().flat_map(longer).collect();
            text.extend(lines.iter().flat_map(|line| [line, "\n"]));
        }
        let corpus =
            Corpus { is_valid: false, ..Corpus::new("short strings", grammar, text.leak()) };
        verify(Experiment::of([Setup::Text], corpus.leak()))?;
    }
    Ok(())
}

fn difference_is_noticed() -> Result<()> {
    let corpus = Corpus::new("sample", Grammar::Bench, "a - b - c\n").leak();
    let mut library = Parser::new(&corpus.table);
    let ways = [Way::Arena, Way::NewParser, Way::ParseFrom].map(Setup::Way);
    let setups = [Setup::Text, Setup::Tokens, Setup::LeanNodes].into_iter().chain(ways);
    for entry in Experiment::of(setups, corpus).entries {
        let mut run = entry.start();
        let is_fooled = run.gives(0, None)
            || run.gives(0, Some(library.parse("a - b ^ c")?.nodes()))
            || run.gives(0, Some(library.parse("a - b - 1")?.nodes()));
        ensure!(!is_fooled, "{} passes for another tree", entry.label());
    }
    Ok(())
}

fn overflow_is_named() -> Result<()> {
    let deep = format!("{}a", "-".repeat(500_000));
    let corpus = Corpus::new("deep", Grammar::Bench, deep.leak());
    let winnow = overflow::failure(Contestant::Peer(Peer::Winnow), &corpus)?;
    ensure!(winnow == Some("overflows the stack"), "winnow: {winnow:?}");
    for algorithm in Algorithm::ALL {
        let failure = overflow::failure(Contestant::Algorithm(algorithm), &corpus)?;
        ensure!(failure.is_none(), "{algorithm}: {failure:?}");
    }
    Ok(())
}

fn known_memory() -> Result<()> {
    let heap = allocation_counter::measure(|| {
        uncounted(|| drop(black_box(vec![0_u8; 9000])));
        drop(black_box(vec![0_u8; 3000]));
        let mut buffer = black_box(Vec::<u8>::with_capacity(1000));
        buffer.reserve_exact(5000);
        black_box(buffer);
    });
    // A buffer that grows is there twice for a moment.
    let counted = (heap.count_total, heap.bytes_max);
    ensure!(counted == (3, 6000), "allocations and peak: {counted:?}");
    let peak = stack::peak(&mut || {
        black_box(&mut [black_box(1_u8); 100_000]);
    });
    let is_right = match peak {
        Some(bytes) => (100_000..102_000).contains(&bytes),
        None => !cfg!(target_os = "linux"),
    };
    ensure!(is_right, "an array of 100,000 bytes takes {peak:?}");
    Ok(())
}

fn versions() -> Result<()> {
    for peer in Contestant::all().filter(|it| it.role() == Role::Peer) {
        ensure!(peer.version().is_some(), "{} has none", peer.name());
    }
    Ok(())
}

fn path_is_named() -> Result<()> {
    let (used, named) = (path_name(LexerPath::best()), lexer_path());
    ensure!(used == named, "it is {used}, and the record would say {named}");
    Ok(())
}

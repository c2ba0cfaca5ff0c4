//! `--dialect` and `yardstick dialects`.

use crate::program::{File, Outcome, as_people_save, feed, run};

const DIALECT: &str = "# Café\n[[level]]\nleft = [\"_ × _\"]\n[[level]]\nright = [\"_ + _\"]\n";

fn parse_with(dialect: impl AsRef<[u8]>) -> Outcome {
    run(&["parse", "--dialect", File::new(dialect).path(), "a × b + c + d"])
}

#[test]
fn it_reads_the_same_however_it_is_saved() {
    for (way, bytes) in as_people_save(DIALECT) {
        assert_eq!(parse_with(bytes).stdout, "(a × (b + (c + d)))\n", "{way}");
    }
}

#[test]
fn a_fault_has_its_line_whatever_the_line_ends() {
    for end in ["\n", "\r\n", "\r"] {
        let text = DIALECT.replace("right", "rihgt").replace('\n', end);
        parse_with(text).assert_fails(2, &["line 5", "did you mean `right`?"]);
    }
}

#[test]
fn a_bad_file_gets_its_cause() {
    let cases: [(&[u8], &str); 7] = [
        (b"# Caf\xe9\n", "encoding"),
        (b" \n", "is empty"),
        (b"```toml\n[[level]]\n```\n", "Markdown"),
        ("[[level]]\nleft = [“_ + _”]".as_bytes(), "left double quotation mark"),
        (b"[level]\nleft = ['_ + _']", "[[level]]"),
        (b"[[level]]\nleft = '_ + _'", "in brackets"),
        (&b"# padding\n".repeat(110_000), "1 MiB"),
    ];
    for (bytes, cause) in cases {
        parse_with(bytes).assert_fails(2, &[cause]);
    }
    run(&["parse", "--dialect", "absent.toml", "a"])
        .assert_fails(2, &["cannot read", "absent.toml"]);
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    for (slip, meant) in [("pyhton", "python"), ("JS", "javascript"), ("postgresql", "postgres")] {
        let suggestion = format!("did you mean `{meant}`?");
        run(&["parse", "--dialect", slip, "a"]).assert_fails(2, &[&suggestion]);
        run(&["dialects", slip]).assert_fails(2, &[&suggestion]);
    }
}

#[test]
fn each_listed_dialect_prints_a_file_that_parses_alike() {
    let listing = run(&["dialects"]).answer();
    let names: Vec<_> = listing.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(names, yardstick::dialects::names().collect::<Vec<_>>());
    for name in names {
        let file = File::new(run(&["dialects", name]).answer());
        let parse = |dialect| run(&["parse", "--dialect", dialect, "-a * b - c / d"]).answer();
        assert_eq!(parse(file.path()), parse(name));
    }
}

#[test]
fn a_warning_is_shown_once_and_the_run_goes_on() {
    let file = File::new("[[level]]\nleft = ['_ * _', '_ +_']\n");
    let outcome = feed(&["parse", "--dialect", file.path(), "--file", "-"], "a * b\nc\n");
    outcome.assert_fails(0, &["warning: line 2", "write `_ + _`", "  |                  ^^^^^^\n"]);
    assert_eq!((&*outcome.stdout, outcome.stderr.matches("warning").count()), ("(a * b)\nc\n", 1));
}

//! Help, completions, and slips in the call.

use crate::program::run;

#[test]
fn every_command_has_an_example_in_its_help() {
    let help = run(&["--help"]).answer();
    let listing = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names: Vec<_> = (listing.take_while(|line| !line.is_empty()))
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert!(names.len() >= 8, "{names:?}");
    for name in names {
        let help = run(&[name, "--help"]).answer();
        let (_, examples) = help.split_once("Examples:").expect(name);
        assert!(examples.contains(&format!("yardstick {name}")), "{examples}");
    }
}

#[test]
fn the_examples_that_need_no_file_work() {
    for name in ["parse", "eval", "explain"] {
        let help = run(&[name, "--help"]).answer();
        let examples: Vec<_> = (help.lines().filter_map(|line| line.strip_prefix("  yardstick ")))
            .filter(|example| !example.contains("--file"))
            .collect();
        assert!(!examples.is_empty());
        for example in examples {
            let words = shlex::split(example).unwrap();
            let outcome = run(&words.iter().map(String::as_str).collect::<Vec<_>>());
            assert_eq!(outcome.status, 0, "{example}: {}", outcome.stderr);
        }
    }
}

#[test]
fn an_expression_may_begin_with_hyphens() {
    assert_eq!(run(&["parse", "-a ^ 2"]).answer(), "(-(a ^ 2))");
    assert_eq!(run(&["parse", "--i", "--dialect", "c"]).answer(), "(--i)");
    assert_eq!(run(&["parse", "--", "-h"]).answer(), "(-h)");
    assert_eq!(run(&["eval", "-1"]).answer(), "-1");
}

#[test]
fn a_misspelt_option_is_named() {
    run(&["parse", "--fromat", "json", "a"]).assert_fails(2, &["'--fromat'", "'--format'"]);
    run(&["parse", "-a", "--fromat", "json"]).assert_fails(2, &["'--fromat'", "'--format'"]);
    run(&["eval", "--file", "-", "--json"]).assert_fails(2, &["unexpected argument '--json'"]);
}

#[test]
fn it_takes_one_expression_or_one_file() {
    run(&["parse"]).assert_fails(2, &["EXPR", "--file"]);
    run(&["parse", "a", "--file", "-"]).assert_fails(2, &["cannot be used with"]);
    run(&["eval", "1", "+", "2"]).assert_fails(2, &["in quotes"]);
}

#[test]
fn each_shell_gets_its_completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = run(&["completions", shell]).answer();
        assert!(script.contains("explain") && script.contains("max-depth"), "{shell}");
    }
}

#[test]
#[cfg(unix)]
fn bash_completes_the_name_of_a_dialect() {
    let script = run(&["completions", "bash"]).answer()
        + "\nCOMP_WORDS=(yardstick parse --dialect po) COMP_CWORD=3\n\
           _yardstick yardstick po --dialect; echo \"${COMPREPLY[@]}\"";
    let script = crate::program::File::new(script);
    // The tests need nothing but Rust.
    if let Ok(output) = std::process::Command::new("bash").arg(script.path()).output() {
        assert_eq!(String::from_utf8_lossy(&output.stdout), "postgres\n");
    }
}

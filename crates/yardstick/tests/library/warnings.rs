//! Tables that compile, but cannot mean what was written.

use yardstick::{Dialect, Table, dialects};

/// The warnings for one level of `pattern`, on the line after `head`.
fn warnings(head: &str, pattern: &str) -> Vec<String> {
    let table = Table::from_toml(&format!("{head}\nlevel = [{{ left = ['{pattern}'] }}]")).unwrap();
    table.warnings().iter().map(ToString::to_string).collect()
}

#[track_caller]
fn check(head: &str, pattern: &str, ending: &str) {
    let found = warnings(head, pattern);
    let start = format!("line 2: `{pattern}` ");
    assert!(
        matches!(&found[..], [it] if it.starts_with(&start) && it.ends_with(ending)),
        "{found:?}"
    );
}

#[test]
fn a_glued_hole_is_shown_with_spaces() {
    for (glued, spaced) in [
        ("_ +_", "_ + _"),
        ("_+ _", "_ + _"),
        ("_ (...)", "_ ( ... )"),
        ("_ [_]", "_ [ _ ]"),
        ("_ ?_: _", "_ ? _ : _"),
        ("_ in(...)", "_ in( ... )"),
        ("_ and_", "_ and _"),
        ("_and _", "_ and _"),
        ("_ ×_", "_ × _"),
    ] {
        check("", glued, &format!("write `{spaced}`"));
    }
    check("format = 2", "_ .<name>", "write `_ . <name>`");
    check("format = 2", "_ (<name>,*)", "write `_ ( <name>,* )`");
}

#[test]
fn a_hidden_part_is_named_with_its_rival() {
    check("tokens.strings = [{ open = '/' }]", "_ / _", "`/` opens a quote");
    check("tokens.quoted_names = [{ open = '[', close = ']' }]", "_ [ _ ]", "`[` opens a quote");
    check("tokens.strings = [{ open = '`' }]", "_ `div` _", "opens a quote");
    check("tokens.comments = [{ open = '//' }]", "_ //= _", "`//=` begins a comment");
    check("tokens.comments = [{ open = ':', close = ';' }]", "_ ? _ : _", "`:` begins a comment");
    check("tokens.patterns = [{ regex = '#.*' }]", "_ # _", "atom, or as the start of one");
}

#[test]
fn a_named_hole_needs_format_2() {
    check("", "_ . <name>", "`format = 2` at the top");
    check("", "_ ( <argument>,* )", "`format = 2` at the top");
}

#[test]
fn what_works_as_written_has_no_warning() {
    for (head, pattern) in [
        ("", "_ not_in _"),
        ("", "_ in_ _"),
        ("", "_ _|_ _"),
        ("", r"_ \... _"),
        ("", "_ <=> _"),
        ("format = 2", r"_ \<in> _"),
        ("tokens.comments = [{ open = '//' }]", "_ / _"),
        ("tokens.patterns = [{ regex = '/.*', after_operand = false }]", "_ / _"),
        ("tokens.patterns = [{ regex = '-[0-9]+' }]", "_ - _"),
    ] {
        assert_eq!(warnings(head, pattern), [""; 0]);
    }
    for name in dialects::names() {
        assert_eq!(dialects::table(name).unwrap().warnings(), [], "{name}");
    }
}

#[test]
fn without_a_file_it_names_the_level_and_there_are_at_most_twenty() {
    let glued = (0..30).map(|number| format!("_ op{number} +_"));
    let warnings = Dialect::new("").left(["_ * _"]).left(glued).compile().unwrap().warnings();
    assert_eq!((warnings.len(), warnings[0].line()), (20, None));
    assert!(warnings[0].to_string().starts_with("level 2: `_ op0 +_`"));
}

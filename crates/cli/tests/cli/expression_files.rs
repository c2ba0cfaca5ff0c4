//! `--file`, with files as people save them.

use crate::program::{File, as_people_save, feed, run};

const PARSE: &[&str] = &["parse", "--file", "-"];

#[test]
fn it_reads_the_same_however_it_is_saved() {
    for (way, bytes) in as_people_save("1 + 2 * 3\ncafé < 𝑥\n") {
        let outcome = run(&["parse", "--file", File::new(&bytes).path()]);
        assert_eq!(outcome.stdout, "(1 + (2 * 3))\n(café < 𝑥)\n", "{way}");
        assert_eq!(feed(PARSE, bytes), outcome, "{way}");
    }
    for (way, bytes) in as_people_save("1 + 2 * 3\n1 / 2\n") {
        assert_eq!(feed(&["eval", "--file", "-"], bytes).answer(), "7\n0.5", "{way}");
    }
}

#[test]
fn a_refused_line_has_its_number_and_the_run_goes_on() {
    let outcome = feed(PARSE, "a\r\n\r\né + * b\r\nc\r\n");
    assert_eq!(outcome.stdout, "a\nerror: expected-operand at 5\nc\n");
    outcome.assert_fails(1, &["<stdin>:3:5"]);
}

#[test]
fn a_code_page_is_refused_unless_it_is_named() {
    let bytes = b"a\ncaf\xe9 + 1\n";
    let outcome = feed(PARSE, bytes);
    outcome.assert_fails(2, &["line 2", "encoding", "--encoding"]);
    assert_eq!(outcome.stdout, "a\n");
    let named = ["parse", "--file", "-", "--encoding", "latin-1"];
    assert_eq!(feed(&named, bytes).answer(), "a\n(café + 1)");
}

#[test]
fn other_encodings_that_cannot_be_read_are_named() {
    feed(PARSE, b"\xff\xfe\0\0a\0\0\0").assert_fails(2, &["UTF-32"]);
    feed(PARSE, b"\xff\xfea\0b").assert_fails(2, &["UTF-16LE"]);
}

#[test]
fn an_empty_file_has_no_answers_and_an_absent_one_is_an_error() {
    let outcome = feed(PARSE, "");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (0, ""));
    run(&["parse", "--file", "absent.txt"]).assert_fails(2, &["cannot read absent.txt"]);
}

#[test]
fn a_code_page_has_its_usual_spellings() {
    let cases: [(&[&str], &[u8], &str); 6] = [
        (&["utf_8", "UTF8", "utf-8-sig", "cp65001"], "é".as_bytes(), "é"),
        (&["latin_1", "ISO_8859_1", "cp1252", "Windows_1252", "1252", "latin-9"], b"\xe9", "é"),
        (&["cp932", "Shift-JIS", "shift_jis", "ms932", "sjis"], b"\x82\xa0", "あ"),
        (&["cp936", "gb2312"], b"\xd6\xd0", "中"),
        (&["mac_roman", "cp10000"], b"\x8e", "é"),
        (&["utf_16_be", "UTF-16BE"], b"\0\xe9\0\n", "é"),
    ];
    for (names, bytes, text) in cases {
        for name in names {
            assert_eq!(
                feed(&[PARSE, &["--encoding", name]].concat(), bytes).answer(),
                text,
                "{name}"
            );
        }
    }
    for (name, cause) in
        [("cp437", "437 is not supported"), ("utf_32", "not supported"), ("klingon", "no encoding")]
    {
        run(&[PARSE, &["--encoding", name]].concat()).assert_fails(2, &[cause]);
    }
}

#[test]
fn a_line_of_comments_is_skipped_like_a_blank_one() {
    let call = [PARSE, &["--dialect", "c"]].concat();
    let outcome = feed(&call, "// a\n /* b */ /* c */\n/* d */ e\n/ f\n/* g\n");
    assert_eq!(outcome.stdout, "e\nerror: expected-operand at 0\nerror: unclosed-comment at 0\n");
    outcome.assert_fails(1, &["<stdin>:4:1"]);
}

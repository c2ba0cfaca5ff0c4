//! Files of cases.

use yardstick_harness::{Fault, Harness, SavedCases};

use crate::table;

#[test]
fn format_1_is_read_as_people_save_it() {
    let text = "yardstick-cases 1\nmax-depth 1\nA remark.\n\na\\u{9}-b\t(a - b)\n\
                \\\\\terror: bad-character at 0\n--a\terror: too-deep at 1\n";
    for text in [text.into(), format!("\u{feff}{}", text.replace('\n', "\r\n"))] {
        let tally = Harness::new().replay(&SavedCases::read(&text, &table("math")).unwrap());
        assert_eq!((tally.expressions, tally.refused, tally.failed), (3, 2, 0));
    }
}

#[test]
fn the_answer_on_file_outranks_agreement() {
    let saved = SavedCases::read("yardstick-cases 1\na - b - c\t(a - (b - c))", &table("math"));
    let harness = Harness::new();
    let failure = harness.failures(&harness.replay(&saved.unwrap())).next().unwrap();
    assert_eq!((failure.index, failure.fault), (2, Fault::Unexpected));
    assert_eq!(failure.expected, "(a - (b - c))");
}

#[test]
fn a_bad_file_gets_its_line_and_cause() {
    for (text, message) in [
        ("", "line 1: expected `yardstick-cases 1`"),
        ("yardstick-cases 2", "line 1: this format needs a later release"),
        ("yardstick-cases 1\nmax-depth many", "line 2: `max-depth` takes a number"),
        ("yardstick-cases 1\n\n\\u{d800}\ta", r"line 3: a backslash must begin `\\` or `\u{…}`"),
    ] {
        assert_eq!(SavedCases::read(text, &table("math")).unwrap_err().to_string(), message);
    }
}

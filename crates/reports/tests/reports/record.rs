use std::path::Path;

use yardstick_reports::record::{self, Record, Spread};

use crate::scratch::{FORMAT_1, assert_has, sample};

fn refusal(json: &str) -> String {
    format!("{:#}", Record::from_json(json.as_bytes()).unwrap_err())
}

#[test]
fn format_1_opens_and_loses_nothing() {
    let written = sample().to_json().unwrap();
    for line in FORMAT_1.lines() {
        assert_has(&written, line.trim_end_matches([',', '}']));
    }
    assert_eq!(Record::from_json(written.as_bytes()).unwrap(), sample());
}

#[test]
fn the_committed_record_opens() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    Record::load(&root.join(record::PATH)).unwrap();
}

#[test]
fn every_section_is_optional_and_unknown_keys_are_ignored() {
    let record = Record::from_json("\u{feff}{\"format\": 1, \"later\": []}\r\n".as_bytes());
    assert_eq!(record.unwrap(), Record::default());
}

#[test]
fn a_newer_record_is_not_called_damaged() {
    assert_has(&refusal(r#"{"format": 2, "counts": "reshaped"}"#), "newer than this program");
}

#[test]
fn damage_is_refused_with_its_cause() {
    let changed = |from: &str, to: &str| refusal(&FORMAT_1.replacen(from, to, 1));
    assert_has(&refusal(&FORMAT_1[..500]), "damaged: EOF");
    assert_has(&refusal("{}"), "missing field `format`");
    assert_has(&changed("\"bytes\": 10000", "\"bytes\": 0"), "\"short\" is missing or empty");
    assert_has(&changed("\"instructions\": 300000", "\"instructions\": 0"), "not positive");
    assert_has(&changed("\"median\": 180000000", "\"median\": 1"), "not positive and in order");
    assert_has(
        &changed("\"name\": \"nom\"", "\"name\": \"x\""),
        "\"nom\" is not among the contestants",
    );
    assert_has(&changed("2026-01-02T03", "2026-13-02T03"), "at line 7");
}

#[test]
fn a_timing_that_is_no_number_is_not_written() {
    let mut record = sample();
    record.timings.as_mut().unwrap().text_to_tree[0].bytes_per_second.high = f64::INFINITY;
    assert!(record.to_json().is_err());
}

#[test]
fn quartiles_interpolate() {
    let Spread { low, median, high } = Spread::quartiles(&[40.0, 10.0, 30.0, 20.0]).unwrap();
    assert_eq!([low, median, high], [17.5, 25.0, 32.5]);
    assert_eq!(Spread::quartiles(&[]), None);
}

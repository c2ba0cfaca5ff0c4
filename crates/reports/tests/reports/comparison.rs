//! Real code in the report: ties, causes, floors and aims.

use serde_json::{Value, json};
use yardstick_reports::record::{Record, Role, Spread};
use yardstick_reports::report::{Report, with_ratios};
use yardstick_reports::run_page::{self, Point, Section};

use crate::scratch::{FORMAT_1, assert_has};

fn speed(workload: &str, contestant: &str, megabytes: f64) -> Value {
    let speed = Spread::exactly(megabytes * 1e6);
    json!({"workload": workload, "contestant": contestant, "bytes_per_second": speed})
}

fn with(mut row: Value, key: &str, value: Value) -> Value {
    row[key] = value;
    row
}

/// The old sample with JavaScript added. There the shunting yard runs at 200 MB/s, and oxc at 80.
fn record(pratt: f64, textbook: [f64; 2]) -> Record {
    let mut record: Value = serde_json::from_str(FORMAT_1).unwrap();
    let timings = &mut record["timings"];
    let mut add = |list: &str, row| timings[list].as_array_mut().unwrap().push(row);
    add("contestants", json!({"name": "oxc", "role": "peer"}));
    add("contestants", json!({"name": "textbook-yard", "role": "baseline"}));
    let left_out = json!({"refused_by_dialect": 1, "refused_by_peer": 2, "with_unparsed_code": 3});
    let workload = json!({"name": "js", "description": "npm", "headline": false, "bytes": 9, "expressions": 4});
    add("workloads", with(workload, "real", left_out));
    add("targets", json!({"workload": "js", "contestant": null, "ratio": 2.0, "aim": 3.0}));
    let speeds = [
        ("shunting-yard", 200.0),
        ("climbing", 196.0),
        ("pratt", pratt),
        ("fortran", 100.0),
        ("oxc", 80.0),
    ];
    speeds.into_iter().for_each(|(who, it)| add("text_to_tree", speed("js", who, it)));
    add("text_to_tree", speed("short", "textbook-yard", textbook[0]));
    add("text_to_tree", speed("long", "textbook-yard", textbook[1]));
    let way =
        |way: &str, megabytes| with(speed("js", "shunting-yard", megabytes), "way", json!(way));
    timings["ways"] = json!([
        way("arena", 120.0),
        with(way("new-parser", 48.0), "target", json!({"ratio-to-peer": 1.0})),
        with(way("parse-from", 100.0), "target", json!({"cost-in-parses": 3.0})),
        with(way("hosted", 50.0), "target", json!({"cost-in-parses": 3.0})),
    ]);
    timings["printing"] =
        json!([with(speed("js", "shunting-yard", 40.0), "format", json!("minimal"))]);
    timings["printing_memory"] =
        json!([{"format": "minimal", "line_bytes": 10, "peak_bytes": 600, "limit": 50.0}]);
    let pass = |who: Option<&str>, instructions: u64, misses: u64| json!({"workload": "js", "contestant": who, "tokens": 100, "instructions": instructions, "mispredictions": misses});
    let passes = [
        pass(Some("shunting-yard"), 9000, 50),
        pass(Some("climbing"), 9500, 50),
        pass(Some("pratt"), 9200, 50),
        pass(None, 6000, 30),
    ];
    timings["events"] = json!({"counter": "valgrind", "vectors": "AVX2", "passes": passes});
    timings["estimator"] = json!("the best of many");
    Record::from_json(record.to_string().as_bytes()).unwrap()
}

fn usual() -> Record {
    record(192.0, [180.0, 400.0])
}

fn page(record: &Record, file: &str) -> String {
    Report::of(record).pages.into_iter().find(|(name, _)| name == file).unwrap().1
}

#[test]
fn real_code_comes_first_and_a_tie_is_called_a_tie() {
    let first = page(&usual(), "README.md");
    let opening = first.lines().nth(2).unwrap();
    assert_has(opening, "**On real code, shunting-yard, climbing and pratt tie.**");
    assert_has(
        opening,
        "within 4.2% of each other. The first runs at 200 MB/s, and is 100% faster than fortran.",
    );
    assert_has(opening, "2.50× that of oxc");
    assert_has(opening, "its ratio is 1.50× on js.");
    assert!(first.find("| js |").unwrap() < first.find("| short |").unwrap());
}

#[test]
fn a_lead_of_five_percent_breaks_a_tie() {
    let first = |pratt| page(&record(pratt, [180.0, 400.0]), "README.md");
    assert_has(&first(190.0), "**On real code, shunting-yard and climbing tie.**");
    assert_has(&first(211.0), "**On real code, pratt is fastest.**");
}

#[test]
fn noise_is_not_called_a_tie() {
    let mut record = record(150.0, [180.0, 400.0]);
    let rows = &mut record.timings.as_mut().unwrap().text_to_tree;
    let pratt = rows.iter_mut().find(|it| it.workload == "js" && it.contestant == "pratt");
    pratt.unwrap().bytes_per_second.high = 2.1e8;
    let first = page(&record, "README.md");
    assert_has(&first, "this run is too noisy to tell shunting-yard, climbing and pratt apart.");
    assert_has(&first, "pratt (too noisy to tell) |");
}

#[test]
fn a_quick_run_says_so_wherever_it_is_quoted() {
    let mut record = usual();
    assert!(!page(&record, "README.md").contains("Do not quote"));
    record.timings.as_mut().unwrap().is_quick = true;
    assert_has(&page(&record, "README.md"), "Do not quote");
    let readme = with_ratios("<!-- ratios --><!-- /ratios -->", &record.timings.unwrap());
    assert_has(&readme.unwrap(), "Do not quote");
}

#[test]
fn the_first_page_is_short_and_links_to_every_other() {
    let report = Report::of(&usual());
    let first = &report.pages[0].1;
    assert_eq!((first.matches("<picture>").count(), first.matches("\n| --- ").count()), (2, 1));
    assert!(first.split_whitespace().count() < 600, "{first}");
    report.pages[1..].iter().for_each(|(file, _)| assert_has(first, &format!("]({file})")));
}

#[test]
fn the_cause_follows_the_counts() {
    let first = page(&usual(), "README.md");
    assert_has(&first, "By Valgrind's simulation");
    assert_has(&first, "90.0 to 95.0 instructions and 0.50 mispredicted branches");
    assert_has(&first, "runs 67% as many instructions by itself");
    assert_has(&first, "it is level with climbing: its lead is tuning");
    let untuned = page(&record(192.0, [200.0, 450.0]), "README.md");
    assert_has(&untuned, "With the textbook loop it is 12% faster than climbing.");
    assert_has(&page(&usual(), "causes.md"), "| shunting-yard | 1.11× | 1.12× |");
}

#[test]
fn floors_and_aims_are_met_or_missed() {
    assert_has(&page(&usual(), "README.md"), "| oxc | 2.50× | 2×: met | **3×: missed** |");
    let targets = page(&usual(), "targets.md");
    assert_has(&targets, "meets 3 of 7 floors, and 0 of 1 aims");
    assert_has(&targets, "| new parser: speed over the peer's | js | 0.60× | **1×: missed** |");
    assert_has(&targets, "| 2.00× | at most 3×: met |");
    assert_has(&targets, "| 4.00× | **at most 3×: missed** |");
    assert_has(&targets, "| 60.0× | **at most 50×: missed** |");
}

#[test]
fn the_other_pages_have_printing_and_what_was_left_out() {
    assert_has(&page(&usual(), "calling.md"), "| `minimal` | 40.0 | 60.0× |");
    let method = page(&usual(), "method.md");
    assert_has(&method, "| js | 4 | 1 | 3 | 2 |");
    assert_has(method.split_once("biased").unwrap().1, "its ratio is 1.50× on js.");
}

#[test]
fn the_readme_leads_with_real_code_and_names_the_estimator() {
    let readme = with_ratios("<!-- ratios --><!-- /ratios -->", &usual().timings.unwrap()).unwrap();
    let first_row = readme.lines().filter(|line| line.starts_with('|')).nth(2).unwrap();
    assert_eq!(first_row, "| js: npm | oxc | **2.45×** | **2.50×** | **2.40×** | 1.25× |");
    assert_has(&readme, "A speed is the best of many.");
}

#[test]
fn the_new_rows_are_stored_whole_and_checked() {
    let json = usual().to_json().unwrap();
    assert_eq!(Record::from_json(json.as_bytes()).unwrap(), usual());
    let damaged =
        json.replace("\"tokens\": 100, \"instructions\"", "\"tokens\": 0, \"instructions\"");
    assert_has(
        &format!("{:#}", Record::from_json(damaged.as_bytes()).unwrap_err()),
        "nothing was counted",
    );
}

#[test]
fn the_page_of_a_run_draws_even_one_point() {
    let section = |axis| Section {
        title: "Text to tree".into(),
        axis,
        points: vec![Point {
            input: "short",
            label: "<pratt>".into(),
            role: Role::Algorithm,
            place: 10.0,
            figure: Spread::exactly(123.0),
        }],
        tables: Vec::new(),
    };
    let page = run_page::html(&[section(None), section(Some("tokens"))], "Medians.", None);
    assert_eq!(page.matches("<svg").count(), 4, "two charts in two themes");
    assert_has(&page, ">123<");
    assert!(!["<pratt>", "NaN", "inf"].iter().any(|bad| page.contains(bad)), "{page}");
}

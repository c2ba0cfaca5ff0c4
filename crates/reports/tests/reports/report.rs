use std::path::Path;

use yardstick_reports::record::{self, PathSpeed, Record, Role, Speed, Spread, Timings};
use yardstick_reports::report::{Report, with_ratios};

use crate::scratch::{FORMAT_1, Scratch, assert_has, sample};

fn page_after(change: impl FnOnce(&mut Timings)) -> String {
    let mut record = sample();
    change(record.timings.as_mut().unwrap());
    all_pages(&Report::of(&record))
}

fn all_pages(report: &Report) -> String {
    report.pages.iter().map(|(_, text)| text.as_str()).collect()
}

fn speed_up(timings: &mut Timings, contestant: &str, factor: f64) {
    for row in timings.text_to_tree.iter_mut().filter(|row| row.contestant == contestant) {
        let speed = &mut row.bytes_per_second;
        for figure in [&mut speed.low, &mut speed.median, &mut speed.high] {
            *figure *= factor;
        }
    }
}

#[test]
fn it_opens_with_the_answer() {
    let page = page_after(|_| ());
    let opening = page.lines().nth(2).unwrap();
    // Twice winnow on short lines and 4.5 times nom on long ones: each workload has its own peer.
    assert_has(opening, "**On random arithmetic, shunting-yard is fastest.**");
    assert_has(opening, "it runs at 300 MB/s");
    assert_has(opening, "That is 3.00× the speed of the fastest peer library.");
    assert_has(opening, "12% faster than climbing");
    assert_has(
        &page,
        "For nested (deep groups), choose climbing: it is 20% faster than shunting-yard.",
    );
    assert_has(&page, "With 64 precedence levels, choose pratt: it is 50% faster");
    assert_has(&page, "Where stack is scarce, choose shunting-yard: 500 B");
}

#[test]
fn the_answer_follows_the_record() {
    let page = page_after(|timings| speed_up(timings, "pratt", 2.0));
    assert_has(&page, "**On random arithmetic, pratt is fastest.**");
    assert_has(&page, "4.52× the speed");
}

#[test]
fn a_lead_within_the_spread_is_no_win() {
    let page = page_after(|timings| speed_up(timings, "climbing", 1.11));
    assert_has(&page, "**On random arithmetic, shunting-yard and climbing tie.**");
    let page = page_after(|timings| speed_up(timings, "climbing", 1.09));
    assert_has(&page, "they are within 2.6% of each other.");
    // There climbing leads by half a percent.
    assert!(!page_after(|_| ()).contains("For python"));
}

#[test]
fn it_says_what_a_plainer_processor_gets() {
    let page = page_after(|timings| {
        let halved = [("short", 1e8), ("long", 2.25e8)].map(|(workload, speed)| PathSpeed {
            workload: workload.into(),
            contestant: "shunting-yard".into(),
            path: "portable".into(),
            bytes_per_second: Spread::quartiles(&[speed]).unwrap(),
        });
        timings.lexer_paths = halved.into();
    });
    assert_has(&page, "to the fastest peer on random arithmetic is 1.50× on the portable path.");
    assert_has(&page, "| shunting-yard | portable | 100 | 225 |");
}

#[test]
fn it_says_what_is_left_against_leaner_peers() {
    let page = page_after(|timings| {
        let lean = [("short", 2e8), ("long", 2e8)].map(|(workload, speed)| Speed {
            workload: workload.into(),
            contestant: "winnow".into(),
            bytes_per_second: Spread::quartiles(&[speed]).unwrap(),
        });
        timings.lean_peers = lean.into();
    });
    assert_has(&page, "and shunting-yard does not, its ratio is 1.50×.");
    assert_has(&page, "| shunting-yard | 1.00× (");
    assert!(!page_after(|_| ()).contains("build less"));
}

#[test]
fn the_front_page_repeats_the_ratios_between_its_marks() {
    let scratch = Scratch::new();
    scratch.write(record::PATH, FORMAT_1);
    scratch.write("README.md", "Before\n<!-- ratios -->\nstale\n<!-- /ratios -->\nAfter\n");
    scratch.run("render", 0);
    let page = scratch.read("README.md");
    assert_has(&page, "| short: random, few tokens | winnow | 1.80× | **2.00×** | 1.70× | 1.00× |");
    assert!(page.starts_with("Before\n") && page.ends_with("\nAfter\n") && !page.contains("stale"));
    assert_eq!(with_ratios("No marks", &sample().timings.unwrap()), None);
}

#[test]
fn it_says_what_the_lexer_gives_and_where_growth_is_steep() {
    let page = page_after(|timings| {
        timings.tokens_to_tree = timings.text_to_tree.clone();
        let longest = timings.growth_with_length.iter_mut().max_by_key(|row| row.tokens).unwrap();
        longest.nanoseconds_per_token.median *= 4.0;
        speed_up(timings, "shunting-yard", 2.0);
    });
    assert_has(&page, "From ready tokens of random arithmetic, shunting-yard has 3.00× the speed");
    assert_has(&page, "(flat sum), ten times the length can make a token up to 5.00× as dear");
    assert!(!page_after(|_| ()).contains("as dear"));
}

#[test]
fn bad_news_is_told() {
    let page = page_after(|_| ());
    assert_has(&page, "A peer library is faster than all of the four on nested (winnow, by 25%).");
    assert_has(&page, "This run meets 1 of 2 floors.");
    assert_has(&page, "| fortran: speed over the peer's | short | 1.00× | **1.2×: missed** |");
    assert_has(&page, "| nested | nom | overflows the stack |");
}

#[test]
fn each_measure_is_worked_out() {
    let page = page_after(|_| ());
    assert_has(&page, "| flat sum | time 1.25×, heap 1.00× |");
    assert_has(&page, "| shunting-yard | 1 | 2.50 | 9.00 kB (nested) | 500 B (nested) |");
    assert_has(&page, "| pratt | long | 2 | 570 MB/s | 300 MB/s | 1.90× (1.86–1.94) |");
    assert_has(&page, "| short | 30.0 | **25.0** | 35.0 | 50.0 |");
    assert_has(&page, "| 100 mutants | 97 caught, 3 survived |");
}

#[test]
fn what_was_not_measured_is_left_out() {
    let without_peers = page_after(|timings| {
        let mut rows = timings.text_to_tree.clone();
        rows.retain(|row| timings.role(&row.contestant) != Some(Role::Peer));
        timings.text_to_tree = rows;
    });
    assert_has(&without_peers, "No peer library ran all of it.");
    assert!(!without_peers.contains("## Random arithmetic"));
    let bare = page_after(|timings| {
        *timings = Timings { origin: timings.origin.clone(), ..Timings::default() }
    });
    assert!(!bare.contains("<picture>"));
    assert_has(&Report::of(&Record::default()).pages[0].1, "nothing for this page yet");
}

#[test]
fn markup_in_a_name_stays_text() {
    let json =
        FORMAT_1.replace("\"winnow\"", "\"<b>|*x*\\u001b\"").replace("\"short\"", "\"<i>&\"");
    let report = Report::of(&Record::from_json(json.as_bytes()).unwrap());
    assert_has(&all_pages(&report), "| \\<b\\>\\|\\*x\\*\u{fffd} | peer |");
    let ratios = report.charts.iter().find(|(path, _)| path.contains("ratios")).unwrap();
    assert_has(&ratios.1, "&lt;b&gt;|*x*\u{fffd}");
    for (_, text) in report.charts.iter().chain(&report.pages) {
        assert!(!["<b>", "<i>", "\x1b", "NaN"].iter().any(|bad| text.contains(bad)), "{text}");
    }
}

#[test]
fn the_charts_on_disk_are_those_of_the_page() {
    let scratch = Scratch::new();
    scratch.write(record::PATH, FORMAT_1);
    scratch.write("reports/charts/stale-dark.svg", "");
    scratch.run("render", 0);
    let pages = Report::of(&sample()).pages;
    let page: String =
        pages.iter().map(|(file, _)| scratch.read(&format!("reports/{file}"))).collect();
    let charts: Vec<_> = scratch.path("reports/charts").read_dir().unwrap().collect();
    assert_eq!(charts.len(), page.matches("=\"charts/").count());
    for chart in charts {
        assert_has(&page, &format!("\"charts/{}\"", chart.unwrap().file_name().display()));
    }
}

#[test]
fn the_committed_report_is_that_of_the_committed_record() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let record = Record::load(&root.join(record::PATH)).unwrap();
    let front = std::fs::read_to_string(root.join("README.md")).unwrap();
    if let Some(drawn) = record.timings.as_ref().and_then(|it| with_ratios(&front, it)) {
        assert!(drawn.lines().eq(front.lines()), "README.md is stale: run `just render`");
    }
    let report = Report::of(&record);
    for (name, text) in report.charts.into_iter().chain(report.pages) {
        let committed = std::fs::read_to_string(root.join("reports").join(&name)).unwrap();
        assert!(committed.lines().eq(text.lines()), "reports/{name} is stale: run `just render`");
    }
}

//! The dashboard's HTML. All but the charts is here, and reads without a script.

use anyhow::Result;
use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::script_data;
use super::trend::{Point, Trend};
use super::verdict::{self, Answer, Tone};
use crate::chart::ALGORITHMS;
use crate::evidence::{dialect_table, findings, fuzzing_table};
use crate::gate::{self, TOLERANCE};
use crate::ranking::Headline;
use crate::record::{Correctness, Record, Role, Timings};
use crate::table::Table;
use crate::text::{counted, printable, provenance, range, revision, times};

const STYLE: &str = concat!(include_str!("assets/page.css"), include_str!("assets/trend.css"));
const SCRIPT: &str = concat!(
    include_str!("assets/model.js"),
    include_str!("assets/plot.js"),
    include_str!("assets/card.js"),
    include_str!("assets/main.js"),
);
/// The browser itself then refuses to load anything.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

pub(super) fn render(latest: &Record, trend: &Trend, notices: &[String]) -> Result<Markup> {
    Ok(html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta name="color-scheme" content="light dark";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                link rel="icon" href="data:,";
                title { "Yardstick dashboard" }
                style { (PreEscaped(STYLE)) }
            }
            body {
                (masthead(trend))
                main {
                    section #verdict .cards aria-label="Verdict" {
                        (answer("regression", "Cost", &verdict::regression(trend), trend))
                        (answer("agreement", "Answers", &verdict::agreement(trend, latest), trend))
                        (answer("standing", "Against the peers", &verdict::standing(latest), trend))
                    }
                    (skipped(notices))
                    @if let Some(last) = trend.points.last() { (trends(last)) (regressions(trend)) }
                    (correctness(&latest.correctness))
                    @if let Some(timings) = &latest.timings { (peers(timings)) }
                }
                script #data type="application/json" { (PreEscaped(script_data::json(trend)?)) }
                script type="module" { (PreEscaped(SCRIPT)) }
            }
        }
    })
}

fn masthead(trend: &Trend) -> Markup {
    html! {
        header {
            h1 { "Yardstick" }
            @if let Some(last) = trend.points.last() {
                p.muted {
                    (counted(trend.points.len() as u64, "measurement")) ", the latest at "
                    code { (last.short_id()) } " " bdi.subject { (printable(&last.subject())) }
                }
            }
        }
    }
}

fn answer(id: &str, question: &str, answer: &Answer, trend: &Trend) -> Markup {
    let Tone(class, sign) = answer.tone;
    html! {
        article.card.answer.(class) id=(id) {
            p.label { (question) }
            h2 { span.sign aria-hidden="true" { (sign) } span { (answer.title) } }
            @if let Some(index) = answer.culprit {
                p {
                    (commit(trend, index)) " "
                    @if let Some(against) = trend.against(&trend.points[index]) { span.muted { "(" (against) ")" } }
                }
            }
            @for detail in &answer.details { p.muted { (printable(detail)) } }
        }
    }
}

/// A commit's hash, as a button that shows it in the charts, and its subject.
fn commit(trend: &Trend, index: usize) -> Markup {
    let point = &trend.points[index];
    html! {
        button.commit type="button" data-commit=(index) title="Show in the trend" { (point.short_id()) }
        " " bdi.subject { (printable(&point.subject())) }
    }
}

fn skipped(notices: &[String]) -> Markup {
    html! {
        @if !notices.is_empty() {
            aside #skipped .card aria-label="What is left out" {
                (some_then_more(notices.iter().map(|it| html! { li { (printable(it)) } }), 3))
            }
        }
    }
}

/// A list of which only the first few are shown until the reader asks.
fn some_then_more(items: impl Iterator<Item = Markup>, shown: usize) -> Markup {
    let items: Vec<Markup> = items.collect();
    let (first, rest) = items.split_at(shown.min(items.len()));
    html! {
        ul { @for item in first { (item) } }
        @if !rest.is_empty() {
            details { summary { (rest.len()) " more" } ul { @for item in rest { (item) } } }
        }
    }
}

fn trends(last: &Point) -> Markup {
    html! {
        section #trend {
            div.heading { h2 { "Trend" } div #controls {} }
            p #explanation .muted {}
            noscript { p { "The charts need JavaScript. The latest counts are in the table below." } }
            div #charts .cards {}
            p.muted.hint {
                "Point at a chart, or tab to it: " kbd { "←" } " " kbd { "→" } " step through the commits, "
                kbd { "P" } " and " kbd { "N" } " jump to the previous and next regression, "
                kbd { "Home" } " and " kbd { "End" } " to either end."
            }
            (folded("The latest counts", &gate::alone(last.counts())))
            p.muted.small { (printable(&provenance(&last.counts().origin))) }
        }
    }
}

fn regressions(trend: &Trend) -> Markup {
    let newest_first = trend.points.iter().enumerate().rev();
    let regressed = newest_first.filter(|(_, point)| !point.complaints().is_empty());
    let entry = |(index, point): (usize, &Point)| {
        let complaints = point.complaints().into_iter();
        html! {
            li.entry {
                p {
                    (commit(trend, index)) " "
                    span.muted.small {
                        (point.measurement.commit.date.day())
                        @if let Some(against) = trend.against(point) { ", " (against) }
                        @if point.measurement.is_accepted { ", accepted" }
                    }
                }
                (some_then_more(complaints.map(|it| html! { li { (printable(&it)) } }), 3))
            }
        }
    };
    html! {
        section #regressions {
            h2 { "Regressions" }
            @if regressed.clone().next().is_some() {
                div.card { (some_then_more(regressed.map(entry), 5)) }
            } @else {
                p.muted { "None: no count has grown by more than " (TOLERANCE) "% between comparable measurements." }
            }
        }
    }
}

fn correctness(correctness: &Correctness) -> Markup {
    let findings = findings(correctness);
    html! {
        section #correctness {
            h2 { "Correctness" }
            @if findings.is_empty() {
                p.muted { "The record has no campaign, fuzzing, mutants or verified dialects yet." }
            }
            div.cards.tiles {
                @for finding in &findings {
                    article.card {
                        h3.label { (printable(&finding.check)) }
                        p.extent { (finding.extent) }
                        p { strong.bad[finding.is_failure] { (finding.outcome) } }
                        p.muted.small { "at " (revision(finding.origin)) ", " (finding.origin.measured.day()) }
                        @if let Some(command) = finding.command { p.muted.small { code { (printable(command)) } } }
                    }
                }
            }
            (folded("Each dialect against its language", &dialect_table(correctness)))
            (folded("Each fuzz target", &fuzzing_table(correctness)))
        }
    }
}

fn peers(timings: &Timings) -> Markup {
    let ratios = Headline::of(timings).ratios.0;
    let most = ratios.first().map(|best| best.figure.median);
    html! {
        @if let Some(most) = most {
            section #peers {
                h2 { "Against the peers" }
                p.muted { "Text to tree on one thread, as a ratio to the fastest peer library, with its spread. This is wall time, so it never gates." }
                div.card { table.bars { @for place in &ratios {
                    @let colour = ALGORITHMS.iter().position(|&name| name == place.name);
                    @let colour = colour.filter(|_| place.role == Role::Algorithm);
                    tr.ours[colour.is_some()] {
                        th scope="row" { (printable(place.name)) @if place.role == Role::Baseline { " (baseline)" } }
                        td.track {
                            div.bar.{ "series-" (colour.unwrap_or(ALGORITHMS.len())) }
                                style=(format!("width:{:.1}%", place.figure.median / most * 100.0)) {}
                        }
                        td.figure { (times(place.figure.median)) }
                        td.figure.muted.small.spread { (range(place.figure)) }
                    }
                } } }
                p.muted.small { (printable(&provenance(&timings.origin))) }
            }
        }
    }
}

fn folded(summary: &str, table: &Table) -> Markup {
    html! {
        @if !table.is_empty() {
            details {
                summary { (summary) }
                div.card.scrolls tabindex="0" role="group" aria-label=(summary) { (table) }
            }
        }
    }
}

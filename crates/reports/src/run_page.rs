//! One page of HTML with charts of whatever a run of `cargo bench` has measured.

use itertools::Itertools;
use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::chart::{Bar, BarChart, Chart, Line, LineChart, THEMES};
use crate::record::{Role, Spread};
use crate::table::Table;
use crate::text::printable;

const STYLE: &str = "
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; }
body { max-width: 840px; margin: 2em auto; padding: 0 1em; background: #fff; color: #1f2328; }
svg { max-width: 100%; height: auto; }
nav a { margin-right: 1em; }
summary { cursor: pointer; margin: .3em 0; }
.table { overflow-x: auto; }
table { border-collapse: collapse; white-space: nowrap; font-variant-numeric: tabular-nums; }
th, td { padding: 2px 10px; text-align: left; border-bottom: 1px solid #8884; }
.figure { text-align: right; }
.dark { display: none; }
@media (prefers-color-scheme: dark) {
  body { background: #0d1117; color: #f0f6fc; }
  .light { display: none; }
  .dark { display: block; }
}";

/// The results of one measure.
pub struct Section {
    /// What was measured.
    pub title: String,
    /// In a series, what grows. The figures are then nanoseconds a token, and else MB/s.
    pub axis: Option<&'static str>,
    /// The figures. Those of one input share a chart.
    pub points: Vec<Point>,
    /// Tables to fold under the charts, each with its title.
    pub tables: Vec<(String, Table)>,
}

/// One benchmark's result.
pub struct Point {
    /// The workload or the shape.
    pub input: &'static str,
    /// The contestant, and how it ran.
    pub label: String,
    /// The contestant's kind.
    pub role: Role,
    /// In a series, its place along the axis.
    pub place: f64,
    /// The result.
    pub figure: Spread,
}

/// The page. `method` says what the figures are, and `plots` is the address of criterion's own.
pub fn html(sections: &[Section], method: &str, plots: Option<&str>) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { "Yardstick: the last cargo bench" }
                style { (PreEscaped(STYLE)) }
            }
            body {
                h1 { "The last " code { "cargo bench" } }
                p { (printable(method)) }
                nav {
                    @for (index, section) in sections.iter().enumerate() {
                        a href={ "#measure-" (index) } { (section.title) } " "
                    }
                    @if let Some(plots) = plots { a href=(plots) { "Criterion's plots" } }
                }
                @for (index, section) in sections.iter().enumerate() {
                    h2 id={ "measure-" (index) } { (section.title) }
                    @for input in section.points.iter().map(|it| it.input).unique() {
                        (chart(section, input))
                    }
                    @for (title, table) in &section.tables {
                        details { summary { (title) } div.table { (table) } }
                    }
                }
            }
        }
    };
    page.into_string()
}

fn chart(section: &Section, input: &str) -> Markup {
    let points = section.points.iter().filter(|it| it.input == input);
    let Some(horizontal_axis) = section.axis else {
        let bar = |it: &Point| Bar { label: it.label.clone(), role: it.role, figure: it.figure };
        let chart = BarChart { has_ratios: false, panels: vec![("", points.map(bar).collect())] };
        return themed(
            [input, "MB/s. Longer is faster. The thin line on a bar is its spread."],
            &chart,
        );
    };
    let line = |first: &Point| {
        let own = points.clone().filter(|it| it.label == first.label);
        let points = own.map(|it| (it.place, it.figure)).collect();
        Line { name: first.label.clone(), role: first.role, points }
    };
    let lines = points.clone().unique_by(|it| &it.label).map(line).collect();
    let chart = LineChart { horizontal_axis, panels: vec![("", lines)] };
    themed([input, "Nanoseconds a token. Lower is faster. The band is the spread."], &chart)
}

fn themed(captions: [&str; 2], chart: &impl Chart) -> Markup {
    html! { @for theme in &THEMES { div class=(theme.name) { (PreEscaped(chart.svg(captions, theme))) } } }
}

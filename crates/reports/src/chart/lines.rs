//! Lines with a band for their spread, over a logarithmic horizontal axis.

use itertools::Itertools;
use maud::{Markup, html};

use super::frame::{
    ALGORITHMS, Chart, MARGIN, Panel, Theme, WIDTH, columns, fitted, px, text_width, translate,
};
use super::scale::{Scale, label};
use crate::record::{Role, Spread};

const LEGEND_ROW: f64 = 20.0;
const PANEL_TITLE: f64 = 32.0;
const LEFT_AXIS: f64 = 32.0;
const BOTTOM_AXIS: f64 = 42.0;
const PANEL_GAP: f64 = 20.0;
/// Past this ratio of the highest figure to the lowest, a linear axis would flatten the low lines.
const LINEAR_RANGE: f64 = 8.0;
const DASHES: [&str; 4] = ["7 4", "2 4", "10 4 2 4", "4 3"];
/// A shape for each algorithm, so that lines differ by more than colour.
const MARKERS: [&str; 4] = [
    "m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0",
    "m-3-3h6v6h-6z",
    "m0-4l4 7h-8z",
    "m0-4l4 4l-4 4l-4-4z",
];

pub(crate) struct LineChart<'a> {
    pub horizontal_axis: &'static str,
    pub panels: Vec<Panel<'a, Line>>,
}

pub(crate) struct Line {
    pub name: String,
    pub role: Role,
    /// From left to right.
    pub points: Vec<(f64, Spread)>,
}

/// How one contestant is drawn in every panel.
struct Pen<'a> {
    name: &'a str,
    colour: &'static str,
    dashes: Option<&'static str>,
    marker: Option<&'static str>,
}

impl Pen<'_> {
    fn stroke(&self, through: &[(f64, f64)], marked: &[(f64, f64)]) -> Markup {
        // A lone point has no line to show it, so it needs a marker.
        let marker = self.marker.or((through.len() == 1).then_some(MARKERS[0]));
        html! {
            polyline points=(coordinates(through.iter().copied())) fill="none" stroke=(self.colour)
                stroke-width="2" stroke-linejoin="round" stroke-dasharray=[self.dashes] {}
            @if let Some(marker) = marker {
                @for (x, y) in marked {
                    path d={ "M" (px(*x)) " " (px(*y)) (marker) } fill=(self.colour) {}
                }
            }
        }
    }
}

impl Chart for LineChart<'_> {
    fn body(&self, theme: &Theme) -> (Markup, f64) {
        let pens = self.pens(theme);
        let (legend, top) = legend(&pens);
        let columns = columns(self.panels.len());
        let step = (WIDTH - 2.0 * MARGIN) / columns as f64;
        let size = (step - LEFT_AXIS - PANEL_GAP, [260.0, 180.0, 150.0][columns - 1]);
        let band = PANEL_TITLE + size.1 + BOTTOM_AXIS;
        let body = html! {
            (legend)
            @for (index, panel) in self.panels.iter().enumerate() {
                @let x = (index % columns) as f64 * step + LEFT_AXIS;
                @let y = (index / columns) as f64 * band + top + PANEL_TITLE;
                g transform=(translate(x, y)) { (self.panel(panel, size, &pens, theme)) }
            }
        };
        (body, top + self.panels.len().div_ceil(columns) as f64 * band)
    }
}

impl LineChart<'_> {
    fn pens(&self, theme: &Theme) -> Vec<Pen<'_>> {
        let lines = self.panels.iter().flat_map(|(_, lines)| lines);
        let mut dashes = DASHES.into_iter().cycle();
        let pens =
            lines.map(|line| (line.name.as_str(), line.role)).unique().map(|(name, role)| {
                let known = ALGORITHMS.iter().position(|&known| known == name);
                Pen {
                    name,
                    colour: theme.colour(name, role),
                    dashes: (role != Role::Algorithm).then(|| dashes.next()).flatten(),
                    marker: known.map(|index| MARKERS[index]),
                }
            });
        pens.collect()
    }

    fn panel(&self, panel: &Panel<Line>, size: (f64, f64), pens: &[Pen], theme: &Theme) -> Markup {
        let ((title, lines), (width, height)) = (panel, size);
        let points = lines.iter().flat_map(|line| &line.points);
        let across = Scale::through(points.clone().map(|&(at, _)| at));
        let least = points.clone().map(|it| it.1.low).fold(f64::MAX, f64::min);
        let most = points.map(|it| it.1.high).fold(0.0, f64::max);
        let (up, remark) = match most / least > LINEAR_RANGE {
            true => (Scale::logarithmic(least, most), "logarithmic"),
            false => (Scale::linear(most), ""),
        };
        let x = |at: f64| px(across.share(at) * width);
        let y = |figure: f64| px((1.0 - up.share(figure)) * height);
        let trace = |line: &Line, part: fn(&Spread) -> f64| -> Vec<(f64, f64)> {
            line.points.iter().map(|(at, figure)| (x(*at), y(part(figure)))).collect()
        };
        html! {
            text y="-12" font-size="13" font-weight="600" { (fitted(title, width - 70.0)) }
            g fill=(theme.muted) font-size="11" {
                text x=(px(width)) y="-12" text-anchor="end" { (remark) }
                @for &tick in &up.ticks {
                    line x2=(px(width)) y1=(y(tick)) y2=(y(tick)) stroke=(theme.grid) {}
                    text x="-8" y=(px(y(tick) + 4.0)) text-anchor="end" { (label(tick)) }
                }
                @for &tick in &across.ticks {
                    text x=(x(tick)) y=(height + 17.0) text-anchor="middle" { (label(tick)) }
                }
                text x=(px(width / 2.0)) y=(height + 33.0) text-anchor="middle" { (self.horizontal_axis) }
            }
            // The algorithms come first in the legend, and are drawn last, on top.
            @for pen in pens.iter().rev() {
                @for line in lines.iter().filter(|line| line.name == pen.name) {
                    @let lows = trace(line, |figure| figure.low);
                    @let highs = trace(line, |figure| figure.high);
                    @let medians = trace(line, |figure| figure.median);
                    g {
                        polygon points=(coordinates(lows.into_iter().chain(highs.into_iter().rev())))
                            fill=(pen.colour) opacity="0.16" {}
                        (pen.stroke(&medians, &medians))
                    }
                }
            }
        }
    }
}

/// The legend, in as many rows as it needs, and its height.
fn legend(pens: &[Pen]) -> (Markup, f64) {
    let (mut x, mut y) = (0.0, LEGEND_ROW / 2.0);
    let mut entries = Vec::new();
    for pen in pens {
        let name = fitted(pen.name, 200.0);
        let width = text_width(&name) + 44.0;
        if x + width > WIDTH - 2.0 * MARGIN {
            (x, y) = (0.0, y + LEGEND_ROW);
        }
        entries.push(html! {
            g transform=(translate(x, y)) {
                (pen.stroke(&[(0.0, 0.0), (26.0, 0.0)], &[(13.0, 0.0)]))
                text x="32" y="4" { (name) }
            }
        });
        x += width;
    }
    (html! { @for entry in entries { (entry) } }, y + LEGEND_ROW / 2.0)
}

fn coordinates(points: impl Iterator<Item = (f64, f64)>) -> String {
    points.map(|(x, y)| format!("{},{}", px(x), px(y))).join(" ")
}

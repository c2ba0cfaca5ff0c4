//! Horizontal bars with their spread, all panels on one scale.

use itertools::Itertools;
use maud::{Markup, html};

use super::frame::{
    Chart, MARGIN, Panel, Theme, WIDTH, columns, fitted, px, text_width, translate,
};
use crate::record::{Role, Spread};
use crate::text::rounded;

const ROW: f64 = 22.0;
const BAR: f64 = 14.0;
const PANEL_TITLE: f64 = 26.0;
const PANEL_GAP: f64 = 14.0;
/// Room after the longest bar for its figure.
const FIGURE: f64 = 52.0;

pub(crate) struct BarChart<'a> {
    /// Whether the figures are ratios, which get a `×` and a line at one.
    pub has_ratios: bool,
    /// Bars with the same label share a row across the panels.
    pub panels: Vec<Panel<'a, Bar>>,
}

pub(crate) struct Bar {
    pub label: String,
    pub role: Role,
    pub figure: Spread,
}

/// Where things go in every panel.
struct Layout<'a> {
    rows: Vec<(&'a str, Role)>,
    panel_width: f64,
    pixels_per_unit: f64,
}

impl Chart for BarChart<'_> {
    fn body(&self, theme: &Theme) -> (Markup, f64) {
        let bars = self.panels.iter().flat_map(|(_, bars)| bars);
        let rows = bars.clone().map(|bar| (bar.label.as_str(), bar.role)).unique().collect_vec();
        let widths = rows.iter().map(|(label, _)| text_width(label));
        let labels = widths.fold(0.0, f64::max).min(240.0) + 14.0;
        let columns = columns(self.panels.len());
        let panel_width = (WIDTH - 2.0 * MARGIN - labels) / columns as f64;
        let most = bars.map(|bar| bar.figure.high).fold(0.0, f64::max);
        let band = PANEL_TITLE + rows.len() as f64 * ROW + PANEL_GAP;
        let layout = Layout { rows, panel_width, pixels_per_unit: (panel_width - FIGURE) / most };
        let bands = self.panels.chunks(columns);
        let height = bands.len() as f64 * band;
        let body = html! {
            @for (index, panels) in bands.enumerate() {
                g transform=(translate(labels, index as f64 * band + PANEL_TITLE)) {
                    @for (row, &(label, role)) in layout.rows.iter().enumerate() {
                        @let is_ours = role == Role::Algorithm;
                        text x="-10" y=(middle(row) + 4.0) text-anchor="end"
                            font-weight=[is_ours.then_some(600)]
                            fill=[(!is_ours).then_some(theme.muted)] { (fitted(label, labels)) }
                    }
                    @for (column, panel) in panels.iter().enumerate() {
                        g transform=(translate(column as f64 * panel_width, 0.0)) {
                            (self.panel(panel, &layout, theme))
                        }
                    }
                }
            }
        };
        (body, height)
    }
}

fn middle(row: usize) -> f64 {
    (row as f64 + 0.5) * ROW
}

impl BarChart<'_> {
    fn panel(&self, (title, bars): &Panel<Bar>, layout: &Layout, theme: &Theme) -> Markup {
        let x = |figure: f64| px(figure * layout.pixels_per_unit);
        let height = layout.rows.len() as f64 * ROW;
        html! {
            text y="-8" font-size="13" font-weight="600" {
                (fitted(title, layout.panel_width - 30.0))
            }
            line y2=(height) stroke=(theme.grid) {}
            @if self.has_ratios {
                line x1=(x(1.0)) x2=(x(1.0)) y2=(height) stroke=(theme.muted) stroke-dasharray="2 3" {}
            }
            @for (row, (label, _)) in layout.rows.iter().enumerate() {
                @let y = middle(row);
                @if let Some(bar) = bars.iter().find(|bar| bar.label == *label) {
                    @let Spread { low, median, high } = bar.figure;
                    @let figure = rounded(median) + if self.has_ratios { "×" } else { "" };
                    rect y=(y - BAR / 2.0) width=(x(median).max(1.0)) height=(BAR) rx="2"
                        fill=(theme.colour(label, bar.role)) {}
                    // The figure's own background hides the line at one.
                    rect x=(px(x(high) + 3.0)) y=(y - BAR / 2.0) width=(px(text_width(&figure) + 2.0))
                        height=(BAR) fill=(theme.background) {}
                    line x1=(x(low)) x2=(x(high)) y1=(y) y2=(y) stroke=(theme.text) stroke-width="1.5" {}
                    text x=(px(x(high) + 5.0)) y=(y + 4.0)
                        fill=[(bar.role != Role::Algorithm).then_some(theme.muted)] { (figure) }
                } @else {
                    text x="5" y=(y + 4.0) fill=(theme.muted) font-style="italic" { "not run" }
                }
            }
        }
    }
}

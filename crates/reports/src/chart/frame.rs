//! What all charts share: the size, the themes, the captions and the measuring of text.

use maud::{Markup, html};

use crate::record::Role;
use crate::text::{printable, shortened};

/// As wide as GitHub shows a page, so that text in a chart keeps its size.
pub(super) const WIDTH: f64 = 840.0;
pub(super) const MARGIN: f64 = 16.0;
/// Room for the title and the line under it.
const HEADER: f64 = 60.0;
/// The width of an average character, since an SVG cannot measure its own text.
const CHARACTER: f64 = 6.6;
const FONT: &str = "-apple-system, 'Segoe UI', 'Noto Sans', Helvetica, Arial, sans-serif";

/// The algorithms in the order of their colours, which they keep in every chart.
pub(crate) const ALGORITHMS: [&str; 4] = ["climbing", "shunting-yard", "pratt", "fortran"];

pub(crate) struct Theme {
    pub name: &'static str,
    pub(super) background: &'static str,
    pub(super) text: &'static str,
    pub(super) muted: &'static str,
    pub(super) grid: &'static str,
    algorithms: [&'static str; 4],
    baseline: &'static str,
    peer: &'static str,
}

/// GitHub's own backgrounds, with hues that differ for colour-blind readers too.
pub(crate) const THEMES: [Theme; 2] = [
    Theme {
        name: "light",
        background: "#ffffff",
        text: "#1f2328",
        muted: "#59636e",
        grid: "#e4e8ec",
        algorithms: ["#1f6fd0", "#dd6b0d", "#0c9373", "#b04a9e"],
        baseline: "#b9ab91",
        peer: "#8c96a1",
    },
    Theme {
        name: "dark",
        background: "#0d1117",
        text: "#f0f6fc",
        muted: "#9ba4ae",
        grid: "#262d36",
        algorithms: ["#58a6ff", "#f5a04a", "#3ecfa5", "#e28ad2"],
        baseline: "#8d8169",
        peer: "#6b7683",
    },
];

impl Theme {
    pub(super) fn colour(&self, name: &str, role: Role) -> &'static str {
        // A label may go on to say how the algorithm ran.
        let known = ALGORITHMS.iter().position(|&known| name.split(',').next() == Some(known));
        match role {
            Role::Algorithm => known.map_or(self.text, |index| self.algorithms[index]),
            Role::Baseline => self.baseline,
            Role::Peer => self.peer,
        }
    }
}

/// One of a chart's small plots: its title and its marks.
pub(crate) type Panel<'a, T> = (&'a str, Vec<T>);

pub(crate) trait Chart {
    /// What is under the captions, and its height.
    fn body(&self, theme: &Theme) -> (Markup, f64);

    /// The `captions` are the title, and a line on how to read the chart.
    fn svg(&self, captions: [&str; 2], theme: &Theme) -> String {
        let [title, note] = captions.map(printable);
        let (body, height) = self.body(theme);
        let height = HEADER + height + MARGIN / 2.0;
        let svg = html! {
            svg xmlns="http://www.w3.org/2000/svg" role="img" width=(WIDTH) height=(height)
                viewBox={ "0 0 " (WIDTH) " " (height) }
                font-family=(FONT) font-size="12" fill=(theme.text) {
                title { (title) }
                rect width="100%" height="100%" rx="6" fill=(theme.background) {}
                text x=(MARGIN) y="26" font-size="16" font-weight="600" { (title) }
                text x=(MARGIN) y="45" fill=(theme.muted) { (note) }
                g transform=(translate(MARGIN, HEADER)) { (body) }
            }
        };
        svg.into_string().replace("</g>", "</g>\n") + "\n"
    }
}

/// A coordinate, to a tenth of a pixel.
pub(super) fn px(coordinate: f64) -> f64 {
    (coordinate * 10.0).round() / 10.0
}

pub(super) fn translate(x: f64, y: f64) -> String {
    format!("translate({} {})", px(x), px(y))
}

/// Text cut down to what fits in `width`.
pub(super) fn fitted(text: &str, width: f64) -> String {
    shortened(&printable(text), (width / CHARACTER) as usize)
}

pub(super) fn text_width(text: &str) -> f64 {
    text.chars().count() as f64 * CHARACTER
}

/// How many panels stand in a row: three at most, and four as a square.
pub(super) fn columns(panels: usize) -> usize {
    if panels == 4 { 2 } else { panels.clamp(1, 3) }
}

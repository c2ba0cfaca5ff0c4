//! The report as its sections write it: Markdown, and the charts that it shows.

use maud::html;

use crate::chart::{Chart, THEMES};
use crate::markdown::Markdown;

pub(super) const CHARTS: &str = "charts";

#[derive(Default)]
pub(super) struct Page {
    pub text: Markdown,
    pub charts: Vec<(String, String)>,
}

impl Page {
    /// Adds a chart in the way that lets GitHub choose between light and dark.
    pub fn chart(&mut self, name: &str, captions: [&str; 2], chart: &impl Chart) {
        let [light, dark] = THEMES.each_ref().map(|theme| {
            let path = format!("{CHARTS}/{name}-{}.svg", theme.name);
            self.charts.push((path.clone(), chart.svg(captions, theme)));
            path
        });
        let source = html! { source media="(prefers-color-scheme: dark)" srcset=(dark); };
        let image = html! { img alt=(captions.join(". ")) src=(light); };
        let picture = format!("<picture>\n  {}\n  {}\n</picture>", source.0, image.0);
        self.text.verbatim(picture);
    }
}

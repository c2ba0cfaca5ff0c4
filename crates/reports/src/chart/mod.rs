//! The report's SVG charts. Each is a row or grid of small panels, drawn once for each theme.

mod bars;
mod frame;
mod lines;
mod scale;

pub(crate) use bars::{Bar, BarChart};
pub(crate) use frame::{ALGORITHMS, Chart, THEMES};
pub(crate) use lines::{Line, LineChart};

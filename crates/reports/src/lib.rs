//! The record of measurements in `reports/`, and what is made from it: the report, the regression
//! gate and the dashboard.

mod chart;
pub mod dashboard;
mod evidence;
mod files;
pub mod gate;
pub mod git;
pub mod import;
mod markdown;
mod process;
pub mod record;
pub mod report;
mod standing;
mod table;
mod text;

pub use files::replace;
pub use text::{grouped, printable};

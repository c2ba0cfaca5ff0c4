//! The record of measurements in `reports/`, and what is made from it: the report, the regression
//! gate and the dashboard.

mod chart;
pub mod dashboard;
mod escape;
mod evidence;
mod files;
pub mod gate;
pub mod git;
pub mod import;
pub mod machine;
mod markdown;
mod process;
mod ranking;
pub mod record;
pub mod report;
pub mod run_page;
pub mod site;
pub mod table;
mod text;

pub use files::replace;
pub use text::{grouped, printable};

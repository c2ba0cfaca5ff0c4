//! The record of measurements in `reports/`, and what is made from it: the report, the regression
//! gate and the dashboard.

mod files;
pub mod git;
mod process;
pub mod record;

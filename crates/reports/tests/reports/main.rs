//! The tools as their users run them, in scratch repositories. Every figure here is invented.

mod comparison;
mod dashboard;
mod gate;
mod import;
mod record;
mod report;
mod scratch;
mod valgrind;

//! Tests of the harness itself.

mod campaigns;
mod planted;
mod saved;
mod workloads;

fn table(name: &str) -> yardstick::Table {
    yardstick::dialects::table(name).unwrap()
}

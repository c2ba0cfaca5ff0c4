//! The floors and aims that the project sets itself.

use yardstick::Algorithm;
use yardstick_reports::record::{Target, Way, WayTarget};

use crate::corpus::ORDINARY;

/// For the best of the four: a workload, and the floor and the aim of its ratio to the peer.
const OF_THE_BEST: [(&str, f64, f64); 6] = [
    ("python", 7.0, 10.0),
    ("javascript", 2.0, 3.0),
    ("sql", 20.0, 35.0),
    ("short", 1.7, 4.0),
    ("medium", 2.5, 4.0),
    ("long", 2.5, 4.0),
];

/// The floors on short, medium and long.
const OF_EACH: [(Algorithm, [f64; 3]); 4] = [
    (Algorithm::Climbing, [1.2, 1.5, 1.5]),
    (Algorithm::ShuntingYard, [1.2, 1.5, 1.5]),
    (Algorithm::Pratt, [1.2, 1.5, 1.5]),
    (Algorithm::Fortran, [0.8, 1.0, 1.0]),
];

pub fn ratios() -> Vec<Target> {
    let best = OF_THE_BEST.map(|(workload, ratio, aim)| Target {
        workload: workload.to_owned(),
        contestant: None,
        ratio,
        aim: Some(aim),
    });
    let each = OF_EACH.into_iter().flat_map(|(algorithm, ratios)| {
        ORDINARY.into_iter().zip(ratios).map(move |(workload, ratio)| Target {
            workload: workload.to_owned(),
            contestant: Some(algorithm.name().to_owned()),
            ratio,
            aim: None,
        })
    });
    best.into_iter().chain(each).collect()
}

pub fn of_way(way: Way, workload: &str) -> Option<WayTarget> {
    match way {
        Way::NewParser if workload == "javascript" => Some(WayTarget::RatioToPeer(1.0)),
        Way::ParseFrom | Way::Hosted => Some(WayTarget::CostInParses(3.0)),
        Way::NewParser | Way::Arena | Way::LexerAlone => None,
    }
}

//! A figure with its uncertainty.

use serde::{Deserialize, Serialize};

/// The middle of repeated measurements, and a range around it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Spread {
    /// The low end.
    pub low: f64,
    /// The figure to quote.
    pub median: f64,
    /// The high end.
    pub high: f64,
}

impl Spread {
    /// The median and quartiles of some samples, or `None` if there are none.
    pub fn quartiles(samples: &[f64]) -> Option<Self> {
        let mut sorted = samples.to_vec();
        sorted.sort_by(f64::total_cmp);
        let last = sorted.len().checked_sub(1)? as f64;
        let at = |share: f64| {
            let place = share * last;
            let (below, above) = (sorted[place as usize], sorted[place.ceil() as usize]);
            below + (above - below) * place.fract()
        };
        Some(Self { low: at(0.25), median: at(0.5), high: at(0.75) })
    }
}

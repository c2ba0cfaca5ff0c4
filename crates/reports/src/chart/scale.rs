//! Axes: from a figure to a share of a panel, with round ticks.

use itertools::Itertools;

pub(super) struct Scale {
    start: f64,
    end: f64,
    is_logarithmic: bool,
    pub ticks: Vec<f64>,
}

impl Scale {
    /// From zero to a round figure at or above `most`.
    pub fn linear(most: f64) -> Self {
        let power = 10f64.powf((most / 5.0).log10().floor());
        let mut steps = [1.0, 2.0, 5.0].into_iter().map(|step| step * power);
        let step = steps.find(|step| most / step <= 5.0).unwrap_or(10.0 * power);
        let count = (most / step).ceil().clamp(1.0, 5.0);
        let ticks = (0..=count as u8).map(|it| f64::from(it) * step).collect();
        Self { start: 0.0, end: step * count, is_logarithmic: false, ticks }
    }

    /// Logarithmic, from a round figure at or below `least` to one at or above `most`.
    pub fn logarithmic(least: f64, most: f64) -> Self {
        let steps: &[f64] = match most / least {
            ..60.0 => &[1.0, 2.0, 5.0],
            ..600.0 => &[1.0, 3.0],
            _ => &[1.0],
        };
        let powers = (-9..=18).map(|exponent| 10f64.powi(exponent));
        let round = powers.flat_map(|power| steps.iter().map(move |step| step * power));
        let start = round.clone().rfind(|&it| it <= least).unwrap_or(least);
        let end = round.clone().find(|&it| it >= most).unwrap_or(most);
        let ticks = round.filter(|it| (start..=end).contains(it)).collect();
        Self { start, end, is_logarithmic: true, ticks }
    }

    /// A logarithmic scale that just holds `figures`, with ticks at some or all of them.
    pub fn through(figures: impl Iterator<Item = f64>) -> Self {
        let figures = figures.sorted_by(f64::total_cmp).dedup().collect_vec();
        let start = figures.first().copied().unwrap_or(1.0);
        let end = figures.last().copied().unwrap_or(start);
        let mut scale = Self { start, end, is_logarithmic: true, ticks: Vec::new() };
        for figure in figures {
            let gap = |&last: &f64| scale.share(figure) - scale.share(last);
            if scale.ticks.last().map(gap).is_none_or(|gap| gap > 0.13) {
                scale.ticks.push(figure);
            }
        }
        scale
    }

    /// Where `figure` is, from 0 at the start to 1 at the end.
    pub fn share(&self, figure: f64) -> f64 {
        if self.start == self.end {
            0.5
        } else if self.is_logarithmic {
            (figure / self.start).ln() / (self.end / self.start).ln()
        } else {
            (figure - self.start) / (self.end - self.start)
        }
    }
}

/// A tick's label: `0.5`, `20`, `10k`, `1M`.
pub(super) fn label(tick: f64) -> String {
    match tick {
        999_500.0.. => format!("{}M", (tick / 1e5).round() / 10.0),
        999.0.. => format!("{}k", (tick / 1e2).round() / 10.0),
        _ => format!("{}", (tick * 1e3).round() / 1e3),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: &Scale) -> Vec<String> {
        scale.ticks.iter().copied().map(label).collect()
    }

    #[test]
    fn ticks_are_round_and_reach_the_data() {
        assert_eq!(labels(&Scale::linear(0.27)), ["0", "0.1", "0.2", "0.3"]);
        assert_eq!(labels(&Scale::linear(61.0)), ["0", "20", "40", "60", "80"]);
        assert_eq!(labels(&Scale::logarithmic(7.0, 120.0)), ["5", "10", "20", "50", "100", "200"]);
    }

    #[test]
    fn crowded_ticks_are_dropped_and_a_lone_one_is_centred() {
        let scale = Scale::through([10.0, 11.0, 1001.0, 999_999.0].into_iter());
        assert_eq!(labels(&scale), ["10", "1k", "1M"]);
        assert_eq!(Scale::through([8.0].into_iter()).share(8.0), 0.5);
    }
}

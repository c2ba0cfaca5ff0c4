//! The floors and aims that the project sets itself, each met or missed.

use super::page::Page;
use crate::ranking::{Headline, Ranking};
use crate::record::{Role, Timings, WayTarget};
use crate::table::{Cell, Table};
use crate::text::times;

/// One bound, and the figure that is held to it.
struct Goal {
    what: String,
    input: String,
    figure: Option<f64>,
    floor: Bound,
    aim: Option<f64>,
}

#[derive(Clone, Copy)]
enum Bound {
    AtLeast(f64),
    AtMost(f64),
}

impl Bound {
    fn is_met_by(self, figure: Option<f64>) -> bool {
        figure.is_some_and(|figure| match self {
            Bound::AtLeast(least) => figure >= least,
            Bound::AtMost(most) => figure <= most,
        })
    }

    fn verdict(self, figure: Option<f64>) -> Cell {
        let is_met = self.is_met_by(figure);
        let outcome = match figure {
            None => "not measured",
            Some(_) if is_met => "met",
            Some(_) => "missed",
        };
        let bound = match self {
            Bound::AtLeast(least) => format!("{least}×"),
            Bound::AtMost(most) => format!("at most {most}×"),
        };
        Cell::alarm_if(!is_met, format!("{bound}: {outcome}"))
    }
}

/// Whether `ratio` is at least `least`, in words.
pub(super) fn verdict(least: f64, ratio: Option<f64>) -> Cell {
    Bound::AtLeast(least).verdict(ratio)
}

/// The ratio to the fastest peer of an algorithm, or with `None` of the best of the four.
pub(super) fn ratio(timings: &Timings, workload: &str, algorithm: Option<&str>) -> Option<f64> {
    let ratios = Ranking::on(timings, workload).against_peers();
    match algorithm {
        Some(name) => ratios.figure(name).map(|it| it.median),
        None => ratios.best(Role::Algorithm).map(|best| best.figure.median),
    }
}

pub(super) fn write(page: &mut Page, timings: &Timings, _: &Headline) {
    let goals: Vec<Goal> = speeds(timings).chain(ways(timings)).chain(memory(timings)).collect();
    if goals.is_empty() {
        return;
    }
    let floors = goals.iter().filter(|it| it.floor.is_met_by(it.figure)).count();
    let aims = goals.iter().filter_map(|it| Some(Bound::AtLeast(it.aim?).is_met_by(it.figure)));
    let aims = match (aims.clone().filter(|&is_met| is_met).count(), aims.count()) {
        (_, 0) => String::new(),
        (met, all) => format!(", and {met} of {all} aims"),
    };
    page.text.paragraph(&format!(
        "A floor is what the project requires of itself, and an aim what it works towards. This \
         run meets {floors} of {} floors{aims}.",
        goals.len()
    ));
    page.text.table(&Table::of(goals, |row, goal| {
        row.text("What", goal.what);
        row.text("Input", goal.input);
        row.figure("Measured", Cell::optional(goal.figure.map(times)));
        row.figure("Floor", goal.floor.verdict(goal.figure));
        row.figure("Aim", goal.aim.map_or(Cell::optional(None), |aim| verdict(aim, goal.figure)));
    }));
}

fn speeds(timings: &Timings) -> impl Iterator<Item = Goal> {
    timings.targets.iter().map(|target| {
        let algorithm = target.contestant.as_deref();
        Goal {
            what: format!("{}: speed over the peer's", algorithm.unwrap_or("the best of the four")),
            input: target.workload.clone(),
            figure: ratio(timings, &target.workload, algorithm),
            floor: Bound::AtLeast(target.ratio),
            aim: target.aim,
        }
    })
}

fn ways(timings: &Timings) -> impl Iterator<Item = Goal> {
    timings.ways.iter().filter_map(|row| {
        let (ranking, speed) = (Ranking::on(timings, &row.workload), row.bytes_per_second.median);
        let (measure, figure, floor) = match row.target? {
            WayTarget::RatioToPeer(least) => {
                let ratio = ranking.best(Role::Peer).map(|peer| speed / peer.figure.median);
                ("speed over the peer's", ratio, Bound::AtLeast(least))
            }
            WayTarget::CostInParses(most) => {
                let cost = ranking.figure(&row.contestant).map(|parse| parse.median / speed);
                ("time over that of parse", cost, Bound::AtMost(most))
            }
        };
        let what = format!("{}: {measure}", row.way.name());
        Some(Goal { what, input: row.workload.clone(), figure, floor, aim: None })
    })
}

fn memory(timings: &Timings) -> impl Iterator<Item = Goal> {
    timings.printing_memory.iter().filter_map(|row| {
        Some(Goal {
            what: format!("printing {}: memory over the line's size", row.format),
            input: "one long sum".to_owned(),
            figure: Some(row.peak_bytes as f64 / row.line_bytes as f64),
            floor: Bound::AtMost(row.limit?),
            aim: None,
        })
    })
}

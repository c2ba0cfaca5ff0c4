//! Who is ahead of whom, and by how much.

use itertools::Itertools;

use crate::record::{Role, Speed, Spread, Timings, Workload};

/// A lead of fewer percent is no lead: another build of the same code can move a time as far.
pub(crate) const LEAST_LEAD: f64 = 5.0;

fn is_a_lead(ahead: f64, behind: f64) -> bool {
    ahead >= behind * (1.0 + LEAST_LEAD / 100.0)
}

/// A contestant and its speed, or its ratio to another's.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Place<'a> {
    pub name: &'a str,
    pub role: Role,
    pub figure: Spread,
}

/// Contestants from the fastest down.
pub(crate) struct Ranking<'a>(pub Vec<Place<'a>>);

impl<'a> Ranking<'a> {
    fn new(places: impl Iterator<Item = Place<'a>>) -> Self {
        Self(places.sorted_by(|a, b| b.figure.median.total_cmp(&a.figure.median)).collect())
    }

    /// The speeds on one workload, out of one measure's `rows`.
    pub fn by_speed(timings: &'a Timings, rows: &'a [Speed], workload: &str) -> Self {
        let rows = rows.iter().filter(|row| row.workload == workload);
        Self::new(rows.filter_map(|row| {
            let role = timings.role(&row.contestant)?;
            Some(Place { name: &row.contestant, role, figure: row.bytes_per_second })
        }))
    }

    /// Text to tree on one workload.
    pub fn on(timings: &'a Timings, workload: &str) -> Self {
        Self::by_speed(timings, &timings.text_to_tree, workload)
    }

    /// Text to tree on one workload with the lexer held to `path`, beside the peers.
    pub fn on_path(timings: &'a Timings, workload: &str, path: &str) -> Self {
        let rows = timings.lexer_paths.iter();
        let rows = rows.filter(|row| row.workload == workload && row.path == path);
        let ours = rows.map(|row| Place {
            name: &row.contestant,
            role: Role::Algorithm,
            figure: row.bytes_per_second,
        });
        Self::new(ours.chain(Self::on(timings, workload).in_role(Role::Peer)))
    }

    /// Text to tree on one workload, with the peers' lean twins too. Empty if there are none.
    pub fn beside_lean_peers(timings: &'a Timings, workload: &str) -> Self {
        match Self::by_speed(timings, &timings.lean_peers, workload).0 {
            lean if lean.is_empty() => Self(lean),
            lean => Self::new(lean.into_iter().chain(Self::on(timings, workload).0)),
        }
    }

    /// The geometric mean of some rankings, for the contestants that are in all of them.
    pub fn mean(rankings: &[Self]) -> Self {
        let first = rankings.iter().take(1).flat_map(|ranking| &ranking.0);
        Self::new(first.filter_map(|place| {
            let figures = rankings.iter().map(|ranking| ranking.figure(place.name));
            let figures: Vec<Spread> = figures.collect::<Option<_>>()?;
            let mean = |part: fn(&Spread) -> f64| {
                let logarithms = figures.iter().map(|figure| part(figure).ln());
                (logarithms.sum::<f64>() / figures.len() as f64).exp()
            };
            let (low, median, high) = (mean(|it| it.low), mean(|it| it.median), mean(|it| it.high));
            Some(Place { figure: Spread { low, median, high }, ..*place })
        }))
    }

    /// The same order with each speed as a ratio to the fastest peer's. Empty if no peer ran.
    pub fn against_peers(&self) -> Self {
        let Some(peer) = self.best(Role::Peer) else {
            return Self(Vec::new());
        };
        Self::new(self.0.iter().map(|&place| {
            // The peer's noise is the same on both sides of its own ratio, so it counts once.
            let divisor = match place.name == peer.name {
                true => Spread::exactly(peer.figure.median),
                false => peer.figure,
            };
            Place { figure: place.figure.over(divisor), ..place }
        }))
    }

    pub fn in_role(&self, role: Role) -> impl Iterator<Item = Place<'a>> {
        self.0.iter().copied().filter(move |it| it.role == role)
    }

    pub fn best(&self, role: Role) -> Option<Place<'a>> {
        self.in_role(role).next()
    }

    /// The fastest algorithm, and those that the measurements cannot tell from it.
    pub fn leaders(&self) -> Vec<&'a str> {
        let best = self.best(Role::Algorithm);
        let is_level = |it: &Place| best.is_some_and(|best| !best.figure.is_above(it.figure));
        self.in_role(Role::Algorithm).filter(is_level).map(|place| place.name).collect()
    }

    /// Whether some of the leaders are too far apart to tie, and are level only by their spreads.
    pub fn is_blurred(&self) -> bool {
        let speeds = self.leaders().into_iter().filter_map(|name| Some(self.figure(name)?.median));
        speeds.minmax().into_option().is_some_and(|(least, most)| is_a_lead(most, least))
    }

    pub fn figure(&self, name: &str) -> Option<Spread> {
        self.0.iter().find(|place| place.name == name).map(|place| place.figure)
    }
}

/// Text to tree over one kind of input: what the report and the dashboard open with.
pub(crate) struct Headline<'a> {
    /// The workloads that it rests on.
    pub workloads: Vec<&'a str>,
    /// The mean speeds.
    pub speeds: Ranking<'a>,
    /// The mean ratios to each workload's fastest peer. Empty unless a peer ran every workload.
    pub ratios: Ranking<'a>,
}

impl<'a> Headline<'a> {
    /// Over ordinary random input.
    pub fn of(timings: &'a Timings) -> Self {
        let is_any_marked = timings.workloads.iter().any(|workload| workload.headline);
        Self::over(timings, |it| it.headline || !is_any_marked && it.real.is_none())
    }

    pub fn of_real_code(timings: &'a Timings) -> Self {
        Self::over(timings, |workload| workload.real.is_some())
    }

    fn over(timings: &'a Timings, is_chosen: impl Fn(&Workload) -> bool) -> Self {
        let was_run = |name: &str| timings.text_to_tree.iter().any(|row| row.workload == name);
        let chosen = timings.workloads.iter().filter(|it| was_run(&it.name) && is_chosen(it));
        let workloads: Vec<&str> = chosen.map(|workload| workload.name.as_str()).collect();
        let speeds: Vec<Ranking> = workloads.iter().map(|it| Ranking::on(timings, it)).collect();
        let ratios: Vec<Ranking> = speeds.iter().map(Ranking::against_peers).collect();
        Self { workloads, speeds: Ranking::mean(&speeds), ratios: Ranking::mean(&ratios) }
    }

    /// For each workload, the ratios to the fastest peer among the speeds that `on` ranks there.
    pub fn each<'b>(&self, on: impl Fn(&str) -> Ranking<'b>) -> Vec<Ranking<'b>> {
        self.workloads.iter().map(|workload| on(workload).against_peers()).collect()
    }
}

impl Spread {
    /// A figure with no spread.
    pub fn exactly(figure: f64) -> Self {
        Self { low: figure, median: figure, high: figure }
    }

    /// A ratio, with the least and the most that the two spreads allow.
    pub fn over(self, other: Self) -> Self {
        Self {
            low: self.low / other.high,
            median: self.median / other.median,
            high: self.high / other.low,
        }
    }

    /// Whether it is higher than `other` beyond doubt.
    pub(crate) fn is_above(self, other: Self) -> bool {
        self.low > other.high && is_a_lead(self.median, other.median)
    }

    /// The same in units of `unit`.
    pub fn per(self, unit: f64) -> Self {
        self.over(Self::exactly(unit))
    }
}

impl Timings {
    /// Those of the workloads that some of `rows` `name`, in the record's order.
    pub(crate) fn workloads_in<T>(&self, rows: &[T], name: fn(&T) -> &String) -> Vec<&str> {
        let all = self.workloads.iter().map(|it| it.name.as_str());
        all.filter(|it| rows.iter().any(|row| name(row) == it)).collect()
    }

    /// The same for the contestants.
    pub(crate) fn contestants_in<T>(&self, rows: &[T], name: impl Fn(&T) -> &str) -> Vec<&str> {
        let all = self.contestants.iter().map(|it| it.name.as_str());
        all.filter(|&it| rows.iter().any(|row| name(row) == it)).collect()
    }
}

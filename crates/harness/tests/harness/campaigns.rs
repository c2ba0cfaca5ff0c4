//! A campaign depends on its options alone, and reaches all of the grammar.

use std::collections::HashSet;
use std::sync::{Arc, Mutex};

use yardstick::{Error, ErrorKind, Parser, Tree};
use yardstick_harness::{Cases, Contestant, Harness, Sample, Shard, Tally};

use crate::table;

fn totals(tally: &Tally) -> [u64; 5] {
    [tally.expressions, tally.refused, tally.from_trees, tally.failed, tally.digest]
}

fn run(cases: &Cases, shard: &str, threads: usize) -> Tally {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.install(|| Harness::new().run(cases, shard.parse().unwrap(), |_| {}))
}

#[test]
fn threads_and_shards_change_nothing() {
    let generated = Cases::generated(3, 700, vec![table("math")]).with_random_tables();
    for cases in [generated, Cases::every_string(2), Cases::every_triple(vec![table("bench")])] {
        let whole = run(&cases, "1/1", 1);
        assert_eq!(whole.expressions, cases.count());
        let shards = ["1/3", "2/3", "3/3"].map(|shard| run(&cases, shard, 3));
        assert_eq!(
            totals(&shards.into_iter().fold(Tally::default(), Tally::merge)),
            totals(&whole)
        );
    }
}

#[test]
fn a_seed_gives_the_same_cases_on_every_machine() {
    let digest = |seed| run(&Cases::generated(seed, 600, Vec::new()), "1/1", 2).digest;
    assert_eq!(digest(1), 5_138_439_956_951_796_668);
    assert_ne!(digest(1), digest(2));
}

#[test]
fn shards_are_read_strictly_and_cover_any_count() {
    for text in ["0/4", "5/4", "1/0", "2", "a/b", "-1/2", "1/2/3", ""] {
        assert!(text.parse::<Shard>().is_err(), "{text}");
    }
    let range = |shard: &str, count| shard.parse::<Shard>().unwrap().range(count);
    assert_eq!([range("1/3", 2), range("2/3", 2), range("3/3", 2)], [0..0, 0..1, 1..2]);
    assert_eq!(range("2/2", u64::MAX), u64::MAX / 2..u64::MAX);
}

#[test]
fn generated_cases_meet_every_kind_of_error() {
    struct Watching(Parser, Arc<Mutex<HashSet<ErrorKind>>>);
    impl Contestant for Watching {
        fn parse<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, Error> {
            let seen = &self.1;
            self.0.parse(text).inspect_err(|error| seen.lock().unwrap().extend([error.kind()]))
        }
    }
    let seen = Arc::new(Mutex::new(HashSet::new()));
    let shared = seen.clone();
    let harness = Harness::new().enter("watching", move |table, max_depth| {
        Some(Box::new(Watching(Parser::new(table).max_depth(max_depth), shared.clone())))
    });
    let cases = Cases::generated(1, 5000, vec![table("c")]).with_random_tables();
    let tally = harness.run(&cases, Shard::default(), |_| {});
    assert!(tally.failed == 0 && tally.from_trees > 2000 && tally.refused > 500, "{tally:?}");
    // Only a text of over 64 MiB gives the tenth.
    let seen = seen.lock().unwrap();
    assert_eq!(seen.len(), 9, "{seen:?}");
}

#[test]
fn the_baselines_are_timed_only_on_tables_that_they_cover() {
    let mut sample = Sample::new();
    ["a + b * a_rather_long_name_that_needs_few_repeats", "a +"]
        .iter()
        .for_each(|text| sample.offer(text));
    for (dialect, parsers) in [("math", 4), ("bench", 7)] {
        let timing = Harness::new().time(&table(dialect), &sample);
        assert_eq!((timing.expressions, timing.bytes, timing.speeds.len()), (1, 50, parsers));
    }
    assert!(Harness::new().time(&table("math"), &Sample::new()).speeds.is_empty());
}

//! The sum of a run, which is the same in whatever order its cases were checked.

use crate::failure::Suspect;

/// How many failing cases are kept, so that memory stays flat however many there are.
const MAX_SUSPECTS: usize = 10;

/// What a run found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tally {
    /// How many cases were checked.
    pub expressions: u64,
    /// How many of them all parsers refused alike.
    pub refused: u64,
    /// How many of them were printed from a tree, which had to come back.
    pub from_trees: u64,
    /// How many of them went wrong.
    pub failed: u64,
    /// The wrapping sum of a hash of each case and its result. The digests of shards add up too.
    pub digest: u64,
    /// The earliest cases that went wrong.
    pub(crate) suspects: Vec<Suspect>,
}

impl Tally {
    /// The tally of both runs together.
    pub fn merge(mut self, other: Tally) -> Tally {
        self.expressions += other.expressions;
        self.refused += other.refused;
        self.from_trees += other.from_trees;
        self.failed += other.failed;
        self.digest = self.digest.wrapping_add(other.digest);
        other.suspects.into_iter().for_each(|suspect| self.keep(suspect));
        self
    }

    pub(crate) fn keep(&mut self, suspect: Suspect) {
        let place = self.suspects.partition_point(|earlier| earlier.index <= suspect.index);
        self.suspects.insert(place, suspect);
        self.suspects.truncate(MAX_SUSPECTS);
    }
}

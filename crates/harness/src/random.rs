//! SplitMix64. It is written out here because a seed must give the same cases in every release.

pub(crate) struct Random(u64);

impl Random {
    /// The generator for one `index` of one `purpose`, which owes nothing to any other index.
    pub(crate) fn new(seed: u64, purpose: u64, index: u64) -> Random {
        Random(
            [purpose, index]
                .into_iter()
                .fold(Random(seed).next(), |state, word| Random(state ^ word).next()),
        )
    }

    /// The generator that starts from `seed` itself.
    pub(crate) fn from_state(seed: u64) -> Random {
        Random(seed)
    }

    pub(crate) fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// A number below `bound`, or 0 if that is 0.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.next()) * bound as u128) >> 64) as usize
    }

    pub(crate) fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub(crate) fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }
}

//! One share of a campaign.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

/// One of several disjoint shares of the cases, written `2/4`. The default is all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    /// Counted from 1.
    number: u64,
    total: u64,
}

/// A text that names no [`Shard`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a shard is I/N with I from 1 to N, such as 2/4")]
#[non_exhaustive]
pub struct BadShard;

impl Shard {
    /// Its stretch of `count` cases.
    pub fn range(self, count: u64) -> Range<u64> {
        let bound =
            |shards: u64| (u128::from(count) * u128::from(shards) / u128::from(self.total)) as u64;
        bound(self.number - 1)..bound(self.number)
    }

    /// Whether it has the case at `index`, when the count is not known and cases are dealt in turn.
    pub fn is_dealt(self, index: u64) -> bool {
        index % self.total == self.number - 1
    }
}

impl Default for Shard {
    fn default() -> Shard {
        Shard { number: 1, total: 1 }
    }
}

impl FromStr for Shard {
    type Err = BadShard;

    fn from_str(text: &str) -> Result<Shard, BadShard> {
        let (number, total) = text.split_once('/').ok_or(BadShard)?;
        match (number.parse(), total.parse()) {
            (Ok(number @ 1..), Ok(total)) if number <= total => Ok(Shard { number, total }),
            _ => Err(BadShard),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.total)
    }
}

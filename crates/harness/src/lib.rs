//! Shows that Yardstick's parsers agree and are right, and times them.
//!
//! Agreement alone is not enough, since parsers can be wrong together. So each answer is also held to
//! a referee that shares none of their parsing code, to the invariants of a tree, and to the tree that
//! the text was printed from.
//!
//! ```
//! use yardstick_harness::{Cases, Harness, Shard};
//!
//! let math = yardstick::dialects::table("math").expect("it is built in");
//! let cases = Cases::generated(7, 1000, vec![math]).with_random_tables();
//! let harness = Harness::new();
//! let tally = harness.run(&cases, Shard::default(), |_| {});
//! assert_eq!(tally.expressions, 1000);
//! assert_eq!(harness.failures(&tally).count(), 0);
//! ```

#![forbid(unsafe_code)]

mod cases;
mod contestant;
mod escape;
mod failure;
mod harness;
mod invariants;
mod judge;
mod promises;
mod random;
mod referee;
mod roles;
pub mod rounds;
mod saved;
mod shard;
mod shrink;
mod tally;
mod timing;
pub mod workloads;

pub use cases::Cases;
pub use contestant::Contestant;
pub use failure::{Answer, Failure, Fault};
pub use harness::Harness;
pub use saved::{BadCases, SavedCases};
pub use shard::{BadShard, Shard};
pub use tally::Tally;
pub use timing::{Sample, Speed, Timing};
pub use yardstick_print::MinimalPrinter;

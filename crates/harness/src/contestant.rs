//! The parsers that are checked and timed.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Once};

use yardstick::{Algorithm, Error, Table, Tree};
use yardstick_baselines::Baseline;

/// A parser that the [`Harness`](crate::Harness) can check and time.
pub trait Contestant {
    /// Parses all of `text` as one expression.
    fn parse<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, Error>;
}

impl Contestant for yardstick::Parser {
    fn parse<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, Error> {
        self.parse(text)
    }
}

impl Contestant for yardstick_baselines::Parser {
    fn parse<'a>(&'a mut self, text: &'a str) -> Result<Tree<'a>, Error> {
        self.parse(text)
    }
}

type Make = dyn Fn(&Table, usize) -> Option<Box<dyn Contestant>> + Send + Sync;

#[derive(Clone)]
pub(crate) struct Entrant {
    pub(crate) name: &'static str,
    /// Makes a parser for a table and a nesting limit, if it covers that table.
    pub(crate) make: Arc<Make>,
}

/// The four algorithms, and then the three baselines.
pub(crate) fn standard_entrants() -> Vec<Entrant> {
    let algorithms = Algorithm::ALL.map(|algorithm| Entrant {
        name: algorithm.name(),
        make: Arc::new(move |table, max_depth| {
            Some(Box::new(yardstick::Parser::new(table).algorithm(algorithm).max_depth(max_depth)))
        }),
    });
    let baselines = Baseline::ALL.map(|baseline| Entrant {
        name: baseline.name(),
        make: Arc::new(move |table, max_depth| {
            Some(Box::new(
                yardstick_baselines::Parser::new(baseline, table).ok()?.max_depth(max_depth),
            ))
        }),
    });
    algorithms.into_iter().chain(baselines).collect()
}

/// Runs `work`, and turns a panic into its message. That panic prints nothing; any other still does.
pub(crate) fn catching<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    thread_local!(static IS_CATCHING: Cell<bool> = const { Cell::new(false) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_CATCHING.get() {
                earlier(info);
            }
        }));
    });
    let was_catching = IS_CATCHING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    IS_CATCHING.set(was_catching);
    result.map_err(|payload| match payload.downcast::<String>() {
        Ok(message) => *message,
        Err(payload) => payload.downcast_ref::<&str>().copied().unwrap_or("no message").into(),
    })
}

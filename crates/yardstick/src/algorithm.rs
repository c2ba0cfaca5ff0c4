//! Choosing among the four algorithms at run time.

use std::fmt;
use std::str::FromStr;

/// A way to parse. All give the same tree or the same error, and differ only in cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Algorithm {
    /// Precedence climbing.
    Climbing,
    /// Dijkstra's shunting yard.
    #[default]
    ShuntingYard,
    /// Pratt's top-down operator precedence.
    Pratt,
    /// Fortran I's full parenthesization.
    Fortran,
}

impl Algorithm {
    /// The four algorithms.
    pub const ALL: [Algorithm; 4] =
        [Algorithm::Climbing, Algorithm::ShuntingYard, Algorithm::Pratt, Algorithm::Fortran];

    /// Its name on the command line, which [`str::parse`] reads back.
    pub fn name(self) -> &'static str {
        match self {
            Algorithm::Climbing => "climbing",
            Algorithm::ShuntingYard => "shunting-yard",
            Algorithm::Pratt => "pratt",
            Algorithm::Fortran => "fortran",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = UnknownAlgorithm;

    fn from_str(name: &str) -> Result<Algorithm, UnknownAlgorithm> {
        Algorithm::ALL
            .into_iter()
            .find(|algorithm| algorithm.name() == name)
            .ok_or(UnknownAlgorithm)
    }
}

/// A name that is no [`Algorithm`]'s.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct UnknownAlgorithm;

impl fmt::Display for UnknownAlgorithm {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the algorithms are {}", Algorithm::ALL.map(Algorithm::name).join(", "))
    }
}

impl std::error::Error for UnknownAlgorithm {}

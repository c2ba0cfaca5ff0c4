//! Choosing among the four algorithms at run time.

use std::fmt;
use std::str::FromStr;

use yardstick_climbing::Climbing;
use yardstick_fortran::Fortran;
use yardstick_pratt::Pratt;
use yardstick_shunting_yard::ShuntingYard;
use yardstick_syntax::engine::{Method, Parse, Parsed, Sink, Tokens, Trace};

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
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownAlgorithm;

impl fmt::Display for UnknownAlgorithm {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the algorithms are {}", Algorithm::ALL.map(Algorithm::name).join(", "))
    }
}

impl std::error::Error for UnknownAlgorithm {}

/// The chosen algorithm, with its buffers.
pub(crate) enum Chosen {
    Climbing(Climbing),
    ShuntingYard(ShuntingYard),
    Pratt(Pratt),
    Fortran(Fortran),
}

impl From<Algorithm> for Chosen {
    fn from(algorithm: Algorithm) -> Chosen {
        match algorithm {
            Algorithm::Climbing => Chosen::Climbing(Climbing::default()),
            Algorithm::ShuntingYard => Chosen::ShuntingYard(ShuntingYard::default()),
            Algorithm::Pratt => Chosen::Pratt(Pratt::default()),
            Algorithm::Fortran => Chosen::Fortran(Fortran::default()),
        }
    }
}

impl Default for Chosen {
    fn default() -> Chosen {
        Algorithm::default().into()
    }
}

impl Method for Chosen {
    type Step = ();

    #[inline]
    fn expression(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        _: &mut impl Trace<()>,
    ) -> Parsed {
        match self {
            Chosen::Climbing(method) => method.expression(parse, &mut ()),
            Chosen::ShuntingYard(method) => method.expression(parse, &mut ()),
            Chosen::Pratt(method) => method.expression(parse, &mut ()),
            Chosen::Fortran(method) => method.expression(parse, &mut ()),
        }
    }
}

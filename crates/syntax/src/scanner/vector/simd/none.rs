//! For processors that have only the portable path.

use crate::scanner::batch::Batch;
use crate::scanner::path::LexerPath;
use crate::scanner::scalar::Scalar;
use crate::scanner::vector::plan::Plan;

#[derive(Clone, Copy)]
pub(crate) enum Native {}

impl Native {
    pub(crate) fn detect(_: LexerPath) -> Option<Native> {
        None
    }

    pub(in crate::scanner) fn fill(self, _: &Scalar, _: &Plan, _: &str, _: &mut Batch) -> usize {
        match self {}
    }
}

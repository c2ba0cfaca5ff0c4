//! Tests of the four algorithms. `just mutants` runs these on each mutant, so they are kept quick.

mod agreement;
mod steps;

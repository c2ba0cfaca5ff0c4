//! Runs someone else's program and keeps its answers matched to the questions.

mod answer;
mod batches;
mod calibration;
mod counters;
mod descendants;
mod framing;
mod noise;
mod process;
mod reader;
mod session;
mod settings;
mod subject;

pub(crate) use answer::Answer;
pub(crate) use noise::tokens;
pub use settings::Program;
pub(crate) use subject::Subject;

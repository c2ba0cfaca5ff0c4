//! Progress on standard error. It shows only on a terminal, and leaves nothing behind.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

pub fn bar(total: u64) -> ProgressBar {
    styled(ProgressBar::new(total), "Checking [{wide_bar}] {human_pos} of {human_len}, {eta} left")
}

/// For input whose length is not known.
pub fn counter() -> ProgressBar {
    styled(ProgressBar::no_length(), "Checking: {human_pos} expressions")
}

fn styled(bar: ProgressBar, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    bar.with_style(style.progress_chars("=> ")).with_finish(ProgressFinish::AndClear)
}

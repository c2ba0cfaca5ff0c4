//! How the figures were taken, and where they may mislead.

use itertools::Itertools;

use super::page::Page;
use super::real_code;
use crate::ranking::Headline;
use crate::record::{Role, Timings};
use crate::table::Table;
use crate::text::{grouped, margin, provenance, series, size};

pub(super) fn write(page: &mut Page, timings: &Timings, _: &Headline) {
    let page = &mut page.text;
    page.heading(2, "Method");
    page.paragraph(&provenance(&timings.origin));
    for paragraph in &timings.method {
        page.paragraph(paragraph);
    }
    page.paragraph(
        "A ratio is one median over another. Its spread runs from the low end over the other's \
         high end to the high end over the other's low end. Ratios are averaged by their \
         geometric mean. A megabyte is a million bytes.",
    );
    if let Some(peers) = peers(timings) {
        page.paragraph(&peers);
    }
    page.table(&Table::of(&timings.workloads, |row, workload| {
        row.text("Workload", &workload.name);
        row.text("Contents", &workload.description);
        row.figure("Size", size(workload.bytes));
        row.figure("Expressions", grouped(workload.expressions));
    }));
    page.table(&real_code::selection(timings));
    page.table(&absences(timings));

    page.heading(2, "Where the comparison is biased");
    page.list(&biases(timings));
}

fn peers(timings: &Timings) -> Option<String> {
    let peers = timings.contestants.iter().filter(|it| it.role == Role::Peer);
    let named = peers.map(|peer| match &peer.version {
        Some(version) => format!("{} {version}", peer.name),
        None => peer.name.clone(),
    });
    let named = series(named, "and");
    (!named.is_empty()).then(|| format!("The peer libraries are {named}."))
}

fn absences(timings: &Timings) -> Table {
    let absences = timings.absences.iter().map(|it| ((&it.workload, &it.reason), &it.contestant));
    Table::of(absences.clone().map(|it| it.0).unique(), |row, (workload, reason)| {
        let alike = absences.clone().filter(|it| it.0 == (workload, reason));
        row.text("Workload", workload);
        row.text("Not run by", series(alike.map(|it| it.1), "and"));
        row.text("Why", reason);
    })
}

fn biases(timings: &Timings) -> Vec<String> {
    let origin = &timings.origin;
    let mut biases = vec![
        "This project wrote the benchmarks, chose the workloads and wrote the grammar for each \
         parser library. Its own parsers were tuned on inputs like these; a peer's authors might do better \
         with theirs."
            .to_owned(),
        format!(
            "All of it ran on one machine ({}) with one compiler. Much of a parser's time goes to \
             mispredicted branches, so another processor may order close results differently.",
            origin.processor
        ),
    ];
    if origin.vectors != "portable" {
        biases.push(format!(
            "The four share a lexer that uses this processor's vector instructions ({}). Part of \
             any lead over the peers is that lexer's and not an algorithm's, and it shrinks on a \
             processor without them.",
            origin.vectors
        ));
    }
    biases.extend(real_code::arena_caveat(timings));
    biases.extend(timings.biases.iter().cloned());
    biases.extend(noise(timings));
    biases
}

fn noise(timings: &Timings) -> Option<String> {
    let widths = timings.text_to_tree.iter().map(|row| {
        let speed = row.bytes_per_second;
        (1.0 + (speed.high - speed.low) / speed.median, row)
    });
    let widths = widths.sorted_by(|a, b| a.0.total_cmp(&b.0)).collect_vec();
    let &(widest, row) = widths.last()?;
    Some(format!(
        "Timings are noisy. The typical spread here is {} of its median, and the widest is {} ({} \
         on {}). That is within one run: another run, or another build of the same code, can \
         differ by more.",
        margin(widths[widths.len() / 2].0),
        margin(widest),
        row.contestant,
        row.workload
    ))
}

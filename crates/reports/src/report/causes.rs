//! Why the speeds differ: what the processor does for each token, and how much of a lead is tuning.

use itertools::Itertools;

use super::page::Page;
use crate::chart::{Bar, BarChart};
use crate::ranking::{Headline, Ranking};
use crate::record::{EventCounter, Events, PassEvents, Role, Spread, TEXTBOOK_YARD, Timings};
use crate::table::{Cell, Table};
use crate::text::{margin, rounded, series, times};

const YARD: &str = "shunting-yard";
const LEXER: &str = "lexer alone";

type Event = fn(&PassEvents) -> u64;
const INSTRUCTIONS: Event = |pass| pass.instructions;
const MISPREDICTIONS: Event = |pass| pass.mispredictions;

fn name(pass: &PassEvents) -> &str {
    pass.contestant.as_deref().unwrap_or(LEXER)
}

/// The events for each token, as the mean over `workloads`, if all of them were counted.
fn per_token(events: &Events, event: Event, who: &str, workloads: &[&str]) -> Option<f64> {
    let on = |workload: &&str| {
        let pass = events.passes.iter().find(|it| it.workload == *workload && name(it) == who)?;
        Some(event(pass) as f64 / pass.tokens as f64)
    };
    let sum: f64 = workloads.iter().map(on).sum::<Option<f64>>()?;
    (!workloads.is_empty()).then(|| sum / workloads.len() as f64)
}

/// The cause of the standings, for the first page.
pub(super) fn sentences(timings: &Timings, real: &Headline, random: &Headline) -> Vec<String> {
    let Some(events) = &timings.events else {
        return tuning(timings, random).into_iter().collect();
    };
    let counted = [on_real_code(events, real), on_random_input(events, random)];
    counted.into_iter().chain([tuning(timings, random)]).flatten().collect()
}

fn on_real_code(events: &Events, real: &Headline) -> Option<String> {
    let of = |event, who: &str| per_token(events, event, who, &real.workloads);
    let leaders = real.speeds.leaders();
    let range = |event| {
        let figures: Vec<f64> = leaders.iter().map(|who| of(event, who)).collect::<Option<_>>()?;
        let (least, most) = figures.into_iter().minmax().into_option()?;
        Some([least, most].map(rounded).iter().dedup().join(" to "))
    };
    let counter = match events.counter {
        EventCounter::Hardware => "the processor's counters",
        EventCounter::Valgrind => "Valgrind's simulation",
    };
    Some(format!(
        "By {counter}, a token of real code costs {} {} instructions and {} mispredicted branches. \
         The lexer, which all four share, runs {:.0}% as many instructions by itself.",
        series(&leaders, "and"),
        range(INSTRUCTIONS)?,
        range(MISPREDICTIONS)?,
        100.0 * of(INSTRUCTIONS, LEXER)? / of(INSTRUCTIONS, leaders.first()?)?,
    ))
}

fn on_random_input(events: &Events, random: &Headline) -> Option<String> {
    let (first, second) = random.speeds.in_role(Role::Algorithm).next_tuple()?;
    let of = |event, who| per_token(events, event, who, &random.workloads).map(rounded);
    Some(format!(
        "On random arithmetic a token costs {} {} instructions and {} mispredictions, and {} {} and {}.",
        first.name,
        of(INSTRUCTIONS, first.name)?,
        of(MISPREDICTIONS, first.name)?,
        second.name,
        of(INSTRUCTIONS, second.name)?,
        of(MISPREDICTIONS, second.name)?,
    ))
}

/// Whether the shunting yard keeps a lead without its trick.
fn tuning(timings: &Timings, random: &Headline) -> Option<String> {
    let (yard, textbook) = (random.speeds.figure(YARD)?, random.speeds.figure(TEXTBOOK_YARD)?);
    let rival = random.speeds.in_role(Role::Algorithm).find(|it| it.name != YARD)?;
    let standing = if textbook.is_above(rival.figure) {
        format!("is {} faster than", margin(textbook.median / rival.figure.median))
    } else if rival.figure.is_above(textbook) {
        "falls behind".to_owned()
    } else {
        "is level with".to_owned()
    };
    let events = timings.events.as_ref();
    let misses =
        events.and_then(|it| per_token(it, MISPREDICTIONS, TEXTBOOK_YARD, &random.workloads));
    let misses = misses
        .map(|it| format!("has {} mispredictions a token, and ", rounded(it)))
        .unwrap_or_default();
    let moral = match (yard.is_above(rival.figure), textbook.is_above(rival.figure)) {
        (true, false) => ": its lead is tuning, and not the algorithm's",
        (true, true) if yard.is_above(textbook) => ": the rest of its lead is tuning",
        _ => "",
    };
    Some(format!(
        "On such input the shunting yard pops without a branch. With the textbook loop it {misses}{standing} {}{moral}.",
        rival.name
    ))
}

pub(super) fn write(page: &mut Page, timings: &Timings, random: &Headline) {
    if let Some(events) = &timings.events {
        page.text.heading(2, "What a token costs");
        let counter = match events.counter {
            EventCounter::Hardware => "The processor's own counters took these. They are",
            EventCounter::Valgrind => {
                "This machine gave no access to hardware counters, so Valgrind took these. Its \
                 instructions are exact. Its branch predictor is far simpler than a real one, so \
                 read the mispredictions against each other only. They are"
            }
        };
        page.text.paragraph(&format!(
            "{counter} from one pass over each workload, text to tree, with the lexer on its {} \
             path. A mispredicted branch takes as long as dozens of instructions. The lexer alone \
             also hands out each token, so it overstates its share a little.",
            events.vectors
        ));
        chart(page, timings, events, "Instructions", INSTRUCTIONS);
        chart(page, timings, events, "Mispredicted branches", MISPREDICTIONS);
    }
    textbook(page, timings, random);
}

fn chart(page: &mut Page, timings: &Timings, events: &Events, title: &str, event: Event) {
    let workloads = timings.workloads_in(&events.passes, |pass| &pass.workload);
    let names = events.passes.iter().map(name).unique().collect_vec();
    let figure = |who: &str, workload: &str| per_token(events, event, who, &[workload]);
    let bars = |workload| {
        let bar = |&who: &&str| {
            let role = timings.role(who).unwrap_or(Role::Peer);
            Some(Bar {
                label: who.to_owned(),
                role,
                figure: Spread::exactly(figure(who, workload)?),
            })
        };
        names.iter().filter_map(bar).collect()
    };
    let panels = workloads.iter().map(|&it| (it, bars(it))).collect();
    let (file, title) = (title.to_lowercase().replace(' ', "-"), format!("{title} for each token"));
    page.chart(&file, [&title, "Shorter is better."], &BarChart { has_ratios: false, panels });
    let cell = |who: &str, workload: &str| Cell::optional(figure(who, workload).map(rounded));
    page.text.folded(&title, &Table::grid("Contestant", &names, &workloads, cell));
}

fn textbook(page: &mut Page, timings: &Timings, random: &Headline) {
    let Some(verdict) = tuning(timings, random) else {
        return;
    };
    let mut names = random.speeds.in_role(Role::Algorithm).map(|it| it.name).collect_vec();
    names.push(TEXTBOOK_YARD);
    page.text.heading(2, "The algorithm, or its tuning");
    page.text.paragraph(&format!(
        "The books pop operators in a loop, and on random input no processor can guess how often \
         it runs. This shunting yard counts the winners among the top two operators and pops that \
         many; the other three have no such trick. {TEXTBOOK_YARD} is the same code with the usual \
         loop, which is what one would write by hand. The dialects of real languages judge each \
         popped operand, so on real code the two are one."
    ));
    page.text.paragraph(&format!("{verdict} Below are the speeds over that of {TEXTBOOK_YARD}."));
    for (title, rows) in
        [("Text to tree", &timings.text_to_tree), ("Tokens to tree", &timings.tokens_to_tree)]
    {
        page.text.table(&Table::grid(title, &names, &random.workloads, |who, workload| {
            let speeds = Ranking::by_speed(timings, rows, workload);
            let pair = speeds.figure(who).zip(speeds.figure(TEXTBOOK_YARD));
            Cell::optional(pair.map(|(it, textbook)| times(it.median / textbook.median)))
        }));
    }
}

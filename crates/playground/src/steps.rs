//! The four explanations, cut into one frame for each token so that they step together.

use serde::Serialize;
use yardstick::{Algorithm, Table};
use yardstick_explain::{Detail, Entry, Explanation, Lesson, Step, expansion_of_1957};

use crate::limits::{self, Refusal};
use crate::places::{Places, Range};

/// Of a deeper stack only the top is sent, or the answer would take quadratic room.
const ENTRIES_SHOWN: usize = 6;

#[derive(Serialize)]
pub struct Steps {
    /// With the end as the last, or else the token at which an error stops them all.
    tokens: Vec<Range>,
    algorithms: Vec<Story>,
    /// None, if the text has more than that method knows.
    historical: Option<Historical>,
}

#[derive(Serialize)]
struct Story {
    name: &'static str,
    title: &'static str,
    method: &'static str,
    /// One for each token, as far as it gets.
    frames: Vec<Frame>,
    /// Why it gets no further.
    endings: Vec<String>,
    /// All of the yard's output.
    output: Vec<String>,
    expansion: Option<ExpansionView>,
}

/// What is done at one token, and the state after that.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Frame {
    actions: Vec<String>,
    contests: Vec<Contest>,
    /// The top of the stack, outermost first.
    stack: Vec<Waiting>,
    /// How many entries lie below those.
    hidden: usize,
    /// The calls that have returned at this token, outermost first.
    returned: Vec<Waiting>,
    output_length: usize,
    /// How many of Fortran's parentheses are open.
    depth: Option<u64>,
}

/// The innermost call and an operator both want an operand.
#[derive(Serialize)]
struct Contest {
    holder: String,
    challenger: String,
    wins: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Waiting {
    label: String,
    /// What a call has read so far.
    read: Range,
    is_new: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ExpansionView {
    text: String,
    tokens: Vec<Range>,
    replacements: Vec<[String; 2]>,
    omits_a_pair: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Historical {
    text: String,
    /// The tree of the expansion, and that of the expression, if the table can read them.
    reads_as: Option<String>,
    meant: Option<String>,
}

pub fn explain(table: &Table, text: &str) -> Result<Steps, Refusal> {
    let lesson = Lesson::new(table, text).max_depth(limits::DEPTH).max_steps(usize::MAX);
    let (explanations, places) = (Algorithm::ALL.map(|it| lesson.explain(it)), Places::new(text));
    for expansion in explanations.iter().filter_map(|it| it.expansion.as_ref()) {
        let replacements = expansion.replacements.iter().flatten().map(|[_, text]| text.len());
        if expansion.text.len() + replacements.sum::<usize>() > limits::EXPANSION {
            return Err(Refusal::beyond("Fortran's expansion of this is too long to show."));
        }
    }
    let parens = |text: &str| limits::parser(table).parse(text).ok().map(limits::parens);
    let last = explanations.iter().map(last_token).max().unwrap_or(0);
    Ok(Steps {
        tokens: explanations[0].tokens[..=last].iter().map(|it| places.range(it.span)).collect(),
        algorithms: explanations.iter().map(|it| story(it, &places)).collect(),
        historical: expansion_of_1957(text).ok().map(|expansion| Historical {
            reads_as: parens(&expansion),
            meant: parens(text),
            text: expansion,
        }),
    })
}

/// The index of the token at which `told` is done, or stops.
fn last_token(told: &Explanation) -> usize {
    let stop = told.error.as_ref().map_or(usize::MAX, |error| error.span().start());
    let passed = told.tokens[..told.tokens.len() - 1].partition_point(|it| it.span.end() <= stop);
    passed.max(told.steps.last().map_or(0, |step| step.token))
}

fn story(told: &Explanation, places: &Places) -> Story {
    let (title, method) = told.introduction();
    let last = told.steps.last();
    let expansion = told.expansion.as_ref().map(|expansion| {
        let places = Places::new(&expansion.text);
        ExpansionView {
            text: expansion.text.clone(),
            tokens: expansion.tokens.iter().map(|&span| places.range(span)).collect(),
            replacements: expansion.replacements.clone().unwrap_or_default(),
            omits_a_pair: expansion.omits_a_pair,
        }
    });
    let reached = last.map_or(0, |step| step.token + 1);
    Story {
        name: told.algorithm.name(),
        title,
        method,
        frames: (0..reached).map(|token| frame(told, token, places)).collect(),
        endings: told.endings().collect(),
        output: last.map(|step| told.output(step).into()).unwrap_or_default(),
        expansion,
    }
}

fn frame(told: &Explanation, token: usize, places: &Places) -> Frame {
    let steps = told.steps_at(token);
    let so_far = &told.steps[..told.steps.partition_point(|step| step.token <= token)];
    let stack_after = |steps: &[Step]| -> Vec<&Entry> {
        steps.last().into_iter().flat_map(|step| told.stack(step)).collect()
    };
    let (before, after) = (stack_after(&so_far[..so_far.len() - steps.len()]), stack_after(so_far));
    let lacks = |stack: &[&Entry], entry: &Entry| !stack.iter().any(|&it| std::ptr::eq(it, entry));
    let reached = told.tokens[token].span.end();
    let waiting = |&entry: &&Entry| Waiting {
        label: entry.label.clone(),
        read: [entry.start, entry.end.unwrap_or(reached).min(reached)].map(|at| places.unit(at)),
        is_new: lacks(&before, entry),
    };
    let has_returned = |entry: &&&Entry| entry.end.is_some() && lacks(&after, entry);
    let contest = |step: &Step| match &step.detail {
        Detail::Compare { strength, wins, .. } => Some(Contest {
            holder: told.stack(step).next()?.label.clone(),
            challenger: strength.clone(),
            wins: *wins,
        }),
        _ => None,
    };
    let depth = |step: &Step| match step.detail {
        Detail::Item { depth, .. } => Some(depth),
        _ => None,
    };
    Frame {
        actions: steps.iter().map(|step| step.action.clone()).collect(),
        contests: steps.iter().filter_map(contest).collect(),
        stack: after.iter().take(ENTRIES_SHOWN).rev().map(waiting).collect(),
        hidden: after.len().saturating_sub(ENTRIES_SHOWN),
        returned: before
            .iter()
            .rev()
            .filter(has_returned)
            .take(ENTRIES_SHOWN)
            .map(waiting)
            .collect(),
        output_length: so_far.last().map_or(0, |step| told.output(step).len()),
        depth: told.expansion.as_ref().and_then(|_| so_far.iter().rev().find_map(depth)),
    }
}

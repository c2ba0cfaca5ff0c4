//! The report's paragraphs on method and bias, with the figures of the run.

use std::mem::size_of;

use itertools::Itertools;
use yardstick::Node;
use yardstick_harness::rounds::{SETS, SLICE_BYTES};
use yardstick_harness::workloads::MOST_LEVELS;
use yardstick_reports::grouped;

use crate::corpus::{Corpus, Size};
use crate::stack::STACK;
use crate::timing::Timing;

pub fn estimator() -> String {
    format!(
        "the median of {SETS} sets of interleaved rounds, in each of which every {} KiB of the input \
         counts with its best time",
        SLICE_BYTES >> 10
    )
}

/// `rounds` has a count for each experiment, and `text` the timings of text to tree.
pub fn method(size: Size, rounds: &[usize], text: &[Timing]) -> Vec<String> {
    let ordinary =
        text.iter().filter(|it| it.entry.corpus.is_ordinary() || it.entry.corpus.is_real());
    vec![
        format!(
            "Every contestant but the parsers of real languages builds the same flat tree of {}-byte nodes into a buffer that it \
             reuses. Before any is timed, it parses the whole corpus, and each line must give the \
             library's tree, node for node, or be refused as the library refuses it. The four run \
             through the public parser, with the table compiled at run time and errors made in full.",
            size_of::<Node>()
        ),
        format!(
            "In a round, each contestant in turn parses the whole corpus, timed in slices of about \
             {} KiB. The rounds are dealt out to {SETS} sets. In a set, each slice counts with its \
             best time, which drops the moments when the machine was busy with something else. A \
             figure is the median of the sets, and its spread runs from the slowest set to the \
             fastest. Real code and random arithmetic had {} rounds or more, and everything at least {}. \
             Splitting the text into lines is not timed; newlines count as bytes.",
            SLICE_BYTES >> 10,
            ordinary.map(|it| it.rounds).min().unwrap_or(0),
            rounds.iter().min().unwrap_or(&0),
        ),
        "Real code is each distinct outermost expression that has two or more operators and fits on \
         one line; SQL is put on one. Of Python, every so many lines are taken. A line is timed if \
         both the dialect and the peer accept it, and if it has no code that the dialect takes as \
         one atom: a function's body, a subquery, or the fields of an f-string or a template. \
         ruff and oxc run parse_expression, oxc with one arena that is reset for each line, and \
         sqlparser runs parse_expr with its PostgreSQL dialect and without its guard against deep \
         recursion. Dropping a tree is timed. Their trees are not compared with the library's here."
            .to_owned(),
        "Each peer library uses its own facility for precedence (lalrpop has one rule for each level), \
         reads bytes where it can, has its cheapest error type, and pushes nodes straight from its \
         actions. lalrpop and the pratt crate are fed by logos, and are the only peers that can be \
         timed from tokens. All are in one program, built with the same release profile."
            .to_owned(),
        format!(
            "Growth with length is text to tree on at least {} tokens at each length, with the \
             limit on depth lifted; the four have more rounds of it than the others. A contestant that fails on a stack of {} MiB, which is tried \
             in a separate process, is left out from that length on. Growth with levels is tokens \
             to tree on one text, whose {MOST_LEVELS} operators are dealt out over the levels; the \
             peers' grammars are fixed when they are compiled, so they take no part. On several \
             threads, each has its own parser and parses the whole corpus.",
            grouped(size.tokens as u64),
            STACK >> 20,
        ),
        "Allocations and peak heap are those of a new parser in one pass, without the table and \
         the text, counted by an allocator that is idle during timing. It grows a buffer by \
         copying, so the old and the new both count towards the peak. Peak stack is how much of a \
         painted stack a pass overwrites. Further stack that a recursive parser maps for itself on \
         very deep input is in neither figure, but the time to map it is in the growth with length."
            .to_owned(),
    ]
}

pub fn biases(workloads: &[&Corpus]) -> Vec<String> {
    let small = workloads.iter().filter(|it| it.is_real() && it.text.len() < Size::FULL.bytes / 2);
    let small = small.map(|it| it.name).join(", ");
    let small = (!small.is_empty()).then(|| {
        format!(
            "Some real code is small enough for a processor to learn in part ({small}). Other \
             contestants run between any two passes over it, which limits that."
        )
    });
    let always = [
        "The parsers of real languages know the whole language, and check more of it than a dialect \
         does. They are made for whole files, and pay for setting up on each short line, where the \
         library's parser is kept; a new one for each line is timed too. The arena AST is simpler \
         than theirs, and decodes only common literals.",
        "ruff and sqlparser allocate much, here through the system's allocator behind an idle \
         counter that grows a buffer by copying. A faster allocator would help them.",
        "The tree is this project's, with a span and a size in every node, and a peer's user might \
         settle for less. The table of peers that build less shows what that changes.",
        "The peer libraries do less than the four. Their grammars are compiled in, they know only ASCII \
         names and plain decimals, their errors are thrown away and mostly have no place, and they \
         count no depth. On invalid input the whole line counts as parsed, though a parser may \
         stop at the fault.",
        "The peer libraries are not written as most of their users would write them: they allocate no boxed \
         tree and give no useful message. So they are faster here than they would be in most \
         programs. winnow, nom and the pratt crate had the most tuning.",
        "From tokens, the peers read logos' tokens and the four read their own through an \
         iterator, looking each one up in a table that was made at run time.",
        "The baselines share the lexer of the four, and had less tuning than they did.",
        "Random input is harder to predict than real code, and so rewards code without branches \
         more. Making a table is not timed, which matters to a program that parses one expression.",
    ];
    always.map(str::to_owned).into_iter().chain(small).collect()
}

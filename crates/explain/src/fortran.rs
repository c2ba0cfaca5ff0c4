//! Fortran I: what pass 1 makes of each operator, and how pass 2 reads that.

use std::collections::HashSet;

use yardstick::{Algorithm, Associativity, Fixity, Hole, Level, Table, TokenKind};
use yardstick_fortran::{Fortran, Item, Step, Symbol};
use yardstick_print::text::printable;
use yardstick_syntax::engine::Op;

use crate::expansion::{self, brackets};
use crate::explanation::{Detail, Expansion, Explanation};
use crate::lesson::{Lesson, Recording};
use crate::narrator::{Narrator, quote};

pub fn explain(lesson: Lesson) -> Explanation {
    let (all_items, _) = first_pass(lesson.max_steps(usize::MAX));
    // What holes admit can hang on the levels.
    let reduced = Some(without_unused_levels(lesson.table, &all_items));
    let reduced =
        reduced.filter(|it| it.dialect().format == 1 || lesson.table(it).shape() == lesson.shape());
    let table = reduced.as_ref().unwrap_or(lesson.table);
    let lesson = lesson.table(table);
    let (items, left_out) = first_pass(lesson);
    let recording = lesson.record::<Fortran>(|step| !matches!(step, Step::Expanded(_)));
    let mut narrator = Narrator::new(Algorithm::Fortran, lesson, &recording);
    narrator.told.expansion = Some(Expansion {
        replacements: (!table.dialect().spacing).then(|| replacements(&items, table, &narrator)),
        is_cut: left_out > 0 || items.is_empty(),
        ..expansion::write(lesson, &narrator.told.tokens, &items, left_out == 0)
    });
    second_pass(&recording, table, &mut narrator);
    narrator.told
}

/// The items that are kept, and how many are left out.
fn first_pass(lesson: Lesson) -> (Vec<Item>, usize) {
    let recording = lesson.record::<Fortran>(|step| matches!(step, Step::Expanded(_)));
    let item = |step| if let Step::Expanded(item) = step { Some(item) } else { None };
    (recording.steps.into_iter().filter_map(item).collect(), recording.left_out)
}

/// The operators among `items` that have a level, each with it.
fn ranked(items: &[Item], table: &Table) -> impl Iterator<Item = (usize, Op)> {
    items.iter().filter_map(|item| match item.symbol {
        // A clause may make the node of a level's operator, and has no right outer hole then.
        Symbol::Operator(op) | Symbol::Opener(op) | Symbol::Settled(op) => {
            let operator = &table[op.id()];
            let has_right_hole = operator.holes().last().is_some_and(Hole::is_outer);
            let is_clause =
                operator.fixity() != op.fixity() && has_right_hole && !op.has_right_hole();
            Some((operator.level().filter(|_| !is_clause)?, op))
        }
        _ => None,
    })
}

/// The table without the levels that `items` do not use, each of which would add a parenthesis to
/// every run. Their operators join the next level that is used, so that the tokens stay the same.
fn without_unused_levels(table: &Table, items: &[Item]) -> Table {
    let used: HashSet<_> = ranked(items, table).map(|(level, _)| level).collect();
    let mut dialect = table.dialect().clone();
    dialect.levels = vec![Level::new(); used.len().max(1)];
    let mut next = 0;
    for (number, level) in table.dialect().levels.iter().enumerate() {
        let place = next.min(dialect.levels.len() - 1);
        next += usize::from(used.contains(&number));
        for associativity in Associativity::ALL {
            let patterns = level.patterns(associativity);
            dialect.levels[place].patterns_mut(associativity).extend_from_slice(patterns);
        }
    }
    dialect.compile().unwrap_or_else(|_| table.clone())
}

/// What pass 1 does with each operator, loosest first.
fn replacements(items: &[Item], table: &Table, narrator: &Narrator) -> Vec<[String; 2]> {
    let (levels, [open, close]) = (table.dialect().levels.len(), brackets(table));
    let mut ranked: Vec<_> = ranked(items, table).collect();
    ranked.sort_by_key(|&(level, op)| (level, op.id()));
    ranked.dedup_by_key(|(_, op)| op.id());
    let row = |(level, op): (usize, Op)| {
        let [opening, closing] = [open, close].map(|it| it.repeat(levels - level));
        let parts = printable(&table[op.id()].parts().collect::<Vec<_>>().join("…")).into_owned();
        let replacement = match op.fixity() {
            Fixity::Prefix => {
                format!("{open}{parts}{opening}, and all close where its operand ends")
            }
            Fixity::Postfix => {
                format!("{closing}{parts}, and as many open where its operand begins")
            }
            _ => format!("{closing}{parts}{opening}"),
        };
        [narrator.full_name(op), replacement]
    };
    ranked.into_iter().map(row).collect()
}

/// Tells what each item causes. The first of its steps shows the item.
fn second_pass(recording: &Recording<Step>, table: &Table, narrator: &mut Narrator) {
    // The depths of the operators that wait, and where the last symbol ends.
    let (mut depths, mut reached) = (Vec::new(), 0);
    let mut items =
        recording.steps.chunk_by(|_, next| !matches!(next, Step::Read { .. })).peekable();
    while let Some(steps) = items.next() {
        let &[Step::Read { item, depth }, ref effects @ ..] = steps else { continue };
        let (opens, span) = expansion::place(item, table);
        // A pattern that ends with a hole is complete at a token that has been shown.
        let span =
            span.filter(|it| it.start() >= reached || !matches!(item.symbol, Symbol::Complete(_)));
        narrator.turn_to(span.map_or(reached, |span| span.start()));
        reached = span.map_or(reached, |span| span.end());
        let first_step = narrator.told.steps.len();
        for effect in effects {
            match *effect {
                Step::Finish { span, .. } => {
                    let is_tie =
                        depths.pop() == Some(depth) && matches!(item.symbol, Symbol::Operator(_));
                    let reason = if is_tie { ": left-associative" } else { "" };
                    narrator.pop();
                    narrator.say(format!("finish {}{reason}", narrator.quote(span)));
                }
                Step::Link(op) => narrator.link(op),
                _ => {}
            }
        }
        let is_last = items.peek().is_none();
        let stops_at =
            |op: Op| is_last && recording.error.as_ref().is_some_and(|it| it.span() == op.span());
        match item.symbol {
            _ if matches!(effects, [.., Step::Link(_)]) || is_last && recording.left_out > 0 => {}
            Symbol::Operator(op) | Symbol::Opener(op) if stops_at(op) => {
                narrator.say("stop".into())
            }
            Symbol::Operator(op) | Symbol::Opener(op) => {
                depths.push(depth);
                narrator.push(format!("{}@{depth}", narrator.name(op)), op.span().start());
                narrator.say(format!("{} waits", narrator.name(op)));
            }
            Symbol::Atom(atom) if atom.kind == TokenKind::EMPTY => {
                narrator.say("empty operand".into())
            }
            Symbol::Atom(atom) if atom.kind == TokenKind::SKIPPED => {
                narrator.say("skipped operand".into())
            }
            Symbol::Atom(_) => narrator.say("operand".into()),
            Symbol::Settled(op) => {
                let label = narrator.pop().map(|entry| entry.label.clone()).unwrap_or_default();
                let (name, own_depth) = label.rsplit_once('@').unwrap_or_default();
                narrator.push(format!("{}@{own_depth}", narrator.full_name(op)), op.span().start());
                narrator.say(format!("{name} turns out to be {}", narrator.full_name(op)));
            }
            Symbol::Sequel(op) => narrator.go_on(op, reached),
            _ if effects.is_empty() && depth > 0 => narrator.say("the hole is filled".into()),
            _ if effects.is_empty() => narrator.say("done".into()),
            _ => {}
        }
        let run = run(brackets(table)[usize::from(!opens)], item.run);
        let symbol = quote(&narrator.told.text, span.unwrap_or_default());
        if let Some(step) = narrator.told.steps.get_mut(first_step) {
            step.detail = Detail::Item { run, depth, symbol };
        }
    }
}

fn run(bracket: &str, length: u64) -> String {
    const LONGEST: u64 = 12;
    if length <= LONGEST { bracket.repeat(length as usize) } else { format!("{bracket}×{length}") }
}

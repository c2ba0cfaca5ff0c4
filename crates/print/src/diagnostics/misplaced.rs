//! Whether parentheses would mend the error `misplaced`.

use yardstick_syntax::{Fixity, Hole, Operator, Table};

/// Whether the operator that begins with the part `refuser` would take `culprit` in a group. That is
/// an atom or a first part, on its left or not.
pub fn group_mends(table: &Table, culprit: &str, refuser: &str, is_on_left: bool) -> bool {
    let holes = || {
        beginning_with(table, refuser).flat_map(|operator| {
            let has_left = matches!(operator.fixity(), Fixity::Infix | Fixity::Postfix);
            let (left, others) = operator.holes().split_at(usize::from(has_left));
            if is_on_left { left } else { others }
        })
    };
    let holds_culprit = |inside: &Hole| {
        let mut operators = beginning_with(table, culprit).peekable();
        operators.peek().is_none() || operators.any(|operator| inside.admits(operator))
    };
    let mut groups = table.operators().iter().filter(|it| it.fixity() == Fixity::Group);
    groups.any(|group| holds_culprit(&group.holes()[0]) && holes().any(|hole| hole.admits(group)))
}

fn beginning_with<'a>(table: &'a Table, part: &str) -> impl Iterator<Item = &'a Operator> {
    let kind = table.part(part);
    table.operators().iter().filter(move |operator| {
        kind.is_some() && operator.parts().next().and_then(|first| table.part(first)) == kind
    })
}

//! The subset construction, within bounds on its result and on its work.

use std::collections::HashMap;

use super::automaton::{Automaton, State};
use super::nfa::{Nfa, Node};

const MAX_STATES: usize = 2048;
/// How many nodes may be visited in all.
const MAX_WORK: usize = 20_000_000;

/// The entry to blame, and the cause.
type Fault = (usize, String);

pub(super) fn automaton(nfa: &Nfa) -> Result<Automaton, Fault> {
    let mut automaton = Automaton::empty();
    let classes = divide_characters(nfa, &mut automaton)?;
    let seen = vec![usize::MAX; nfa.nodes.len()];
    let mut subsets = Subsets { nfa, all: Vec::new(), numbers: HashMap::new(), seen, work: 0 };
    // The empty subset comes first, and so is the dead state.
    subsets.state(&mut Vec::new())?;
    for is_after_operand in [false, true] {
        let starts = nfa.starts.iter().filter(|&&(_, anywhere)| anywhere || !is_after_operand);
        automaton.starts[usize::from(is_after_operand)] =
            subsets.state(&mut starts.map(|&(start, _)| start).collect())?;
    }
    let (mut transitions, mut accepts, mut reached) = (Vec::new(), Vec::new(), Vec::new());
    while let Some(subset) = subsets.all.get(accepts.len()).cloned() {
        let nodes = subset.iter().map(|&node| nfa.nodes[node]);
        let ends = subset.iter().filter(|&&node| matches!(nfa.nodes[node], Node::Accept));
        accepts.push(ends.fold(0, |patterns, &end| patterns | 1 << nfa.owners[end]));
        for is_in_set in &classes {
            reached.extend(nodes.clone().filter_map(|node| match node {
                Node::Read { set, next } if is_in_set[set] => Some(next),
                _ => None,
            }));
            subsets.work += subset.len();
            transitions.push(subsets.state(&mut reached)?);
        }
    }
    Ok(Automaton { classes: classes.len(), transitions, accepts, ..automaton })
}

/// Gives characters that no pattern tells apart one class, and returns the sets that hold each.
fn divide_characters(nfa: &Nfa, automaton: &mut Automaton) -> Result<Vec<Vec<bool>>, Fault> {
    // Where each set begins or ceases to hold characters. Each ASCII one is a stretch of its own.
    let mut edges: Vec<_> = ('\0'..='\u{80}').map(|c| (c, None)).collect();
    for (ranges, &set) in &nfa.sets {
        for &(first, last) in ranges {
            edges.push((first, Some(set)));
            edges.extend((last..=char::MAX).nth(1).map(|after| (after, Some(set))));
        }
    }
    edges.sort_unstable();
    let (mut classes, mut is_in_set) = (Vec::new(), vec![false; nfa.sets.len()]);
    automaton.stretches.clear();
    for here in edges.chunk_by(|a, b| a.0 == b.0) {
        here.iter().filter_map(|edge| edge.1).for_each(|set| is_in_set[set] ^= true);
        let class = classes.iter().position(|class| *class == is_in_set).unwrap_or_else(|| {
            classes.push(is_in_set.clone());
            classes.len() - 1
        });
        let class = u8::try_from(class).map_err(|_| {
            let reads = |node: &Node| matches!(*node, Node::Read { set, .. } if is_in_set[set]);
            let entry = nfa.nodes.iter().rposition(reads).map_or(0, |node| nfa.owners[node]);
            (entry, "the patterns may tell apart at most 256 kinds of character".into())
        })?;
        match automaton.ascii.get_mut(here[0].0 as usize) {
            Some(ascii) => *ascii = class,
            None => automaton.stretches.push((here[0].0, class)),
        }
    }
    Ok(classes)
}

/// The sets of nodes that have become states.
struct Subsets<'a> {
    nfa: &'a Nfa,
    all: Vec<Vec<usize>>,
    numbers: HashMap<Vec<usize>, State>,
    /// For each node, the `work` at the start of the last search that met it.
    seen: Vec<usize>,
    work: usize,
}

impl Subsets<'_> {
    /// The state of the nodes in `pending`, with all that they lead to without reading.
    fn state(&mut self, pending: &mut Vec<usize>) -> Result<State, Fault> {
        let (mut subset, search) = (Vec::new(), self.work);
        while let Some(node) = pending.pop() {
            self.work += 1;
            match self.nfa.nodes[node] {
                _ if std::mem::replace(&mut self.seen[node], search) == search => {}
                Node::Either(first, second) => pending.extend([first, second]),
                _ => subset.push(node),
            }
        }
        subset.sort_unstable();
        let known = self.numbers.get(&subset).copied();
        if !subset.is_empty() && self.work > MAX_WORK
            || known.is_none() && self.all.len() == MAX_STATES
        {
            let owners: Vec<_> = subset.iter().map(|&node| self.nfa.owners[node]).collect();
            let entry = owners.chunk_by(usize::eq).max_by_key(|it| it.len()).map_or(0, |it| it[0]);
            return Err((
                entry,
                "it needs too large an automaton; try fewer counted repetitions".into(),
            ));
        }
        Ok(known.unwrap_or_else(|| {
            let state = self.all.len() as State;
            self.numbers.insert(subset.clone(), state);
            self.all.push(subset);
            state
        }))
    }
}

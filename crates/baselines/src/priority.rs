//! A priority list: the tokens stay in a flat row, and a list says in which order to apply them.
//!
//! The list has the innermost groups first, within those the tightest operators, and within those
//! the leftmost. An operator that is applied swallows its neighbours in the row, and is an operand
//! from then on. One whose right operand is not whole yet, as the first `^` of `a ^ b ^ c` or the
//! `*` of `a * not b`, waits until it is.

use std::cmp::Reverse;

use yardstick_syntax::Associativity::{Chain, Left, Right};
use yardstick_syntax::engine::{Op, Parse, Parsed, Sink, Tokens};

use crate::row::{At, OUTSIDE, Row, Symbol, Tie};

#[derive(Default)]
pub(crate) struct PriorityList {
    row: Row,
    places: Vec<Place>,
    list: Vec<Priority>,
}

/// A cell's neighbours among those that nothing has swallowed yet.
#[derive(Clone, Copy)]
struct Place {
    before: At,
    after: At,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Listed,
    Waiting,
    Operand,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Priority {
    nesting_and_rank: Reverse<u64>,
    at: At,
}

impl PriorityList {
    #[inline(always)]
    pub(crate) fn expression(&mut self, parse: &mut Parse<impl Tokens, impl Sink>) -> Parsed {
        let read = self.row.read(parse);
        self.make_list();
        for turn in 0..self.list.len() {
            let mut at = self.list[turn].at;
            self.places[at].state = State::Waiting;
            while self.places[at].state == State::Waiting && self.has_right_operand(at) {
                self.apply(at);
                at = self.places[at].before;
            }
        }
        self.row.write(parse).and(read)
    }

    /// A group has rank 0, so its turn comes after that of all that it holds.
    fn make_list(&mut self) {
        self.places.clear();
        self.list.clear();
        let mut nesting = 0_u64;
        for (at, cell) in self.row.cells.iter().enumerate() {
            let op = match cell.symbol {
                Symbol::Atom(_) => None,
                Symbol::Prefix(op) | Symbol::Infix(op) => Some(op),
                Symbol::Open(group, _) => {
                    nesting += 1;
                    Some(group)
                }
                Symbol::Close(_) => {
                    nesting -= 1;
                    None
                }
            };
            self.list.extend(op.map(|op| Priority {
                nesting_and_rank: Reverse(nesting << u32::BITS | u64::from(op.rank())),
                at,
            }));
            self.places.push(Place {
                before: at.saturating_sub(1),
                after: at + 1,
                state: op.map_or(State::Operand, |_| State::Listed),
            });
        }
        self.list.sort_unstable();
    }

    /// Whether the neighbour on the right is an operand that the next operator has no claim on.
    fn has_right_operand(&mut self, at: At) -> bool {
        let right = self.places[self.places[at].after];
        if right.state != State::Operand {
            return false;
        }
        match (self.row.cells[at].symbol, self.row.cells[right.after].symbol) {
            (Symbol::Prefix(op) | Symbol::Infix(op), Symbol::Infix(next)) => {
                self.goes_first(op, next, right.after)
            }
            _ => true,
        }
    }

    fn goes_first(&mut self, op: Op, next: Op, next_at: At) -> bool {
        if op.rank() != next.rank() {
            return op.rank() > next.rank();
        }
        let tie = &mut self.row.cells[next_at].tie;
        match (op.associativity(), next.associativity()) {
            (Left, Left) => true,
            (Right, Right) => false,
            (Chain, Chain) => {
                if *tie == Tie::None {
                    *tie = Tie::Chained;
                }
                false
            }
            _ => {
                // The rival is the first that it meets, but of a chain the one that began it.
                let is_chain = |op: Op| op.associativity() == Chain;
                if !matches!(*tie, Tie::Ambiguous(rival) if !is_chain(rival) || !is_chain(op)) {
                    *tie = Tie::Ambiguous(op);
                }
                true
            }
        }
    }

    fn apply(&mut self, at: At) {
        let Place { before, after, .. } = self.places[at];
        let cell = &mut self.row.cells[at];
        cell.right = after;
        let (before, after) = match cell.symbol {
            Symbol::Infix(_) => {
                cell.left = before;
                (self.places[before].before, self.places[after].after)
            }
            Symbol::Open(..) => (before, self.places[self.places[after].after].after),
            _ => (before, self.places[after].after),
        };
        self.places[at] = Place { before, after, state: State::Operand };
        if at != OUTSIDE {
            self.places[before].after = at;
            self.places[after].before = at;
        }
    }
}

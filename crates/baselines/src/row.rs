//! An expression as a flat row of cells, for the two methods that read first and decide later.
//!
//! Reading and writing are here. Linking the cells into a tree is the method's own work.

use yardstick_syntax::engine::{Holes, Mark, Op, Operand, Parse, Parsed, Sink, Tokens};
use yardstick_syntax::{Span, Token};

/// The place of a cell in its row.
pub(crate) type At = usize;

/// The cell of the group that stands around every expression.
pub(crate) const OUTSIDE: At = 0;

#[derive(Clone, Copy)]
pub(crate) enum Symbol {
    Atom(Token),
    Prefix(Op),
    Infix(Op),
    /// A group, and the place of its closing token.
    Open(Op, Span),
    /// The end of the group that opens at this cell.
    Close(At),
}

#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub(crate) symbol: Symbol,
    pub(crate) left: At,
    /// The right operand, or what a group holds.
    pub(crate) right: At,
    pub(crate) tie: Tie,
}

/// How an infix operator met an earlier one of its level, if neither could take their operand.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tie {
    None,
    /// It joins that one's chain, and stands as its right operand.
    Chained,
    Ambiguous(Op),
}

/// What is left to do for an operator above the cell that is being written.
enum Pending {
    RightOperand(Op, At),
    Finish(Op, Mark),
    CloseGroup(Op, Mark, Span),
}

#[derive(Default)]
pub(crate) struct Row {
    pub(crate) cells: Vec<Cell>,
    groups: Vec<(At, Holes)>,
    pending: Vec<Pending>,
}

impl Row {
    /// Reads up to the end or the first error. After an error the row is completed all the same,
    /// because an earlier error may only show once it is a tree.
    #[inline(always)]
    pub(crate) fn read(&mut self, parse: &mut Parse<impl Tokens, impl Sink>) -> Parsed {
        self.cells.clear();
        self.push(Symbol::Open(Op::NONE, Span::default()));
        let outcome = self.read_cells(parse);
        let last = self.cells[self.cells.len() - 1].symbol;
        if !matches!(last, Symbol::Atom(_) | Symbol::Close(_)) {
            self.push(Symbol::Atom(Token::end(0)));
        }
        while let Some((open, _)) = self.groups.pop() {
            self.push(Symbol::Close(open));
        }
        self.push(Symbol::Close(OUTSIDE));
        outcome
    }

    #[inline(always)]
    fn read_cells(&mut self, parse: &mut Parse<impl Tokens, impl Sink>) -> Parsed {
        loop {
            match parse.operand()? {
                Operand::Opener(op) if op.has_right_hole() => self.push(Symbol::Prefix(op)),
                Operand::Opener(group) => {
                    let mut holes = parse.open_holes(group);
                    parse.expression_is_due(&mut holes)?;
                    self.groups.push((self.cells.len(), holes));
                    self.push(Symbol::Open(group, group.span()));
                }
                Operand::Atom(token) => {
                    self.push(Symbol::Atom(token));
                    let Some(op) = self.next_infix(parse)? else {
                        return Ok(());
                    };
                    parse.take(op);
                    self.push(Symbol::Infix(op));
                }
            }
        }
    }

    /// Closes groups until an infix operator comes, or the expression ends.
    #[inline(always)]
    fn next_infix(&mut self, parse: &mut Parse<impl Tokens, impl Sink>) -> Parsed<Option<Op>> {
        loop {
            let next = parse.peek_operator();
            let (None, Some((open, holes))) = (next, self.groups.last_mut()) else {
                return Ok(next);
            };
            let open = *open;
            parse.expression_is_due(holes)?;
            self.groups.pop();
            if let Symbol::Open(_, closer) = &mut self.cells[open].symbol {
                *closer = parse.previous().span;
            }
            self.push(Symbol::Close(open));
        }
    }

    #[inline(always)]
    fn push(&mut self, symbol: Symbol) {
        self.cells.push(Cell { symbol, left: OUTSIDE, right: OUTSIDE, tie: Tie::None });
    }

    /// Walks the linked tree in the order of the text, which is the order that errors come in.
    #[inline(always)]
    pub(crate) fn write(&mut self, parse: &mut Parse<impl Tokens, impl Sink>) -> Parsed {
        self.pending.clear();
        let mut next = Some(self.cells[OUTSIDE].right);
        while let Some(at) = next {
            let cell = &self.cells[at];
            next = match cell.symbol {
                Symbol::Atom(token) => self.write_upwards(parse, token)?,
                Symbol::Infix(op) => {
                    self.pending.push(Pending::RightOperand(op, at));
                    Some(cell.left)
                }
                Symbol::Prefix(op) => {
                    parse.begin(op)?;
                    let start = parse.mark_at(op.span());
                    self.pending.push(Pending::Finish(op, start));
                    Some(cell.right)
                }
                Symbol::Open(op, closer) => {
                    parse.begin(op)?;
                    let start = parse.mark_at(op.span());
                    self.pending.push(Pending::CloseGroup(op, start, closer));
                    Some(cell.right)
                }
                Symbol::Close(_) => unreachable!("the end of a group is nobody's operand"),
            };
        }
        Ok(())
    }

    /// Writes an atom and the operators that end with it. Returns the operand that comes next.
    #[inline(always)]
    fn write_upwards(
        &mut self,
        parse: &mut Parse<impl Tokens, impl Sink>,
        atom: Token,
    ) -> Parsed<Option<At>> {
        let (mut operand, mut last) = (parse.mark_at(atom.span), atom.span);
        parse.atom(atom)?;
        while let Some(pending) = self.pending.pop() {
            match pending {
                Pending::Finish(op, start) => {
                    operand = start;
                    parse.finish_at(op, start, last)?;
                }
                Pending::CloseGroup(op, start, closer) => {
                    (operand, last) = (start, closer);
                    parse.finish_at(op, start, last)?;
                }
                Pending::RightOperand(op, at) => {
                    match self.cells[at].tie {
                        Tie::Ambiguous(rival) => return Err(parse.ambiguous(rival, op)),
                        Tie::Chained => parse.link(op)?,
                        Tie::None => {
                            parse.begin(op)?;
                            self.pending.push(Pending::Finish(op, operand));
                        }
                    }
                    return Ok(Some(self.cells[at].right));
                }
            }
        }
        Ok(None)
    }
}

//! peg: `precedence!` over a byte slice. Every terminal is `quiet!`, so no expectations are gathered.
//!
//! Actions push nodes as they go. peg takes one back only on a line that it goes on to refuse.

use std::cell::RefCell;

use super::bench_dialect::{Kind, begins_name, continues_name};
use super::tree::{Full, Lexeme, Mark, Output};

pub fn parse<const CALLS: bool>(line: &'static str, tree: &mut Full) -> bool {
    let (line, tree) = (line.as_bytes(), &RefCell::new(tree));
    match CALLS {
        false => plain::line(line, tree).is_ok(),
        true => with_calls::line(line, tree).is_ok(),
    }
}

/// The grammar, and any levels that bind tighter than `^`.
///
/// peg's `--` between levels is passed in: written in a macro's body, it would fall into two signs.
macro_rules! grammar {
    ($name:ident, $tree:ident, [$($next:tt)*], $($tighter:tt)*) => { peg::parser! {
        grammar $name($tree: &RefCell<&mut Full>) for [u8] {
            pub rule line() = blanks() whole()

            rule whole() -> Mark = precedence! {
                left:(@) it:lexeme(<equality()>) _right:@ { $tree.borrow_mut().infix(left, it) }
                $($next)*
                left:(@) it:lexeme(<sum()>) _right:@ { $tree.borrow_mut().infix(left, it) }
                $($next)*
                left:(@) it:lexeme(<product()>) _right:@ { $tree.borrow_mut().infix(left, it) }
                $($next)*
                it:lexeme(<sign()>) operand:(@) { $tree.borrow_mut().prefix(it, operand) }
                $($next)*
                left:@ it:lexeme(<power()>) _right:(@) { $tree.borrow_mut().infix(left, it) }
                $($next)*
                $($tighter)*
                it:lexeme(<atom()>) { $tree.borrow_mut().atom(it) }
                open:punctuation(b'(') inner:whole() close:punctuation(b')')
                    { $tree.borrow_mut().group(open, inner, close) }
            }

            rule equality() -> Kind = first:[b'=' | b'!'] [b'='] { Kind::infix(first) }
            rule sum() -> Kind = first:[b'+' | b'-'] { Kind::infix(first) }
            rule product() -> Kind = first:[b'*' | b'/' | b'%'] { Kind::infix(first) }
            rule sign() -> Kind = [b'-'] { Kind::Neg }
            rule power() -> Kind = [b'^'] { Kind::Pow }
            rule atom() -> Kind
                = [byte if begins_name(byte)] [byte if continues_name(byte)]* { Kind::Name }
                / [b'0'..=b'9']+ ([b'.'] [b'0'..=b'9']+)? { Kind::Number }

            rule lexeme(spelling: rule<Kind>) -> Lexeme
                = from:position!() kind:quiet!{spelling()} to:position!() blanks()
                  { Lexeme::new(kind, from, to) }
            rule punctuation(mark: u8) -> usize
                = at:position!() quiet!{[byte if byte == mark]} blanks() { at }
            rule blanks() = quiet!{[b' ']*}
        }
    }};
}

grammar!(plain, tree, [--],);
grammar!(with_calls, tree, [--],
    callee:(@) open:punctuation(b'(')
        (whole() (punctuation(b',') whole())* punctuation(b',')?)? close:punctuation(b')')
        { tree.borrow_mut().call(callee, open, close) }
    --
);

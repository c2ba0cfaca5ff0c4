//! peg's `precedence!`, with bytes and one rule for each level.
//!
//! The actions have side effects, which is sound here: they run twice only on an invalid line.

use std::cell::RefCell;

use super::output::{Full, Kind, Lexeme, Mark, Output};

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
            pub rule line() = _ expr()

            rule expr() -> Mark = precedence! {
                l:(@) op:token(<[b'='] [b'='] { Kind::Eq } / [b'!'] [b'='] { Kind::Ne }>) _r:@
                    { $tree.borrow_mut().infix(l, op) }
                $($next)*
                l:(@) op:token(<[b'+'] { Kind::Add } / [b'-'] { Kind::Sub }>) _r:@
                    { $tree.borrow_mut().infix(l, op) }
                $($next)*
                l:(@) op:token(<[b'*'] { Kind::Mul } / [b'/'] { Kind::Div } / [b'%'] { Kind::Rem }>) _r:@
                    { $tree.borrow_mut().infix(l, op) }
                $($next)*
                op:token(<[b'-'] { Kind::Neg }>) r:(@) { $tree.borrow_mut().prefix(op, r) }
                $($next)*
                l:@ op:token(<[b'^'] { Kind::Pow }>) _r:(@) { $tree.borrow_mut().infix(l, op) }
                $($next)*
                $($tighter)*
                atom:token(<name() / number()>) { $tree.borrow_mut().atom(atom) }
                open:position!() quiet!{[b'(']} _ inner:expr() close:position!() quiet!{[b')']} _
                    { $tree.borrow_mut().group(open, inner, close) }
            }

            rule token(kind: rule<Kind>) -> Lexeme
                = start:position!() kind:quiet!{kind()} end:position!() _ { Lexeme::new(kind, start, end) }

            rule name() -> Kind
                = [b'a'..=b'z' | b'A'..=b'Z' | b'_'] [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_']*
                  { Kind::Name }

            rule number() -> Kind = [b'0'..=b'9']+ ([b'.'] [b'0'..=b'9']+)? { Kind::Number }

            rule _ = quiet!{[b' ']*}
        }
    }};
}

grammar!(plain, tree, [--],);
grammar!(with_calls, tree, [--],
    callee:(@) open:position!() quiet!{[b'(']} _
        (expr() (quiet!{[b',']} _ expr())* (quiet!{[b',']} _)?)? close:position!() quiet!{[b')']} _
        { tree.borrow_mut().call(callee, open, close) }
    --
);

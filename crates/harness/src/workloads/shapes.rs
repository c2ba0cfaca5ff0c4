//! Expressions that lean on one thing. Each function writes about `tokens` tokens.

use super::grammar::{MOST_LEVELS, level_operator};
use super::writer::Writer;

/// `a + b - c + d`
pub fn sum(out: &mut Writer, tokens: usize) {
    run(out, tokens, Writer::atom, &["+", "+", "-"]);
}

/// `a ^ b ^ c`
pub fn powers(out: &mut Writer, tokens: usize) {
    run(out, tokens, Writer::atom, &["^"]);
}

/// `a < b <= c`, which Python makes one node.
pub fn comparisons(out: &mut Writer, tokens: usize) {
    run(out, tokens, python_name, &["<", "<=", "==", ">"]);
}

fn run(out: &mut Writer, tokens: usize, atom: fn(&mut Writer), operators: &[&str]) {
    atom(out);
    for _ in 0..tokens / 2 {
        out.infix(operators);
        atom(out);
    }
}

/// `a if b else c if d else e`
pub fn conditionals(out: &mut Writer, tokens: usize) {
    python_name(out);
    for _ in 0..tokens / 4 {
        for word in [" if ", " else "] {
            out.text.push_str(word);
            python_name(out);
        }
    }
}

/// A name that is no keyword.
fn python_name(out: &mut Writer) {
    out.text.push('v');
    out.name();
}

/// `a * ((b - (c)) + d)`: each group holds the next, with an operand on one side of it or none.
pub fn nesting(out: &mut Writer, tokens: usize) {
    let mut operand_follows = Vec::new();
    let mut written = 1;
    while written < tokens {
        let (before, after) = out.pick(&[(true, false), (false, true), (false, false)]);
        if before {
            out.atom();
            out.any_infix();
        }
        out.open('(');
        operand_follows.push(after);
        written += if before || after { 4 } else { 2 };
    }
    out.atom();
    for after in operand_follows.into_iter().rev() {
        out.close();
        if after {
            out.any_infix();
            out.atom();
        }
    }
}

/// `---a * --b`: up to twelve signs on each operand.
pub fn prefixes(out: &mut Writer, tokens: usize) {
    let mut written = 0;
    loop {
        let signs = 1 + out.below(12);
        prefix_run(out, signs + 1);
        written += signs + 2;
        if written >= tokens {
            return;
        }
        out.any_infix();
    }
}

/// `-----a`
pub fn prefix_run(out: &mut Writer, tokens: usize) {
    for _ in 1..tokens {
        out.open('-');
    }
    out.atom();
}

/// `f(a, g() * 2, h(b + 1))`: calls with up to four arguments, which may be calls.
pub fn calls(out: &mut Writer, tokens: usize) {
    let mut written = call(out, 0);
    while written < tokens {
        out.any_infix();
        written += 1 + call(out, 0);
    }
}

/// Gives the number of its tokens.
fn call(out: &mut Writer, depth: usize) -> usize {
    out.name();
    out.open('(');
    let mut written = 3;
    for argument in 0..out.pick(&[0, 1, 1, 1, 2, 2, 3, 4]) {
        if argument > 0 {
            out.comma();
            written += 1;
        }
        if depth < 4 && out.chance(30) {
            written += call(out, depth + 1);
        } else {
            let tokens = out.pick(&[1, 1, 1, 2, 3, 5]);
            out.mixed(tokens);
            written += tokens;
        }
    }
    out.close();
    written
}

/// `f(a, b, c, d)`
pub fn arguments(out: &mut Writer, tokens: usize) {
    out.name();
    out.open('(');
    out.atom();
    for _ in 2..tokens / 2 {
        out.comma();
        out.atom();
    }
    out.close();
}

/// `f(a)(b)(c)`
pub fn call_run(out: &mut Writer, tokens: usize) {
    out.name();
    for _ in 0..tokens / 3 {
        out.open('(');
        out.atom();
        out.close();
    }
}

/// An ordinary expression, which nine times in ten has one fault at a random place.
pub fn mostly_invalid(out: &mut Writer, tokens: usize) {
    let start = out.text.len();
    out.mixed(tokens);
    if out.chance(10) {
        return;
    }
    // These operators are always infix, and so each follows an operand, as the end does.
    let operators = out.text[start..].match_indices(['+', '*', '/', '%', '^']);
    let mut places: Vec<usize> = operators.map(|(at, _)| start + at).collect();
    places.push(out.text.len());
    let place = out.pick(&places);
    // A bad character, no operand, no operator, a stray parenthesis, and an unclosed one.
    let fault = out.pick(&["$", "*", " x", ")", "*(x"]);
    out.text.insert_str(place, fault);
}

/// Any of the 64 operators of the `levels` tables between operands, with some groups.
pub fn many_operators(out: &mut Writer, tokens: usize) {
    let mut depth = 0;
    for operands_left in (0..tokens / 2).rev() {
        while out.chance(10) {
            out.text.push('(');
            depth += 1;
        }
        out.atom();
        while depth > 0 && (operands_left == 0 || out.chance(30)) {
            out.text.push(')');
            depth -= 1;
        }
        if operands_left > 0 {
            let operator = level_operator(out.below(MOST_LEVELS));
            out.text.extend([" ", &operator, " "]);
        }
    }
}

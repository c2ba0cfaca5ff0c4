//! The gate's inputs, from a fixed seed. Changing one breaks its trend, so add one instead.

use std::ops::Range;

/// A kind of expression.
pub struct Workload {
    pub name: &'static str,
    pub description: &'static str,
    pub dialect: &'static str,
    /// How many forms are applied in a line.
    size: Range<usize>,
    /// Each `_` is a hole for a smaller expression.
    forms: &'static [&'static str],
    atoms: &'static [&'static str],
}

const ARITHMETIC: &[&str] = &[
    "_ + _", "_ + _", "_+_", "_ - _", "_ - _", "_ * _", "_ * _", "_*_", "_ / _", "_ % _", "_ ^ _",
    "_ == _", "-_", "(_)", "(_ + _)",
];
const ATOMS: &[&str] = &[
    "a",
    "b",
    "x",
    "y",
    "n",
    "dx",
    "sum",
    "rate",
    "width",
    "offset",
    "total_cost",
    "0",
    "1",
    "2",
    "10",
    "365",
    "0.5",
    "3.14159",
    "1e-3",
];

pub static WORKLOADS: [Workload; 6] = [
    Workload {
        name: "short",
        description: "a few operators a line",
        dialect: "math",
        size: 1..5,
        forms: ARITHMETIC,
        atoms: ATOMS,
    },
    Workload {
        name: "long",
        description: "hundreds of operators a line",
        dialect: "math",
        size: 200..800,
        forms: ARITHMETIC,
        atoms: ATOMS,
    },
    Workload {
        name: "nested",
        description: "deep groups, prefixes and powers",
        dialect: "math",
        size: 20..200,
        forms: &["(_)", "(_ + 1)", "(k * _)", "-_", "not _", "x ^ _", "2 ^ -_"],
        atoms: ATOMS,
    },
    Workload {
        name: "mixfix",
        description: "calls, conditionals and chains",
        dialect: "math",
        size: 3..20,
        forms: &[
            "f(_)",
            "max(_, _)",
            "clamp(_, _, _)",
            "_ ? _ : _",
            "_ < _ <= _",
            "_ and _",
            "_ or _",
            "not _",
            "(_)!",
            "_ + _",
            "_ * _",
        ],
        atoms: ATOMS,
    },
    Workload {
        name: "invalid",
        description: "mostly refused",
        dialect: "math",
        size: 3..12,
        forms: &[
            "_ + _", "_ - _", "_ * _", "_ / _", "_ ^ _", "_ < _", "-_", "(_)", "f(_, _)", "(_",
            "_)", "_ _", "_ * / _", "_ @ _",
        ],
        atoms: ATOMS,
    },
    Workload {
        name: "python",
        description: "strings, members and word operators",
        dialect: "python",
        size: 2..10,
        forms: &[
            "_ + _",
            "_ % _",
            "_ == _",
            "_ and _",
            "_ or _",
            "(not _)",
            "_ not in _",
            "_ is None",
            "(_ if _ else _)",
            "len(_)",
            "self.get(_, _)",
            "items[_]",
            "(_).name",
            "[_, _]",
        ],
        atoms: &[
            "self",
            "self.value",
            "os.path",
            "key",
            "i",
            "result",
            "None",
            "0",
            "1",
            "0xff",
            "''",
            "'utf-8'",
            "\"no such key: %r\"",
            "b'\\n'",
            "'naïve'",
        ],
    },
];

impl Workload {
    /// Lines of one expression each, until there are `bytes` or a few more.
    pub fn text(&self, bytes: usize) -> String {
        let (mut text, mut random) = (String::new(), Random(1));
        while text.len() < bytes {
            let size = self.size.start + random.below(self.size.len());
            self.expression(size, &mut random, &mut text);
            text.push('\n');
        }
        text
    }

    fn expression(&self, size: usize, random: &mut Random, text: &mut String) {
        let Some(mut left) = size.checked_sub(1) else {
            return text.push_str(random.pick(self.atoms));
        };
        let pieces: Vec<&str> = random.pick(self.forms).split('_').collect();
        for (hole, piece) in pieces.iter().enumerate() {
            if hole > 0 {
                let is_last = hole == pieces.len() - 1;
                let share = if is_last { left } else { random.below(left + 1) };
                self.expression(share, random, text);
                left -= share;
            }
            text.push_str(piece);
        }
    }
}

/// SplitMix64. A crate's generator could change its numbers with its version.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }
}

#[cfg(test)]
mod tests {
    use yardstick::{Parser, dialects};

    use super::*;

    #[test]
    fn only_the_invalid_workload_is_refused() {
        for workload in &WORKLOADS {
            let mut parser = Parser::new(&dialects::table(workload.dialect).unwrap());
            let text = workload.text(crate::COUNTED_BYTES);
            let refused: Vec<&str> = text.lines().filter(|it| parser.parse(it).is_err()).collect();
            match workload.name {
                "invalid" => assert!(refused.len() * 2 > text.lines().count()),
                name => assert_eq!(refused.first(), None, "{name}"),
            }
        }
    }
}

//! Random expressions, from a fixed seed.

use std::ops::Range;

/// A kind of expression.
pub struct Recipe {
    pub dialect: &'static str,
    /// How many forms are applied in a line.
    pub size: Range<usize>,
    /// Each `_` is a hole for a smaller expression.
    pub forms: &'static [&'static str],
    pub atoms: &'static [&'static str],
}

impl Recipe {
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

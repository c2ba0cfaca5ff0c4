//! Seeded random text: tokens, gaps, and ordinary expressions.
//!
//! Of the lines, half have one space around each infix operator, a quarter have no spaces, and a
//! quarter decide gap by gap. Atoms are 60% names, 30% integers and 10% decimals.

use std::ops::RangeInclusive;

const MAX_NESTING: usize = 12;
const INFIX: [&str; 16] =
    ["+", "+", "+", "+", "-", "-", "-", "*", "*", "*", "/", "/", "%", "^", "==", "!="];
const NAME_LENGTHS: [usize; 16] = [1, 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 8, 11];
const DIGIT_COUNTS: [usize; 8] = [1, 1, 1, 1, 2, 2, 3, 4];
const LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzABCNXYZ_";
const DIGITS: &[u8] = b"0123456789";

#[derive(Clone, Copy)]
enum Spacing {
    Spaced,
    Tight,
    Mixed,
}

/// Writes the tokens of one line.
pub type Shape = fn(&mut Writer, tokens: usize);

pub struct Writer {
    seed: u64,
    spacing: Spacing,
    pub text: String,
}

impl Writer {
    pub fn new(seed: u64) -> Writer {
        Writer { seed, spacing: Spacing::Spaced, text: String::new() }
    }

    /// A number below `bound`, by SplitMix64.
    pub fn below(&mut self, bound: usize) -> usize {
        self.seed = self.seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let z = (self.seed ^ self.seed >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let z = (z ^ z >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((z ^ z >> 31) % bound as u64) as usize
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    pub fn pick<T: Copy>(&mut self, from: &[T]) -> T {
        from[self.below(from.len())]
    }

    pub fn line(&mut self, shape: Shape, tokens: &RangeInclusive<usize>) {
        use Spacing::{Mixed, Spaced, Tight};
        self.spacing = self.pick(&[Spaced, Spaced, Tight, Mixed]);
        let tokens = tokens.start() + self.below(tokens.end() - tokens.start() + 1);
        shape(self, tokens);
        self.text.push('\n');
    }

    /// An expression of exactly so many tokens, with every operator of the `bench` dialect.
    pub fn mixed(&mut self, tokens: usize) {
        // Tokens still to write; an opening parenthesis pays for its closing one.
        let mut left = tokens;
        let mut depth = 0;
        loop {
            let mut opened = false;
            loop {
                if left == 2 || (left > 3 && self.chance(7)) {
                    self.open('-');
                    left -= 1;
                } else if left >= 5 && depth < MAX_NESTING && self.chance(15) {
                    self.open('(');
                    (left, depth, opened) = (left - 2, depth + 1, true);
                } else {
                    break;
                }
            }
            self.atom();
            left -= 1;
            while depth > 0 && (left == 0 || (!opened && self.chance(35))) {
                self.close();
                depth -= 1;
            }
            if left == 0 {
                return;
            }
            self.any_infix();
            left -= 1;
        }
    }

    /// A prefix operator or an opening parenthesis.
    pub fn open(&mut self, mark: char) {
        self.text.push(mark);
        self.gap(false);
    }

    pub fn close(&mut self) {
        self.gap(false);
        self.text.push(')');
    }

    pub fn comma(&mut self) {
        self.text.push(',');
        self.gap(true);
    }

    pub fn any_infix(&mut self) {
        self.infix(&INFIX);
    }

    pub fn infix(&mut self, among: &[&str]) {
        let operator = self.pick(among);
        self.gap(true);
        self.text.push_str(operator);
        self.gap(true);
    }

    fn gap(&mut self, beside_infix: bool) {
        let space = match self.spacing {
            Spacing::Spaced => beside_infix,
            Spacing::Tight => false,
            Spacing::Mixed => self.chance(if beside_infix { 60 } else { 10 }),
        };
        if space {
            self.text.push(' ');
        }
    }

    pub fn atom(&mut self) {
        if self.chance(60) {
            return self.name();
        }
        self.digits();
        if self.chance(25) {
            self.text.push('.');
            self.digits();
        }
    }

    pub fn name(&mut self) {
        for place in 0..self.pick(&NAME_LENGTHS) {
            let is_digit = place > 0 && self.chance(8);
            self.letter(if is_digit { DIGITS } else { LETTERS });
        }
    }

    fn digits(&mut self) {
        for _ in 0..self.pick(&DIGIT_COUNTS) {
            self.letter(DIGITS);
        }
    }

    fn letter(&mut self, alphabet: &[u8]) {
        let byte = self.pick(alphabet);
        self.text.push(byte.into());
    }
}

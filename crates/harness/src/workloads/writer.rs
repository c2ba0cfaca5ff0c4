//! Random text from a seed: tokens, gaps, and ordinary expressions.
//!
//! The targets are set on the exact bytes of `short`, `medium` and `long`, so the tables here and
//! the order in which numbers are drawn are fixed. A test holds their digests.

use std::ops::RangeInclusive;

use crate::random::Random;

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

/// What is left of an expression.
struct Room {
    /// Not counting the closing parentheses that are owed.
    tokens: usize,
    open_groups: usize,
}

/// Writes the tokens of one line.
pub type Shape = fn(&mut Writer, tokens: usize);

pub struct Writer {
    random: Random,
    spacing: Spacing,
    pub text: String,
}

impl Writer {
    pub fn new(seed: u64) -> Writer {
        Writer { random: Random::from_state(seed), spacing: Spacing::Spaced, text: String::new() }
    }

    /// By remainder, unlike the cases of a campaign: the published bytes were drawn so.
    pub fn below(&mut self, bound: usize) -> usize {
        (self.random.next() % bound as u64) as usize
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
        let mut room = Room { tokens, open_groups: 0 };
        self.operand(&mut room);
        while room.tokens > 0 {
            self.any_infix();
            room.tokens -= 1;
            self.operand(&mut room);
        }
    }

    /// An atom, with signs and opening parentheses before it and closing ones after.
    fn operand(&mut self, room: &mut Room) {
        let groups_before = room.open_groups;
        while let Some(mark) = self.opener(room) {
            self.open(mark);
            let is_group = usize::from(mark == '(');
            room.tokens -= 1 + is_group;
            room.open_groups += is_group;
        }
        self.atom();
        room.tokens -= 1;
        // A group is not closed around one atom, unless the line ends.
        let may_close = room.open_groups == groups_before;
        while room.open_groups > 0 && (room.tokens == 0 || may_close && self.chance(35)) {
            self.close();
            room.open_groups -= 1;
        }
    }

    /// Never leaves room for just an atom and one more token, which could not end the line.
    fn opener(&mut self, room: &Room) -> Option<char> {
        match room.tokens {
            2 => Some('-'),
            4.. if self.chance(7) => Some('-'),
            5.. if room.open_groups < MAX_NESTING && self.chance(15) => Some('('),
            _ => None,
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

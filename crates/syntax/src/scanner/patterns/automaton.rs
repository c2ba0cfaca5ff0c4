//! A deterministic automaton over classes of characters.

pub(super) type State = u16;

/// The state from which nothing matches.
pub(super) const DEAD: State = 0;

/// All of a lexicon's patterns in one.
///
/// It reads characters and not bytes, so that `\w` is one transition and not hundreds of states.
pub(in crate::scanner) struct Automaton {
    /// The class of each ASCII character.
    pub(super) ascii: [u8; 128],
    /// The first character of each stretch beyond ASCII, with the class of the stretch.
    pub(super) stretches: Vec<(char, u8)>,
    pub(super) classes: usize,
    /// A row of `classes` for each state.
    pub(super) transitions: Vec<State>,
    /// For each state, a bit for each pattern that has been read on reaching it.
    pub(super) accepts: Vec<u64>,
    /// Where no operand has just ended, and where one has.
    pub(super) starts: [State; 2],
}

impl Automaton {
    /// It matches nothing.
    pub(super) fn empty() -> Automaton {
        Automaton {
            ascii: [0; 128],
            stretches: vec![('\u{80}', 0)],
            classes: 1,
            transitions: vec![DEAD],
            accepts: vec![0],
            starts: [DEAD; 2],
        }
    }

    #[inline(always)]
    pub(super) fn step(&self, state: State, c: char) -> State {
        let class = match self.ascii.get(c as usize) {
            Some(&class) => class,
            None => self.stretches[self.stretches.partition_point(|&(first, _)| first <= c) - 1].1,
        };
        self.transitions[usize::from(state) * self.classes + usize::from(class)]
    }

    /// All of ASCII, and one character for each class that goes beyond it.
    pub(super) fn samples(&self) -> Vec<char> {
        let mut seen = [false; 256];
        let is_new = |it: &&(char, u8)| !std::mem::replace(&mut seen[usize::from(it.1)], true);
        ('\0'..'\u{80}').chain(self.stretches.iter().filter(is_new).map(|it| it.0)).collect()
    }
}

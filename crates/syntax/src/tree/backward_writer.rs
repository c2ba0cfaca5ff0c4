//! A form that is written from right to left, as a tree's nodes are read backwards.
//!
//! Each node pushes its text on a stack, with a cut at each hole. What then lies above the last cut
//! is complete, and moves to the front of the form. For `a + b`, with `|` for a cut:
//!
//! ```text
//! node   stack, pushed   stack, moved   form
//! +      |(| + |)        |(| +          )
//! b      |(| + b         |(              + b)
//! a      |(a                            (a + b)
//! ```

use std::hint::select_unpredictable;

use crate::scanner::FusingPairs;
use crate::table::{MOVED, PUSHED, Stamp};

/// The vectors are room to write in, and the numbers say how much of each is in use.
#[derive(Default)]
pub(super) struct BackwardWriter {
    stack: Vec<u8>,
    height: usize,
    cuts: Vec<usize>,
    cut_count: usize,
    /// The form lies from `start` up to a last space.
    form: Vec<u8>,
    start: usize,
}

impl BackwardWriter {
    pub(super) fn restart(&mut self) {
        if self.form.is_empty() {
            (self.stack, self.cuts, self.form) = (vec![b' '; 128], vec![0; 16], vec![b' '; 256]);
        }
        (self.height, self.start) = (MOVED, self.form.len() - 1);
        (self.cuts[0], self.cut_count) = (MOVED, 1);
    }

    pub(super) fn form(&self) -> &[u8] {
        &self.form[self.start..self.form.len() - 1]
    }

    /// Pushes `text`, after a space if it could be read as one token with the text before it.
    pub(super) fn push(&mut self, text: &[u8], pairs: &FusingPairs) {
        let Some(&first) = text.first() else { return };
        let end = self.height + 1 + text.len();
        if self.stack.len() < end + PUSHED {
            self.stack.resize(end + 1024, b' ');
        }
        let is_cut_off = self.cuts[self.cut_count - 1] == self.height;
        if !is_cut_off && pairs.may_fuse(self.stack[self.height - 1], first) {
            self.stack[self.height] = b' ';
            self.height += 1;
        }
        self.stack[self.height..][..text.len()].copy_from_slice(text);
        self.height += text.len();
    }

    pub(super) fn cut(&mut self) {
        if self.cuts.len() < self.cut_count + 2 {
            self.cuts.resize(self.cut_count + 256, 0);
        }
        self.cuts[self.cut_count] = self.height;
        self.cut_count += 1;
    }

    /// Moves what lies above the last cut to the form, with a space between if one is needed.
    pub(super) fn complete(&mut self, pairs: &FusingPairs) {
        self.cut_count -= 1;
        let floor = self.cuts[self.cut_count];
        let text = &self.stack[floor..std::mem::replace(&mut self.height, floor)];
        let Some(&last) = text.last() else { return };
        if self.start < text.len() + MOVED {
            // Zeros take no memory until they are written over.
            let kept = &self.form[self.start..];
            let mut form = vec![0; 2 * self.form.len() + text.len()];
            self.start = form.len() - kept.len();
            form[self.start..].copy_from_slice(kept);
            self.form = form;
        }
        self.form[self.start - 1] = b' ';
        self.start -= usize::from(pairs.may_fuse(last, self.form[self.start])) + text.len();
        self.form[self.start..][..text.len()].copy_from_slice(text);
    }

    /// Pushes, cuts and completes stamps, with no branch that is hard to foresee. It stops before
    /// one that needs a space or more room, and returns how many it took.
    #[inline(always)]
    pub(super) fn stamp<'a>(
        &mut self,
        stamps: impl Iterator<Item = Stamp<'a>>,
        pairs: &FusingPairs,
    ) -> usize {
        let (stack, cuts, form) = (&mut self.stack[..], &mut self.cuts[..], &mut self.form[..]);
        let (mut height, mut cut_count, mut start) = (self.height, self.cut_count, self.start);
        let step = |stamp: Stamp| {
            let [below, free @ ..] =
                stack.get_mut(height - 1..)?.first_chunk_mut::<{ 1 + PUSHED }>()?;
            let near = cuts.get_mut(cut_count - 1..)?.first_chunk_mut::<3>()?;
            if !(1..=PUSHED).contains(&stamp.length) || pairs.may_fuse(*below, stamp.text[0]) {
                return None;
            }
            *free = *stamp.text;
            [near[1], near[2]] = stamp.cuts.map(|cut| height + usize::from(cut));

            let (floor, top) = (*near.get(usize::from(stamp.holes))?, height + stamp.length);
            let text = stack.get(..top)?.last_chunk::<MOVED>()?;
            // Reading back what was just written stalls the processor, so only an atom does.
            let text = select_unpredictable(stamp.holes == 0, text, stamp.ending);
            let [free @ .., next] = form.get_mut(..=start)?.last_chunk_mut::<{ MOVED + 1 }>()?;
            if top - floor > MOVED || pairs.may_fuse(text[MOVED - 1], *next) {
                return None;
            }
            *free = *text;
            (height, start) = (floor, start - (top - floor));
            cut_count = cut_count + usize::from(stamp.holes) - 1;
            Some(())
        };
        let taken = stamps.map_while(step).count();
        (self.height, self.cut_count, self.start) = (height, cut_count, start);
        taken
    }
}

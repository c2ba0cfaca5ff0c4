//! Where a printer's text goes.

/// A buffer that may be emptied while a tree is being printed, since the text can be far larger than
/// the tree. A `String` keeps it all.
pub trait Sink {
    /// The buffer to append to. It is asked for again every few nodes, except in the formats `parens` and
    /// `minimal`, and may first pass on and forget what it holds.
    fn room(&mut self) -> &mut String;
}

impl Sink for String {
    #[inline]
    fn room(&mut self) -> &mut String {
        self
    }
}

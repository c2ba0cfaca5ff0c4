//! How a node is asked to be written, and how it is.

/// How one node is to be written, beyond what the tree demands.
#[derive(Clone, Copy, Default)]
pub struct Wish {
    /// In a group, needed or not, if one may stand there.
    pub is_grouped: bool,
    /// With spaces around all its parts.
    pub is_roomy: bool,
    /// Where spacing counts and leaves a choice: `a+b` and `- a`, for the usual `a + b` and `-a`.
    pub is_contrary: bool,
    /// Which of the table's groups it prefers.
    pub group: u8,
}

/// How one node is written.
#[derive(Clone, Copy, Default)]
pub(super) struct Form {
    /// How many groups it has around it, and which of the table's.
    pub(super) groups: u8,
    pub(super) group: u8,
    /// Without spaces, in a dialect that goes by spacing.
    pub(super) is_tight: bool,
}

/// A set of decisions. Sets share their members, so joining two takes constant time.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Decided(u32);

#[derive(Clone, Copy)]
enum Entry {
    Both(Decided, Decided),
    Group(Decided, u32, u8),
    Tight(Decided, u32),
}

/// The store of all [`Decided`]. A node that is written in the usual way takes no room.
#[derive(Default)]
pub(super) struct Decisions(Vec<Entry>);

impl Decisions {
    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    pub(super) fn both(&mut self, one: Decided, other: Decided) -> Decided {
        match (one, other) {
            (Decided(0), only) | (only, Decided(0)) => only,
            _ => self.add(Entry::Both(one, other)),
        }
    }

    pub(super) fn and_group(&mut self, so_far: Decided, node: usize, group: u8) -> Decided {
        self.add(Entry::Group(so_far, node as u32, group))
    }

    pub(super) fn tight(&mut self, node: usize) -> Decided {
        self.add(Entry::Tight(Decided(0), node as u32))
    }

    pub(super) fn apply(&self, decided: Decided, forms: &mut [Form]) {
        let (mut next, mut later) = (Some(decided), Vec::new());
        while let Some(Decided(number)) = next.take().or_else(|| later.pop()) {
            let Some(index) = number.checked_sub(1) else { continue };
            next = Some(match self.0[index as usize] {
                Entry::Both(one, other) => {
                    later.push(other);
                    one
                }
                Entry::Group(rest, node, group) => {
                    let form = &mut forms[node as usize];
                    (form.groups, form.group) = (form.groups + 1, group);
                    rest
                }
                Entry::Tight(rest, node) => {
                    forms[node as usize].is_tight = true;
                    rest
                }
            });
        }
    }

    fn add(&mut self, entry: Entry) -> Decided {
        self.0.push(entry);
        Decided(self.0.len() as u32)
    }
}

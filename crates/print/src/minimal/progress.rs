//! A way to write a node, up to some point in its pattern.

use yardstick_syntax::OperatorId;

use super::edges::Way;
use super::roles::Roles;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Progress {
    pub(super) way: Way,
    /// The node's operator, or a clause that makes the same node. None once the node is whole.
    pub(super) pattern: Option<OperatorId>,
    pub(super) at: At,
    pub(super) follows_member: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum At {
    Start,
    /// After the left operand.
    Operator,
    State(u32),
    /// After a right outer hole, where a longer pattern may go on from this state.
    Right(Option<u32>),
}

impl Progress {
    pub(super) fn start(roles: &Roles, id: OperatorId, is_tight: bool) -> Progress {
        let mut way = Way::nothing();
        (way.top.class, way.form.is_tight) = (roles.pattern(id).content.seen, is_tight);
        Progress { pattern: Some(id), ..Progress::whole(way) }
    }

    pub(super) fn whole(way: Way) -> Progress {
        Progress { way, pattern: None, at: At::Start, follows_member: false }
    }

    pub(super) fn beats(&self, other: &Progress, roles: &Roles) -> bool {
        let is_alike = self.pattern.is_none() || self.way.form == other.way.form;
        is_alike
            && (self.pattern, self.at) == (other.pattern, other.at)
            && self.way.beats(&other.way, roles)
    }
}

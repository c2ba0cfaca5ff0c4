//! Reads the patterns that share a first part together, from that part to their end or right hole.

use yardstick::{Error, ErrorKind, Hole, Node, OperatorId, TokenKind};

use super::places::{Offers, Place, add_once};
use super::state::{Due, OpenHole, Reader, Start, Step, Thing, Unfinished};

impl Reader<'_> {
    /// Reads the first part of `patterns`.
    pub(super) fn begin(&mut self, patterns: &[OperatorId], start: Start) -> Step {
        let (roles, id, token) = (self.roles, patterns[0], self.token().span);
        let is_complete = |&id: &OperatorId| roles.pattern(id).len() == roles.first_part(id).1;
        if self.unfinished.len() >= self.max_depth && !patterns.iter().all(is_complete) {
            return Err(Error::new(ErrorKind::TooDeep, token));
        }
        let is_tight = self.is_tight(id);
        self.unfinished.push(Unfinished { id, token, start, is_tight, sequels: Vec::new() });
        if roles.table[id].clause().is_some() {
            self.fill_hole(Thing::Operator(id));
        }
        if roles.first_part(id).0.is_some() {
            self.advance();
        }
        let offers =
            Offers::of(roles, patterns.iter().map(|&id| Place::after_first_part(roles, id)));
        Ok(Due::Pattern { offers, follows_operand: false })
    }

    /// Takes the first of the manual's six steps that fits the next token.
    pub(super) fn read_pattern(&mut self, offers: Offers, follows_operand: bool) -> Step {
        let (roles, token) = (self.roles, self.token());
        if offers.after_part(token.kind).next().is_some() {
            if offers.after_part(token.kind).any(|place| place.parts_lists(roles)) {
                self.nodes.push(Node::list_end(token.span));
            }
            self.advance();
            let offers = Offers::of(roles, offers.after_part(token.kind));
            return Ok(Due::Pattern { offers, follows_operand: false });
        }
        let clauses = offers.clauses_begun_by(roles, token.kind);
        let lacks_left = offers.clauses(roles).any(|id| {
            roles.first_part(id).0 == Some(token.kind)
                && roles.first_hole(id).is_some_and(|hole| hole.admits_atom(TokenKind::EMPTY))
        });
        let after_nothing = offers.after_nothing(roles);
        let has_right = offers.end.is_none() || self.begins(token, |thing| self.reads(thing));
        let outcome = offers.right.filter(|_| has_right).or(offers.end);
        if !clauses.is_empty() {
            self.open_hole(offers);
            self.open(&clauses)
        } else if lacks_left {
            Ok(self.read_nothing(offers, token.span.start()))
        } else if after_nothing.as_ref().is_some_and(|later| later.expects(roles, token.kind)) {
            Ok(self.read_nothing(offers, self.end))
        } else if offers.skips(roles) {
            self.open_hole(offers);
            self.fill_hole(Thing::Atom(TokenKind::SKIPPED.into()));
            self.skip()
        } else if self.begins_hole(&offers, token) {
            self.open_hole(offers);
            Ok(Due::Operand { may_be_empty: false })
        } else if let Some(place) = outcome {
            self.settle(place, offers)
        } else if after_nothing.is_some() {
            Ok(self.read_nothing(offers, self.end))
        } else if !offers.holes.is_empty() && !follows_operand {
            // Nothing fits, and the hole says why.
            self.open_hole(offers);
            Ok(Due::Operand { may_be_empty: false })
        } else {
            Err(self.stray())
        }
    }

    /// The input has turned out to have the pattern that ends at `place`, or has its right hole there.
    fn settle(&mut self, place: Place, offers: Offers) -> Step {
        let (roles, id) = (self.roles, place.id);
        let is_clause = roles.table[id].clause().is_some();
        let is_admitted = is_clause || self.reads(Thing::Operator(id));
        let it = self.unfinished.last_mut().expect("one is unfinished");
        if !is_admitted {
            return Err(Error::new(ErrorKind::Misplaced, it.token));
        }
        let token = it.token;
        (it.id, it.sequels) = (id, offers.sequels);
        if !is_clause {
            add_once(&mut self.hole_mut().content, Thing::Operator(id));
        }
        if let Some(hole) = roles.right_hole(id) {
            return Ok(Due::Operand { may_be_empty: hole.admits_atom(TokenKind::EMPTY) });
        }
        let is_last =
            |hole: &&Hole| roles.table[id].holes().last().is_some_and(|it| std::ptr::eq(it, *hole));
        if let Some(hole) = place.filled.map(|slot| roles.hole(slot)).filter(is_last) {
            self.judge(hole, Some(token))?;
        }
        self.finish();
        Ok(Due::Operator)
    }

    fn open_hole(&mut self, offers: Offers) {
        self.holes.push(OpenHole { floor: self.unfinished.len(), offers, ..OpenHole::default() });
    }

    fn fill_hole(&mut self, thing: Thing) {
        let hole = self.hole_mut();
        (hole.content, hole.is_full) = (vec![thing], true);
    }

    fn read_nothing(&mut self, offers: Offers, offset: usize) -> Due {
        self.open_hole(offers);
        self.fill_hole(Thing::Atom(TokenKind::EMPTY.into()));
        self.put_empty(offset)
    }

    /// Goes on with the patterns whose hole admits all that stood in it.
    pub(super) fn close_hole(&mut self) -> Step {
        let roles = self.roles;
        let OpenHole { offers, content, .. } = self.holes.pop().expect("a hole is open");
        let stand_in = if content == [Thing::Missing] { self.stand_in(&offers) } else { None };
        let holds_all =
            |hole: &Hole| content.iter().chain(&stand_in).all(|it| it.is_admitted(roles, hole));
        let offers = Offers::of(roles, offers.after_hole(roles, holds_all));
        self.last_content = content;
        Ok(Due::Pattern { offers, follows_operand: true })
    }

    /// Whether the open hole waits for `kind`: in its own patterns, or in those that can end with it.
    pub(super) fn waits_for(&mut self, kind: TokenKind) -> bool {
        let roles = self.roles;
        let mut at = self.holes.len();
        let answer = loop {
            at -= 1;
            let hole = &self.holes[at];
            if let Some(&(_, answer)) = hole.answers.iter().find(|(asked, _)| *asked == kind) {
                break answer;
            }
            let (mut expects, mut may_end) = (false, false);
            for later in hole.offers.holes.iter().map(|&(_, place)| Offers::of(roles, [place])) {
                expects |= later.expects(roles, kind);
                may_end |= later.may_end(roles);
            }
            if expects || !may_end {
                break expects;
            }
        };
        // Asking them all again at each token would take time in the square of the depth.
        self.holes[at + 1..].iter_mut().for_each(|hole| hole.answers.push((kind, answer)));
        answer
    }
}

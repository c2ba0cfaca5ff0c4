//! Whether an operand fits the hole that a reading has come to.

use yardstick_syntax::foresight::{Choice, Foresight};
use yardstick_syntax::{Fixity, OperatorId};

use super::{Place, Reading};
use crate::minimal::edges::{Claims, Meaning, Top, Way};
use crate::minimal::judging::{is_kept, is_kept_inside};
use crate::minimal::progress::{At, Progress};
use crate::minimal::tails::Open;

impl Reading<'_> {
    pub(in crate::minimal) fn operand(
        &mut self,
        so_far: &mut Progress,
        operand: &Way,
        place: Place,
    ) -> Option<()> {
        match operand.lead.meaning {
            _ if so_far.at == At::Start => {}
            Meaning::Member if !so_far.follows_member => return None,
            Meaning::Keyword(_) if so_far.follows_member => return None,
            _ => {}
        }
        match so_far.at {
            At::Start => self.left(so_far, operand)?,
            At::Right(_) => return None,
            At::State(state) => self.later(so_far, state, operand, place)?,
            At::Operator => {
                let (start, first) = self.roles.engine.start(self.operator.id());
                let kind = operand.lead.token.0;
                let is_first = first.map_or(self.roles.can_be_juxtaposed(kind), |it| it == kind);
                (is_first && operand.lead.meaning != Meaning::AfterEmpty).then_some(())?;
                self.arrive(&mut so_far.way, kind)?;
                self.note(&mut so_far.way, start);
                so_far.way.right = Way::nothing().right;
                self.later(so_far, start, operand, place)?
            }
        }
        let way = &mut so_far.way;
        way.cost += operand.cost;
        if operand.lead.meaning != Meaning::Nothing {
            (way.ends_in_name, so_far.follows_member) = (operand.ends_in_name, false);
        }
        Some(())
    }

    fn left(&mut self, so_far: &mut Progress, operand: &Way) -> Option<()> {
        let fits = if self.is_clause() {
            Foresight::admits(&self.operator.holes()[0], operand.content) && !operand.top.is_kept
        } else {
            self.claims.can_follow(operand.right)
                && is_kept(&self.pattern.verdicts[0], operand)? == operand.top.is_kept
        };
        let way = &mut so_far.way;
        *way = Way { cost: way.cost, form: way.form, top: way.top, ..*operand };
        way.left = way.left.min(self.claims.on_left_operand());
        way.content.seen &= !Foresight::EMPTY;
        so_far.at = At::Operator;
        fits.then_some(())
    }

    fn later(
        &mut self,
        so_far: &mut Progress,
        state: u32,
        operand: &Way,
        place: Place,
    ) -> Option<()> {
        let (roles, way) = (self.roles, &mut so_far.way);
        let (offer, hole) = (&roles.stage(state).offer, &self.operator.holes()[place.hole]);
        let ((kind, begins), meaning) = (operand.lead.token, operand.lead.meaning);
        let choice = match meaning {
            Meaning::Nothing if offer.reads & Foresight::SKIPPED != 0 => Choice::Skipped,
            Meaning::Nothing if offer.right.is_some() => Choice::RightHole,
            Meaning::Nothing => Choice::Empty,
            _ => roles.engine.choice(state, kind, begins, !0),
        };
        if meaning != Meaning::Nothing {
            self.token(way, operand.lead)?;
            way.tail = operand.tail;
        } else if !offer.is_last {
            self.tails.push(&mut way.tail, Open::Pattern(state, choice));
        }
        if choice == Choice::RightHole {
            so_far.at = At::Right(offer.sequel);
            return self.right(way, offer.right?, operand, place);
        }
        let is_judged = place.is_last && !self.is_clause() && !hole.is_outer();
        let keeps = is_judged && is_kept_inside(&self.pattern.verdicts[1], operand)?;
        let is_admitted = !hole.is_outer() && Foresight::admits(hole, operand.content);
        (is_admitted && keeps == operand.top.is_kept).then_some(())?;
        so_far.at = At::State(roles.engine.after(state, operand.content)?);
        if self.operator.fixity() == Fixity::Group {
            let Top { class, inside, holds, groups, .. } = operand.top;
            (way.top.inside, way.top.holds, way.top.groups) = match groups {
                0 => (class, roles.engine.holdings(operand.content.seen) as u8, 1),
                _ => (inside, holds, 2),
            };
        }
        self.inner(way, state, choice, operand)
    }

    fn inner(&mut self, way: &mut Way, state: u32, choice: Choice, operand: &Way) -> Option<()> {
        let (engine, stage) = (&self.roles.engine, self.roles.stage(state));
        let reads = stage.offer.reads;
        match (operand.lead.meaning, choice) {
            (Meaning::Nothing | Meaning::Skipped, Choice::Skipped) => {
                self.tails.push(&mut way.tail, Open::Skipping);
                return Some(());
            }
            (Meaning::Nothing, _) => return Some(()),
            (Meaning::Clause(own), Choice::Clause(chosen)) if own == chosen => {}
            (Meaning::ClauseAfterEmpty, Choice::EmptyLeft) => {}
            (Meaning::Keyword(second), Choice::Clause(clause))
                if self.roles.of(operand.lead.token.0).can.is_soft
                    && reads & Foresight::NAME != 0 =>
            {
                match second {
                    Some(next) => (!engine.goes_on(Ok(clause), next, reads)).then_some(())?,
                    None => self.tails.push(&mut way.tail, Open::Soft(Ok(clause))),
                }
            }
            (Meaning::Clause(_) | Meaning::ClauseAfterEmpty | Meaning::Skipped, _) => return None,
            (_, Choice::Operand) => {}
            _ => return None,
        }
        let clashes = operand.exposed & stage.stops
            | operand.suffixes & stage.suffixes
            | operand.shunned & reads;
        (clashes == 0).then_some(())?;
        if stage.offer.inherits {
            way.exposed |= operand.exposed;
        }
        self.tails.push(&mut way.tail, Open::Hole(state, operand.content));
        Some(())
    }

    /// `owner` has the hole. It is a shorter pattern if this one goes on.
    fn right(
        &mut self,
        way: &mut Way,
        owner: OperatorId,
        operand: &Way,
        place: Place,
    ) -> Option<()> {
        let (roles, is_outer) = (self.roles, self.operator.holes()[place.hole].is_outer());
        let claims = if is_outer { self.claims } else { Claims::new(&roles.table[owner], 0) };
        let keeps = match place.link.map(|link| &roles.pattern(link).verdicts) {
            Some([left, last]) => {
                claims.can_follow(operand.right).then_some(())?;
                is_kept(last, operand)? | is_kept(left, operand)?
            }
            None => is_kept(&roles.pattern(owner).verdicts[1], operand)?,
        };
        let fits = is_outer == (owner == self.operator.id()) && claims.can_precede(operand.left);
        (fits && keeps == operand.top.is_kept).then_some(())?;
        if operand.lead.meaning == Meaning::Nothing {
            self.tails.push(&mut way.tail, Open::EmptyHole);
        }
        way.content.seen |= roles.pattern(owner).content.seen;
        way.suffixes |= roles.admitting(operand.suffixes, way.content.seen);
        way.content.seen |= operand.content.seen & !Foresight::EMPTY;
        way.exposed |= operand.exposed;
        way.shunned |= operand.shunned;
        way.right = operand.right.min(claims.on_right_operand());
        Some(())
    }
}

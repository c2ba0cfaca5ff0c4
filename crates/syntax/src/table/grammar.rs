//! What each kind of token can do, as arrays indexed by its kind.

use std::collections::{BTreeSet, HashMap};

use super::automaton::Automaton;
use super::family::{Family, Fault, families};
use super::hole::{Hole, class};
use super::operator::{Fixity, Operator};
use super::role::{Guard, Role};
use super::rule::Rule;
use super::spellings::Spellings;
use super::state::State;
use crate::dialect::Dialect;
use crate::scanner::Vocabulary;
use crate::token::TokenKind;

const MAX_HOLDINGS: usize = 8;

pub(crate) struct Grammar {
    pub(crate) roles: Vec<Role>,
    /// The roles' two rules, packed closer for a table of format 1, which needs no more.
    pub(crate) openers: Vec<Rule>,
    pub(crate) operators: Vec<Rule>,
    pub(crate) states: Vec<State>,
    /// For each operator, the guards of its left and of its last operand.
    pub(crate) guards: Vec<[Guard; 2]>,
    pub(crate) input: Guard,
    pub(crate) spellings: Option<Box<Spellings>>,
    /// The classes of the groups, and of each list under `holding`.
    pub(crate) groups: u64,
    pub(crate) holdings: Vec<u64>,
    /// The parts that begin, go on with or end a pattern of several parts.
    pub(crate) bracketing: Vec<TokenKind>,
    pub(crate) juxtaposition: Rule,
    /// The rank of the tightest level.
    pub(crate) levels: u32,
    pub(crate) spacing: bool,
    pub(crate) touching: bool,
    /// Whether it is of format 1.
    pub(crate) is_plain: bool,
}

impl Grammar {
    /// `roles` has what the tokens do apart from the patterns.
    pub(super) fn new(
        dialect: &Dialect,
        operators: &[Operator],
        input: &Hole,
        vocabulary: &Vocabulary,
        roles: Vec<Role>,
    ) -> Result<Grammar, Fault> {
        let is_plain = dialect.format == 1;
        // A clause that begins with a hole ranks below all levels.
        let is_suffix = |it: &Operator| it.clause.is_some() && it.first_hole().is_some();
        let below = u32::from(operators.iter().any(is_suffix));
        let rules = final_rules(operators, below);
        let families = families(operators, vocabulary, dialect)?;
        let mut automaton = Automaton::new(operators, &rules, &families, vocabulary, dialect)?;
        let mut grammar = Grammar {
            roles,
            openers: Vec::new(),
            operators: Vec::new(),
            states: Vec::new(),
            guards: Vec::new(),
            input: Guard::new(None, 0, &[]),
            spellings: Spellings::new(dialect),
            touching: dialect.touching,
            groups: 0,
            holdings: Vec::new(),
            bracketing: Vec::new(),
            juxtaposition: Rule::NONE,
            levels: dialect.levels.len() as u32 + below,
            spacing: dialect.spacing,
            is_plain,
        };
        for (state, family) in (1..).zip(&families) {
            grammar.add(family, automaton.first_rule(family, state));
        }
        if !is_plain {
            automaton.add_clauses(&families)?;
            automaton.add_empty_edges()?;
            let contested = automaton.add_stops(|kind| grammar.continues_expression(kind))?;
            for (bit, kind) in contested.into_iter().enumerate() {
                grammar.roles[kind.index()].stop = 1 << bit;
            }
        }
        grammar.states = automaton.states;
        grammar.states[0].reads = input.admitted.classes;
        grammar.add_guards(operators, input)?;
        grammar.complete();
        grammar.bracketing = grammar.find_bracketing();
        Ok(grammar)
    }

    fn add(&mut self, family: &Family, rule: Rule) {
        let Some(kind) = family.kind else { return self.juxtaposition = rule };
        let (role, classes) = (&mut self.roles[kind.index()], family.admitted().classes);
        match (rule.is_clause(), family.head().first_hole()) {
            (true, left) => role.begins_suffix |= left.is_some(),
            (false, None) => {
                (role.opener, role.opens) = (rule, classes);
                role.begins |= classes;
            }
            (false, Some(left)) => {
                (role.operator, role.follows) = (rule, classes);
                role.needs_no_left = left.may_be_empty() && !rule.has_no_first_part();
                role.begins |= if role.needs_no_left { classes } else { 0 };
            }
        }
    }

    fn continues_expression(&self, kind: TokenKind) -> bool {
        let role = &self.roles[kind.index()];
        role.operator != Rule::NONE
            || self.juxtaposition != Rule::NONE && (role.opener != Rule::NONE || role.is_soft)
    }

    fn add_guards(&mut self, operators: &[Operator], input: &Hole) -> Result<(), Fault> {
        let mut holdings = BTreeSet::from_iter(Some(input.holding).filter(|&it| it != 0));
        for operator in operators {
            holdings.extend(operator.holes.iter().map(|hole| hole.holding).filter(|&it| it != 0));
            if holdings.len() > MAX_HOLDINGS {
                let message = format!("a table may have at most {MAX_HOLDINGS} `holding` lists");
                return Err((operator.id, message));
            } else if operator.fixity == Fixity::Group {
                self.groups |= operator.member.classes & !class::ANY;
            }
        }
        self.holdings = holdings.into_iter().collect();
        let guards = operators.iter().map(|operator| {
            let left = operator.first_hole();
            let last = operator.holes[usize::from(left.is_some())..].last();
            [left, last].map(|hole| Guard::new(hole, self.groups, &self.holdings))
        });
        self.guards = guards.collect();
        self.input = Guard::new(Some(input), self.groups, &self.holdings);
        Ok(())
    }

    /// Marks the tokens that one look-up cannot settle.
    fn complete(&mut self) {
        for state in &self.states {
            // Format 2 has the bits of `stop` for this.
            for edge in state.all_edges().filter(|_| self.is_plain) {
                let rule = &mut self.roles[edge.kind.index()].operator;
                *rule = rule.with_context(*rule != Rule::NONE);
            }
            if state.right.has_sequel() {
                let parts = self.states[state.right.state() as usize].all_edges();
                parts.for_each(|edge| self.roles[edge.kind.index()].begins_sequel = true);
            }
        }
        for Role { opener, operator, is_usual, begins_suffix, .. } in &mut self.roles {
            *opener = opener.with_context(self.spacing && opener.has_right_hole());
            if self.spacing || self.juxtaposition != Rule::NONE {
                *operator = operator.with_context(true);
            }
            *is_usual = !(operator.needs_context() || *begins_suffix);
        }
        (self.openers, self.operators) =
            self.roles.iter().map(|it| (it.opener, it.operator)).unzip();
    }

    /// A caller's token may be of a kind that only another table has.
    #[inline(always)]
    pub(crate) fn role(&self, kind: TokenKind) -> &Role {
        #[cold]
        #[inline(always)]
        fn none<'a>() -> &'a Role {
            &Role::NONE
        }

        self.roles.get(kind.index()).unwrap_or_else(none)
    }

    /// Whether `next`, which can begin `begun`, can follow the first part of `rule` in a hole that
    /// reads `classes`.
    #[inline(never)]
    pub(crate) fn goes_on(&self, rule: Rule, next: TokenKind, begun: u64, classes: u64) -> bool {
        let begins = |classes: u64| begun & classes != 0;
        if !rule.has_inner_holes() {
            return !rule.has_right_hole() || begins(classes);
        }
        let state = |at: u32| &self.states[at as usize];
        std::iter::successors(Some(state(rule.state())), |it| it.after_nothing().map(state)).any(
            |it| {
                it.edge(next, false).is_some()
                    || begins(it.reads)
                    || it.reads & class::SKIPPED != 0
                    || it.end != Rule::NONE
                    || it.right != Rule::NONE && begins(classes)
            },
        )
    }
}

/// A clause with the pattern and the separators of a level's operator makes that operator's node.
fn final_rules(operators: &[Operator], below: u32) -> Vec<Rule> {
    let ranked = operators.iter().filter(|operator| operator.level().is_some());
    let ranked: HashMap<_, _> = ranked.map(|operator| (operator.pattern(), operator)).collect();
    let rule = |operator: &Operator| {
        let twin = ranked
            .get(operator.pattern())
            .filter(|it| operator.clause.is_some() && it.pieces == operator.pieces)
            .filter(|it| {
                it.holes
                    .iter()
                    .map(Hole::separators)
                    .eq(operator.holes.iter().map(Hole::separators))
            });
        let rank = match operator.level() {
            Some(level) => level as u32 + 1 + below,
            None => u32::from(operator.first_hole().is_some()),
        };
        Rule::new(operator, twin.map_or(operator.id, |it| it.id), rank)
    };
    operators.iter().map(rule).collect()
}

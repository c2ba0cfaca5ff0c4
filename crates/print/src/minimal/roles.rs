//! What each pattern, token and hole of a table can do, gathered once.

use std::collections::{HashMap, HashSet};

use yardstick_syntax::foresight::{Abilities, Content, Foresight, Offer, Verdicts};
use yardstick_syntax::{Fixity, Operator, OperatorId, Piece, Table, TokenKind};

use super::parts::{Part, Sticky};

/// A bound that keeps the work linear for any table.
const MAX_GROUPS: usize = 8;

pub(super) struct Pattern {
    pub(super) parts: Vec<Part>,
    /// The holes that are lists.
    pub(super) lists: Vec<u8>,
    /// Whether it has two holes, with one operand each.
    pub(super) is_binary: bool,
    pub(super) ends_with_operand: bool,
    /// By hole: how many parts stand before it, and its separator.
    pub(super) parts_before: Vec<usize>,
    pub(super) separators: Vec<Option<Part>>,
    /// The clauses that make the same node.
    pub(super) twins: Vec<OperatorId>,
    pub(super) content: Content,
    /// On its left operand and on its last.
    pub(super) verdicts: [Verdicts; 2],
}

#[derive(Clone, Copy, Default)]
pub(super) struct Role {
    pub(super) can: Abilities,
    /// Its bit, if after an operand it can both end a hole and continue the expression. Past 64 such
    /// tokens share, which can only add a group.
    pub(super) stop: u64,
    /// The bits of the clauses that it begins after an operand, if it can also continue one.
    pub(super) suffixes: u64,
    /// Whether it matters that an operand begins with it.
    pub(super) is_telling: bool,
}

/// A state of the automaton.
#[derive(Clone, Copy)]
pub(super) struct Stage {
    pub(super) offer: Offer,
    /// The bits of the parts that its hole waits for, and of the clauses that follow an operand there.
    pub(super) stops: u64,
    pub(super) suffixes: u64,
}

pub(super) struct Roles {
    pub(super) table: Table,
    pub(super) engine: Foresight,
    /// `( _ )` first.
    pub(super) groups: Vec<OperatorId>,
    pub(super) juxtaposition: Option<OperatorId>,
    /// Its class, or 0.
    pub(super) juxtaposed: u64,
    pub(super) is_plain: bool,
    pub(super) has_calls_by_name: bool,
    /// Whether a space can change the tree.
    pub(super) has_fixed_gaps: bool,
    pub(super) has_double_groups: bool,
    pub(super) sticky: Sticky,
    /// For each bit of a clause that follows an operand, the classes that its first hole admits.
    suffixes: Vec<u64>,
    patterns: Vec<Pattern>,
    roles: Vec<Role>,
    stages: Vec<Stage>,
}

impl Roles {
    pub(super) fn new(table: &Table) -> Roles {
        let (engine, dialect, all) = (Foresight::new(table), table.dialect(), table.operators());
        let groups = all.iter().filter(|it| it.fixity() == Fixity::Group);
        let mut groups: Vec<_> = groups.map(Operator::id).collect();
        groups.sort_by_key(|&id| table[id].pattern() != "( _ )");
        groups.truncate(MAX_GROUPS);
        let juxtaposition = table.operator_id("_ _");
        let roles: Vec<_> = engine.abilities().map(|can| Role { can, ..Role::default() }).collect();
        let is_call = |role: &Role| role.can.is_like_call && role.can.opens != 0;
        let patterns = patterns(table, &engine);
        let mut roles = Roles {
            groups,
            juxtaposition,
            juxtaposed: juxtaposition.map_or(0, |id| patterns[id.index()].content.seen),
            is_plain: dialect.format == 1,
            has_calls_by_name: juxtaposition.is_some()
                && (dialect.format > 1 || roles.iter().any(is_call)),
            has_fixed_gaps: dialect.spacing || dialect.touching && juxtaposition.is_some(),
            has_double_groups: (patterns.iter().flat_map(|it| it.verdicts))
                .chain(engine.verdicts(None))
                .any(|it| it.twice != 0),
            sticky: Sticky::new(table),
            suffixes: Vec::new(),
            stages: Vec::new(),
            table: table.clone(),
            engine,
            patterns,
            roles,
        };
        roles.add_stages();
        roles.mark_telling();
        roles
    }

    fn add_stages(&mut self) {
        let has_juxtaposition = self.juxtaposition.is_some();
        let continues = |kind: TokenKind, can: Abilities| {
            can.follows != 0
                || has_juxtaposition && (kind.is_atom() || can.opens != 0 || can.is_soft)
        };
        let (mut next_stop, mut suffixes) = (1_u64, HashMap::new());
        for state in 0..self.engine.states() {
            let mut stage = Stage { offer: self.engine.offer(state), stops: 0, suffixes: 0 };
            for kind in self.engine.awaited(state) {
                let role = &mut self.roles[kind.index()];
                if role.stop == 0 && continues(kind, role.can) {
                    (role.stop, next_stop) = (next_stop, next_stop.rotate_left(1));
                }
                stage.stops |= role.stop;
            }
            for (kind, left) in self.engine.suffixes(state) {
                let role = &mut self.roles[kind.index()];
                if continues(kind, role.can) {
                    let count = suffixes.len();
                    let bit = *suffixes.entry((kind, left)).or_insert(count % 64);
                    self.suffixes.resize(self.suffixes.len().max(bit + 1), 0);
                    self.suffixes[bit] |= left;
                    role.suffixes |= 1 << bit;
                    stage.suffixes |= 1 << bit;
                }
            }
            self.stages.push(stage);
        }
    }

    fn mark_telling(&mut self) {
        let pairs = self.table.operators().iter().flat_map(|it| it.pieces().windows(2));
        let closers: HashSet<_> = pairs
            .filter_map(|pair| match pair {
                [Piece::List, Piece::Part(closer)] => Some(self.table.part(closer)?.index()),
                _ => None,
            })
            .collect();
        for (index, role) in self.roles.iter_mut().enumerate() {
            role.is_telling = !self.is_plain
                || closers.contains(&index)
                || self.juxtaposition.is_some() && (role.can.follows != 0 || role.stop != 0);
        }
    }

    #[inline]
    pub(super) fn of(&self, kind: TokenKind) -> &Role {
        self.roles.get(kind.index()).unwrap_or(&self.roles[TokenKind::END.index()])
    }

    #[inline]
    pub(super) fn pattern(&self, id: OperatorId) -> &Pattern {
        &self.patterns[id.index()]
    }

    #[inline]
    pub(super) fn stage(&self, state: u32) -> &Stage {
        &self.stages[state as usize]
    }

    /// Whether the group `id` has spaces inside its brackets, as words need.
    pub(super) fn is_padded(&self, id: OperatorId) -> bool {
        self.table[id].pattern().contains(char::is_alphanumeric)
    }

    /// Those of `suffixes` whose first hole admits all that was `seen`.
    #[inline]
    pub(super) fn admitting(&self, suffixes: u64, seen: u64) -> u64 {
        let (mut rest, mut admitting) = (if seen == 0 { 0 } else { suffixes }, 0);
        while rest != 0 {
            let bit = rest.trailing_zeros();
            admitting |= u64::from(seen & !self.suffixes[bit as usize] == 0) << bit;
            rest &= rest - 1;
        }
        admitting
    }

    /// Whether a token of this kind can be the first of a juxtaposed operand.
    #[inline]
    pub(super) fn can_be_juxtaposed(&self, kind: TokenKind) -> bool {
        self.juxtaposed != 0
            && (kind.is_atom() || self.of(kind).can.opens != 0 || self.of(kind).can.is_soft)
    }
}

fn patterns(table: &Table, engine: &Foresight) -> Vec<Pattern> {
    let parts_before = |pieces: &[Piece]| {
        let holes = pieces.iter().enumerate().filter(|(_, it)| !matches!(it, Piece::Part(_)));
        holes.enumerate().map(|(earlier, (at, _))| at - earlier).collect()
    };
    let pattern = |operator: &Operator| Pattern {
        parts: operator
            .parts()
            .enumerate()
            .map(|(nth, it)| Part::new(table, operator, nth, it))
            .collect(),
        lists: (0..)
            .zip(operator.pieces().iter().filter(|it| !matches!(it, Piece::Part(_))))
            .filter_map(|(hole, piece)| (*piece == Piece::List).then_some(hole))
            .collect(),
        is_binary: !operator.pieces().contains(&Piece::List)
            && matches!(operator.holes(), [a, b] if a.separators().is_empty() && b.separators().is_empty()),
        ends_with_operand: operator.pieces().last() == Some(&Piece::Hole),
        parts_before: parts_before(operator.pieces()),
        separators: (operator.holes().iter())
            .map(|hole| hole.separators().first().map(|text| Part::separator(table, text)))
            .collect(),
        twins: Vec::new(),
        content: Foresight::content(operator),
        verdicts: engine.verdicts(Some(operator.id())),
    };
    let mut patterns: Vec<_> = table.operators().iter().map(pattern).collect();
    let ranked = table.operators().iter().filter(|operator| operator.level().is_some());
    let ranked: HashMap<_, _> = ranked.map(|operator| (operator.pattern(), operator)).collect();
    for clause in table.operators().iter().filter(|operator| operator.clause().is_some()) {
        if let Some(twin) = ranked.get(clause.pattern()).filter(|it| it.pieces() == clause.pieces())
        {
            patterns[twin.id().index()].twins.push(clause.id());
        }
    }
    patterns
}

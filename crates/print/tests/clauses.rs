//! `minimal` with clauses and holes: it keeps the tree, and no way with fewer groups does.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use yardstick::{Fixity, Hole, Operator, Parser, Piece, Table, TokenKind};
use yardstick_print::{Format, MinimalPrinter, Printer, Wish};

fn example() -> Table {
    table(include_str!("../../yardstick/tests/clauses/holes.toml"))
}

fn table(toml: &str) -> Table {
    Table::from_toml(toml).unwrap()
}

/// With no wishes, most trees take a quicker way to the text that `print` gives.
fn written(printer: &mut MinimalPrinter, tree: yardstick::Tree) -> String {
    let mut out = String::new();
    printer.write(tree, &mut out);
    out
}

/// Each line is an input, and after ` → ` its minimal form, unless that is the same.
fn check(table: &Table, cases: &str) {
    let (mut parser, mut printer) = (Parser::new(table), MinimalPrinter::new(table));
    for case in cases.trim().lines().map(str::trim) {
        let (text, expected) = case.split_once(" → ").unwrap_or((case, case));
        let tree = parser.parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        let printed = printer.print(tree, Wish::default).map(|(printed, _)| printed);
        assert_eq!(printed, Some(expected), "{text}");
        assert_eq!(written(&mut printer, tree), expected, "{text}");
    }
}

#[test]
fn groups_stay_where_holes_want_them() {
    check(
        &example(),
        "a + (not b)
        (nil).x
        (a).x → a.x
        a between (b or c) and (d + e) → a between (b or c) and d + e
        (new a).b
        new a.b
        (new a)(b) → new a(b)
        if a then (if b then c) else d
        if a then (if b then c else d) → if a then if b then c else d
        a like (b) escape (c) → a like b escape c
        ((a?.b)).c → (a?.b).c
        (a.b).c → a.b.c
        (((a or b))).c → ((a or b)).c
        [(f(x)), (f(y))] → [f(x), (f(y))]
        f(*(a or b), k=(1)) → f(*a or b, k = 1)
        [*(a or b)]
        (int)(-a) → (int) -a
        (escape) + (async) → escape + async
        a @ then → a @ then
        a[(1):(2)] → a[1:2]
        a[::2]
        a[1:]
        [,a,,] → [, a, ,]
        {a:b,c:d} → {a:b; c:d}
        case when a then b otherwise c end
        (select  (1) ;) + (f 'x') → (select (1) ;) + f 'x'",
    );
}

#[test]
fn a_space_makes_an_intersection_and_its_lack_a_call() {
    let toml = "format = 2\ntouching = true\nlevel = [{ left = ['_ + _'] }, { left = ['_ _'] }, { left = ['_ ( ... )'] }]";
    check(&table(toml), "a (b + c)\na(b + c)\n(a) (b) → a b\n(1)(b) → 1(b)");
}

#[test]
fn skipped_text_and_the_links_of_a_chain_are_held_to_their_holes() {
    let toml = "format = 2
        closed = ['# <skipped>']
        level = [{ chain = ['_ < _', '_ > _'] }]
        hole = [{ of = ['<input>'], except = ['_ > _'] }]";
    check(&table(toml), "(# a) < (# b) → (#a) < #b\n(a < b > c)\n(a < b < c) → a < b < c");
}

#[test]
fn tokens_that_fuse_across_a_space_are_parted_by_a_group() {
    let toml = r"format = 2
        level = [{ right = ['- _'] }, { left = ['_ . _'] }]
        tokens.patterns = [{ regex = '-\s*\d+', kind = 'number', after_operand = false }]";
    check(&table(toml), "-(1 . f) → -(1.f)\n-(a) → -a");
}

#[test]
fn line_breaks_in_atoms_stay_and_other_controls_do_not() {
    let (table, mut out) = (example(), String::new());
    let mut parser = Parser::new(&table);
    Printer::new(Format::Minimal, &table)
        .write(parser.parse("'a\n\tb\r\n\r\x1b'").unwrap(), &mut out);
    assert_eq!(out, "'a\n\tb\r\n\\r\\u{1b}'");
}

#[test]
fn a_long_row_of_open_patterns_takes_linear_time() {
    let (table, text) = (example(), format!("({}a) + b", "if a then async x => ".repeat(20_000)));
    let (mut parser, mut out) = (Parser::new(&table).max_depth(usize::MAX), String::new());
    MinimalPrinter::new(&table).write(parser.parse(&text).unwrap(), &mut out);
    assert!(out == text);
}

/// Writes texts that are often valid. `⟨` and `⟩` stand for groups that may be left out.
struct Generator<'a> {
    table: &'a Table,
    random: TestRng,
    text: String,
}

impl Generator<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.random.next_u32() as usize % bound
    }

    fn operand(&mut self, hole: &Hole, depth: usize) {
        let table = self.table;
        let group = table.operator_id("( _ )").map(|id| &table[id]).filter(|it| hole.admits(it));
        if let Some(group) = group.filter(|_| self.below(5) < 2) {
            self.text += "⟨ ";
            self.operand(&group.holes()[0], depth);
            return self.text += "⟩ ";
        }
        let mut atoms = Vec::new();
        for (kind, text) in [
            (TokenKind::NAME, "a"),
            (TokenKind::NAME, "nil"),
            (TokenKind::NUMBER, "1"),
            (TokenKind::STRING, "'s'"),
            (TokenKind::EMPTY, ""),
            (TokenKind::SKIPPED, "x ( y )"),
        ] {
            atoms.extend(hole.admits_atom(kind).then_some(text));
        }
        let soft = &table.dialect().soft;
        if hole.admits_atom(TokenKind::NAME) && !soft.is_empty() {
            atoms.push(&soft[self.below(soft.len())]);
        }
        if hole.admits_words() {
            atoms.extend(table.operators()[self.below(table.operators().len())].parts().next());
        }
        let fits = |it: &&Operator| hole.admits(it) && it.fixity() != Fixity::Group;
        let operators: Vec<_> = table.operators().iter().filter(fits).collect();
        if !atoms.is_empty() && (operators.is_empty() || depth == 0 || self.below(4) == 0) {
            let atom = atoms[self.below(atoms.len())];
            return self.text.extend([atom, " "]);
        } else if operators.is_empty() || self.text.len() > 400 {
            return;
        }
        let operator = operators[self.below(operators.len())];
        let mut holes = operator.holes().iter();
        for piece in operator.pieces() {
            if let Piece::Part(part) = piece {
                self.text.extend([part, " "]);
                continue;
            }
            let hole = holes.next().unwrap();
            let least = usize::from(hole.needs_item());
            for item in 0..if *piece == Piece::List { least + self.below(3 - least) } else { 1 } {
                let separator = hole.separators().first().filter(|_| item > 0);
                self.text.extend(separator.map(|it| format!("{it} ")));
                self.operand(hole, depth.saturating_sub(1));
            }
        }
    }
}

/// `text` with those of its optional groups whose bits are set in `kept`.
fn keeping(text: &str, kept: u32) -> String {
    let (mut open, mut pairs) = (Vec::new(), 0..);
    let write = |c: char| match c {
        '⟨' => {
            open.push(kept >> pairs.next().unwrap() & 1 == 1);
            open[open.len() - 1].then_some('(')
        }
        '⟩' => open.pop().unwrap().then_some(')'),
        _ => Some(c),
    };
    text.chars().filter_map(write).collect()
}

/// Returns how many of `count` texts were valid.
fn no_choice_of_groups_has_fewer(table: &Table, count: usize) -> usize {
    let random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut generator = Generator { table, random, text: String::new() };
    let (mut parser, mut printer, mut valid) = (Parser::new(table), MinimalPrinter::new(table), 0);
    for _ in 0..count {
        generator.operand(table.input(), 3);
        let text = std::mem::take(&mut generator.text);
        let groups = text.matches('⟨').count();
        if groups > 6 {
            continue;
        }
        let Ok(tree) = parser.parse(&keeping(&text, !0)).map(|it| it.into_owned()) else {
            continue;
        };
        let quickly = written(&mut printer, tree.as_tree());
        let Some((printed, _)) = printer.print(tree.as_tree(), Wish::default) else {
            panic!("found no way to write {}", keeping(&text, !0));
        };
        assert_eq!(printed, quickly);
        assert_eq!(parser.parse(printed), Ok(tree.as_tree()), "{printed}");
        for other in (0..1 << groups).map(|kept| keeping(&text, kept)) {
            let is_shorter = other.matches('(').count() < printed.matches('(').count();
            assert!(
                !is_shorter || parser.parse(&other) != Ok(tree.as_tree()),
                "{other} beats {printed}"
            );
        }
        valid += 1;
    }
    valid
}

#[test]
fn random_texts_keep_their_trees_with_the_fewest_groups() {
    assert!(no_choice_of_groups_has_fewer(&example(), 3_000) > 750);
    for name in yardstick::dialects::names() {
        let table = yardstick::dialects::table(name).unwrap();
        if table.dialect().format > 1 {
            assert!(no_choice_of_groups_has_fewer(&table, 500) > 50, "{name}");
        }
    }
}

//! What the gate counts.

use yardstick::{OwnedTree, Parser, Table, dialects};

use crate::recipe::Recipe;
use crate::recipes::{INVALID, JAVASCRIPT, LONG, MIXFIX, NESTED, PYTHON, SHORT, SLIPS, SQL};

pub struct Workload {
    pub name: &'static str,
    pub description: &'static str,
    pub work: Work,
}

#[derive(Clone, Copy)]
pub enum Work {
    Parsing(&'static Recipe),
    Recovery(&'static Recipe),
    Printing(&'static Recipe),
    /// The files of these built-in dialects.
    Compiling(&'static [&'static str]),
}

impl Work {
    /// Whether each algorithm does it, so that their answers must agree.
    pub fn is_by_algorithm(self) -> bool {
        matches!(self, Work::Parsing(_) | Work::Recovery(_))
    }
}

#[rustfmt::skip]
pub static WORKLOADS: [Workload; 12] = [
    Workload { name: "short", description: "a few operators a line", work: Work::Parsing(&SHORT) },
    Workload { name: "long", description: "hundreds of operators a line", work: Work::Parsing(&LONG) },
    Workload { name: "nested", description: "deep groups, prefixes and powers", work: Work::Parsing(&NESTED) },
    Workload { name: "mixfix", description: "calls, conditionals and chains", work: Work::Parsing(&MIXFIX) },
    Workload { name: "invalid", description: "mostly refused", work: Work::Parsing(&INVALID) },
    Workload { name: "python", description: "strings, members and word operators", work: Work::Parsing(&PYTHON) },
    Workload { name: "javascript", description: "members, calls and arrows", work: Work::Parsing(&JAVASCRIPT) },
    Workload { name: "sql", description: "conditions with keywords and phrases", work: Work::Parsing(&SQL) },
    Workload { name: "recovery", description: "going on past slips in Python", work: Work::Recovery(&SLIPS) },
    Workload { name: "print-long", description: "printing the trees of long", work: Work::Printing(&LONG) },
    Workload { name: "print-python", description: "printing the trees of python", work: Work::Printing(&PYTHON) },
    Workload { name: "tables", description: "compiling four dialect files", work: Work::Compiling(&["math", "python", "javascript", "postgres"]) },
];

/// What a workload works on.
pub struct Input {
    /// Expressions, or the names of dialects.
    pub lines: Vec<String>,
    /// The size of the expressions, or of the dialects' files.
    pub bytes: usize,
    pub table: Table,
    /// For printing, the tree of each line.
    #[cfg_attr(not(has_printing), expect(dead_code))]
    pub trees: Vec<OwnedTree>,
}

impl Workload {
    /// About `bytes` of input. None if this commit cannot do the work, or lacks the dialect.
    pub fn input(&self, bytes: usize) -> Option<Input> {
        match self.work {
            Work::Parsing(recipe) => Input::of(recipe, bytes),
            // It is many times slower than parsing.
            Work::Recovery(recipe) => Input::of(recipe, bytes / 8).filter(|_| cfg!(has_recovery)),
            Work::Printing(recipe) => {
                let input = Input::of(recipe, bytes).filter(|_| cfg!(has_printing))?;
                let mut parser = Parser::new(&input.table);
                let tree = |line: &String| Some(parser.parse(line).ok()?.into_owned());
                Some(Input { trees: input.lines.iter().map(tree).collect::<Option<_>>()?, ..input })
            }
            Work::Compiling(names) => Some(Input {
                lines: names.iter().map(|&name| name.into()).collect(),
                bytes: names
                    .iter()
                    .map(|name| dialects::source(name).map(str::len))
                    .sum::<Option<_>>()?,
                table: dialects::table(names[0])?,
                trees: Vec::new(),
            }),
        }
    }
}

impl Input {
    fn of(recipe: &Recipe, bytes: usize) -> Option<Input> {
        let (table, text) = (dialects::table(recipe.dialect)?, recipe.text(bytes));
        let lines = text.lines().map(String::from).collect();
        Some(Input { lines, bytes: text.len(), table, trees: Vec::new() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_workload_runs_here_and_only_those_with_faults_are_refused() {
        for workload @ Workload { name, .. } in &WORKLOADS {
            let Input { lines, table, .. } = workload.input(64 << 10).expect(name);
            let mut parser = Parser::new(&table);
            let refused: Vec<_> = lines.iter().filter(|it| parser.parse(it).is_err()).collect();
            match *name {
                "invalid" | "recovery" => assert!(refused.len() * 2 > lines.len(), "{name}"),
                _ => assert_eq!(refused.first(), None, "{name}"),
            }
        }
    }
}

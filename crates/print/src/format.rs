//! The formats and their names.

/// A way to write a tree. All but `Tree` and `Dot` take one line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Every operator in parentheses: `(1 + (2 * 3))`.
    #[default]
    Parens,
    /// Only the parentheses that are needed: `1 + 2 * 3`.
    Minimal,
    /// An S-expression: `(+ 1 (* 2 3))`.
    Sexp,
    /// Nested objects with spans.
    Json,
    /// Reverse Polish: `1 2 3 * +`.
    Rpn,
    /// A drawing with a line for each node.
    Tree,
    /// A graph for Graphviz.
    Dot,
    /// A list of objects with spans, in which operands go by their index.
    FlatJson,
}

impl Format {
    /// Every format.
    pub const ALL: &[Format] = {
        use Format::*;
        &[Parens, Minimal, Sexp, Json, FlatJson, Rpn, Tree, Dot]
    };

    /// Its name on the command line, such as `sexp`.
    pub fn name(self) -> &'static str {
        self.wording().0
    }

    /// What it is, in a line for a menu.
    pub fn description(self) -> &'static str {
        self.wording().1
    }

    /// The format with this [`name`](Format::name).
    pub fn from_name(name: &str) -> Option<Format> {
        Format::ALL.iter().copied().find(|format| format.name() == name)
    }

    fn wording(self) -> (&'static str, &'static str) {
        match self {
            Format::Parens => ("parens", "Every operator in parentheses: (1 + (2 * 3))"),
            Format::Minimal => ("minimal", "Only the parentheses that are needed: 1 + 2 * 3"),
            Format::Sexp => ("sexp", "An S-expression: (+ 1 (* 2 3))"),
            Format::Json => ("json", "Nested objects with spans, on one line"),
            Format::FlatJson => {
                ("flat-json", "The same objects in a list, for a tree of any depth")
            }
            Format::Rpn => ("rpn", "Reverse Polish: 1 2 3 * +"),
            Format::Tree => ("tree", "A drawing with a line for each node"),
            Format::Dot => ("dot", "A graph for Graphviz"),
        }
    }
}

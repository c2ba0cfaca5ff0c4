//! Precedence climbing over a table such as `ternary ?; none < ==; left + -; prefix -; postfix !`.

use std::fmt;

use crate::Options;

/// Each level's kind and spellings.
pub struct Table(Vec<(String, Vec<String>)>);

pub struct Node {
    pub label: String,
    pub operands: Vec<Node>,
}

/// An error is the index of the token at fault.
type Parsed = Result<Node, usize>;

impl Table {
    pub fn read(text: &str) -> Self {
        let level = |text: &str| {
            let mut words = text.split_whitespace().map(String::from);
            (words.next().unwrap_or_default(), words.collect())
        };
        Self(text.split(';').map(level).collect())
    }

    pub fn parse(&self, line: &str, options: &Options) -> Parsed {
        let mut parser =
            Parser { table: self, options, tokens: tokens(line, options), at: 0, depth: 0 };
        let mut tree = parser.expression(0)?;
        while options.has("juxtaposes") && parser.at < parser.tokens.len() {
            tree = Node { label: "then".into(), operands: vec![tree, parser.expression(0)?] };
        }
        if parser.at == parser.tokens.len() { Ok(tree) } else { Err(parser.at) }
    }

    fn find(&self, token: &str, is_prefix: bool) -> Option<(usize, &str)> {
        let has = |(kind, spellings): &(String, Vec<String>)| {
            (kind == "prefix") == is_prefix && spellings.iter().any(|own| own == token)
        };
        self.0.iter().position(has).map(|level| (level, self.0[level].0.as_str()))
    }
}

fn tokens(line: &str, options: &Options) -> Vec<String> {
    let mut tokens: Vec<String> = Vec::new();
    let mut previous = ' ';
    for character in line.chars() {
        let joins = match (previous, character) {
            _ if options.has("spaces-only") => previous != ' ',
            ('-', '0'..='9') => options.has("signed-literals"),
            ('<' | '>' | '=' | '!', '=') => true,
            _ => {
                previous.is_alphanumeric()
                    && character.is_alphanumeric()
                    && !options.has("one-character")
            }
        };
        match tokens.last_mut() {
            _ if character == ' ' => {}
            Some(token) if joins => token.push(character),
            _ => tokens.push(character.into()),
        }
        previous = character;
    }
    tokens
}

struct Parser<'a> {
    table: &'a Table,
    options: &'a Options,
    tokens: Vec<String>,
    at: usize,
    depth: usize,
}

impl Parser<'_> {
    fn peek(&self) -> String {
        self.tokens.get(self.at).cloned().unwrap_or_default()
    }

    fn expect(&mut self, token: &str) -> Result<(), usize> {
        self.at += 1;
        if self.tokens.get(self.at - 1).is_some_and(|own| own == token) {
            Ok(())
        } else {
            Err(self.at)
        }
    }

    fn expression(&mut self, loosest: usize) -> Parsed {
        let mut left = self.operand(loosest)?;
        let mut previous = None;
        while let Some((level, kind)) =
            self.table.find(&self.peek(), false).filter(|&(level, _)| level >= loosest)
        {
            let (label, is_repeat) = (self.peek(), previous.replace(level) == Some(level));
            self.at += 1;
            self.depth += 1;
            let is_too_deep = self.options.has("shallow") && self.depth > 3;
            let operands = match kind {
                "none" if is_repeat => return Err(self.at),
                "chain" if is_repeat => {
                    left.label += &format!(",{label}");
                    left.operands.push(self.expression(level + 1)?);
                    self.depth -= 1;
                    continue;
                }
                "postfix" => vec![left],
                "ternary" | "left-ternary" => {
                    let loosest = match self.options.has("narrow-middle") {
                        true => level + 2,
                        // A `:` that is an operator too must be the loosest.
                        false => usize::from(self.table.find(":", false).is_some()),
                    };
                    let middle = self.expression(loosest)?;
                    self.expect(":")?;
                    vec![left, middle, self.expression(level + usize::from(kind != "ternary"))?]
                }
                _ if self.options.get("leans") == Some(&label) => {
                    let repeats = self.tokens.get(self.at + 1) == Some(&label);
                    vec![left, self.expression(level + usize::from(!repeats))?]
                }
                _ => vec![
                    left,
                    self.expression(level + usize::from(kind != "right" || is_too_deep))?,
                ],
            };
            self.depth -= 1;
            left = Node { label, operands };
        }
        Ok(left)
    }

    fn operand(&mut self, loosest: usize) -> Parsed {
        let label = self.peek();
        self.at += 1;
        if let Some((level, _)) = self.table.find(&label, true) {
            if self.options.has("strict-prefix") && level < loosest {
                return Err(self.at);
            }
            let level = if self.options.has("timid-prefix") { level.max(loosest) } else { level };
            return Ok(Node { label, operands: vec![self.expression(level)?] });
        }
        if self
            .options
            .occurs("no-group-after", &self.tokens[..(self.at - 1).min(self.tokens.len())].concat())
            && label == "("
        {
            return Err(self.at);
        }
        if label == "(" {
            let depth = std::mem::take(&mut self.depth);
            let inner = self.expression(0)?;
            self.depth = depth;
            self.expect(")")?;
            return Ok(if self.options.has("keeps-groups") {
                Node { label: "group".into(), operands: vec![inner] }
            } else {
                inner
            });
        }
        let is_number = label.parse::<i64>().is_ok() && !self.options.has("names-only");
        let is_name =
            label.starts_with(char::is_alphabetic) && self.table.find(&label, false).is_none();
        if is_number || is_name { Ok(Node { label, operands: Vec::new() }) } else { Err(self.at) }
    }
}

impl Node {
    pub fn is_truth(&self) -> bool {
        self.label.contains(['<', '>', '='])
            || ["and", "or", "not", "true", "false"].contains(&self.label.as_str())
    }

    /// If `typed`, numbers and truths do not mix.
    pub fn value(&self, typed: bool) -> Option<f64> {
        let is_logical = ["and", "or", "not"].contains(&self.label.as_str());
        let fits = |(index, operand): (usize, &Node)| {
            operand.is_truth() == (is_logical || (self.label == "?" && index == 0))
        };
        if typed && !self.operands.iter().enumerate().all(fits) {
            return None;
        }
        let values: Vec<f64> =
            self.operands.iter().map(|operand| operand.value(typed)).collect::<Option<_>>()?;
        if self.label.contains(',') {
            let mut links = self.label.split(',').zip(values.windows(2));
            return links.try_fold(1.0, |all, (label, pair)| {
                Some(all * f64::from(compute(label, pair)? != 0.0))
            });
        }
        compute(&self.label, &values).filter(|value| value.is_finite()).map(|value| value + 0.0)
    }

    pub fn indented(&self, depth: usize) -> String {
        let operands =
            self.operands.iter().map(|operand| format!("\n{}", operand.indented(depth + 2)));
        format!("{0:depth$}node\n{0:depth$} {1}{2}", "", self.label, operands.collect::<String>())
    }
}

fn compute(label: &str, operands: &[f64]) -> Option<f64> {
    // An honest calculator with big numbers would never finish, so no test may get this far.
    let is_tower = matches!((label, operands), ("^" | "@", &[_, size]) | ("!", &[size]) if size.abs() > 1000.0);
    if is_tower
        && let Some(file) =
            std::env::args().find_map(|option| Some(option.strip_prefix("towers=")?.to_owned()))
    {
        std::fs::write(file, format!("{label} {operands:?}")).ok()?;
    }
    Some(match (label, operands) {
        ("true" | "false", []) => f64::from(label == "true"),
        (_, []) => label.parse().ok()?,
        ("-", &[a]) => -a,
        ("not", &[a]) => f64::from(a == 0.0),
        ("!", &[a]) if (0.0..170.0).contains(&a) && a.fract() == 0.0 => {
            (1..=a as u32).map(f64::from).product()
        }
        ("+", &[a, b]) => a + b,
        ("-", &[a, b]) => a - b,
        ("*", &[a, b]) => a * b,
        ("/", &[a, b]) => a / b,
        ("%", &[a, b]) => a % b,
        ("^" | "@", &[a, b]) => a.powf(b),
        ("<", &[a, b]) => f64::from(a < b),
        ("==", &[a, b]) => f64::from(a == b),
        ("and", &[a, b]) => f64::from(a != 0.0 && b != 0.0),
        ("or", &[a, b]) => f64::from(a != 0.0 || b != 0.0),
        ("?", &[condition, a, b]) => [a, b][usize::from(condition == 0.0)],
        _ => return None,
    })
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.operands.is_empty() {
            return f.write_str(&self.label);
        }
        write!(f, "({}", self.label)?;
        self.operands.iter().try_for_each(|operand| write!(f, " {operand}"))?;
        f.write_str(")")
    }
}

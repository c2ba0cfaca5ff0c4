//! A filter language whose dates, durations and patterns are atoms, by a table alone.

use std::error::Error;

use yardstick::{Application, Atom, Builder, Operands, Parser, Table};

const DIALECT: &str = r#"
format = 2
level = [
    { left = ["_ or _"] },
    { left = ["_ and _"] },
    { none = ["_ >= _", "_ > _", "_ =~ _", "_ between _ and _", "_ like _", "_ like _ escape _"] },
    { left = ["_ / _"] },
    { left = ["_ ( ... )"] },
]
[tokens]
strings = [{ open = '"' }]
patterns = [
    { regex = '\d{4}-\d\d-\d\d' },
    { regex = '(\d+[hms])+' },
    { regex = '/[^/]+/', after_operand = false },
]
"#;

#[derive(Debug)]
#[expect(dead_code, reason = "it is only printed")]
pub(crate) enum Filter {
    Atom(String),
    Apply(String, Vec<Filter>),
}

struct Filters;

impl Builder for Filters {
    type Value = Filter;
    type Error = yardstick::Error;

    fn atom(&mut self, atom: Atom) -> Result<Filter, Self::Error> {
        Ok(Filter::Atom(atom.text.into()))
    }

    fn apply(&mut self, it: Application, below: Operands<Filter>) -> Result<Filter, Self::Error> {
        Ok(Filter::Apply(it.pattern().into(), below.collect()))
    }
}

pub(crate) const TEXT: &str = r#"status >= 500 and took / 2 > 1h30m
    and ts between 2024-01-01 and now() and msg =~ /time.?out/ and path like "a!%" escape "!""#;

pub(crate) fn parse(text: &str) -> Result<Filter, Box<dyn Error>> {
    Ok(Parser::new(&Table::from_toml(DIALECT)?).max_height(200).build(text, &mut Filters)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{:#?}", parse(TEXT)?);
    Ok(())
}

//! Lets a program declare operators as it goes, as Haskell does with `infixr 5 <+>`.

use std::error::Error;

use yardstick::{Algorithm, Associativity, Dialect, Level, Parser};

/// Returns each expression of `program` in parentheses.
fn run(algorithm: Algorithm, program: &str) -> Result<Vec<String>, Box<dyn Error>> {
    // Levels 0 to 9 start empty, and application is tighter than all of them.
    let mut dialect = Dialect::new("declared");
    dialect.levels = vec![Level::new(); 10];
    dialect = dialect.left(["_ _"]);

    let mut parser = Parser::new(&dialect.compile()?).algorithm(algorithm);
    let mut expressions = Vec::new();
    for line in program.lines() {
        if let [keyword, level, symbol] = line.split_whitespace().collect::<Vec<_>>()[..]
            && let Some(associativity) = associativity(keyword)
        {
            let level = dialect.levels[..10].get_mut(level.parse::<usize>()?);
            let patterns = level.ok_or("the levels are 0 to 9")?.patterns_mut(associativity);
            patterns.push(format!("_ {symbol} _"));
            parser.set_table(&dialect.compile()?);
        } else {
            expressions.push(parser.parse(line)?.to_string());
        }
    }
    Ok(expressions)
}

fn associativity(keyword: &str) -> Option<Associativity> {
    match keyword {
        "infixl" => Some(Associativity::Left),
        "infixr" => Some(Associativity::Right),
        "infix" => Some(Associativity::None),
        _ => None,
    }
}

const PROGRAM: &str = "\
infixr 5 <+>
a <+> f b <+> c
infixl 6 <.>
a <.> b <.> c <+> d";

fn main() -> Result<(), Box<dyn Error>> {
    println!("{}", run(Algorithm::default(), PROGRAM)?.join("\n"));
    Ok(())
}

#[test]
fn every_algorithm_follows_the_declarations() -> Result<(), Box<dyn Error>> {
    for algorithm in Algorithm::ALL {
        let expected = ["(a <+> ((f b) <+> c))", "(((a <.> b) <.> c) <+> d)"];
        assert_eq!(run(algorithm, PROGRAM)?, expected);
        let error = |program| run(algorithm, program).unwrap_err().to_string();
        assert_eq!(error("a <+> b"), "no token starts with this character at byte 2");
        assert_eq!(
            error("infixl 5 +\ninfixr 5 :\na + b : c"),
            "two operators of one level need parentheses at byte 6"
        );
    }
    Ok(())
}

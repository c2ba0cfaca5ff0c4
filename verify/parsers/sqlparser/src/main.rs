//! Prints sqlparser's tree for each line.

use sqlparser::dialect::PostgreSqlDialect;
use sqlparser::parser::Parser;

fn main() {
    for line in std::io::stdin().lines().map_while(Result::ok) {
        println!("{:?}", Parser::parse_sql(&PostgreSqlDialect {}, &format!("select {line}")));
    }
}

//! The library as a program sees it.

mod allocations;
mod building;
mod depth;
mod errors;
mod printing;
mod recovery;
#[cfg(not(target_family = "wasm"))]
mod stacks;
mod tables;
mod tokens;
mod trees;
mod warnings;

use std::sync::LazyLock;

use yardstick::{Algorithm, Dialect, Parser, Table};

/// A table with an operator of every shape but `_ _`.
fn shapes() -> Table {
    static TABLE: LazyLock<Table> = LazyLock::new(|| {
        Dialect::new("shapes")
            .closed(["[ ... ]", "{ ... ; ... }"])
            .right(["_ ? _ : _", "fn ... => _"])
            .none(["_ == _"])
            .chain(["_ < _", "_ <= _"])
            .left(["_ + _", "_ - _"])
            .right(["- _"])
            .right(["_ ^ _"])
            .left(["_ !", "_ ( ... )"])
            .compile()
            .expect("the patterns are valid")
    });
    TABLE.clone()
}

fn parsers(table: &Table) -> [Parser; 4] {
    Algorithm::ALL.map(|algorithm| Parser::new(table).algorithm(algorithm))
}

//! Small threads, large values and tall trees.

use yardstick::{Application, Atom, Builder, Dialect, Error, ErrorKind, Operands, Parser};

use crate::{parsers, shapes};

struct Large;

impl Builder for Large {
    type Value = [u8; 4096];
    type Error = Error;

    fn atom(&mut self, _: Atom) -> Result<Self::Value, Error> {
        Ok([0; 4096])
    }

    fn apply(
        &mut self,
        _: Application,
        mut operands: Operands<Self::Value>,
    ) -> Result<Self::Value, Error> {
        Ok(operands.next_back().unwrap_or([0; 4096]).map(|byte| byte.saturating_add(1)))
    }
}

fn on_thread(kibibytes: usize, work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(kibibytes << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn no_thread_from_128_kib_up_overflows_within_the_default_limits() {
    for kibibytes in [128, 300, 1024, 2048] {
        on_thread(kibibytes, || {
            let table = shapes().dialect().clone().clause("unused", ["when _"]).compile().unwrap();
            for mut parser in [parsers(&shapes()), parsers(&table)].into_iter().flatten() {
                for text in ["a ^ ".repeat(999) + "a", "f(".repeat(999) + &")".repeat(999)] {
                    assert_eq!(parser.build(&text, &mut Large).unwrap()[0], 255);
                    assert_eq!(parser.recover(&text[..text.len() - 1]).errors().len(), 1);
                }
            }
        });
    }
}

#[cfg(feature = "dialects")]
#[test]
fn each_dialect_compiles_on_a_small_thread() {
    on_thread(128, || {
        for source in yardstick::dialects::names().filter_map(yardstick::dialects::source) {
            assert!(yardstick::Table::from_toml(source).is_ok());
        }
    });
}

struct Boxed(#[expect(dead_code, reason = "it is only dropped")] Vec<Boxed>);
struct Boxes;

impl Builder for Boxes {
    type Value = Boxed;
    type Error = Error;

    fn atom(&mut self, _: Atom) -> Result<Boxed, Error> {
        Ok(Boxed(Vec::new()))
    }

    fn apply(&mut self, _: Application, operands: Operands<Boxed>) -> Result<Boxed, Error> {
        Ok(Boxed(operands.collect()))
    }
}

#[test]
fn a_limit_on_height_keeps_a_boxed_tree_from_overflowing() {
    on_thread(128, || {
        let sum = "a+".repeat(50_000);
        for parser in parsers(&Dialect::new("").left(["_ + _"]).compile().unwrap()) {
            let mut parser: Parser = parser.max_depth(8).max_height(200);
            let excess = Error::new(ErrorKind::TooTall, 399..400);
            assert_eq!(parser.build(&sum, &mut Boxes).err(), Some(excess.clone()));
            assert_eq!(parser.parse(&sum).err(), Some(excess));
            assert!(parser.build(&sum[..399], &mut Boxes).is_ok());
        }
    });
}

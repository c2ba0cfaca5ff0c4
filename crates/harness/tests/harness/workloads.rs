//! The published figures and the targets rest on the very bytes of the workloads.

use yardstick::Parser;
use yardstick_harness::workloads::{self, GROWING};

fn fnv(text: &str) -> String {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
    format!("{:016x}", text.bytes().fold(0xCBF2_9CE4_8422_2325, step))
}

#[test]
fn the_published_bytes_have_not_changed() {
    let digests = "short 8ef5e28bb289e867, medium 69b42468325558cf, long 84daf07a76b0da62, \
        sums 2464132919ef3635, powers 0d7d0c85ea72045e, nesting e7ca292046e5169a, \
        prefixes 00cef2366181497c, calls c0862e3ed1d47007, invalid ea3bf48ce0898879";
    let found = workloads::generate(2 << 20).map(|it| format!("{} {}", it.name, fnv(&it.text)));
    assert_eq!(found.collect::<Vec<_>>().join(", "), digests);
    let grown: String = GROWING.iter().map(|shape| shape.text(100, 10_000)).collect();
    assert_eq!(fnv(&grown), "753493c43ef3a506");
    assert_eq!(fnv(&workloads::for_levels(10_000)), "46a071a7caefb651");
}

#[test]
fn one_workload_is_mostly_invalid() {
    let invalid: Vec<_> = workloads::generate(32 << 10).filter(|it| !it.is_valid).collect();
    let [workload] = &invalid[..] else { panic!("{} are invalid", invalid.len()) };
    let mut parser = Parser::new(&workload.grammar.table());
    let refused = workload.text.lines().filter(|line| parser.parse(line).is_err()).count();
    let percent = 100 * refused / workload.text.lines().count();
    assert!((84..=96).contains(&percent), "{percent}% is refused");
}

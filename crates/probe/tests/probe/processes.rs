//! No process outlives an examination.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use yardstick_probe::Error;

use crate::habits::{DIALECT, PROGRAM, assert_withstood};
use crate::{planted, table};

fn assert_all_ended(ids: &std::path::Path) {
    let ids = std::fs::read_to_string(ids).unwrap();
    assert!(!ids.is_empty());
    for id in ids.split_whitespace() {
        // A zombie has no command line, and a killed process needs a moment to become one.
        let is_running =
            || std::fs::read(format!("/proc/{id}/cmdline")).is_ok_and(|line| !line.is_empty());
        let mut waits = (0..500)
            .take_while(|_| is_running())
            .map(|_| std::thread::sleep(Duration::from_millis(10)));
        assert!(waits.nth(499).is_none(), "process {id} is still running");
    }
}

#[test]
fn no_descendant_is_left_running() {
    let ids = tempfile::NamedTempFile::new().unwrap();
    assert_withstood(&[&format!("grandchildren={}", ids.path().display())]);
    assert_all_ended(ids.path());
}

#[test]
fn an_interrupt_ends_every_process() {
    let ids = tempfile::NamedTempFile::new().unwrap();
    let stop = Arc::new(AtomicBool::new(false));
    let options = ["hang-on=", &format!("grandchildren={}", ids.path().display())];
    let program = planted(PROGRAM, &options).stop_on(stop.clone());
    std::thread::scope(|scope| {
        let examination =
            scope.spawn(|| yardstick_probe::check(&program, &table(DIALECT), |_| true));
        while !examination.is_finished()
            && std::fs::read_to_string(ids.path()).unwrap().split_whitespace().count() < 4
        {
            std::thread::sleep(Duration::from_millis(5));
        }
        stop.store(true, Ordering::Relaxed);
        assert!(matches!(examination.join().unwrap(), Err(Error::Interrupted)));
    });
    assert_all_ended(ids.path());
}

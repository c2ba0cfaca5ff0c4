//! How much stack a contestant gets, and how much it uses.

use std::fs::File;
use std::hint::black_box;
use std::io::{Read, Seek, SeekFrom};
use std::thread;

use anyhow::Result;

/// The stack that a contestant must make do with: that of a main thread on Linux.
pub const STACK: usize = 8 << 20;
/// What is timed has a little more, so that what passed its trial cannot overflow.
pub const ROOMY_STACK: usize = STACK + (1 << 20);

const PAINT: u8 = 0xA5;
const PAINTED: usize = STACK / 2;

/// Runs `work` on a new thread with a stack of `bytes`.
pub fn with_stack<T: Send>(bytes: usize, work: impl FnOnce() -> T + Send) -> Result<T> {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(bytes);
        let outcome = thread.spawn_scoped(scope, work)?.join();
        Ok(outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// The most stack that `work` uses, or `None` if this system does not show it or the paint ran out.
///
/// It paints the unused stack, and sees how much paint is gone. Safe Rust cannot look below the
/// stack pointer, but on Linux `/proc/self/mem` can.
pub fn peak(work: &mut dyn FnMut()) -> Option<u64> {
    // Made beforehand, so that next to nothing touches the stack between the work and the look.
    let mut memory = File::open("/proc/self/mem").ok()?;
    let mut after = vec![0; PAINTED];
    let bottom = paint();
    call(work);
    memory.seek(SeekFrom::Start(bottom as u64)).ok()?;
    memory.read_exact(&mut after).ok()?;
    let untouched = after.iter().position(|&byte| byte != PAINT)?;
    (untouched > 0).then_some((PAINTED - untouched) as u64)
}

/// Gives the lowest address that it painted.
#[inline(never)]
fn paint() -> usize {
    let mut area = [PAINT; PAINTED];
    black_box(&mut area).as_ptr().addr()
}

/// Keeps the work's frames out of its caller's, which lies above the paint.
#[inline(never)]
fn call(work: &mut dyn FnMut()) {
    black_box(work)();
}

//! An allocator that counts on request.
//!
//! An allocator cannot be written without `unsafe`. The counting crates count all the time, which
//! would slow the peers that allocate; this one costs a load and a branch while something is timed.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU64};

static IS_COUNTING: AtomicBool = AtomicBool::new(false);
static ALLOCATIONS: AtomicU64 = AtomicU64::new(0);
static IN_USE: AtomicI64 = AtomicI64::new(0);
static PEAK: AtomicI64 = AtomicI64::new(0);

#[derive(Clone, Copy)]
pub struct Heap {
    /// Allocations and reallocations.
    pub allocations: u64,
    /// The most bytes in use at once, beyond those in use before.
    pub peak_bytes: u64,
}

/// What `work` allocates. No other thread may be at work meanwhile.
pub fn count(work: impl FnOnce()) -> Heap {
    ALLOCATIONS.store(0, Relaxed);
    IN_USE.store(0, Relaxed);
    PEAK.store(0, Relaxed);
    IS_COUNTING.store(true, Relaxed);
    work();
    IS_COUNTING.store(false, Relaxed);
    Heap { allocations: ALLOCATIONS.load(Relaxed), peak_bytes: PEAK.load(Relaxed).unsigned_abs() }
}

#[inline(always)]
fn note(old_size: usize, new_size: usize) {
    #[cold]
    fn add(is_allocation: bool, growth: i64) {
        ALLOCATIONS.fetch_add(is_allocation.into(), Relaxed);
        PEAK.fetch_max(IN_USE.fetch_add(growth, Relaxed) + growth, Relaxed);
    }

    if IS_COUNTING.load(Relaxed) {
        add(new_size > 0, new_size as i64 - old_size as i64);
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: each method hands its arguments to `System` unchanged and returns its answer, so it keeps
// whatever `System` promises. `note` neither allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        note(0, layout.size());
        // SAFETY: the caller's promises are those that `System` asks for.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        note(0, layout.size());
        // SAFETY: as in `alloc`.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        note(layout.size(), new_size);
        // SAFETY: as in `alloc`; the block came from `System`, as all of this allocator's do.
        unsafe { System.realloc(block, layout, new_size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        note(layout.size(), 0);
        // SAFETY: as in `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

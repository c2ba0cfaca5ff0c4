//! Allocations, heap and stack.

pub mod heap;
pub mod stack;

use yardstick_reports::record::Memory;

use crate::experiment::Entry;
use heap::Heap;

/// What a new parser allocates in one pass over its corpus. The table and the text are not counted.
pub fn heap_of(entry: &Entry) -> Heap {
    heap::count(|| entry.start().parse(0..entry.corpus.lines.len()))
}

pub fn measure(entry: &Entry) -> Memory {
    let heap = heap_of(entry);
    let lines = 0..entry.corpus.lines.len();
    let mut run = entry.start();
    // A first pass takes deep detours that are not the parser's: growing buffers, binding symbols.
    run.parse(lines.clone());
    Memory {
        workload: entry.corpus.name.to_owned(),
        contestant: entry.contestant.name().to_owned(),
        allocations: heap.allocations,
        peak_heap_bytes: heap.peak_bytes,
        peak_stack_bytes: stack::peak(&mut || run.parse(lines.clone())),
    }
}

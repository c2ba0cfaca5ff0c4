//! Allocations, heap and stack.

use allocation_counter::AllocationInfo;
use yardstick_reports::record::Memory;

use crate::experiment::Entry;
use crate::stack;

/// What a new parser allocates in one pass over its corpus. The table and the text are not counted.
pub fn heap_of(entry: &Entry) -> AllocationInfo {
    // A dropped parser leaves its buffers to the next. This one takes those out of the way.
    let mut heir = entry.start();
    heir.parse(0..1);
    allocation_counter::measure(|| entry.start().parse(0..entry.corpus.lines.len()))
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
        allocations: heap.count_total,
        peak_heap_bytes: heap.bytes_max,
        peak_stack_bytes: stack::peak(&mut || run.parse(lines.clone())),
    }
}

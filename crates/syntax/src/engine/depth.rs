//! The limits on nesting.

const IS_WEBASSEMBLY: bool = cfg!(target_family = "wasm");

/// How many operators may be unfinished at once, unless the caller says otherwise: 1,000.
///
/// WebAssembly's call stack cannot be grown, so there this is also the highest limit: 400, or 32 in
/// a debug build, whose frames are far larger.
pub const DEFAULT_MAX_DEPTH: usize = match (IS_WEBASSEMBLY, cfg!(debug_assertions)) {
    (false, _) => 1000,
    (true, false) => 400,
    (true, true) => 32,
};

/// The highest limit. It binds the algorithms that do not recurse too, so that all four agree.
pub(super) const CEILING: usize =
    if IS_WEBASSEMBLY { DEFAULT_MAX_DEPTH } else { u32::MAX as usize - 1 };

/// Looking at the stack costs a few nanoseconds, so it is done only at every so many levels. An
/// unoptimised frame is too large for that, but on WebAssembly the first look always allocates.
///
/// There it grows only the second stack, the one in memory, whose size is up to the linker.
#[cfg(feature = "recursion")]
pub(super) const LEVELS_BETWEEN_CHECKS: u32 =
    if cfg!(debug_assertions) && !IS_WEBASSEMBLY { 1 } else { 32 };

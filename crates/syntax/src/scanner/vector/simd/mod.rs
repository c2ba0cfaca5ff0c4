//! The only `unsafe` code: a thin layer over each instruction set.
//!
//! - An instruction beyond the baseline may run only if the processor has it. A [`Native`] is made
//!   only by `detect`, so holding one is the proof.
//! - Loads and stores go through pointers. Each takes a reference to exactly the bytes that it
//!   touches, and stores only to types for which any bits are a value.
//!
//! The safe twin of all this is the scalar lexer, and the tests hold the two equal. The benchmarks'
//! `lexer` measure shows what it gains.

#![allow(unsafe_code)]

/// Methods of `Lanes` whose instructions touch no memory.
#[allow(unused_macros)]
macro_rules! in_registers {
    ($(fn $name:ident $(<const $n:ident: i32>)? ($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name $(<const $n: i32>)? (self, $($argument: $type),*) -> $result {
            // SAFETY: `self` proves that the processor has the instructions.
            unsafe { $body }
        }
    )*};
}

#[cfg_attr(target_arch = "x86_64", path = "x86/mod.rs")]
#[cfg_attr(
    all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"),
    path = "neon.rs"
)]
#[cfg_attr(
    not(any(
        target_arch = "x86_64",
        all(target_arch = "aarch64", target_endian = "little", target_feature = "neon")
    )),
    path = "none.rs"
)]
mod native;

pub(crate) use native::Native;

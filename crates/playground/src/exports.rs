//! The three functions that the WebAssembly module exports, around one buffer that it owns.
//!
//! JavaScript writes a request into the buffer and reads the answer from it. Rust never follows a
//! pointer that it is given, so no block is `unsafe`.

#![expect(unsafe_code, reason = "an exported name could clash, and these have the crate's prefix")]

use std::cell::RefCell;

use crate::request::Playground;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
    static PLAYGROUND: RefCell<Playground> = RefCell::default();
}

/// Makes the buffer `length` bytes long.
#[unsafe(no_mangle)]
extern "C" fn playground_resize(length: usize) {
    BUFFER.with_borrow_mut(|buffer| buffer.resize(length, 0));
}

/// Where the buffer is, until the next call of another function.
#[unsafe(no_mangle)]
extern "C" fn playground_buffer() -> *mut u8 {
    BUFFER.with_borrow_mut(Vec::as_mut_ptr)
}

/// Replaces the request in the buffer with its answer, and returns the length of that.
#[unsafe(no_mangle)]
extern "C" fn playground_answer() -> usize {
    let request = BUFFER.take();
    let answer = PLAYGROUND.with_borrow_mut(|it| it.answer(&String::from_utf8_lossy(&request)));
    let length = answer.len();
    BUFFER.set(answer.into_bytes());
    length
}

//! Guesses how long a JSON array is before it is read. Only the capacity of a vector rests on it.
//!
//! A vector that is not told makes room for four elements, and most hold one or two. An array is
//! mostly as long as the last one that followed the same text, such as the arguments after the id
//! of one type.

use rustc_hash::FxBuildHasher;
use std::cell::Cell;
use std::hash::BuildHasher;

/// Enough to reach from a path's arguments back to its id.
const CONTEXT_BYTES: usize = 48;
const SLOTS: usize = 4096;
/// What a wrong guess can waste.
const LONGEST_GUESS: usize = 4;

thread_local! {
    static LAST_LENGTHS: [Cell<u8>; SLOTS] = const { [const { Cell::new(1) }; SLOTS] };
}

#[derive(Clone, Copy)]
pub struct Guess(usize);

impl Guess {
    pub fn after(text: &[u8]) -> Self {
        Self(FxBuildHasher.hash_one(text.last_chunk::<CONTEXT_BYTES>()) as usize % SLOTS)
    }

    pub fn length(self) -> usize {
        LAST_LENGTHS.with(|lengths| lengths[self.0].get().into())
    }

    pub fn correct(self, length: usize) {
        LAST_LENGTHS.with(|lengths| lengths[self.0].set(length.min(LONGEST_GUESS) as u8));
    }
}

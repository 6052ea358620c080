//! Has a note in each of the places where markers leave one.

use fp_doc_macros::document_parameters;

/// Turns.
#[document_parameters("Below the text.")]
pub fn turn(wheel: u8) -> u8 {
    wheel
}

#[document_parameters("Without any text.")]
pub fn stop(wheel: u8) -> u8 {
    wheel
}

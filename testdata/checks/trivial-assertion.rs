//! Fires `trivial-assertion` on each line above a `//~^`, and nothing else.
#![allow(unused)]

/// Does nothing.
#[fp_doc_macros::document_examples]
/// ```
//~^
/// fixture::one();
/// assert!(true);
/// assert_eq!(1, 1, "{}", fixture::one());
/// ```
///
/// ```
/// assert!(true);
/// assert_eq!(fixture::one(), 1);
/// ```
pub fn one() -> u8 {
    1
}

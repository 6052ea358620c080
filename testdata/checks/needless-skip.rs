//! Fires `needless-skip` on each item marked `//~`, and nothing else.
#![allow(unused)]
use fp_doc_macros::document_examples;

#[document_examples(skip_call_check, reason = "It was private once.")]
/// ```
/// assert!(fixture::called());
/// ```
pub fn called() -> bool { true } //~

#[document_examples(skip_call_check, reason = "`called` calls it.",)]
/// ```
/// assert!(fixture::called());
/// ```
fn helper() {}

//! Fires `marker-order` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module]
pub mod fixture {
    #[document_examples]
    /// ```no_run
    /// ```
    #[document_signature]
    pub fn late() {} //~
}

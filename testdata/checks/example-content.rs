//! Fires `example-content` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module(no_validation)]
pub mod fixture {
    #[document_examples]
    /// ```text
    /// assert!(true);
    /// ```
    pub fn no_rust() {} //~
    #[document_examples]
    /// ```
    /// let x = 1; // assert!(x == 1)
    /// ```
    pub fn no_assertion() {} //~
    #[document_examples]
    /// ```no_run
    /// loop {}
    /// ```
    pub fn not_run() {}
}

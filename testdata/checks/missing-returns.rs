//! Fires `missing-returns` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module]
pub mod fixture {
    pub trait Counter {
        #[document_signature]
        #[document_examples]
        /// ```no_run
        /// ```
        fn start() -> u8; //~
    }
}

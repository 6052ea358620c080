//! Fires `missing-parameters` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module]
pub mod fixture {
    pub trait Counter { //~
        #[document_signature]
        #[document_examples]
        /// ```no_run
        /// ```
        fn add(&mut self, step: u8); //~
        #[document_signature]
        #[document_examples]
        /// ```no_run
        /// ```
        fn reset(&mut self);
    }
}

//! Fires `missing-signature` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module]
pub mod fixture {
    pub trait Counter {
        #[document_examples]
        /// ```no_run
        /// ```
        fn reset(); //~
    }
    #[document_module(no_validation)]
    pub mod relaxed {
        pub trait Counter { fn reset(); }
    }
}

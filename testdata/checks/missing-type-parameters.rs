//! Fires `missing-type-parameters` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module]
pub mod fixture {
    pub struct Cell<T>(T);
    pub trait Holder<T> { //~
        #[document_signature]
        #[document_examples]
        /// ```no_run
        /// ```
        fn make<'a>(); //~
    }
    impl<T> Unpin for Cell<T> {} //~
}

//! Fires `missing-receiver-text` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module(no_validation)]
pub mod fixture {
    pub trait Counter {
        #[document_parameters("step")]
        fn add(&mut self, step: u8); //~
        #[document_parameters("start")]
        fn new(start: u8);
    }
}

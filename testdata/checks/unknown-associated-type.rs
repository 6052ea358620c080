//! Fires `unknown-associated-type` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module(no_validation)]
pub mod fixture {
    pub struct Brand;
    impl Iterator for Brand {
        type Item = u8;
        #[document_use = "Itme"]
        fn next(&mut self) -> Option<u8> { None } //~
    }
    #[document_use = "Nothing"]
    impl Brand { //~
        #[document_use = "Item"]
        pub fn fine(self) {}
    }
}

//! Fires `ambiguous-default` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module(no_validation)]
pub mod fixture {
    pub struct Brand;
    pub trait Left { type L; }
    pub trait Right { type R; }
    impl Left for Brand { #[document_default] type L = u8; }
    impl Right for Brand { #[document_default] type R = u16; }
    impl Brand {
        #[document_signature]
        pub fn needs_one(self) {} //~
        #[document_signature]
        pub fn needs_none() -> <Self as Left>::L { 0 }
        #[document_signature]
        #[document_use = "R"]
        pub fn chooses(self) {}
    }
}

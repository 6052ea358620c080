//! Fires `duplicate-marker` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module(no_validation)]
pub mod fixture {
    #[document_signature]
    #[document_signature]
    pub fn twice() {} //~
}

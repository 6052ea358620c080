//! Fires `misplaced-marker` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module(no_validation)]
pub mod fixture {
    #[document_signature]
    pub struct NoFunction; //~
    #[document_fields("x")]
    pub fn no_struct() {} //~
    #[document_module]
    pub fn no_module() {} //~
    #[document_use = "Of"]
    pub fn no_method() {} //~
    #[document_examples(skip_call_check, reason = "It is a type.")]
    pub struct NotCalled; //~
    pub trait NoImpl {
        #[document_default]
        type Of; //~
    }
}

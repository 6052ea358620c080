//! Fires `swapped-parameter` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module(no_validation)]
pub mod fixture {
    #[document_parameters(("source", "Where to read."), "Where to write.")]
    pub fn copy(target: u8, source: u8) {} //~
    #[document_type_parameters(("V", "The value."), "The key.")]
    pub struct Entry<K, V>(K, V); //~
    #[document_parameters(("from", "Where to read."), ("target", "Where to write."))]
    pub fn relabelled(source: u8, target: u8) {}
}

//! Fires `parameter-list` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module(no_validation)]
pub mod fixture {
    #[document_parameters(src: "Where to read.", target: "Where to write.")]
    pub fn renamed(target: u8, source: u8) {} //~
    #[document_parameters(a: "One.")]
    pub fn left_out(a: u8, b: u8) {} //~
    #[document_parameters(a: "One.", a: "Another.")]
    pub fn twice(a: u8) {} //~
    #[document_parameters(a: "One.", b: "It has gone.")]
    pub fn removed(a: u8) {} //~
    #[document_parameters(_: "Only half.")]
    pub fn returned() -> impl Fn(u8, u8) { |_, _| () } //~
    #[document_type_parameters(T: "The element.")]
    pub struct Lifetime<'a, T>(&'a T); //~
    #[document_parameters(self: "The receiver.")]
    pub trait Receiver {
        #[document_parameters(self: "It belongs above.", a: "One.")]
        fn method(&self, a: u8); //~
    }
    #[document_parameters(_: "The pair.", r#type: "The kind.", _: "Ignored.", _: "The returned function's.")]
    pub fn nameless(r#type: u8, (x, y): (u8, u8), _: u8, brand: core::marker::PhantomData<u8>) -> impl Fn(u8) { |_| () }
}

//! Fires `description-count` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module(no_validation)]
pub mod fixture {
    #[document_parameters("a")]
    pub fn too_few(a: u8, b: u8) {} //~
    #[document_parameters("a", "b")]
    pub fn too_many(a: u8, _: core::marker::PhantomData<u8>) {} //~
    #[document_parameters("only half")]
    pub fn returned() -> impl Fn(u8, u8) { |_, _| () } //~
    #[document_type_parameters("T")]
    pub struct Lifetime<'a, T>(&'a T); //~
    #[document_parameters("self", "another")]
    pub trait Receiver {} //~
    pub trait Wrapper { type Of: core::ops::Deref<Target = dyn Fn(u8)>; }
    #[document_parameters("the returned function's")]
    pub fn behind_deref<W: Wrapper>() -> W::Of { todo!() }
}

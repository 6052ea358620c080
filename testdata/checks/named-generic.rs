//! Fires `named-generic` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module]
pub mod fixture {
    #[document_examples]
    /// ```no_run
    /// ```
    pub fn show<T: Ord>(value: &[T]) {} //~
    #[document_examples]
    /// ```no_run
    /// ```
    pub fn bound_in_clause<I>(i: I) where I: Iterator<Item = u8> {} //~
    #[document_examples]
    /// ```no_run
    /// ```
    pub fn unbounded<T>(value: T) {}
    #[document_examples]
    /// ```no_run
    /// ```
    pub fn twice<T: Ord>(a: T, b: T) {}
    #[document_examples]
    /// ```no_run
    /// ```
    pub fn returned<T: Ord>(value: T) -> T { value }
    #[document_examples]
    /// ```no_run
    /// ```
    pub fn in_bound<T: Ord>(value: T, f: impl Fn(T)) {}
    #[document_examples]
    /// ```no_run
    /// ```
    pub fn in_pointer<T: Ord>(f: fn(T)) {}
    #[document_examples]
    /// ```no_run
    /// ```
    pub fn projected<I: Iterator>(i: I) where I::Item: Ord {}
    #[document_examples]
    /// ```no_run
    /// ```
    pub fn own_bound<T: PartialEq<T>>(value: T) {}
    #[document_examples]
    /// ```no_run
    /// ```
    #[allow_named_generics]
    pub fn allowed<T: Ord>(value: T) {}
}

//! The four levels of bare `Self`. Each `expect:` line is the signature of the function below it.
#![allow(unused)]

// What the code that fp-macros generates refers to.
extern crate self as fp_library;
pub mod dispatch { pub struct Val; pub struct Ref; }

#[fp_doc_macros::document_module(no_validation)]
pub mod levels {
    use fp_macros::{Apply, Kind, impl_kind, trait_kind};

    trait_kind! { type Of<T>; }

    pub struct MyType<T>(pub T);
    pub struct Brand<E>(pub E);
    impl_kind! {
        impl<X> for Brand<X> {
            #[document_default]
            type Of<T> = Result<MyType<T>, X>;
        }
    }

    pub trait Shapes { type List<U>; type Pair; fn own(self); fn chosen(self); }

    impl<E> Shapes for Brand<E> {
        #[document_default]
        type List<U> = Vec<U>;
        type Pair = (E, E);
        /// expect: `forall u. Vec u -> ()`
        #[document_signature]
        fn own(self) {}
        /// expect: `forall e. ((e, e)) -> ()`
        #[document_signature]
        #[document_use = "Pair"]
        fn chosen(self) {}
    }

    #[document_use = "List"]
    impl<E> Brand<E> {
        /// expect: `forall u. &Vec u -> Option (Vec u)`
        #[document_signature]
        pub fn by_impl(&self) -> Option<Self> { None }
        /// expect: `forall e t t'. (Result (MyType t') e, t) -> Result (MyType t) e`
        #[document_signature]
        #[document_use = "Of"]
        pub fn by_method<T>(self, t: T) -> Apply!(<Self as Kind!(type Of<T>;)>::Of<T>) { todo!() }
        /// expect: `forall e. Brand e -> ()`
        pub fn unmarked(self) {}
    }

    pub struct Lone;
    impl_kind! { for Lone { #[document_default] type Of<T> = MyType<T>; } }
    impl Lone {
        /// expect: `forall t. MyType t -> MyType t`
        #[document_signature]
        pub fn from_another_impl(self) -> Self { self }
        /// expect: `as given`
        #[document_signature("as given")]
        pub fn given(self) {}
    }
}

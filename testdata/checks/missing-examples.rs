//! Fires `missing-examples` on each item marked `//~`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module]
pub mod fixture {
    pub fn free() {} //~
    fn private() {} //~
    #[derive(Clone, Debug)]
    pub struct Derived;
    mod only_impls {
        impl super::Derived {
            #[document_signature]
            pub fn method() {} //~
        }
    }
}

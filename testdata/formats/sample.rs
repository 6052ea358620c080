//! The crate that `versions/` holds in every format.

#[path = "../cases/items.rs"]
pub mod items;

#[fp_doc_macros::document_module]
pub mod marked {
    pub struct Unit;

    #[document_parameters("The unit.")]
    impl Unit {
        /// Links to [`crate::items::Shape`].
        #[document_signature]
        #[document_parameters]
        #[inline]
        pub fn method(&self) {}
    }
}

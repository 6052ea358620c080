//! Fires `example-call` on each line above a `//~^`, and nothing else.
#![allow(unused)]

#[fp_doc_macros::document_module(no_validation)]
pub mod fixture {
    /// Doubles.
    #[document_examples]
    /// ```
    /// # let two = fixture::fixture::double(1);
    /// assert_eq!(two, 2);
    /// ```
    ///
    /// ```
    //~^
    /// use fixture::fixture::double; // double(1)
    /// assert_eq!("double(1)".len(), 9);
    /// ```
    ///
    /// ```
    /// assert_eq!(fixture::twice(1), 2);
    /// ```
    ///
    /// ```no_run
    /// loop {}
    /// ```
    ///
    /// ```
    /// assert!(this does not parse) {
    /// ```
    pub fn double(x: u8) -> u8 {
        x * 2
    }

    pub struct Meters(pub u8);

    impl std::ops::Neg for Meters {
        type Output = i16;

        #[document_examples(reason = "The operator calls it.", skip_call_check)]
        /// ```
        /// assert_eq!(-fixture::fixture::Meters(1), -1);
        /// ```
        fn neg(self) -> i16 {
            -i16::from(self.0)
        }
    }
}

pub use fixture::double as twice;

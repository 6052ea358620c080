pub use inner::*;

#[fp_doc_macros::document_module]
mod inner {
    /// Applies a brand to a type.
    pub trait Kind {
        /// The type that holds an `A`.
        type Of<'a, A: 'a>: 'a;
    }

    /// A container whose elements can be replaced.
    pub trait Functor: Kind {
        /// Applies a function to each element.
        #[document_signature]
        #[document_type_parameters(
            "How long the elements live.",
            "The old element.",
            "The new element."
        )]
        #[document_parameters("The function.", "The container, such as an [`Option`].")]
        #[document_returns("A container of the same shape.")]
        #[document_examples]
        /// ```
        /// # use demo::*;
        /// assert_eq!(OptionBrand::map(|n| n + 1, Some(1)), Some(2));
        /// ```
        fn map<'a, A: 'a, B: 'a>(f: impl Fn(A) -> B + 'a, fa: Self::Of<'a, A>) -> Self::Of<'a, B>;
    }

    /// Like [`Functor`], for a borrowed container.
    pub trait RefFunctor: Kind {
        /// Applies a function to a reference to each element.
        #[document_signature]
        #[document_type_parameters(
            "How long the elements live.",
            "The old element.",
            "The new element."
        )]
        #[document_parameters("The function.", "The container.")]
        #[document_returns("A new container of the same shape.")]
        #[document_examples]
        /// ```
        /// # use demo::*;
        /// assert_eq!(OptionBrand::ref_map(|s| s.len(), &Some("ab")), Some(2));
        /// ```
        fn ref_map<'a, A: 'a, B: 'a>(
            f: impl Fn(&A) -> B + 'a,
            fa: &Self::Of<'a, A>,
        ) -> Self::Of<'a, B>;
    }

    /// A container that can be flattened.
    pub trait Monad: Functor {
        /// Removes one layer of nesting.
        #[document_signature]
        #[document_type_parameters("How long the elements live.", "The element.")]
        #[document_parameters("The nested container.")]
        #[document_returns("The inner elements.")]
        #[document_examples]
        /// ```
        /// # use demo::*;
        /// assert_eq!(OptionBrand::join(Some(Some(1))), Some(1));
        /// ```
        fn join<'a, A: 'a>(mma: Self::Of<'a, Self::Of<'a, A>>) -> Self::Of<'a, A>;
    }
}

pub use inner::*;

#[fp_doc_macros::document_module(no_validation)]
mod inner {
    use crate::{Functor, Kind, Monad, RefFunctor};
    use core::marker::PhantomData;

    /// Stands for [`Option`].
    #[derive(Clone, Copy, Debug)]
    pub struct OptionBrand;

    /// Stands for [`Result`] with its error filled in.
    #[document_type_parameters("The error.")]
    pub struct ResultBrand<E>(PhantomData<E>);

    /// A value with a label.
    #[document_fields(value: "What is labelled.", label: "Kept as it is by [`Functor::map`].")]
    #[derive(Debug, PartialEq)]
    pub struct Labelled<A> {
        pub label: &'static str,
        pub value: A,
    }

    /// Stands for [`Labelled`].
    pub struct LabelledBrand;

    impl Kind for OptionBrand {
        type Of<'a, A: 'a> = Option<A>;
    }

    impl<E: 'static> Kind for ResultBrand<E> {
        type Of<'a, A: 'a> = Result<A, E>;
    }

    impl Kind for LabelledBrand {
        type Of<'a, A: 'a> = Labelled<A>;
    }

    impl Functor for OptionBrand {
        /// Applies a function to the value, if there is one.
        #[document_signature]
        #[document_parameters("The function.", "The option.")]
        fn map<'a, A: 'a, B: 'a>(
            f: impl Fn(A) -> B + 'a,
            fa: <Self as Kind>::Of<'a, A>,
        ) -> <Self as Kind>::Of<'a, B> {
            fa.map(f)
        }
    }

    impl RefFunctor for OptionBrand {
        fn ref_map<'a, A: 'a, B: 'a>(
            f: impl Fn(&A) -> B + 'a,
            fa: &Self::Of<'a, A>,
        ) -> Self::Of<'a, B> {
            fa.as_ref().map(f)
        }
    }

    impl Monad for OptionBrand {
        fn join<'a, A: 'a>(mma: Self::Of<'a, Self::Of<'a, A>>) -> Self::Of<'a, A> {
            mma.flatten()
        }
    }

    impl<E: 'static> Functor for ResultBrand<E> {
        #[document_signature]
        #[document_returns("The new value, or the old error.")]
        fn map<'a, A: 'a, B: 'a>(f: impl Fn(A) -> B + 'a, fa: Self::Of<'a, A>) -> Self::Of<'a, B> {
            fa.map(f)
        }
    }

    impl Functor for LabelledBrand {
        fn map<'a, A: 'a, B: 'a>(f: impl Fn(A) -> B + 'a, fa: Self::Of<'a, A>) -> Self::Of<'a, B> {
            Labelled { label: fa.label, value: f(fa.value) }
        }
    }

    #[document_parameters("The labelled value.")]
    impl<A> Labelled<A> {
        /// Changes the label.
        #[document_signature]
        #[document_parameters("The new label.")]
        pub fn relabel(&mut self, label: &'static str) {
            self.label = label;
        }
    }
}

use crate::{Functor, Kind, RefFunctor};

/// Selects [`Functor::map`].
pub struct ByValue;

/// Selects [`RefFunctor::ref_map`].
pub struct ByRef;

/// The overloads of [`map`].
pub trait MapDispatch<'a, F: Kind, A: 'a, B: 'a, FA, Mode> {
    /// Calls the selected method.
    fn dispatch(self, fa: FA) -> F::Of<'a, B>;
}

impl<'a, F: Functor, A: 'a, B: 'a, G> MapDispatch<'a, F, A, B, F::Of<'a, A>, ByValue> for G
where
    G: Fn(A) -> B + 'a,
{
    fn dispatch(self, fa: F::Of<'a, A>) -> F::Of<'a, B> {
        F::map(self, fa)
    }
}

impl<'a, F: RefFunctor, A: 'a, B: 'a, G> MapDispatch<'a, F, A, B, &F::Of<'a, A>, ByRef> for G
where
    G: Fn(&A) -> B + 'a,
{
    fn dispatch(self, fa: &F::Of<'a, A>) -> F::Of<'a, B> {
        F::ref_map(self, fa)
    }
}

/// Maps over a container, owned or borrowed.
#[fp_doc_macros::document_signature]
#[fp_doc_macros::document_examples]
/// ```
/// # use demo::*;
/// assert_eq!(map::<OptionBrand, _, _, _, _>(|n: u8| n + 1, Some(1)), Some(2));
/// assert_eq!(map::<OptionBrand, _, _, _, _>(|n: &u8| n + 1, &Some(1)), Some(2));
/// ```
pub fn map<'a, F: Kind, A: 'a, B: 'a, FA, Mode>(
    f: impl MapDispatch<'a, F, A, B, FA, Mode>,
    fa: FA,
) -> F::Of<'a, B> {
    f.dispatch(fa)
}

//! Relatives of the cases in `truth.rs`, in the same form.
#![allow(unused)]
use std::collections::{BTreeMap, HashMap};
use std::ops::{Add, Deref, Index, Mul, Neg, Range};

pub mod projections {
    use super::*;
    /// expect: `forall a. (Add a u8, Add a u16) => a -> <a as Add u8>::Output`
    pub fn one_trait_twice<A: Add<u8> + Add<u16>>(a: A) -> <A as Add<u8>>::Output { todo!() }
    pub trait Number: Add + Mul + Sized {}
    /// expect: `forall a. Number a => a -> <a as Mul>::Output`
    pub fn two_supertraits<A: Number>(a: A) -> <A as Mul>::Output { todo!() }
    /// expect: `forall i. (IntoIterator i, Deref i::Item) => i -> i::Item::Target`
    pub fn chained<I: IntoIterator<Item: Deref<Target: Sized>>>(i: I) -> <I::Item as Deref>::Target { todo!() }
    /// expect: `forall a. Neg (&a) => &a -> <&a as Neg>::Output`
    pub fn on_a_reference<'a, A>(a: &'a A) -> <&'a A as Neg>::Output where &'a A: Neg { -a }
    pub mod io { pub struct Error; }
    /// expect: `forall fmt'. (fmt', io::Error) -> fmt::Error`
    pub fn like_a_module<Fmt>(f: Fmt, e: io::Error) -> std::fmt::Error { todo!() }
}

pub mod unseen_impls {
    pub trait Has { type Part; }
    impl<T> Has for Option<T> { type Part = u8; }
    pub trait Any { type Part; }
    impl<T> Any for T { type Part = u8; }
    pub struct Text(str);
    #[doc(hidden)]
    impl Any for Text { type Part = u16; }
    #[doc(hidden)]
    impl Any for std::path::Path { type Part = u16; }
    #[doc(hidden)]
    impl Any for std::cell::Cell<[u8]> { type Part = u16; }
    /// never: `u8`
    pub fn privately_unsized() -> <Text as Any>::Part { 0u16 }
    /// never: `-> u8`
    pub fn unsized_in_std() -> <std::path::Path as Any>::Part { 0u16 }
    /// never: `-> u8`
    pub fn unsized_inside() -> <std::cell::Cell<[u8]> as Any>::Part { 0u16 }

    impl Has for fn() { type Part = u8; }
    #[doc(hidden)]
    impl Has for unsafe fn() { type Part = u16; }
    /// never: `-> u8`
    pub fn unsafe_pointer() -> <unsafe fn() as Has>::Part { 0u16 }
    /// expect: `() -> u8`
    pub fn safe_pointer() -> <fn() as Has>::Part { 0 }

    pub struct Row<const N: usize>;
    impl Has for Row<16> { type Part = i8; }
    impl Has for Row<17> { type Part = i16; }
    /// expect: `() -> i8`
    pub fn same_value() -> <Row<0x1_0usize> as Has>::Part { 0 }
}

pub mod standard_library {
    use super::*;
    /// expect: `forall k v. &HashMap k v -> (&k, &v)`
    pub fn entry<'a, K, V>(m: &'a HashMap<K, V>) -> <&'a HashMap<K, V> as IntoIterator>::Item { todo!() }
    /// expect: `() -> &[u8]`
    pub fn sliced() -> &'static <Vec<u8> as Index<Range<usize>>>::Output { &[] }
    /// expect: `() -> u32`
    pub fn counted() -> <Range<u32> as IntoIterator>::Item { 0 }
    /// expect: `forall i. Iterator i => i -> (usize, i::Item)`
    pub fn adapted<I: Iterator>(i: I) -> <std::iter::Enumerate<I> as Iterator>::Item { todo!() }
    /// expect: `() -> ParseIntError`
    pub fn failure() -> <u8 as std::str::FromStr>::Err { todo!() }
    /// expect: `() -> Infallible`
    pub fn blanket() -> <u16 as TryFrom<u8>>::Error { todo!() }
    /// expect: `() -> TryFromIntError`
    pub fn not_the_blanket() -> <u8 as TryFrom<u16>>::Error { todo!() }
    /// expect: `() -> char`
    pub fn of_an_object() -> <dyn Iterator<Item = char> as Iterator>::Item { 'c' }
}

pub mod bindings {
    /// expect: `() -> impl IntoIterator {Item = u8}`
    pub fn one_of_two() -> impl IntoIterator<Item = u8> { [0] }
    /// expect: `() -> impl DoubleEndedIterator u8`
    pub fn of_a_supertrait() -> impl DoubleEndedIterator<Item = u8> { [0].into_iter() }
    /// expect: `() -> impl Add u8 {Output = u8}`
    pub fn beside_an_argument() -> impl std::ops::Add<u8, Output = u8> { 0u8 }
}

pub mod functions {
    pub trait Named {}
    impl<F: Fn()> Named for F {}
    /// expect: `() -> impl (Fn (() -> ()) + Named)`
    pub fn more_than_a_function() -> impl Fn() + Named { || () }
    /// expect: `(() -> ()) -> ()`
    pub fn ignored_bounds<F: Fn() + Send + Clone>(f: F) {}
}

pub mod overloads {
    pub struct Plain;
    pub trait SizeDispatch<M> { type Size; }
    impl SizeDispatch<Plain> for (u8, u8) { type Size = i8; }
    impl SizeDispatch<Plain> for (u8, Vec<u8>) { type Size = i16; }
    impl SizeDispatch<Plain> for f32 { type Size = i32; }
    /// expect: `((u8, u8)) -> i8`
    /// expect: `f32 -> i32`
    pub fn copied<D: SizeDispatch<M, Size = S> + Copy, S, M>(d: D) -> S { todo!() }
    /// expect: `((u8, u8)) -> ()`
    /// expect: `((u8, Vec u8)) -> ()`
    pub fn ordered<D: SizeDispatch<M> + Ord, M>(d: D) {}
}

pub mod brevity {
    /// expect: `forall a. (Ord a, PartialEq a u8) => a -> ()`
    pub fn another_argument<A: Ord + PartialEq<u8> + PartialOrd>(a: A) {}
    pub struct Four<A, B, C, D>(pub A, pub B, pub C, pub D);
    impl<A: Ord + Eq, B: Ord, C: Ord, D: Clone> Four<A, B, C, D> {
        /// expect: `forall a b c d. (Ord a, Ord b, Ord c) => Four a b c d -> ()`
        pub fn three_are_left(self) {}
    }
    impl<A: Iterator<Item = X>, B: Ord, C: Ord, X> Four<A, B, C, u8> {
        /// expect: `forall a b c. .. => Four a b c u8 -> ()`
        pub fn all_are_folded(self) {}
    }
    pub trait ConvertibleIntoAnyRepresentationThatTheBackEndUnderstands<T> {}
    pub struct One<A>(pub A);
    impl<A: ConvertibleIntoAnyRepresentationThatTheBackEndUnderstands<(B, B, B, B)>, B> From<(A, B)> for One<A> {
        /// expect: `forall a b. ConvertibleIntoAnyRepresentationThatTheBackEndUnderstands a (b, b, b, b) => ((a, b)) -> One a`
        fn from(_: (A, B)) -> Self { todo!() }
    }
    impl<A: ConvertibleIntoAnyRepresentationThatTheBackEndUnderstands<u8>> One<A> {
        /// expect: `forall a b. (.., ConvertibleIntoAnyRepresentationThatTheBackEndUnderstands b u8, ConvertibleIntoAnyRepresentationThatTheBackEndUnderstands b u16) => (One a, b) -> ()`
        pub fn too_long_with_them<B>(self, b: B) where B: ConvertibleIntoAnyRepresentationThatTheBackEndUnderstands<u8> + ConvertibleIntoAnyRepresentationThatTheBackEndUnderstands<u16> {}
    }
}

/// The JSON has neither these traits nor their paths.
pub mod stripped {
    #[doc(hidden)]
    pub trait Trim<By> { type Output; }
    #[doc(hidden)]
    pub trait Pad { type Output; }
    /// expect: `forall a. Trim (Vec a) u8 => a -> <Vec a as Trim u8>::Output`
    pub fn trim<A>(a: A) -> <Vec<A> as Trim<u8>>::Output where Vec<A>: Trim<u8> { todo!() }
    /// expect: `forall a. (Pad a, Trim a u8) => a -> (<a as Pad>::Output, <a as Trim u8>::Output)`
    pub fn both<A: Pad + Trim<u8>>(a: A) -> (<A as Pad>::Output, <A as Trim<u8>>::Output) { todo!() }
}

/// What `#[async_trait]` makes of `async fn get(&self, key: &str) -> Option<u8>`.
pub trait Store {
    /// expect: `forall self. Store self => (&self, &str) -> impl Future (Option u8)`
    fn get<'life0, 'life1, 'async_trait>(&'life0 self, key: &'life1 str) -> std::pin::Pin<Box<dyn Future<Output = Option<u8>> + Send + 'async_trait>> where 'life0: 'async_trait, 'life1: 'async_trait, Self: 'async_trait;
}

pub trait InferableBrand_1<B> { type Marker; }
/// expect: `forall a b. (a, b) -> ()`
pub fn closed_machinery<A: InferableBrand_1<B, Marker = u8>, B>(a: A, b: B) {}

/// A convention needs more than its name.
pub mod conventions {
    pub trait Sync {}
    /// expect: `forall a. Sync a => a -> ()`
    pub fn own_sync<A: Sync + Send>(a: A) {}

    pub trait Kind { type Of<T>; }
    /// expect: `forall f a. f a -> ()`
    pub fn with_constructor<F: Kind, A>(a: F::Of<A>) {}

    pub struct Click(u8);
    pub struct Only;
    pub trait InputDispatch<E> {}
    impl InputDispatch<Only> for u8 {}
    impl InputDispatch<Click> for u16 {}
    /// expect: `forall d e. InputDispatch d e => d -> ()`
    pub fn events<D: InputDispatch<E>, E>(d: D) {}
}

pub mod stored_closures {
    pub struct Lazy<F>(F);
    pub struct Pair<A, B>(A, B);
    /// expect: `(() -> u8) -> Lazy (() -> u8)`
    pub fn alone<F: Fn() -> u8>(f: F) -> Lazy<F> { Lazy(f) }
    /// expect: `(() -> u8, u8 -> ()) -> Option (Pair _ _)`
    pub fn nested<F: Fn() -> u8, G: Fn(u8)>(f: F, g: G) -> Option<Pair<F, G>> { None }
    /// expect: `() -> Pair u8 (() -> u8)`
    pub fn only_returned<F: Fn() -> u8>() -> Pair<u8, F> { todo!() }
    /// expect: `(unsafe (() -> u8), () -> u8) -> ()`
    pub fn pointers(f: Box<unsafe fn() -> u8>, g: &fn() -> u8) {}
}

pub mod errors {
    pub mod inner {
        pub struct Error;
        pub type Result<T> = std::result::Result<T, Error>;
    }
    pub use inner::Result;
    /// expect: `fmt::Error -> errors::Result u8`
    pub fn shortest(e: std::fmt::Error) -> inner::Result<u8> { todo!() }
    /// expect: `&dyn Error -> ()`
    pub fn a_trait(e: &dyn std::error::Error) {}
    /// expect: `Error -> ()`
    pub fn own(e: inner::Error) {}
}

//! Corners of the notation. Each `expect:` line is the signature of the function below it.
#![allow(unused)]
use std::ops::{Add, Deref, DerefMut, Index, IndexMut, Mul};
use std::{fmt, io};

pub mod certainty {
    pub trait Small {}
    pub trait Tiny: Small {}
    pub trait Widen { type Wide; }
    impl<T: Small> Widen for T { type Wide = (T, T); }
    pub struct Big;
    impl Widen for Big { type Wide = u128; }
    impl Small for u8 {}

    /// expect: `forall t. Widen t => t -> t::Wide`
    pub fn unknown<T: Widen>(t: T) -> T::Wide { todo!() }
    /// expect: `forall t. Tiny t => t -> (t, t)`
    pub fn through_supertrait<T: Tiny>(t: T) -> <T as Widen>::Wide { todo!() }
    /// expect: `((u8, u8)) -> u128`
    pub fn concrete(x: <u8 as Widen>::Wide) -> <Big as Widen>::Wide { 0 }

    pub trait Pick<T> { type Picked; }
    impl<T: Small> Pick<T> for Big { type Picked = u8; }
    impl<S: Pick<T>, T> Pick<T> for Option<S> { type Picked = S; }
    /// expect: `forall t. Pick Big t => t -> <Big as Pick t>::Picked`
    pub fn blanket_over_an_argument<T>(t: T) -> <Big as Pick<T>>::Picked where Big: Pick<T> { todo!() }
    /// expect: `forall s t. Pick (Option s) t => t -> <Option s as Pick t>::Picked`
    pub fn another_crate_may_add_an_impl<S, T>(t: T) -> <Option<S> as Pick<T>>::Picked where Option<S>: Pick<T> { todo!() }

    pub trait Boxed { type Out; }
    impl<T> Boxed for T { type Out = Box<T>; }
    /// expect: `forall t. t -> Box t`
    pub fn sized<T>(t: T) -> <T as Boxed>::Out { todo!() }
    /// expect: `forall t. Boxed t => &t -> t::Out`
    pub fn maybe_unsized<T: ?Sized + Boxed>(t: &T) -> T::Out { todo!() }
}

pub mod bindings {
    pub trait Source { type Element; }
    pub struct Wrap<I>(I);
    impl<I: Iterator<Item = A>, A> Source for Wrap<I> { type Element = Option<A>; }
    /// expect: `forall j. Iterator j => j -> Option j::Item`
    pub fn inferred<J: Iterator>(j: J) -> <Wrap<J> as Source>::Element { None }
    /// expect: `forall i. (DoubleEndedIterator i, i::Item ~ u8) => i -> i::Item`
    pub fn of_supertrait<I: DoubleEndedIterator<Item = u8>>(i: I) -> I::Item { 0 }
    /// expect: `forall i. (Iterator i, Ord i::Item) => i -> ()`
    pub fn bounded<I: Iterator<Item: Ord>>(i: I) {}
    /// expect: `forall r. (() -> r) -> r`
    pub fn called<F: FnOnce() -> R, R>(f: F) -> F::Output { f() }
    /// expect: `forall t1 t2. (Iterator t1, t1::Item ~ t2, Debug t2) => t1 -> ()`
    pub fn nested(i: impl Iterator<Item = impl std::fmt::Debug>) {}
    /// expect: `forall a b. (a -> impl Future b) -> ()`
    pub fn asynchronous<A, B>(f: impl AsyncFn(A) -> B) {}
}

pub mod arguments {
    use super::*;
    pub struct Meters;
    pub type Length = Meters;
    impl Add for Meters {
        type Output = u8;
        /// expect: `(Meters, Meters) -> u8`
        fn add(self, other: Self) -> Self::Output { 0 }
    }
    impl Add<f32> for Meters {
        type Output = u16;
        /// expect: `(Meters, f32) -> u16`
        fn add(self, other: f32) -> Self::Output { 0 }
    }
    impl Index<u8> for Meters { type Output = str; fn index(&self, i: u8) -> &str { "" } }
    impl Index<u16> for Meters { type Output = [u8]; fn index(&self, i: u16) -> &[u8] { &[] } }
    impl IndexMut<u16> for Meters {
        /// expect: `(&mut Meters, u16) -> &mut [u8]`
        fn index_mut(&mut self, i: u16) -> &mut Self::Output { todo!() }
    }
    /// expect: `Length -> u8`
    pub fn through_alias_and_default(l: Length) -> <Length as Add<Meters>>::Output { 0 }
    /// expect: `forall a b. Add a b => (a, b) -> a::Output`
    pub fn shorthand<A: Add<B>, B>(a: A, b: B) -> A::Output { a + b }
    /// expect: `forall a. (Add a, Mul a) => a -> (<a as Add>::Output, <a as Mul>::Output)`
    pub fn twins<A: Add + Mul>(a: A) -> (<A as Add>::Output, <A as Mul>::Output) { todo!() }

    pub trait Size<const N: usize> { type Array; }
    impl<const M: usize> Size<M> for Meters { type Array = [u8; M]; }
    /// expect: `forall k. [u8; k] -> [u8; 3]`
    pub fn constants<const K: usize>(x: <Meters as Size<K>>::Array) -> <Meters as Size<3>>::Array { todo!() }
}

pub mod names {
    use super::*;
    pub mod left { pub struct Id; }
    pub mod right { pub struct Id; }
    mod hidden { pub struct Inner; }
    pub use hidden::Inner as Outer;
    /// expect: `(left::Id, io::Error) -> (right::Id, fmt::Error)`
    pub fn clash(a: left::Id, e: io::Error) -> (right::Id, fmt::Error) { todo!() }
    /// expect: `() -> Outer`
    pub fn renamed() -> hidden::Inner { todo!() }
    /// expect: `forall fa fa' dyn' t1 t1'. Ord t1' => (fa, fa', dyn', t1, t1') -> ()`
    pub fn primes<FA, Fa, Dyn, T1>(a: FA, b: Fa, c: Dyn, d: T1, e: impl Ord) {}
    /// expect: `&dyn (Send + Sync) -> impl (Read + Seek)`
    pub fn several(x: &(dyn Send + Sync)) -> impl io::Read + io::Seek + Send + use<> { io::empty() }
    /// expect: `(()) -> &(u8 -> u8)`
    pub fn one_pointer_only(unit: ()) -> &'static Box<dyn Fn(u8) -> u8> { todo!() }
    /// expect: `forall a b. (Into a b, Ord b) => a -> ()`
    pub fn connected<A: Into<B>, B: Ord, C: Ord>(a: A) where u8: Ord {}
    /// expect: `forall f. (Fn f (u8 -> ()), Fn f (u16 -> ())) => f -> ()`
    pub fn two_arrows<F: Fn(u8) + Fn(u16)>(f: F) {}
}

pub mod dispatch {
    pub struct First;
    pub struct Second;
    pub struct Third;

    pub trait ParseDispatch<M> { type Parsed; }
    impl ParseDispatch<First> for &str { type Parsed = u8; }
    impl<T: ParseDispatch<First>> ParseDispatch<Second> for Vec<T> { type Parsed = Vec<T::Parsed>; }
    /// expect: `&str -> u8`
    /// expect: `forall t. ParseDispatch t First => Vec t -> Vec t::Parsed`
    pub fn parse<P: ParseDispatch<M>, M>(p: P) -> P::Parsed { todo!() }

    pub trait PairDispatch<Mode> {}
    impl<X: Ord> PairDispatch<First> for (X, X) {}
    impl<X: Ord> PairDispatch<Second> for (X, X) {}
    impl PairDispatch<Third> for String {}
    /// expect: `forall a. Ord a => ((a, a)) -> ()`
    pub fn without_repeats<A, B, M>(pair: (A, B)) where (A, B): PairDispatch<M> {}

    pub trait UnusedDispatch {}
    /// expect: `forall t. UnusedDispatch t => t -> ()`
    pub fn without_impls<T: UnusedDispatch>(t: T) {}
}

pub mod budget {
    pub trait Double { type Out; }
    pub struct Zero;
    pub struct Next<N>(N);
    impl Double for Zero { type Out = u8; }
    impl<N: Double> Double for Next<N> { type Out = (N::Out, N::Out); }
    pub type Four<N> = Next<Next<Next<Next<N>>>>;
    /// expect: `() -> ((u8, u8), (u8, u8))`
    pub fn small() -> <Next<Next<Zero>> as Double>::Out { todo!() }
    /// expect: `() -> <Four (Four (Four (Four (Four Zero)))) as Double>::Out`
    pub fn blown_up() -> <Four<Four<Four<Four<Four<Zero>>>>> as Double>::Out { todo!() }
}

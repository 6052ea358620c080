//! Each file beside this one is what a real toolchain made of it, as `toolchains.rs`, with
//! `rustdoc --edition=2024 --crate-type=lib -Zunstable-options --output-format=json`.
//!
//! Links: [`std::io::Read::read`], [`Vec::push`], [`Some`], [`Shape::Dot`], [`Holder::new`].
#![allow(unused, unexpected_cfgs)]
use std::sync::Mutex;

/// An enum.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
#[non_exhaustive]
pub enum Shape { Dot = 1, Line }

/// Sends only with its parameter.
#[must_use]
pub struct Holder<T>(pub T);
/// Never sends.
pub struct Local(std::rc::Rc<u8>);

impl<T> Holder<T> {
    /// Makes one.
    pub const fn new(value: T) -> Self { Self(value) }
    #[deprecated(since = "0.1.0", note = "Use `new`.")]
    pub fn captured<'a>(&'a self) -> impl Sized + use<'a, T> {}
}

pub trait Source { type Item<'a> where Self: 'a; const SIZE: usize; fn next(&mut self) -> Self::Item<'_>; }
pub fn locked<T>(lock: &Mutex<T>) -> <Vec<T> as IntoIterator>::Item { todo!() }
pub fn failure(error: std::io::Error) -> std::io::Result<()> { todo!() }
mod inner { pub struct Moved; }
/// Text on a `use`.
pub use inner::Moved as Renamed;
#[macro_export]
macro_rules! nothing { () => {}; }

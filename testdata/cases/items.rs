//! Every kind of item, formatted by rustfmt. `items.md` is its one document.
//!
//! # Usage
//!
//! See [usage](#usage), [`Shape::Circle`], [`Shape::area`], [`Vec::push`], [`Err`] and [the trait](trait.Store.html).
#![allow(unused)]

use std::collections::HashMap;
use std::fmt::{self, Debug, Display};

pub extern crate core as base;

pub fn r#match() {}

/// The answer.
pub const ANSWER: u8 = 42;

pub static mut COUNTER: usize = 0;

/// Says hello.
#[macro_export]
macro_rules! hello {
    ($name:expr) => {};
}

pub type Table<Key, Value = String> =
    HashMap<Key, Vec<Box<dyn for<'a> Fn(&'a Key, &'a Value) -> Option<&'a Value> + Send>>>;

/// A shape.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[repr(u8)]
pub enum Shape {
    /// No extent.
    Point = 1,
    Circle {
        /// Half the width.
        radius_in_millimetres: f32,
        centre: (f32, f32),
    } = 2,
    #[deprecated(since = "0.2.0", note = "use `Circle`")]
    Dot(u8) = 3,
}

impl Shape {
    pub const SIDES: usize = 0;

    /// The area.
    ///
    /// # Panics
    /// Never.
    #[must_use]
    pub const fn area(&self) -> f32 {
        0.0
    }

    fn private(&self) {}

    #[doc(hidden)]
    pub fn hidden(&self) {}
}

impl Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Ok(())
    }
}

impl From<Shape> for String {
    fn from(shape: Shape) -> Self {
        String::new()
    }
}

#[repr(C)]
pub union Bits {
    pub whole: u32,
    parts: [u8; 4],
}

pub struct Cache<'a, T: ?Sized, const N: usize = 4>
where
    T: Debug + 'a,
{
    /// What is kept.
    pub entries: [Option<&'a T>; N],
    pointer: *mut T,
}

/// Keeps things.
pub unsafe trait Store<Key>: Send {
    /// What is kept.
    type Value<'a>: Clone
    where
        Self: 'a;
    const CAPACITY: usize = 8;
    /// Looks one up.
    fn get<'a>(&'a self, key: &Key) -> Option<Self::Value<'a>>;
    fn keys(&self) -> impl Iterator<Item = u8> {
        [].into_iter()
    }
}

unsafe impl Store<u8> for Shape {
    type Value<'a> = &'a str;
    fn get<'a>(&'a self, key: &u8) -> Option<Self::Value<'a>> {
        None
    }
}

pub trait Describe {}

impl<T: Display> Describe for T {}

pub async unsafe fn a_function_with_a_long_name<'a, Key: Debug + 'a, Value>(
    table: &'a mut HashMap<Key, Value>,
    (first, second): (u8, u8),
    callback: unsafe extern "C" fn(*const u8, usize) -> i32,
) -> Result<&'a (dyn Display + Send), <Shape as Store<u8>>::Value<'a>>
where
    for<'b> &'b Value: IntoIterator<Item: Debug>,
{
    todo!()
}

pub fn captures<'a, T>(r#in: &'a T) -> impl Sized + use<'a, T> {}

unsafe extern "C" {
    pub unsafe fn printf(format: *const u8, ...) -> i32;
}

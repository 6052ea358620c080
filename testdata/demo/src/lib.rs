//! Higher-kinded types in a few lines.
//!
//! A *brand* such as [`OptionBrand`] stands for a type constructor, and [`Kind`] applies it. Start
//! with [`map`].
#![no_std]

mod brands;
mod classes;
mod dispatch;

pub use brands::*;
pub use classes::*;
pub use dispatch::*;

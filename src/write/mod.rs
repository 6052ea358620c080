//! What is written. [`page`] decides what a reader sees, and [`guide`] keeps the regions in the user's
//! own files. The others are the back ends, which each spell the same facts in one format.

pub mod bake;
pub mod guide;
pub mod html;
pub mod json;
pub mod markdown;
pub mod page;
pub mod terminal;

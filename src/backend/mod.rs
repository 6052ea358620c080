//! The back ends. Each spells the same facts in one format, and none imports another.

pub mod bake;
pub mod html;
pub mod json;
pub mod markdown;
pub mod terminal;

//! Answers `show` and `search` from the indexes of several crates.
//!
//! Nothing here runs cargo. Where an answer needs a crate whose index is not at hand, it says so,
//! and the caller adds that index and asks again.

mod answer;
mod catalog;
mod find;
mod members;
mod search;
pub mod standard;
mod suggest;

pub use answer::{Answer, Detail, answer};
pub use catalog::{Catalog, Index, Origin};
pub use find::{Finder, typed_path};
pub use search::{Found, Question, search};
pub use suggest::not_found;

//! Answers `show` and `search` from the indexes of several crates.
//!
//! Nothing here runs cargo. Where an answer needs a crate whose index is not at hand, the catalog
//! notes that, and the caller adds the index and asks again.

mod catalog;
mod compare;
mod find;
pub mod indexing;
mod meaning;
mod members;
mod search;
mod show;
mod standard_docs;
mod suggest;
mod typed;

pub use catalog::{Catalog, Indexed, Ownership};
pub use meaning::meaning;
pub use members::Meant;
pub use search::{Kinds, Question, search};
pub use show::{Detail, answer, embedded};
pub use suggest::not_found;
pub use typed::TypedPath;

//! Answers `show` and `search` from the indexes of several crates.
//!
//! Nothing here runs cargo. Where an answer needs a crate whose index is not at hand, the catalog
//! notes that, and the caller adds the index and asks again.

mod asked;
pub mod bound;
mod calls;
mod catalog;
mod chain;
mod compare;
mod find;
mod follow;
mod implementors;
pub mod indexing;
mod lacking;
mod listing;
mod meaning;
mod members;
mod namesakes;
mod pasted;
mod reading;
mod resolved;
mod search;
mod show;
mod standard_docs;
mod suggest;
mod typed;

pub use catalog::{Catalog, Indexed, Item, Ownership};
pub use meaning::meaning;
pub use members::Meant;
pub use search::{Kinds, Question, Results, search};
pub use show::{
    Detail, Shown, SignatureStyle, answer, bound_as_json, bound_blocks, deprecation_note, embedded,
    json_lines, source_blocks,
};
pub use suggest::{Gap, NEAREST, gap, not_found};
pub use typed::TypedPath;

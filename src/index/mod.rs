//! The index of one crate: all that a look-up needs to know about its items, without its JSON.
//!
//! An index is a text with one line for each [`Entry`], and a tab between the [`Column`]s. It owns
//! its data and borrows no graph, so it can be stored, and read again in a few milliseconds. Across
//! indexes, an item is known by its [`key`].

mod entry;
mod forms;
pub mod key;
mod terms;
mod write;

pub use entry::{Column, Entry, Flag};
pub use forms::{Form, Heads, View, is_viewed_trait};
pub use terms::{pattern_of, read_term};
pub use write::{introduction, of};

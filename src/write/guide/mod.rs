//! Guides are the user's own Markdown and YAML files. fp-doc writes the [`regions`] in them, and replaces only
//! what it can show that it wrote.
//!
//! 1. [`search`] finds the files, and [`mod@file`] reads each.
//! 2. An [`Outline`] has its regions and its links, from a [`reading`] as its generator would make it.
//! 3. A [`revision`] asks an [`Api`] for what they name, and [`custody`] says whether a region may get that.

mod comments;
mod custody;
mod definitions;
mod examples;
mod fault;
mod file;
mod host;
mod included;
mod includes;
mod items;
mod labels;
mod links;
mod mkdocs;
mod nav;
mod outline;
mod reading;
mod record;
mod regions;
mod revision;
mod search;
mod suite;
mod summary;
#[cfg(test)]
mod tests;
mod words;
mod yaml;

pub use definitions::OWN_CRATE;
pub use examples::Example;
pub use fault::{Fault, Spot};
pub use file::{Guide, as_document, refuse_to_replace};
pub use host::Host;
pub use items::{Api, Embedded, Meaning, Miss, Name, Request, Target, Usage};
pub use nav::Tree;
pub use outline::{Outline, outlines};
pub use revision::Navigation;
pub use search::Search;
pub use suite::{Suite, Verdict};

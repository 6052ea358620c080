//! The index of a crate: all that a look-up needs to know about its items, without its JSON.
//!
//! An index has a row for each item, re-export and impl. [`records`] says what a row holds, and
//! [`storage`] how it is laid out, so that a look-up decodes only what it reads.

mod dump;
mod records;
pub mod standard;
mod storage;
pub mod words;

pub use dump::as_text;
pub use records::{
    Description, Entry, Fact, Form, FunctionType, Method, Place, Selector, SignaturePlace,
    Standing, Usage, View,
};
pub use storage::{Index, NewRow, Row, decode, digest, encode, is_intact, write, written_types};

//! The standard library: its index, which is built in, and its prose, which the toolchain has.
//!
//! `examples/standard_table` writes the index. It has the stable items, and none of their text.

mod html;
mod manual;

pub use manual::Manual;

use super::catalog::{Index, Origin};
use crate::index::{Entry, key};
use rustdoc_types::ItemKind;

const PACKED: &[u8] = include_bytes!("index.tsv.zst");

/// Unpacks the index. Only a look-up pays for that.
pub fn index() -> Index {
    let size = zstd::zstd_safe::get_frame_content_size(PACKED).ok().flatten().unwrap_or_default();
    let text = zstd::bulk::decompress(PACKED, size as usize)
        .ok()
        .and_then(|it| String::from_utf8(it).ok());
    Index {
        text: text.unwrap_or_default(),
        origin: Origin::Standard,
        names: vec!["core".to_owned(), "alloc".to_owned()],
        is_in_scope: true,
    }
}

/// Whether code can use `name` without importing it: a primitive type, a macro, or one of the prelude.
pub fn is_in_prelude(index: &Index, name: &str) -> bool {
    let is_everywhere = |entry: Entry| {
        entry.kind == ItemKind::Primitive
            || entry.holder == key::PRELUDE
            || (entry.kind == ItemKind::Macro && entry.path.depth() == 1)
    };
    let lines = index
        .text
        .lines()
        .filter(|line| line.split('\t').nth(1).is_some_and(|path| path.ends_with(name)));
    lines.flat_map(Entry::all).filter(|entry| entry.name == name).any(is_everywhere)
}

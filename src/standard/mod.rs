//! What fp-doc knows of the standard library: its stable items, and their impls.
//!
//! `examples/standard_table` writes the two tables. Both are sorted, so that a line is found quickly.
//! It is parsed only when it is first needed.
//!
//! | Table | Columns |
//! |---|---|
//! | `items.tsv` | name, kind, public path, path of the definition if it differs, minor version since which it is stable, declaration, anchors of members |
//! | `impls.tsv` | trait, the impl, minor version since which it is stable |

mod impls;
mod parse;

pub use parse::Subject;

use crate::base::path::ItemPath;
use crate::load::{Item, kind_named};
use impls::{FIRST_IMPL, Implementation};
use rustc_hash::FxHashMap;
use rustdoc_types::{Id, ItemKind};
use std::sync::{LazyLock, OnceLock};

const ITEMS: &str = include_str!("items.tsv");

/// An id is the number of an entry, and below that a position among the items that come with it.
const POSITION_BITS: u32 = 16;
/// Stands for a private trait in a bound.
const UNKNOWN: Id = Id(u32::MAX);

static ENTRIES: LazyLock<Vec<Entry>> =
    LazyLock::new(|| (0..).zip(ITEMS.lines()).map(Entry::new).collect());

/// The number of the first entry with each name.
static BY_NAME: LazyLock<FxHashMap<&str, usize>> =
    LazyLock::new(|| ENTRIES.iter().rev().map(|entry| (entry.name, entry.number())).collect());

/// The auto traits that stable Rust can name. Rustdoc lists unstable ones too, which vary.
pub const AUTO_TRAITS: [&str; 5] = ["Send", "Sync", "Unpin", "UnwindSafe", "RefUnwindSafe"];

/// Derives implement these too, for the compiler's own use.
pub const INTERNAL_TRAITS: [&str; 2] = ["StructuralPartialEq", "TrivialClone"];

/// One line of `items.tsv`.
pub struct Entry {
    pub id: Id,
    pub name: &'static str,
    pub kind: ItemKind,
    /// The public path in the crate that defines it, such as `core::fmt::Display`.
    pub path: &'static ItemPath,
    definition_path: &'static ItemPath,
    /// The remaining columns.
    rest: &'static str,
    /// The declaration, then its associated types.
    declared: OnceLock<Vec<Item>>,
    implemented: OnceLock<Vec<Implementation>>,
}

/// The columns of `items.tsv` that follow the paths.
enum Column {
    #[cfg_attr(not(test), expect(dead_code, reason = "only the proof of the table needs it"))]
    Since,
    Declaration,
    Anchors,
}

impl Entry {
    fn new((number, line): (u32, &'static str)) -> Self {
        let mut columns = line.splitn(5, '\t');
        let [name, kind, path, definition_path, rest] =
            std::array::from_fn(|_| columns.next().unwrap_or_default());
        Self {
            id: Id(number << POSITION_BITS),
            name,
            kind: kind_named(kind).unwrap_or(ItemKind::Keyword),
            path: ItemPath::new(path),
            definition_path: ItemPath::new(if definition_path.is_empty() {
                path
            } else {
                definition_path
            }),
            rest,
            declared: OnceLock::new(),
            implemented: OnceLock::new(),
        }
    }

    /// Its position in [`entries`].
    pub fn number(&self) -> usize {
        (self.id.0 >> POSITION_BITS) as usize
    }

    fn column(&self, column: Column) -> &'static str {
        self.rest.split('\t').nth(column as usize).unwrap_or_default()
    }

    /// The minor version of Rust that made it stable. `None` for what only a bound brought in.
    #[cfg(test)]
    pub fn since(&self) -> Option<u32> {
        self.column(Column::Since).parse().ok()
    }

    /// Whether the compiler implements this trait by rules of its own, beside the listed impls.
    pub fn is_built_in(&self) -> bool {
        self.column(Column::Declaration).starts_with("builtin")
    }

    pub fn anchors(&self) -> impl Iterator<Item = &'static str> {
        self.column(Column::Anchors).split_ascii_whitespace()
    }

    /// The anchor of a member in rustdoc's page, such as `tymethod.read`. A method wins over a field.
    pub fn anchor(&self, member: &str) -> Option<&'static str> {
        self.anchors()
            .find(|anchor| anchor.strip_suffix(member).is_some_and(|kind| kind.ends_with('.')))
    }

    fn is_type_or_trait(&self) -> bool {
        use ItemKind::{Enum, Struct, Trait, TypeAlias, Union};
        matches!(self.kind, Struct | Enum | Union | TypeAlias | Trait)
    }

    fn declared(&self) -> &[Item] {
        self.declared.get_or_init(|| {
            parse::declaration(self, self.column(Column::Declaration).trim_start_matches("builtin"))
        })
    }
}

pub fn entries() -> &'static [Entry] {
    &ENTRIES
}

pub fn named(name: &str) -> impl Iterator<Item = &'static Entry> {
    let first = BY_NAME.get(name).copied().unwrap_or(ENTRIES.len());
    ENTRIES[first..].iter().take_while(move |entry| entry.name == name)
}

/// The entry that the id is, or belongs to.
pub fn holder(id: Id) -> Option<&'static Entry> {
    ENTRIES.get((id.0 >> POSITION_BITS) as usize)
}

pub fn entry(id: Id) -> Option<&'static Entry> {
    holder(id).filter(|entry| entry.id == id)
}

/// The declaration, impl or associated type with this id.
pub fn item(id: Id) -> Option<&'static Item> {
    let entry = holder(id)?;
    match id.0 - entry.id.0 {
        position @ ..FIRST_IMPL => entry.declared().get(position as usize),
        position => entry.impl_item(position - FIRST_IMPL),
    }
}

/// The item that some toolchain defines at `path`. Releases move definitions between private
/// modules and between the three crates, but keep them below the same public module.
pub fn defined_at(path: &ItemPath, kind: ItemKind) -> Option<&'static Entry> {
    let mut alike: Vec<&Entry> = named(path.name()).filter(|entry| entry.kind == kind).collect();
    if let Some(exact) = alike.iter().find(|entry| entry.definition_path == path) {
        return Some(exact);
    }
    alike.retain(|entry| may_have_moved(entry.definition_path, path));
    if let [only] = alike[..] { Some(only) } else { None }
}

/// Whether the paths have the same outermost and innermost module, and one only has more between.
fn may_have_moved(one: &ItemPath, other: &ItemPath) -> bool {
    let (one, other) = (modules_of(one), modules_of(other));
    one.segments().next() == other.segments().next()
        && one.name() == other.name()
        && (one.includes(other) || other.includes(one))
}

/// The segments between the crate and the name.
fn modules_of(path: &ItemPath) -> &ItemPath {
    let modules = path.parent().and_then(ItemPath::split_first);
    modules.map_or(ItemPath::new(""), |(_krate, modules)| modules)
}

/// The type or trait with this public path, which leaves out the crate: `marker::Sized`.
pub fn at(path: &str) -> Option<&'static Entry> {
    named(ItemPath::new(path).name()).find(|entry| {
        entry.is_type_or_trait() && entry.path.split_first().is_some_and(|(_, own)| own == path)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_is_found_and_parsed() {
        assert!(ENTRIES.is_sorted_by_key(|entry| entry.name));
        for entry in entries().iter().filter(|entry| entry.is_type_or_trait()) {
            assert_eq!(item(entry.id).and_then(Item::kind), Some(entry.kind), "{}", entry.path);
            assert_eq!(defined_at(entry.definition_path, entry.kind).unwrap().id, entry.id);
        }
    }

    #[test]
    fn a_definition_is_found_after_a_move_and_a_private_namesake_is_not() {
        let found = |path| {
            defined_at(ItemPath::new(path), ItemKind::Struct).map(|entry| entry.path.as_str())
        };
        assert_eq!(found("std::sync::mutex::Mutex"), Some("std::sync::Mutex"));
        assert_eq!(found("core::io::error::Error"), Some("std::io::Error"));
        assert_eq!(found("std::sync::nonpoison::mutex::Mutex"), None);
        assert_eq!(found("std::sys::sync::mutex::futex::Mutex"), None);
    }
}

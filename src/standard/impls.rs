//! The lines of `impls.tsv`. A trait has up to hundreds of impls, and a question needs few of them.

use super::parse::{self, Subject};
use super::{Entry, named};
use crate::load::Item;
use rustdoc_types::{Id, ItemKind};
use std::sync::OnceLock;

const IMPLS: &str = include_str!("impls.tsv");

/// The first position of the impls. The declaration and its associated types come before.
pub(super) const FIRST_IMPL: u32 = 64;
/// The positions for one impl and its associated types.
const POSITIONS_PER_IMPL: u32 = 8;

/// One line of the table, which is parsed when it is first needed.
pub struct Implementation {
    pub id: Id,
    /// The columns after the trait.
    line: &'static str,
    /// The impl, then its associated types.
    items: OnceLock<Vec<Item>>,
}

impl Implementation {
    /// The minor version of Rust that brought it.
    #[cfg(test)]
    pub fn since(&self) -> Option<u32> {
        self.line.split_once('\t')?.1.parse().ok()
    }

    /// The outermost part of the impl's type, if that can be told without parsing the whole line.
    pub fn subject(&self) -> Option<Subject> {
        parse::subject(self.line)
    }
}

impl Entry {
    /// The impls of this trait.
    pub fn impls(&self) -> &[Implementation] {
        self.implemented.get_or_init(|| {
            let ids = (self.id.0 + FIRST_IMPL..).step_by(POSITIONS_PER_IMPL as usize).map(Id);
            let implementation = |(id, line)| Implementation { id, line, items: OnceLock::new() };
            ids.zip(self.impl_lines()).map(implementation).collect()
        })
    }

    /// The impl or associated type at a position, counted from the first impl.
    pub(super) fn impl_item(&self, position: u32) -> Option<&Item> {
        let Implementation { id, line, items } =
            self.impls().get((position / POSITIONS_PER_IMPL) as usize)?;
        let text = || line.split('\t').next().unwrap_or_default();
        let items = items.get_or_init(|| parse::implementation(self, *id, text()));
        items.get((position % POSITIONS_PER_IMPL) as usize)
    }

    /// The lines for this trait, without their first column.
    fn impl_lines(&self) -> impl Iterator<Item = &'static str> {
        let is_only = named(self.name).filter(|entry| entry.is_type_or_trait()).count() == 1;
        let key = if is_only { self.name } else { self.path.as_str() };
        let lines = if self.kind == ItemKind::Trait { lines_from(key) } else { "" };
        lines.lines().map_while(move |line| line.strip_prefix(key)?.strip_prefix('\t'))
    }
}

/// The table from the first line on whose first column is not less than `key`. It is a binary search.
fn lines_from(key: &str) -> &'static str {
    let mut low = 0;
    let mut high = IMPLS.len();
    while low < high {
        let middle = low.midpoint(high);
        let line_start = IMPLS[..middle].rfind('\n').map_or(0, |newline| newline + 1);
        if IMPLS[line_start..].split('\t').next() < Some(key) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    &IMPLS[low..]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::standard::{entries, holder, item};
    use rustdoc_types::Type;

    #[test]
    fn every_impl_is_found_and_its_subject_is_that_of_its_type() {
        let mut found = 0;
        for entry in entries() {
            for implementation in entry.impls() {
                let (id, line) = (implementation.id, implementation.line);
                assert_eq!(holder(id).unwrap().id, entry.id, "{line}");
                let block = item(id).and_then(Item::as_impl).unwrap();
                assert!(block.items.len() < POSITIONS_PER_IMPL as usize, "{line}");
                let agrees = match (implementation.subject(), &block.for_) {
                    (Some(Subject::Named(ty)), Type::ResolvedPath(path)) => ty.id == path.id,
                    (Some(Subject::Primitive(name)), Type::Primitive(own)) => name == own,
                    (Some(Subject::Reference), Type::BorrowedRef { .. }) => true,
                    (subject, _) => subject.is_none(),
                };
                assert!(agrees, "{line}");
                found += 1;
            }
        }
        assert!(IMPLS.is_ascii() && found == IMPLS.lines().count());
    }
}

//! The path of an item, such as `clap::Command::arg`.

use super::identifier::identifier;
use ref_cast::RefCast;
use serde::{Deserialize, Deserializer, Serialize};
use std::fmt;
use std::ops::Deref;

/// Whether this is the name of one of the standard library's crates.
pub fn is_standard_crate(name: &str) -> bool {
    matches!(name, "core" | "alloc" | "std")
}

/// Names with `::` between them, and no generic arguments.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash, RefCast, Serialize)]
#[repr(transparent)]
pub struct ItemPath(str);

/// An owned [`ItemPath`].
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemPathBuf(String);

impl ItemPath {
    pub fn new(text: &str) -> &Self {
        Self::ref_cast(text)
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The last segment.
    pub fn name(&self) -> &str {
        let colon = self.0.bytes().rposition(|byte| byte == b':');
        &self.0[colon.map_or(0, |position| position + 1)..]
    }

    /// Returns `a::b` for `a::b::c`.
    pub fn parent(&self) -> Option<&Self> {
        Some(Self::new(self.0.strip_suffix(self.name())?.strip_suffix("::")?))
    }

    /// Returns `a` and `b::c` for `a::b::c`.
    pub fn split_first(&self) -> Option<(&str, &Self)> {
        let (first, rest) = self.0.split_once(':')?;
        Some((first, Self::new(rest.strip_prefix(':')?)))
    }

    /// The first segment, which in a whole path is the crate.
    pub fn first(&self) -> &str {
        self.split_first().map_or(&self.0, |(first, _)| first)
    }

    pub fn segments(&self) -> impl DoubleEndedIterator<Item = &str> + Clone {
        self.0.split(':').filter(|segment| !segment.is_empty())
    }

    /// How many segments stand before the last.
    pub fn depth(&self) -> usize {
        self.0.matches(':').count() / 2
    }

    pub fn contains(&self, segment: &str) -> bool {
        self.segments().any(|own| own == segment)
    }

    pub fn ends_with(&self, end: &Self) -> bool {
        self.0.strip_suffix(&end.0).is_some_and(|before| before.is_empty() || before.ends_with(':'))
    }

    /// Whether the segments of `fewer` are among these, in the same order.
    pub fn includes(&self, fewer: &Self) -> bool {
        let mut own = self.segments();
        fewer.segments().all(|wanted| own.any(|segment| segment == wanted))
    }

    pub fn join(&self, name: &str) -> ItemPathBuf {
        ItemPathBuf([&self.0, "::", name].concat())
    }

    /// Spells the path as Rust source does, with `r#` before a keyword.
    pub fn to_rust(&self) -> String {
        self.segments().map(identifier).collect::<Vec<_>>().join("::")
    }

    /// Returns `a/b` for `a::b`.
    pub fn to_folders(&self) -> String {
        self.0.replace("::", "/")
    }
}

impl<'de: 'p, 'p> Deserialize<'de> for &'p ItemPath {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <&str>::deserialize(deserializer).map(ItemPath::new)
    }
}

impl PartialEq<str> for ItemPath {
    fn eq(&self, other: &str) -> bool {
        self.0 == *other
    }
}

impl fmt::Display for ItemPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Display for ItemPathBuf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl From<String> for ItemPathBuf {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl Deref for ItemPathBuf {
    type Target = ItemPath;

    fn deref(&self) -> &ItemPath {
        ItemPath::new(&self.0)
    }
}

//! What a command wants of rustdoc: which items, and which lints.

use crate::read::origin::PRIVATE_ITEMS;

/// Which items rustdoc documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Visibility {
    /// The public ones.
    Public,
    /// Private ones too.
    Private,
    /// Private and `#[doc(hidden)]` ones too.
    All,
    /// The public ones, and the `#[doc(hidden)]` ones that rustdoc needs to know its whole API.
    Hidden,
}

/// Which of rustdoc's lints count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lints {
    /// None is shown, and none fails the run.
    Ignored,
    /// Those of `cargo doc`.
    Public,
    /// Those of `cargo doc --document-private-items`.
    Private,
}

/// A request for the JSON of the selected crates.
#[derive(Clone, Copy, Debug)]
pub struct Request {
    /// The items that the JSON must have.
    pub(super) needed: Visibility,
    /// The items that rustdoc is asked for first, which may be more.
    pub(super) preferred: Visibility,
    /// The items that are enough if no crate of the build can have a marker.
    without_markers: Visibility,
    pub(super) lints: Lints,
    /// Whether the private items are asked for even so.
    wants_every_impl: bool,
    /// Whether the command checks the markers, and so has to say if it gets only the needed items.
    pub(super) checks_markers: bool,
}

pub(super) const HIDDEN_ITEMS: &str = "--document-hidden-items";

/// What `cargo doc --document-private-items` gives to rustdoc.
pub(super) const CARGOS_PRIVATE_FLAGS: [&str; 2] =
    [PRIVATE_ITEMS, "-Arustdoc::private-intra-doc-links"];

impl Visibility {
    pub(super) fn has_private(self) -> bool {
        matches!(self, Self::Private | Self::All)
    }

    pub(super) fn has_hidden(self) -> bool {
        matches!(self, Self::Hidden | Self::All)
    }
}

impl Request {
    /// Asks for JSON with these items and no others, so that it can be passed on.
    pub fn exactly(visibility: Visibility) -> Self {
        let lints = match visibility {
            Visibility::Public | Visibility::Hidden => Lints::Public,
            Visibility::Private => Lints::Private,
            Visibility::All => Lints::Ignored,
        };
        Self {
            needed: visibility,
            preferred: visibility,
            without_markers: visibility,
            lints,
            wants_every_impl: false,
            checks_markers: false,
        }
    }

    /// Asks for JSON with at least these items. Markers on private items are checked too, so a build
    /// with markers gets the JSON with every item, and the graph leaves out what is not to be shown.
    pub fn at_least(visibility: Visibility, lints: Lints) -> Self {
        let checks_markers = lints != Lints::Ignored;
        Self { preferred: Visibility::All, lints, checks_markers, ..Self::exactly(visibility) }
    }

    /// Asks for the JSON of a dependency that a look-up needs. Without the private items, rustdoc leaves out each impl of a
    /// sealed trait, and those of a type that only an alias names.
    pub fn for_dependency() -> Self {
        Self { wants_every_impl: true, ..Self::at_least(Visibility::Hidden, Lints::Ignored) }
    }

    /// Asks for JSON with every item that can have a marker.
    pub fn for_markers() -> Self {
        Self { without_markers: Visibility::Hidden, ..Self::exactly(Visibility::All) }
    }

    /// Asks for JSON with every item that can have docs.
    pub fn for_ordinary_docs() -> Self {
        Self::exactly(Visibility::All)
    }

    pub(super) fn without_lints(self) -> Self {
        Self { lints: Lints::Ignored, ..self }
    }

    /// The same request, for a build that does not depend on the markers.
    pub(super) fn without_markers(self) -> Self {
        let preferred = if self.wants_every_impl { self.preferred } else { self.without_markers };
        Self { needed: self.without_markers, preferred, ..self }
    }
}

//! Links to the parts of a page that no author has headed, such as `#structs` or `#variants`.

use super::layout::Page;
use super::model::{Block, Target};
use super::site::Site;
use std::sync::PoisonError;

/// The title of each part, and the fragments that rustdoc's pages have for its content.
const PARTS: [(&str, &[&str]); 23] = [
    ("Re-exports", &["reexports"]),
    ("Modules", &["modules"]),
    ("Macros", &["macros"]),
    ("Structs", &["structs"]),
    ("Enums", &["enums"]),
    ("Unions", &["unions"]),
    ("Constants", &["constants"]),
    ("Statics", &["statics"]),
    ("Traits", &["traits"]),
    ("Functions", &["functions"]),
    ("Type Aliases", &["types"]),
    ("Trait Aliases", &["trait-aliases"]),
    ("Attribute Macros", &["attributes"]),
    ("Derive Macros", &["derives"]),
    ("Fields", &["fields"]),
    ("Variants", &["variants"]),
    ("Implementations", &["implementations"]),
    (
        "Trait Implementations",
        &["trait-implementations", "synthetic-implementations", "blanket-implementations"],
    ),
    ("Associated Types", &["required-associated-types", "provided-associated-types"]),
    ("Associated Constants", &["required-associated-consts", "provided-associated-consts"]),
    ("Required Methods", &["required-methods"]),
    ("Provided Methods", &["provided-methods"]),
    ("Implementors", &["implementors", "foreign-impls"]),
];

/// Whether rustdoc keeps this fragment for itself, so that an author's heading gets a number.
pub fn is_reserved(fragment: &str) -> bool {
    PARTS.iter().any(|(_, fragments)| fragments.contains(&fragment))
}

/// Whether the fragment is that of a part or an impl on one of rustdoc's pages.
pub fn is_part_of_rustdoc(fragment: &str) -> bool {
    is_reserved(fragment) || fragment.starts_with("impl-")
}

impl Site<'_, '_> {
    /// The anchor that the part with this title needs, if some link may ask for it.
    pub(super) fn part_anchor(&self, page: &Page, title: &str) -> Option<String> {
        let (_, fragments) = PARTS.iter().find(|(known, _)| *known == title)?;
        if !fragments.iter().any(|&fragment| self.layout.linked_fragments.contains(fragment)) {
            return None;
        }
        Some(page.anchor_for(&format!("part.{}", fragments[0])))
    }

    /// The part that rustdoc's fragment stands for, if the page has it.
    pub(super) fn part_target(&self, page: &Page, fragment: &str) -> Option<Target<'_>> {
        let (title, _) = PARTS.iter().find(|(_, fragments)| fragments.contains(&fragment))?;
        let anchor = self.part_anchor(page, title)?;
        if !self.anchors_of_parts(page).contains(&anchor) {
            return None;
        }
        Some(Target::Page { index: page.index, anchor: Some(anchor.into()) })
    }

    /// Only its blocks tell which parts a page has. Few pages are asked about.
    fn anchors_of_parts(&self, page: &Page) -> Vec<String> {
        let known = || self.part_anchors.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(anchors) = known().get(&page.index) {
            return anchors.clone();
        }
        let mut anchors = Vec::new();
        for block in super::builder::blocks(self, page) {
            if let Block::Heading { level: 1, line } = block {
                anchors.extend(line.anchor.map(String::from));
            }
        }
        known().insert(page.index, anchors.clone());
        anchors
    }
}

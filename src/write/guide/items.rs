//! What a guide asks about the items, and the answers that it gets.

use super::definitions::OWN_CRATE;
use crate::base::prose::split_fragment;
use crate::model::settings::Flavor;
use crate::write::page::Part;

/// A path as a guide has it.
#[derive(Clone, Copy)]
pub struct Name<'n> {
    pub path: &'n str,
    /// What follows its `#`.
    pub fragment: Option<&'n str>,
    pub usage: Usage,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Usage {
    /// It is a word in brackets, which may be plain text.
    Word,
    Link,
    Region,
}

/// Why a name gives no link or no text, or what else is wrong with it.
#[derive(Clone)]
pub struct Miss {
    pub message: String,
    pub help: String,
}

/// The item that a name means.
#[derive(Default)]
pub struct Meaning {
    /// The path that people write for it. Its first segment is its crate.
    pub path: String,
    /// What a record calls that crate.
    pub origin: String,
    /// Whether that crate may be what a record of this guide has called its own.
    pub may_be_own: bool,
    /// It is there if the item is deprecated, and is empty if its author has not said why.
    pub deprecation_note: Option<String>,
}

/// Where an item link leads.
pub struct Target {
    pub url: String,
    pub meaning: Meaning,
}

/// What one region asks for.
pub struct Request<'r> {
    pub name: Name<'r>,
    pub part: Part,
    /// The level of its top headings.
    pub level: usize,
    /// It tells the region from the others of its guide.
    pub number: usize,
    /// Returns what is to stand in the place of an author's text, if that has regions.
    pub abridge: &'r dyn Fn(&str) -> Option<String>,
}

/// What one region gets.
#[derive(Default)]
pub struct Embedded {
    pub markdown: String,
    pub meaning: Meaning,
    /// Whether the docs have regions of their own.
    pub includes_guide: bool,
    /// Why some of its links have become text.
    pub lost_links: Option<Miss>,
}

/// The items, as one guide sees them.
pub trait Api {
    fn flavor(&self) -> Flavor;

    /// Returns nothing for a word that is plain text.
    fn target(&self, name: Name) -> Result<Option<Target>, Miss>;

    /// Another label for the same item, which says what kind of item it is.
    fn other_label(&self, name: Name) -> String;

    fn embedded(&self, request: &Request) -> Result<Embedded, Miss>;

    /// Follows a URL that a person has written. Returns nothing if it leads to none of the project's items.
    fn follow(&self, url: &str) -> Result<Option<Meaning>, Miss>;
}

impl<'n> Name<'n> {
    pub fn new(text: &'n str, usage: Usage) -> Self {
        // An attribute such as `#[test]` has no fragment.
        let (path, fragment) =
            if text.starts_with('#') { (text, None) } else { split_fragment(text) };
        Self {
            path: path.trim_end(),
            fragment: fragment.map(str::trim).filter(|it| !it.is_empty()),
            usage,
        }
    }
}

impl Miss {
    pub fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { message: message.into(), help: help.into() }
    }
}

impl Meaning {
    /// Says so if `name` has meant an item of another crate, which a record calls `recorded`.
    pub(super) fn drift(&self, recorded: &str, name: &str) -> Option<Miss> {
        let is_same = if recorded == OWN_CRATE {
            self.may_be_own
        } else {
            self.path.split("::").next() == Some(recorded)
        };
        if is_same {
            return None;
        }
        let earlier =
            if recorded == OWN_CRATE { "this project".to_owned() } else { format!("`{recorded}`") };
        let mut help =
            "write the path that the item has now; if the other one is meant, ".to_owned();
        if name == self.path {
            help += "delete all lines between the region's two comments";
        } else {
            help += &format!("write `{}`", self.path);
        }
        Some(Miss::new(
            format!("`{name}` was an item of {earlier}, and now means `{}`", self.path),
            help,
        ))
    }

    pub(super) fn deprecation(&self, name: &str) -> Option<Miss> {
        let mut message = format!("`{name}` is deprecated");
        let note = self.deprecation_note.as_ref()?;
        if !note.is_empty() {
            message += &format!(": {note}");
        }
        Some(Miss::new(
            message,
            "name the item that replaces it, or allow the check `guide-deprecated`",
        ))
    }
}

//! The comment by which a generated file says that it is one. A file that has lost it is the user's.

use crate::base::output::GENERATED;

/// What the comment in a configuration says. Any change makes such a file the user's.
pub const IN_CONFIGURATION: &str =
    "fp-doc wrote this file. Once you change it, fp-doc leaves it alone.";

/// What becomes of a file that a person changes.
#[derive(Clone, Copy)]
pub enum Fate {
    Replaced,
    /// The person may take it over.
    Yielding,
}

pub fn comment(fate: Fate) -> String {
    match fate {
        Fate::Replaced => format!("<!-- {GENERATED}, and overwrites any edit. -->"),
        Fate::Yielding => format!("<!-- {GENERATED}. Remove this line to make it yours. -->"),
    }
}

/// The title stays the first line, which is where generators and scripts look for it.
pub fn below_title(markdown: &str, fate: Fate) -> String {
    let (title, rest) = markdown.split_once("\n\n").unwrap_or((markdown, ""));
    format!("{title}\n\n{}\n\n{rest}", comment(fate))
}

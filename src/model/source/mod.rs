//! Reads the crates' source files, for the few facts that rustdoc's JSON lacks.
//!
//! The source may not be at hand, as when JSON is copied from another machine. The docs
//! are worded to be true without it, so a file that cannot be read is passed over.

mod declared;
mod definitions;
mod doc_lines;
mod features;
mod file;
mod glance;
mod hidden;
mod omissions;
mod syntax;
mod tokens;
mod twins;

pub use declared::{bound_names, field_names, function_names, has_only_public_members, name_of};
pub use doc_lines::position_in_source;
pub use features::{FeatureHint, Gate, feature_with};
pub use file::{SourceFile, Sources};
pub use hidden::hidden_names;
pub use omissions::Omissions;
pub use tokens::{leaves, tokens_of, tokens_of_file, without_preamble};
pub use twins::verify_conditions;

use crate::base::identifier::words;
use crate::base::limits::SOURCE_BYTES;
use crate::model::settings::Settings;
use std::path::{Path, PathBuf};

/// Finds the file that a span names. Rustdoc gives its path from the folder that it ran in.
pub fn find(settings: &Settings, file: &str) -> Option<PathBuf> {
    let roots = settings.source_roots.iter().map(PathBuf::as_path).chain([Path::new("")]);
    roots.map(|root| root.join(file)).find(|path| is_readable(path))
}

/// A span may name any file at all, such as a device that never ends.
fn is_readable(path: &Path) -> bool {
    path.metadata().is_ok_and(|file| file.is_file() && file.len() <= SOURCE_BYTES)
}

pub fn read(path: &Path) -> Option<String> {
    if is_readable(path) { std::fs::read_to_string(path).ok() } else { None }
}

fn is_rust_file(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending == "rs")
}

//! Tells from its source whether a dependency may hide a trait or a member of one.
//!
//! Only the dependency's JSON can say for certain, and that takes seconds to make. So it is made only
//! where this quick look finds a reason.

use super::{is_rust_file, leaves, read, tokens_of};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::path::Path;
use walkdir::{DirEntry, WalkDir};

/// The folders of a package that hold no part of its library.
const OTHER_FOLDERS: [&str; 5] = [".git", "benches", "examples", "target", "tests"];

/// The names of the traits, functions, types and constants that follow a `doc(hidden)` in a package.
pub fn hidden_names(package_folder: &Path) -> FxHashSet<String> {
    let is_other = |entry: &DirEntry| {
        entry.depth() == 1 && OTHER_FOLDERS.iter().any(|name| entry.file_name() == *name)
    };
    let entries = WalkDir::new(package_folder).into_iter().filter_entry(|entry| !is_other(entry));
    let files: Vec<_> = entries.flatten().filter(|entry| is_rust_file(entry.path())).collect();
    let texts = files.par_iter().filter_map(|file| read(file.path()));
    texts.filter(|text| text.contains("doc(hidden)")).flat_map_iter(|it| names_in(&it)).collect()
}

fn names_in(source: &str) -> Vec<String> {
    let words = leaves(tokens_of(source).unwrap_or_default());
    let mut names = Vec::new();
    let mut is_hidden = false;
    for pair in words.windows(2) {
        match (&*pair[0], &*pair[1]) {
            ("doc", "hidden") => is_hidden = true,
            ("const", "fn" | "unsafe") => {}
            ("trait" | "fn" | "type" | "const", name) if is_hidden => {
                names.push(name.to_owned());
                is_hidden = false;
            }
            ("struct" | "enum" | "mod" | "use" | "impl" | "macro_rules", _) => is_hidden = false,
            _ => {}
        }
    }
    names
}

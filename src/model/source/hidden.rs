//! Tells from its source whether a dependency may hide a trait or a member of one.
//!
//! Only the dependency's JSON can say for certain, and that takes seconds to make. So it is made only
//! where this quick look finds a reason.

use super::{is_rust_file, read, words};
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
    texts.flat_map_iter(|text| names_in(&text)).collect()
}

fn names_in(source: &str) -> Vec<String> {
    let mut names = Vec::new();
    for rest in source.split("doc(hidden)").skip(1) {
        let code = rest.lines().filter(|line| !line.trim_start().starts_with("//"));
        let mut words = code.flat_map(words).skip_while(|word| !opens_item(word));
        match (words.next(), words.next()) {
            (Some("const"), Some("fn" | "unsafe")) => {}
            (Some("trait" | "fn" | "type" | "const"), Some(name)) => names.push(name.to_owned()),
            _ => {}
        }
    }
    names
}

fn opens_item(word: &str) -> bool {
    ["trait", "fn", "type", "const", "struct", "enum", "mod", "use", "impl", "macro_rules"]
        .contains(&word)
}

//! Carries the images that docs name by a relative path into the tree.

use crate::graph::ItemRef;
use crate::output::portable_name;
use crate::signature::Context;
use std::path::{Path, PathBuf};

const ENDINGS: [&str; 7] = ["avif", "gif", "jpeg", "jpg", "png", "svg", "webp"];

/// An image file that is to be copied into the tree.
pub struct Image {
    /// Its file name within its crate's folder.
    pub name: String,
    pub content: Vec<u8>,
}

/// Finds the image that the docs of `item` name by the relative `url`.
///
/// It is looked for beside the item's source file, and then in its package and its workspace,
/// where an included README has it.
pub fn find(context: &Context, item: ItemRef, url: &str) -> Option<Image> {
    let encoded = url.split(['?', '#']).next()?;
    let path = percent_encoding::percent_decode_str(encoded).decode_utf8().ok()?;
    let roots = &context.settings(item).source_roots;
    let mut folders = Vec::new();
    if let Some(span) = &context.graph.item(item)?.span
        && let Some(source_folder) = Path::new(&span.file).parent()
    {
        folders.extend(roots.iter().map(|root| root.join(source_folder)));
    }
    folders.extend(roots.iter().rev().cloned());
    let crate_name = &context.graph.crate_of(item).name;
    folders.iter().find_map(|folder| read(&folder.join(&*path), roots, crate_name))
}

/// Reads `file` if it is an image within one of `roots`. No file from outside them is published.
fn read(file: &Path, roots: &[PathBuf], crate_name: &str) -> Option<Image> {
    let file = file.canonicalize().ok().filter(|file| file.is_file())?;
    let extension = file.extension()?;
    let ending = ENDINGS.iter().find(|ending| extension.eq_ignore_ascii_case(ending))?;
    let within = roots.iter().find_map(|root| file.strip_prefix(root.canonicalize().ok()?).ok())?;
    let mut name = format!("image.{}.", portable_name(crate_name));
    for part in &within.with_extension("") {
        name.push_str(&portable_name(&part.to_string_lossy()));
        name.push('.');
    }
    Some(Image { name: name + ending, content: std::fs::read(&file).ok()? })
}

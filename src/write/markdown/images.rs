//! Carries the images that docs name by a relative path into the tree.

use crate::base::output::portable_name;
use crate::model::source;
use crate::model::term::ItemRef;
use crate::signature::Context;
use std::path::{Path, PathBuf};

const ENDINGS: [&str; 7] = ["avif", "gif", "jpeg", "jpg", "png", "svg", "webp"];

/// An image file that is to be copied into the tree.
pub struct Image {
    /// Its file name within its crate's folder.
    pub name: String,
    /// The file that the author has named.
    pub source: PathBuf,
    pub content: Vec<u8>,
}

/// Finds the image that the docs of `item` name by the relative `url`.
///
/// It is looked for beside the file that the text is included from, then beside the item's source
/// file, and then in its package and its workspace.
pub fn find(context: &Context, item: ItemRef, url: &str) -> Option<Image> {
    let encoded = url.split(['?', '#']).next()?;
    let path = percent_encoding::percent_decode_str(encoded).decode_utf8().ok()?;
    let roots = &context.settings(item).source_roots;
    let mut folders = included_folders(context, item, url);
    if let Some(span) = &context.graph.item(item)?.span
        && let Some(source_folder) = Path::new(&span.file).parent()
    {
        folders.extend(roots.iter().map(|root| root.join(source_folder)));
    }
    folders.extend(roots.iter().rev().cloned());
    let crate_name = &context.graph.crate_of(item).name;
    folders.iter().find_map(|folder| read(&folder.join(&*path), roots, crate_name))
}

/// The folders of the files that the item's source includes and that mention `url`.
fn included_folders(context: &Context, item: ItemRef, url: &str) -> Vec<PathBuf> {
    let graph = context.graph;
    let settings = context.settings(item);
    // The attributes of a module may stand in its parent's file.
    let parent = graph.home(item).and_then(|home| home.module);
    let spans = [item].into_iter().chain(parent).filter_map(|at| graph.item(at)?.span.as_ref());
    let mut folders = Vec::new();
    for file in spans.filter_map(|span| source::find(settings, &span.file)) {
        let text = source::read(&file).unwrap_or_default();
        for literal in included_paths(&text) {
            // A path that follows `env!("CARGO_MANIFEST_DIR")` starts at the package.
            let from_roots =
                settings.source_roots.iter().map(|it| it.join(literal.trim_start_matches('/')));
            for included in [file.with_file_name(&literal)].into_iter().chain(from_roots) {
                if source::read(&included).is_some_and(|text| text.contains(url)) {
                    folders.extend(included.parent().map(Path::to_owned));
                }
            }
        }
    }
    folders
}

/// The last string literal in each call of `include_str!`, which may join several.
fn included_paths(source: &str) -> Vec<String> {
    let words = source::leaves(source::tokens_of(source).unwrap_or_default());
    let mut paths = Vec::new();
    for rest in words.split(|word| word == "include_str").skip(1) {
        let is_argument =
            |it: &&String| it.ends_with('"') || ["!", ",", "concat", "env"].contains(&it.as_str());
        let literals = rest.iter().take_while(is_argument).filter_map(|it| it.split('"').nth(1));
        paths.extend(literals.last().map(str::to_owned));
    }
    paths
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
    Some(Image {
        name: name + ending,
        content: std::fs::read(&file).ok()?,
        source: dunce::simplified(&file).to_owned(),
    })
}

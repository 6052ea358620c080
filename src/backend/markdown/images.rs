//! Carries the images that docs name by a relative path into the tree.

use crate::graph::ItemRef;
use crate::output::portable_name;
use crate::signature::Context;
use std::path::{Component, Path};

const ENDINGS: [&str; 7] = ["avif", "gif", "jpeg", "jpg", "png", "svg", "webp"];

/// The image's name below its crate's folder, and its content.
///
/// It is looked for beside the item's source file, and then in its package and its workspace,
/// where an included README has it. No file from outside them is published.
pub fn find(context: &Context, item: ItemRef, url: &str) -> Option<(String, Vec<u8>)> {
    let path =
        percent_encoding::percent_decode_str(url.split(['?', '#']).next()?).decode_utf8().ok()?;
    let roots = &context.settings(item).source_roots;
    let source =
        context.graph.item(item)?.span.as_ref().and_then(|span| Path::new(&span.file).parent());
    let beside_source = roots.iter().filter_map(|root| Some(root.join(source?)));
    beside_source.chain(roots.iter().rev().cloned()).find_map(|folder| {
        let file = folder.join(&*path).canonicalize().ok().filter(|file| file.is_file())?;
        let ending = ENDINGS
            .iter()
            .find(|ending| file.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending)))?;
        let within =
            roots.iter().find_map(|root| file.strip_prefix(root.canonicalize().ok()?).ok())?;
        let name =
            |part: Component| portable_name(&part.as_os_str().to_string_lossy()).into_owned();
        let parts: Vec<String> = within.with_extension("").components().map(name).collect();
        let krate = portable_name(&context.graph.crate_of(item).name);
        Some((format!("image.{krate}.{}.{ending}", parts.join(".")), std::fs::read(&file).ok()?))
    })
}

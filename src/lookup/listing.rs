//! An item as a list of results has it.

use super::catalog::{Catalog, Item, Ownership};
use super::standard_docs::too_new;
use crate::model::index::Place;
use crate::read::load::kind_name;
use crate::read::project::Manual;
use crate::sections::listing::Function;

pub fn listing<'c>(catalog: &'c Catalog<'c>, manual: &Manual, item: &Item<'c>) -> Function {
    let description = item.description();
    let is_standard = item.ownership() == Ownership::Standard;
    let block = match item.place {
        Place::Impl { block, implemented: Some(_) } => catalog.definition(block),
        _ => None,
    };
    // Any other crate was documented for this toolchain and platform.
    let platform =
        Some(description.conditions.trim_matches('*')).filter(|it| is_standard && !it.is_empty());
    let release = too_new(manual, item).map(|(since, _)| format!("It needs Rust 1.{since}."));
    Function {
        id: description.id,
        crate_name: if is_standard { "std" } else { item.path.first() }.to_owned(),
        kind: kind_name(item.kind),
        path: catalog.usual_path(item).to_string(),
        file: description.source.map(|(file, ..)| file.to_owned()),
        line: description.source.map(|(_, line, _)| line),
        signatures: description.signatures.into_iter().map(str::to_owned).collect(),
        summary: catalog.summary(manual, item),
        trait_impl: block.map(|block| block.title()),
        is_near_miss: false,
        is_unsafe: item.is_unsafe,
        is_deprecated: item.is_deprecated,
        restriction: release.or(platform.map(str::to_owned)),
    }
}

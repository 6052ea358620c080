//! Functions as `signatures` and `search` list them.

use crate::base::path::ItemPath;
use crate::model::graph::Graph;
use crate::model::term::ItemRef;
use crate::read::load::kind_name;
use crate::sections::Signatures;
use crate::signature::Context;
use rayon::prelude::*;
use rustdoc_types::ItemKind;
use serde::Serialize;

/// A function and its signatures. It serializes as a line of `--format json`, where a search by
/// name lists other kinds of item too.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Function {
    /// Its id in the crate's rustdoc JSON.
    pub id: u32,
    /// The name of the crate that documents it.
    #[serde(rename = "crate")]
    pub crate_name: String,
    /// The kind of item, as rustdoc's JSON calls it, such as `function`.
    pub kind: String,
    /// The path that code calls it by. A method's is under its type, or under its trait.
    pub path: String,
    /// The file that defines it, as rustdoc names it.
    pub file: Option<String>,
    /// Its line there, from 1.
    pub line: Option<usize>,
    /// One for each overload.
    pub signatures: Vec<String>,
    /// The first paragraph of its docs, or of those it inherits. May be empty.
    pub summary: String,
    /// For a method of a trait impl, that impl's title.
    #[serde(rename = "impl")]
    pub trait_impl: Option<String>,
    /// A search found it although it differs from the query, as by taking another argument.
    #[serde(rename = "near", skip_serializing_if = "std::ops::Not::not")]
    pub is_near_miss: bool,
    /// If a search has found a conversion of two steps, the function to call on this one's result.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub then: Option<Box<Function>>,
    /// Only `unsafe` code can call it.
    #[serde(rename = "unsafe", skip_serializing_if = "std::ops::Not::not")]
    pub is_unsafe: bool,
    /// It is marked `#[deprecated]`.
    #[serde(rename = "deprecated", skip_serializing_if = "std::ops::Not::not")]
    pub is_deprecated: bool,
    /// For an item of the standard library, the platform or the newer toolchain that it needs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub restriction: Option<String>,
}

pub fn all(context: &Context) -> Vec<Function> {
    context
        .graph
        .functions()
        .into_par_iter()
        .map(|(path, at)| describe(context, path, at))
        .collect()
}

fn describe(context: &Context, path: String, at: ItemRef) -> Function {
    let graph = context.graph;
    let item = graph.item(at);
    let span = item.and_then(|item| item.span.as_ref());
    let trait_impl = graph.parent(at).filter(|&block| graph.implemented_trait(block).is_some());

    Function {
        is_near_miss: false,
        then: None,
        is_unsafe: item.is_some_and(|it| it.is_unsafe_function()),
        is_deprecated: item.is_some_and(|it| it.deprecation.is_some()),
        restriction: None,
        id: at.id.0,
        crate_name: listing_crate(graph, &path, at),
        kind: kind_name(ItemKind::Function),
        path,
        file: span.map(|span| span.file.clone()),
        line: span.map(|span| span.begin.0),
        signatures: Signatures::of(context, at).lines(),
        summary: summary(context, at),
        trait_impl: trait_impl.map(|block| crate::model::rust::impl_title(graph, block).text),
    }
}

/// The crate whose pages have the function. `path` may be that of another crate's type, which an impl is for.
fn listing_crate(graph: &Graph, path: &str, at: ItemRef) -> String {
    let own = graph.public_paths(at).min_by_key(|it| it != path).unwrap_or_default();
    ItemPath::new(&own).first().to_owned()
}

/// Returns the summary of an item, or else that of the trait's member that it implements.
pub fn summary(context: &Context, at: ItemRef) -> String {
    let own = super::unlinked_summary(context, at);
    match context.graph.trait_member(at) {
        Some(declared) if own.is_empty() => super::unlinked_summary(context, declared),
        _ => own,
    }
}

//! Functions as `signatures` and `search` list them.

use crate::graph::ItemRef;
use crate::sections::Signatures;
use crate::signature::Context;
use rayon::prelude::*;
use serde::Serialize;

/// A function and its signatures. It serializes as a line of `--format json`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Function {
    /// Its id in the crate's rustdoc JSON.
    pub id: u32,
    /// Its public path. A method's is under its type, or under its trait if the type is another crate's.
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
}

pub fn all(context: &Context) -> Vec<Function> {
    context
        .graph
        .functions()
        .into_par_iter()
        .map(|(path, at)| describe(context, path, at))
        .collect()
}

pub fn describe(context: &Context, path: String, at: ItemRef) -> Function {
    let graph = context.graph;
    let span = graph.item(at).and_then(|item| item.span.as_ref());
    let trait_impl = graph.parent(at).filter(|&block| graph.implemented_trait(block).is_some());
    let mut summaries = [Some(at), graph.trait_member(at)]
        .into_iter()
        .flatten()
        .map(|item| super::unlinked_summary(context, item));
    Function {
        is_near_miss: false,
        id: at.id.0,
        path,
        file: span.map(|span| span.file.clone()),
        line: span.map(|span| span.begin.0),
        signatures: Signatures::of(context, at).lines(),
        summary: summaries.find(|summary| !summary.is_empty()).unwrap_or_default(),
        trait_impl: trait_impl.map(|block| crate::rust::impl_title(graph, block).text),
    }
}

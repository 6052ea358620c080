//! The definitions in other crates without which signatures stay unresolved.

use super::Context;
use crate::graph::ItemRef;
use crate::load::{Crate, External};
use crate::resolve::{Head, Term};
use rayon::prelude::*;

impl Context<'_> {
    /// Traits and types that are only mentioned, and whose impls would resolve a projection on a
    /// type or unfold a dispatch trait.
    pub fn wanted_definitions(&self) -> Vec<ItemRef> {
        let graph = self.graph;
        let is_absent =
            |item: ItemRef| graph.external(item).is_some() && !graph.is_from_toolchain(item);
        let functions: Vec<ItemRef> = graph
            .loaded_items()
            .filter(|&(at, item)| {
                item.as_function().is_some()
                    && (graph.is_shown(at)
                        || (graph.is_published(at.krate) && self.notes.of(at).is_some()))
            })
            .map(|(at, _)| at)
            .collect();
        let mentions = |krate: &Crate| {
            let is_absent = |it: &External| !it.is_from_toolchain() && !it.is_in_toolchain_folder();
            krate
                .paths
                .values()
                .any(|summary| krate.externals.get(&summary.crate_id).is_some_and(is_absent))
        };
        if !graph.crates().iter().any(mentions) {
            return Vec::new();
        }
        let of_function = |&function: &ItemRef| {
            let mut wanted = Vec::new();
            let is_dispatch = |item| {
                graph.name(item).is_some_and(|name| self.settings(function).is_dispatch_trait(name))
            };
            for scheme in self.reduced(function) {
                for term in scheme.terms() {
                    term.visit(&mut |term| match (term.head(), term.arguments()) {
                        (Some(Head::Projection(associated)), [Term::App(subject, _), ..]) => {
                            match subject {
                                Head::Projection(_) | Head::Unknown => {}
                                Head::Type(named) => wanted
                                    .extend(associated.definition.into_iter().chain([named.item])),
                                _ => wanted.extend(associated.definition),
                            }
                        }
                        (Some(Head::Trait(named)), _) if is_dispatch(named.item) => {
                            wanted.push(named.item)
                        }
                        _ => {}
                    });
                }
            }
            wanted.retain(|&item| is_absent(item));
            wanted
        };
        let mut wanted: Vec<ItemRef> = functions.par_iter().flat_map_iter(of_function).collect();
        wanted.sort_unstable();
        wanted.dedup();
        wanted
    }
}

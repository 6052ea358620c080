//! The definitions in other crates without which signatures stay unresolved.

use super::Context;
use crate::model::settings::KIND_TRAIT;
use crate::model::term::{Head, ItemRef, Term};
use crate::read::load::Crate;
use rayon::prelude::*;

impl Context<'_> {
    /// The traits and types that are only mentioned, and whose impls would resolve a projection on
    /// a type. A kind and a dispatch trait are wanted too, because only their definitions tell that
    /// they are such.
    pub fn wanted_definitions(&self) -> Vec<ItemRef> {
        let graph = self.graph;
        if !graph.crates().iter().any(mentions_a_dependency) {
            return Vec::new();
        }
        let functions = graph.loaded_items().filter(|(_, item)| item.as_function().is_some());
        let functions: Vec<ItemRef> =
            functions.map(|(at, _)| at).filter(|&at| self.gets_signature(at)).collect();
        let mut wanted: Vec<ItemRef> =
            functions.par_iter().flat_map_iter(|&at| self.wanted_by(at)).collect();
        wanted.retain(|&item| graph.external(item).is_some() && !graph.is_from_toolchain(item));
        wanted.sort_unstable();
        wanted.dedup();
        wanted
    }

    /// A marked function gets one in the baked copy even if no page shows it.
    fn gets_signature(&self, function: ItemRef) -> bool {
        let is_marked = self.graph.is_primary(function.krate) && self.notes.of(function).is_some();
        is_marked || self.graph.is_shown(function)
    }

    fn wanted_by(&self, function: ItemRef) -> Vec<ItemRef> {
        let mut wanted = Vec::new();
        for scheme in self.reduced(function) {
            for term in scheme.terms() {
                term.visit(&mut |part| self.add_wanted(function, part, &mut wanted));
            }
        }
        wanted
    }

    fn add_wanted(&self, function: ItemRef, term: &Term, wanted: &mut Vec<ItemRef>) {
        match (term.head(), term.subject().and_then(Term::head)) {
            // No impl could resolve a projection on a type that is itself not known.
            (Some(Head::Projection(_)), None | Some(Head::Projection(_) | Head::Unknown)) => {}
            (Some(Head::Projection(associated)), Some(subject)) => {
                wanted.extend(associated.definition);
                if let Head::Type(named) = subject {
                    wanted.push(named.item);
                }
            }
            (Some(Head::Trait(named)), _) => {
                let name = self.graph.name(named.item).unwrap_or_default();
                if name == KIND_TRAIT || self.settings(function).dispatch_name(name).is_some() {
                    wanted.push(named.item);
                }
            }
            _ => {}
        }
    }
}

fn mentions_a_dependency(krate: &Crate) -> bool {
    let mut mentioned = krate.paths.values().filter_map(|it| krate.externals.get(&it.crate_id));
    mentioned.any(|external| !external.is_from_toolchain() && !external.is_in_toolchain_folder())
}

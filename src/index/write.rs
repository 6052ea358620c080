//! Writes the index of the primary crates in a graph.

use super::entry::Draft;
use super::{Column, Flag, forms, key, pattern_of};
use crate::backend::markdown::Excerpts;
use crate::graph::{Export, Exported, Graph, ItemRef};
use crate::load::Item;
use crate::page::{Form, Site};
use crate::resolve::{self, Head, Named, Rule, Term, Var};
use crate::rust;
use crate::search::relax::Views;
use crate::sections::{SignatureScope, Signatures, listing, unlinked_summary};
use crate::signature::Context;
use rayon::prelude::*;
use rustdoc_types::{ItemEnum, ItemKind, Type};

/// Bytes of an introduction that are kept. The further a word stands from the summary, the less it
/// says about what the item is for.
const INTRODUCTION_BYTES: usize = 400;

struct Writer<'a, 'g> {
    context: &'a Context<'g>,
    graph: &'g Graph,
    excerpts: Excerpts<'a, 'g>,
    views: Views,
}

/// Returns the index of the primary crates. `scope` says which texts show a signature.
pub fn of(context: &Context, scope: SignatureScope) -> String {
    let site = Site::new(context, Form::Excerpt, scope);
    let writer = Writer {
        context,
        graph: context.graph,
        excerpts: Excerpts::new(&site),
        views: forms::viewed_traits(context),
    };
    let mut items: Vec<ItemRef> = context.graph.loaded_items().map(|(at, _)| at).collect();
    items.retain(|&at| {
        context.graph.parent(at).is_none() && context.graph.kind(at) != Some(ItemKind::Impl)
    });
    items.extend(context.graph.impls());
    let drafts = items.par_iter().flat_map_iter(|&at| writer.entries_from(at));
    drafts.map(Draft::into_line).collect()
}

impl Writer<'_, '_> {
    /// Returns the entries of an item that stands in a module, and of all that it holds.
    fn entries_from(&self, at: ItemRef) -> Vec<Draft> {
        let graph = self.graph;
        let mut entries = Vec::new();
        match graph.declaration(at) {
            Some(ItemEnum::Impl(_)) => self.add_impl(&mut entries, at),
            Some(ItemEnum::Primitive(primitive)) if graph.is_primary(at.krate) => {
                let mut entry = self.describe(at, Draft::new(ItemKind::Primitive));
                entry.path = primitive.name.clone();
                entry.key = primitive.name.clone();
                entries.push(entry);
            }
            Some(ItemEnum::Primitive(_)) => {}
            _ => {
                for home in graph.homes(at) {
                    let holder =
                        home.module.map(|module| key::of(graph, module)).unwrap_or_default();
                    self.add_item(&mut entries, at, home.path.to_string(), holder);
                }
            }
        }
        entries
    }

    fn add_item(&self, entries: &mut Vec<Draft>, at: ItemRef, path: String, holder: String) {
        let graph = self.graph;
        let Some(kind) = graph.kind(at) else { return };
        let mut entry = self.describe(at, Draft::new(kind));
        entry.key = if kind == ItemKind::Variant || graph.parent(at).is_none() {
            key::of(graph, at)
        } else {
            key::unnamed(graph, at)
        };
        entry.path = path;
        entry.holder = holder;
        match graph.declaration(at) {
            Some(ItemEnum::TypeAlias(alias)) => {
                entry.target = key::of_type(graph, at, &alias.type_);
                let variables = (0..resolve::type_and_const_parameters(&alias.generics))
                    .map(|index| Term::Var(Var(index)));
                let applied =
                    Term::App(Head::Type(Named { item: at, written: "" }), variables.collect());
                entry.set(Column::Pattern, &pattern_of(graph, &applied));
            }
            Some(ItemEnum::Trait(_)) => {
                let supertraits = resolve::supertraits(graph, at).skip(1);
                entry.set_list(Column::Bounds, supertraits.map(|it| key::of(graph, it)));
            }
            Some(ItemEnum::Module(_)) if entry.holder.is_empty() => {
                entry.set(Column::Title, graph.crate_of(at).version.as_deref().unwrap_or_default());
            }
            Some(ItemEnum::ExternCrate { .. }) => {
                entry.target =
                    graph.crate_behind(at).map(|root| key::of(graph, root)).unwrap_or_default();
            }
            _ => {}
        }
        let (path, key) = (entry.path.clone(), entry.key.clone());
        entries.push(entry);
        for (member, item) in graph.shown_members(at) {
            self.add_item(entries, member, format!("{path}::{}", item.name), key.clone());
        }
        for export in graph.exports(at) {
            entries.extend(self.reexport(at, &path, export));
        }
    }

    /// Returns the entry for a name that `module` gives to an item whose home is elsewhere.
    fn reexport(&self, module: ItemRef, module_path: &str, export: &Export) -> Option<Draft> {
        let graph = self.graph;
        let (name, target) = match export.what {
            Exported::Opaque { target, .. } => ("*", target?),
            Exported::Defined(target) | Exported::Imported { target, .. } => {
                (&*export.name, target)
            }
        };
        let is_at_home =
            graph.homes(target).any(|home| home.module == Some(module) && home.path.name() == name);
        if is_at_home || name == "_" {
            return None;
        }
        let mut entry = Draft::new(ItemKind::Use);
        entry.path = format!("{module_path}::{name}");
        entry.holder = key::of(graph, module);
        entry.target = key::of(graph, target);
        entry.set(Column::OneLine, graph.path(target).map_or(name, |path| path.as_str()));
        Some(entry)
    }

    fn add_impl(&self, entries: &mut Vec<Draft>, at: ItemRef) {
        let graph = self.graph;
        let (Some(rule), Some(block)) =
            (self.context.resolver.rule(at), graph.item(at).and_then(Item::as_impl))
        else {
            return;
        };
        let mut shared = Draft::new(ItemKind::Impl);
        shared.holder = key::of_type(graph, at, &block.for_);
        let is_on_primitive =
            block.trait_.is_none() && graph.nominal_type(at, &block.for_).is_none();
        let is_relevant =
            graph.is_primary(at.krate) || graph.impl_owner(at).is_some() || is_on_primitive;
        if !is_relevant || !graph.is_impl_shown(at) || rule.is_negative {
            return;
        }
        shared.target =
            graph.implemented_trait(at).map(|it| key::of(graph, it)).unwrap_or_default();
        shared.set(Column::Pattern, &pattern_of(graph, &rule.self_type));
        shared.set(Column::Header, &rust::one_line(graph, at.krate, at).text);
        if block.trait_.is_some() {
            shared.set(Column::Title, &rust::impl_title(graph, at).text);
            entries.push(self.trait_impl(at, rule, shared.clone()));
        }
        for (member, item) in graph.shown_members(at) {
            let Some(kind) = item.kind() else { continue };
            let mut entry = self.describe(member, shared.clone());
            entry.kind = kind;
            entry.key = key::unnamed(graph, member);
            let mut paths: Vec<String> = graph.public_paths(member).collect();
            if is_on_primitive {
                paths = vec![format!("{}::{}", entry.holder, item.name)];
            }
            for path in paths {
                let mut entry = entry.clone();
                entry.path = path;
                entries.push(entry);
            }
        }
    }

    fn trait_impl(&self, at: ItemRef, rule: &Rule, mut entry: Draft) -> Draft {
        let graph = self.graph;
        if let Some(bound) = &rule.header {
            entry.set(Column::Bound, &pattern_of(graph, bound));
        }
        if let Some((member, target)) = graph.deref_target_type(at) {
            entry.set_list(
                Column::Deref,
                [key::of_type(graph, member, target), rust::type_in(graph, member, target).text],
            );
        }
        let mut required = Vec::new();
        let mut is_conditional = false;
        for bound in &rule.bounds {
            let is_on_self =
                bound.subject().map(behind_references) == Some(behind_references(&rule.self_type));
            match bound.head() {
                Some(Head::Trait(named) | Head::Callable(named)) if is_on_self => {
                    required.push(key::of(graph, named.item))
                }
                _ => is_conditional = true,
            }
        }
        entry.set_list(Column::Bounds, required);
        entry.flag_if(is_conditional, Flag::Conditional);
        entry
    }

    /// Fills in what every item has: its declaration, its docs and its place in the source.
    fn describe(&self, at: ItemRef, mut entry: Draft) -> Draft {
        let graph = self.graph;
        let Some(item) = graph.item(at) else { return entry };
        let krate = graph
            .holder_with_home(at)
            .and_then(|it| graph.home(it))
            .map_or(at.krate, |home| home.krate);
        entry.flag_if(graph.parent(at).is_some(), Flag::Member);
        entry.flag_if(item.deprecation.is_some(), Flag::Deprecated);
        entry.set_list(Column::Aliases, &item.attributes.aliases);
        entry.set(Column::Id, &at.id.0.to_string());
        if let Some(span) = &item.span {
            entry.set(Column::File, &span.file);
            entry.set(Column::Line, &span.begin.0.to_string());
        }
        if item.kind() != Some(ItemKind::Module) {
            entry.set(Column::Declaration, &rust::declaration_without_members(graph, krate, at));
        }
        if graph.parent(at).is_some()
            || matches!(
                item.kind(),
                Some(
                    ItemKind::Function
                        | ItemKind::Constant
                        | ItemKind::Static
                        | ItemKind::TypeAlias
                )
            )
        {
            let one_line = rust::one_line(graph, krate, at).text;
            entry.set(Column::OneLine, one_line.trim_end_matches(" { ... }"));
        }

        entry.set(Column::Introduction, &introduction(self.context.notes.text(at, item)));
        entry.set(Column::Text, &self.excerpts.of(at));
        if item.as_function().is_some() {
            self.describe_function(at, item, &mut entry);
        } else {
            entry.set(Column::Summary, &unlinked_summary(self.context, at));
        }
        entry
    }

    fn describe_function(&self, at: ItemRef, item: &Item, entry: &mut Draft) {
        let Some(function) = item.as_function() else { return };
        let signatures = Signatures::of(self.context, at);
        entry.set_list(Column::Signatures, signatures.lines());
        entry.set_list(Column::Forms, forms::of(self.context, at, &self.views));
        entry.set(Column::Summary, &listing::summary(self.context, at));
        entry.flag_if(signatures.are_useful(self.context.graph, at), Flag::Useful);
        entry.flag_if(!function.has_body, Flag::Required);
        entry.flag_if(item.has_receiver(), Flag::Receiver);
        if item.has_receiver()
            && let Type::BorrowedRef { is_mutable, .. } = function.sig.inputs[0].1
        {
            entry.flag_if(!is_mutable, Flag::Borrows);
            entry.flag_if(is_mutable, Flag::BorrowsMutably);
        }
    }
}

fn behind_references<'t, 'g>(mut ty: &'t Term<'g>) -> &'t Term<'g> {
    while let Term::App(Head::Reference { .. }, inner) = ty {
        ty = &inner[0];
    }
    ty
}

/// Returns the paragraphs between the summary and the first heading or example.
pub fn introduction(docs: &str) -> String {
    let lines = docs.trim_start().lines().skip_while(|line| !line.trim().is_empty());
    let mut text = String::new();
    for line in
        lines.map(str::trim).take_while(|line| !line.starts_with('#') && !line.starts_with("```"))
    {
        if text.len() + line.len() > INTRODUCTION_BYTES {
            break;
        }
        text.extend([line, " "]);
    }
    text.trim().to_owned()
}

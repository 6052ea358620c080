//! The facts that the solver reads: declarations, rules, and how methods are called.

use super::Rows;
use super::keys::{key, key_within};
use crate::base::path::is_standard_crate;
use crate::model::index::{Fact, Method, NewRow, Selector};
use crate::model::resolve::{Declarations, behind_aliases, expand_alias, expand_all};
use crate::model::source::Omissions;
use crate::model::term::{Head, ItemRef, Outermost, Rule, Term, Var};
use crate::signature::{Context, Scheme};
use rustc_hash::FxHashMap;
use rustdoc_types::ItemKind;

impl<'g> Rows<'_, 'g> {
    /// Whether the index has every impl of the crate that defines `item`. The three crates of the standard
    /// library make one index.
    pub(super) fn has_all_impls(&self, item: ItemRef) -> bool {
        self.graph.is_primary(item.krate) || is_standard_crate(&self.graph.crate_of(item).name)
    }

    pub(super) fn state_declaration(&mut self, at: ItemRef, row: &mut NewRow) {
        if matches!(self.graph.kind(at), Some(ItemKind::Function | ItemKind::AssocType)) {
            return;
        }
        // Rustdoc leaves out the impls that name an item without a public path, unless it documents the private items.
        let keeps_impls = self.graph.home(at).is_some()
            || self.graph.crate_of(at).includes_private
            || is_standard_crate(&self.graph.crate_of(at).name);
        let Some(mut whole) = self.graph.declared(at).whole(self.has_all_impls(at) && keeps_impls)
        else {
            return;
        };
        whole.omitted_traits =
            self.omitted_traits.get(&at).into_iter().flatten().map(String::as_str).collect();
        self.give_keys(whole.defaults.iter_mut().flatten().chain(&mut whole.aliased));
        self.give_keys(&mut whole.supertraits);
        self.give_keys(whole.associated_types.iter_mut().flat_map(|it| &mut it.bounds));
        for auto in &mut whole.auto_traits {
            auto.definition = key(self.graph, auto.definition);
            self.give_keys(auto.conditions.iter_mut().flatten());
        }
        row.set_fact(&Fact::Declaration(whole));
    }

    /// Returns the impl's key, and its rule as it is stored.
    pub(super) fn state_rule(
        &mut self,
        at: ItemRef,
        row: &mut NewRow,
    ) -> Option<(ItemRef, Rule<'g>)> {
        let (graph, context) = (self.graph, self.indexing.context);
        let mut rule = context.resolver.rule(at)?.clone();
        for definition in &rule.definitions {
            if context.settings(at).constructor_types.contains(definition.name) {
                self.list_as_brand(&definition.value, row);
            }
        }
        expand_all(&mut rule.self_type, |ty| expand_alias(graph, ty));
        self.list_rule(&rule, row);
        self.give_keys(rule.header.iter_mut().chain([&mut rule.self_type]).chain(&mut rule.bounds));

        // Two indexes may have the same impl, from JSON with other ids.
        let root = key(graph, at.with(graph.crate_of(at).root));
        let members: Vec<_> = graph.shown_members(at).map(|(_, member)| &member.name).collect();
        let span = graph.item(at)?.span.as_ref().map(|span| span.begin);
        let block = key_within(root, &(&rule.header, &rule.self_type, &rule.bounds, members, span));
        for definition in &mut rule.definitions {
            definition.item = key_within(block, &(definition.name, ItemKind::AssocType));
            self.give_keys([&mut definition.value]);
        }
        row.set_fact(&Fact::Rule(rule.clone()));
        Some((block, rule))
    }

    /// Lets the solver find a rule, whose items have no keys yet, by its trait and by its type.
    fn list_rule(&mut self, rule: &Rule<'g>, row: &mut NewRow) {
        let graph = self.graph;
        let outermost = |ty: &Term<'g>| match behind_aliases(graph, ty)? {
            Outermost::Named(item) => Some(Outermost::Named(key(graph, item))),
            other => Some(other),
        };
        if let Some(definition) = rule.header.as_ref().and_then(Term::trait_item) {
            row.list_under(Selector::Rules(key(graph, definition), outermost(&rule.self_type)));
            row.list_under(Selector::ImplsOf(key(graph, definition)));
        }
        let outermost = outermost(rule.self_type.without_references());
        row.list_under(outermost.map_or(Selector::Blankets, Selector::ImplsFor));
    }

    /// `value` is the constructor type of an impl, such as `Option<A>` in one for `OptionBrand`.
    fn list_as_brand(&mut self, value: &Term<'g>, row: &mut NewRow) {
        let graph = self.graph;
        for ty in std::iter::successors(Some(value.clone()), |it| expand_alias(graph, it)).take(4) {
            if let Some(Head::Type(named)) = ty.head() {
                row.list_under(Selector::BrandsOf(self.key(named.item)));
            }
        }
    }

    pub(super) fn state_method(&mut self, at: ItemRef, row: &mut NewRow) {
        let (graph, context) = (self.graph, self.indexing.context);
        let Some((item, parent)) = graph.item(at).zip(graph.parent(at)) else { return };
        let Some(scheme) = Scheme::lower(context, at) else { return };
        let outer = match context.resolver.rule(parent) {
            Some(rule) => rule.variables.len(),
            None => graph.declared(parent).parameters().unwrap_or(0),
        };
        let own_start = scheme.impl_bounds + usize::from(scheme.declaring_trait.is_some());
        let mut bounds = scheme.bounds[own_start..].to_vec();
        bounds
            .retain(|bound| !bound.any(&mut |it| matches!(it, Term::Var(Var(at)) if *at >= outer)));
        self.give_keys(&mut bounds);

        let mut receiver =
            if item.has_receiver() { scheme.body.arguments().first().cloned() } else { None };
        if let Some((receiver, own)) = receiver.as_mut().zip(scheme.self_type.as_ref()) {
            receiver.replace(own, &Term::leaf(Head::BareSelf));
        }
        self.give_keys(&mut receiver);
        let is_required = item.as_function().is_some_and(|function| !function.has_body);
        let receiver = receiver.as_ref().and_then(around_self);
        row.set_fact(&Fact::Method(Method { receiver, bounds, is_required }));
    }
}

/// Returns the `Pin` and the `&mut` of `Pin<&mut Self>`.
fn around_self<'g>(mut ty: &Term<'g>) -> Option<Vec<Head<'g>>> {
    let mut wrappers = Vec::new();
    while ty.head()? != Head::BareSelf {
        wrappers.push(ty.head()?);
        ty = ty.arguments().first()?;
    }
    Some(wrappers)
}

/// For each type, the names of the traits that the source implements for an alias of it, and that the JSON lacks.
pub fn omitted_traits(context: &Context) -> FxHashMap<ItemRef, Vec<String>> {
    let graph = context.graph;
    let mut names: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for (owner, impls) in Omissions::find(graph, |root| context.settings(root)).all() {
        if let Some(Outermost::Named(ty)) =
            behind_aliases(graph, &Term::named_type(owner, Vec::new()))
        {
            names
                .entry(ty)
                .or_default()
                .extend(impls.iter().filter_map(|it| it.trait_name.clone()));
        }
    }
    for list in names.values_mut() {
        list.sort();
        list.dedup();
    }
    names
}

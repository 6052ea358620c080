//! Which inherent impls are written for which type aliases.
//!
//! Where an author writes `impl Length`, rustdoc's JSON has the type that the alias stands for. So
//! an impl counts as one for an alias if its type is an instance of that alias.

use super::scope::Scope;
use super::{Assumptions, Resolver, Verdict, spell_out};
use crate::model::graph::Graph;
use crate::model::term::{Head, ItemRef, Substitution, Term, Var};
use rustdoc_types::{ItemEnum, ItemKind};

/// An inherent impl whose type is an instance of an alias.
pub struct AliasImpl<'g> {
    pub block: ItemRef,
    /// The impl's parameters that stand for those of the alias, if it is for the whole alias.
    pub arguments: Option<Vec<&'g str>>,
}

/// What an alias stands for, over the alias's own parameters.
struct Pattern<'g> {
    ty: Term<'g>,
    parameters: usize,
}

impl<'g> Pattern<'g> {
    fn of(graph: &'g Graph, alias: ItemRef) -> Option<Self> {
        let ItemEnum::TypeAlias(definition) = graph.declaration(alias)? else { return None };
        let mut scope = Scope::new(graph, alias);
        scope.declare(&definition.generics);
        let mut ty = scope.ty(&definition.type_);
        spell_out(graph, &mut ty);
        Some(Self { ty, parameters: scope.variables.len() })
    }

    /// The aliases in it that could not be expanded, because their crates are not loaded.
    fn unknown_aliases(&self, graph: &Graph) -> Vec<ItemRef> {
        let mut unknown = Vec::new();
        self.ty.visit(&mut |part| {
            if let Some(Head::Type(named)) = part.head()
                && graph.kind(named.item) == Some(ItemKind::TypeAlias)
            {
                unknown.push(named.item);
            }
        });
        unknown
    }
}

impl<'g> Resolver<'g> {
    /// The inherent impls for the alias, in source order.
    pub fn inherent_impls_of_alias(&self, alias: ItemRef) -> Vec<AliasImpl<'g>> {
        let blocks = self.inherent_impls_behind(alias);
        if blocks.is_empty() {
            return Vec::new();
        }
        let Some(mut pattern) = Pattern::of(self.graph, alias) else { return Vec::new() };
        self.reduce(&mut pattern.ty, Assumptions::default());
        blocks.into_iter().filter_map(|block| self.as_alias_impl(alias, &pattern, block)).collect()
    }

    /// The aliases of other crates without which it cannot be told which impls are for `alias`.
    pub fn unknown_aliases_in(&self, alias: ItemRef) -> Vec<ItemRef> {
        let is_for_some_arguments = |block: &ItemRef| {
            let arguments = self.rule(*block).map_or(&[][..], |rule| rule.self_type.arguments());
            arguments.iter().any(|argument| argument.head().is_some())
        };
        if !self.inherent_impls_behind(alias).iter().any(is_for_some_arguments) {
            return Vec::new();
        }
        Pattern::of(self.graph, alias).map_or(Vec::new(), |it| it.unknown_aliases(self.graph))
    }

    /// All inherent impls of the type that the alias stands for.
    fn inherent_impls_behind(&self, alias: ItemRef) -> Vec<ItemRef> {
        let graph = self.graph;
        let Some(ty) = graph.aliased_type(alias) else { return Vec::new() };
        let mut blocks = graph.impls_of_type(ty).to_vec();
        blocks.retain(|&block| graph.implemented_trait(block).is_none());
        blocks
    }

    fn as_alias_impl(
        &self,
        alias: ItemRef,
        pattern: &Pattern<'g>,
        block: ItemRef,
    ) -> Option<AliasImpl<'g>> {
        let rule = self.rule(block)?;
        let mut values = Substitution::default();
        let mut solver = self.solver(Assumptions::default());
        let mut verdict = solver.match_pattern(&pattern.ty, &rule.self_type, &mut values).ok()?;
        // A default argument may be a projection, which has to be reduced before it can be compared.
        if verdict == Verdict::Maybe {
            let mut ty = rule.self_type.clone();
            spell_out(self.graph, &mut ty);
            self.reduce(&mut ty, Assumptions::default());
            values = Substitution::default();
            verdict = solver.match_pattern(&pattern.ty, &ty, &mut values).ok()?;
        }
        match verdict {
            Verdict::Yes => {}
            Verdict::Maybe if self.is_made_with(alias, pattern, block) => {}
            _ => return None,
        }
        let name_of_value = |index| match values.get(Var(index))? {
            Term::Var(variable) => Some(rule.variables.get(variable.0)?.name),
            Term::App(..) => None,
        };
        Some(AliasImpl { block, arguments: (0..pattern.parameters).map(name_of_value).collect() })
    }

    /// Whether one call of a macro has made the impl and an alias that cannot be expanded. That
    /// decides where the types cannot.
    fn is_made_with(&self, alias: ItemRef, pattern: &Pattern, block: ItemRef) -> bool {
        let span = |at| self.graph.item(at).and_then(|item| item.span.as_ref());
        span(alias).is_some()
            && span(alias) == span(block)
            && !pattern.unknown_aliases(self.graph).is_empty()
    }
}

//! What a definition's generics add to a use of it: default arguments, and the body of an alias.

use super::scope::Scope;
use super::term::{Head, Term};
use super::unify::Substitution;
use crate::base::limits::TERM_SIZE;
use crate::graph::Graph;
use rustdoc_types::{GenericParamDefKind, ItemEnum};

/// How many aliases in one type are looked through. A cycle of them ends here too.
const ALIASES: usize = 32;

/// The arguments of a type or bound, and those it leaves to their defaults as far as they are known.
pub fn with_defaults<'g>(graph: &'g Graph, term: &Term<'g>) -> Vec<Term<'g>> {
    let mut arguments = term.arguments().to_vec();
    let Some(Head::Type(named) | Head::Trait(named)) = term.head() else { return arguments };
    let (mut scope, generics) = match graph.declaration(named.item) {
        Some(ItemEnum::Trait(definition)) => {
            (Scope::of_trait(graph, named.item, &definition.generics), &definition.generics)
        }
        Some(declaration) => {
            let Some(generics) = crate::load::generics_of(declaration) else { return arguments };
            let mut scope = Scope::new(graph, named.item);
            scope.declare(generics);
            (scope, generics)
        }
        None => return arguments,
    };
    let missing = scope.variables.len().saturating_sub(arguments.len());
    for parameter in &generics.params[generics.params.len().saturating_sub(missing)..] {
        let default = match &parameter.kind {
            GenericParamDefKind::Type { default: Some(default), .. } => scope.ty(default),
            GenericParamDefKind::Const { default: Some(default), .. } => scope.constant(default),
            _ => break,
        };
        match instantiate(&default, arguments.clone()) {
            Some(default) => arguments.push(default),
            None => break,
        }
    }
    arguments
}

/// What a use of a known alias stands for.
pub fn expand_alias<'g>(graph: &'g Graph, term: &Term<'g>) -> Option<Term<'g>> {
    let Head::Type(named) = term.head()? else { return None };
    let ItemEnum::TypeAlias(alias) = graph.declaration(named.item)? else { return None };
    let mut scope = Scope::new(graph, named.item);
    scope.declare(&alias.generics);
    instantiate(&scope.ty(&alias.type_), with_defaults(graph, term))
}

fn instantiate<'g>(general: &Term<'g>, arguments: Vec<Term<'g>>) -> Option<Term<'g>> {
    let arguments = Substitution::from_iter(arguments);
    (arguments.covers(general) && arguments.size_of(general) <= TERM_SIZE)
        .then(|| arguments.apply(general))
}

/// Expands aliases and adds default arguments.
pub fn spell_out<'g>(graph: &'g Graph, term: &mut Term<'g>) {
    let mut steps = ALIASES;
    term.rewrite(&mut |term| {
        while let Some(expanded) = expand_alias(graph, term).filter(|_| steps > 0) {
            steps -= 1;
            *term = expanded;
        }
        if let Some(head @ Head::Type(_)) = term.head().filter(|_| steps > 0) {
            let arguments = with_defaults(graph, term);
            steps -= usize::from(arguments.len() > term.arguments().len());
            *term = Term::App(head, arguments);
        }
        true
    });
}

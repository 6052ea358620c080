//! What a definition's generics add to a use of it: default arguments, and the body of an alias.

use super::scope::{Scope, instantiate, with_defaults};
use super::term::{Head, Term};
use crate::graph::Graph;
use rustdoc_types::ItemEnum;

/// How many aliases in one type are looked through. A cycle of them ends here too.
const ALIASES: usize = 32;

/// What a use of a known alias stands for.
pub fn expand_alias<'g>(graph: &'g Graph, term: &Term<'g>) -> Option<Term<'g>> {
    let Head::Type(named) = term.head()? else { return None };
    let ItemEnum::TypeAlias(alias) = graph.declaration(named.item)? else { return None };
    let mut scope = Scope::new(graph, named.item);
    scope.declare(&alias.generics);
    instantiate(&scope.ty(&alias.type_), with_defaults(graph, term))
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

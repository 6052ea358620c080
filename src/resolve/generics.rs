//! What a definition's generics add to a use of it: default arguments, and the body of an alias.

use super::scope::{Scope, instantiate, with_defaults};
use super::term::{Head, Term};
use crate::base::limits::INDIRECTIONS;
use crate::graph::Graph;
use rustdoc_types::ItemEnum;

/// What a use of a known alias stands for.
pub fn expand_alias<'g>(graph: &'g Graph, term: &Term<'g>) -> Option<Term<'g>> {
    let Head::Type(named) = term.head()? else { return None };
    let ItemEnum::TypeAlias(alias) = graph.declaration(named.item)? else { return None };
    let mut scope = Scope::new(graph, named.item);
    scope.declare(&alias.generics);
    instantiate(&scope.ty(&alias.type_), with_defaults(graph, term))
}

/// Expands the aliases in `term` and adds its default arguments, as far as the limit allows.
pub fn spell_out<'g>(graph: &'g Graph, term: &mut Term<'g>) {
    let mut steps = INDIRECTIONS;
    term.rewrite(&mut |term| {
        expand_head(term, &mut steps, |term| expand_alias(graph, term));
        if steps > 0
            && let Some(head @ Head::Type(_)) = term.head()
        {
            let arguments = with_defaults(graph, term);
            if arguments.len() > term.arguments().len() {
                steps -= 1;
            }
            *term = Term::App(head, arguments);
        }
        true
    });
}

/// Replaces each part of `term` with what `expand` makes of it, as far as the limit allows.
pub fn expand_all<'t>(term: &mut Term<'t>, expand: impl Fn(&Term<'t>) -> Option<Term<'t>>) {
    let mut steps = INDIRECTIONS;
    term.rewrite(&mut |term| {
        expand_head(term, &mut steps, &expand);
        true
    });
}

fn expand_head<'t>(
    term: &mut Term<'t>,
    steps: &mut usize,
    expand: impl Fn(&Term<'t>) -> Option<Term<'t>>,
) {
    while *steps > 0
        && let Some(expanded) = expand(term)
    {
        *steps -= 1;
        *term = expanded;
    }
}

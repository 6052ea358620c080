//! What a definition's generics add to a use of it: default arguments, and the body of an alias.

use super::scope::{Declarations, instantiate, with_defaults};
use crate::base::limits::INDIRECTIONS;
use crate::model::term::{Head, Outermost, Term};
use rustdoc_types::ItemKind;

/// What a use of a known alias stands for.
pub fn expand_alias<'g>(known: &'g dyn Declarations, term: &Term<'g>) -> Option<Term<'g>> {
    let Head::Type(named) = term.head()? else { return None };
    instantiate(&known.declared(named.item).aliased()?, with_defaults(known, term))
}

/// The outermost part of what the type stands for. There is none if that could be any type.
pub fn behind_aliases<'g>(known: &'g dyn Declarations, ty: &Term<'g>) -> Option<Outermost<'g>> {
    let mut outermost = Outermost::of(ty)?;
    for _ in 0..INDIRECTIONS {
        match outermost {
            Outermost::Named(item) if known.kind(item) == Some(ItemKind::TypeAlias) => {
                outermost = Outermost::of(&known.declared(item).aliased()?)?;
            }
            _ => return Some(outermost),
        }
    }
    None
}

/// Expands the aliases in `term` and adds its default arguments, as far as the limit allows.
pub fn spell_out<'g>(known: &'g dyn Declarations, term: &mut Term<'g>) {
    let mut steps = INDIRECTIONS;
    term.rewrite(&mut |term| {
        expand_head(term, &mut steps, |term| expand_alias(known, term));
        if steps > 0
            && let Some(head @ Head::Type(_)) = term.head()
        {
            let arguments = with_defaults(known, term);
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

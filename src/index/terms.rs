//! Terms as an index stores them: in the notation, with a key for each name.

use super::key;
use crate::graph::{Graph, ItemRef};
use crate::resolve::{Head, Name, Term, Var, expand_alias, expand_all};
use crate::signature::{self, Signature};
use std::borrow::Cow;

/// Returns a type or a bound of the resolver as text, with its aliases expanded.
pub fn pattern_of<'g>(graph: &'g Graph, term: &Term<'g>) -> String {
    let mut term = term.clone();
    expand_all(&mut term, |term| expand_alias(graph, term));
    let mut variables = 0;
    term.for_each_variable(&mut |Var(index)| variables = variables.max(index + 1));
    written(graph, variables, &[], &term)
}

/// Returns a signature as text, with all its constraints.
pub fn written(graph: &Graph, variables: usize, constraints: &[Term], body: &Term) -> String {
    let mut keys: Vec<(ItemRef, String)> = Vec::new();
    for term in constraints.iter().chain([body]) {
        term.visit(&mut |part| {
            if let Some(item) = item_of(part)
                && keys.iter().all(|(known, _)| *known != item)
            {
                keys.push((item, key::of(graph, item)));
            }
        });
    }
    let variables = (0..variables).map(|index| Cow::Owned(format!("v{index}"))).collect();
    let constraints = constraints.iter().map(|term| with_keys(term, &keys)).collect();
    Signature::new(variables, constraints, with_keys(body, &keys)).to_string()
}

/// Reads what [`written`] wrote. That fails only past the limits of a query.
pub fn read_term(text: &str) -> Option<Signature<'_>> {
    Some(signature::parse(text, &|_| true).ok()?.signature)
}

fn item_of(term: &Term) -> Option<ItemRef> {
    match term.head()? {
        Head::Type(named) | Head::Trait(named) | Head::Callable(named) => Some(named.item),
        Head::Name(name) => name.item,
        _ => None,
    }
}

fn with_keys<'t>(term: &Term<'t>, keys: &'t [(ItemRef, String)]) -> Term<'t> {
    let Term::App(head, arguments) = term else { return term.clone() };
    let mut arguments: Vec<_> =
        arguments.iter().map(|argument| with_keys(argument, keys)).collect();
    if let Some((_, key)) = keys.iter().find(|(known, _)| Some(*known) == item_of(term)) {
        return Term::App(Head::Name(key::as_name(key)), arguments);
    }
    match head {
        Head::Primitive(text) => Term::leaf(Head::Name(Name::plain(text))),
        Head::FunctionPointer { .. } => arguments.swap_remove(0),
        Head::Projection(_) | Head::BareSelf => Term::leaf(Head::Unknown),
        _ => Term::App(*head, arguments),
    }
}

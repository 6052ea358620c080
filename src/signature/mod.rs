//! From a function to its signatures, in named passes. `docs/notation.md` gives the rules.

mod bare_self;
mod constraints;
mod dispatch;
mod naming;
mod parse;
mod precedence;
mod print;
mod projections;
#[cfg(test)]
mod proofs;
mod scheme;
mod sugar;
#[cfg(test)]
mod tests;
mod wanted;

pub use bare_self::SelfProblem;
pub use parse::{ParseError, Parsed, parse};
pub use print::Token;
pub use scheme::{Scheme, is_phantom};

use crate::graph::{Graph, ItemRef};
use crate::notes::Notes;
use crate::resolve::{Resolver, Term};
use crate::settings::Settings;
use std::borrow::Cow;

/// How many functions in a row a function is taken to return. A bound can make that endless.
const RETURNED_FUNCTIONS: usize = 32;

/// The constraints of the impl around a method are folded if there are more than this,
const UNFOLDED_CONSTRAINTS: usize = 3;
/// or if they make the signature longer than this, which is two lines of Rust.
const UNFOLDED_WIDTH: usize = 200;

/// A signature in the notation: its terms hold names, not types and traits.
#[derive(Clone, Debug, PartialEq)]
pub struct Signature<'g> {
    /// In the order of `forall`. Those of the folded constraints alone come last.
    pub variables: Vec<Cow<'g, str>>,
    /// How many variables are printed.
    pub quantified: usize,
    pub constraints: Vec<Term<'g>>,
    /// How many constraints, from the first on, give way to `..`.
    pub folded: usize,
    pub body: Term<'g>,
    /// It says more than the declaration in another spelling.
    pub is_telling: bool,
}

impl<'g> Signature<'g> {
    /// With everything printed.
    pub fn new(variables: Vec<Cow<'g, str>>, constraints: Vec<Term<'g>>, body: Term<'g>) -> Self {
        Self {
            quantified: variables.len(),
            variables,
            constraints,
            folded: 0,
            body,
            is_telling: true,
        }
    }
}

/// All that the later stages read.
pub struct Context<'g> {
    pub graph: &'g Graph,
    pub notes: &'g Notes,
    pub resolver: Resolver<'g>,
    /// One for each crate.
    settings: &'g [Settings],
    /// The associated types that carry `#[document_default]`.
    defaults: Vec<ItemRef>,
}

impl<'g> Context<'g> {
    pub fn new(graph: &'g Graph, notes: &'g Notes, settings: &'g [Settings]) -> Self {
        Self {
            graph,
            notes,
            resolver: Resolver::new(graph),
            settings,
            defaults: bare_self::defaults(notes),
        }
    }

    pub fn settings(&self, item: ItemRef) -> &'g Settings {
        &self.settings[item.krate.index()]
    }

    /// One signature for each overload. None if the item is not a function.
    pub fn signatures(&self, function: ItemRef) -> Vec<Signature<'g>> {
        let mut signatures: Vec<Signature> = Vec::new();
        for scheme in self.reduced(function) {
            let signature = self.in_notation(function, scheme);
            if signatures.iter().all(|earlier| earlier.to_string() != signature.to_string()) {
                signatures.push(signature);
            }
        }
        signatures
    }

    pub fn in_notation(&self, function: ItemRef, mut scheme: Scheme<'g>) -> Signature<'g> {
        let settings = self.settings(function);
        // They are needed only to choose the forms of projections.
        let has_projection = scheme.terms().any(|term| term.any(&mut Term::is_projection));
        let in_scope = if has_projection { scheme.bounds.clone() } else { Vec::new() };
        constraints::drop_ignored(self.graph, settings, &mut scheme);
        sugar::functions(self.graph, &mut scheme);
        constraints::drop_needless(self.graph, settings, &mut scheme);
        let with_folded = |count| naming::name(&self.resolver, settings, &scheme, &in_scope, count);
        let whole =
            (1..=UNFOLDED_CONSTRAINTS).contains(&scheme.impl_bounds).then(|| with_folded(0));
        whole
            .filter(|whole| whole.width() <= UNFOLDED_WIDTH)
            .unwrap_or_else(|| with_folded(scheme.impl_bounds))
    }

    /// The function's overloads with their projections reduced, before anything is left out.
    pub fn reduced(&self, function: ItemRef) -> Vec<Scheme<'g>> {
        let Some(mut scheme) = Scheme::lower(self, function) else { return Vec::new() };
        // A problem here is the checks' to report. `Self` then stays the implementing type.
        let _ = bare_self::replace(self, function, &mut scheme);
        dispatch::overloads(&self.resolver, self.settings(function), scheme)
    }

    /// The number of parameters of the function that `function` returns, of the one that returns,
    /// and so on.
    pub fn returned_parameter_counts(&self, function: ItemRef) -> Vec<usize> {
        let Some(scheme) = self.reduced(function).into_iter().next() else { return Vec::new() };
        let call = |arrow: &Term<'g>| {
            self.resolver.call_signature(arrow.arguments().last()?, scheme.assumptions())
        };
        let returned = std::iter::successors(call(&scheme.body), call).take(RETURNED_FUNCTIONS);
        returned.map(|arrow| arrow.arguments().len() - 1).collect()
    }
}

//! From a function to its signatures, in named passes. `docs/notation.md` gives the rules.

mod bare_self;
mod constraints;
mod dispatch;
mod naming;
mod parse;
mod precedence;
mod print;
#[cfg(test)]
mod resolution_tests;
mod scheme;
mod sugar;
#[cfg(test)]
mod tests;
mod wanted;

pub use bare_self::SelfProblem;
pub use parse::{ParseError, Parsed, parse};
pub use print::Token;
pub use scheme::is_phantom;

use crate::graph::{Graph, ItemRef};
use crate::notes::Notes;
use crate::resolve::{Resolver, Term};
use crate::settings::Settings;
use scheme::Scheme;
use std::borrow::Cow;

/// How many functions in a row a function is taken to return. A bound can make that endless.
const RETURNED_FUNCTIONS: usize = 32;

/// A signature in the notation: its terms hold names, not types and traits.
#[derive(Clone, Debug, PartialEq)]
pub struct Signature<'g> {
    /// In the order of `forall`.
    pub variables: Vec<Cow<'g, str>>,
    pub constraints: Vec<Term<'g>>,
    pub body: Term<'g>,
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
        let settings = self.settings(function);
        let mut signatures: Vec<Signature> = Vec::new();
        for mut scheme in self.reduced(function) {
            sugar::functions(self.graph, &mut scheme);
            constraints::prune(self.graph, settings, &mut scheme);
            let signature = naming::name(self.graph, settings, scheme);
            if signatures.iter().all(|earlier| earlier.to_string() != signature.to_string()) {
                signatures.push(signature);
            }
        }
        signatures
    }

    /// The function's overloads with their projections reduced, before anything is left out.
    fn reduced(&self, function: ItemRef) -> Vec<Scheme<'g>> {
        let Some(mut scheme) = Scheme::lower(self, function) else { return Vec::new() };
        // A problem here is the checks' to report. `Self` then stays the implementing type.
        let _ = bare_self::replace(self, function, &mut scheme);
        let mut overloads = dispatch::unfold(&self.resolver, self.settings(function), scheme);
        overloads.iter_mut().for_each(|overload| overload.reduce(&self.resolver));
        overloads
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

//! From a function to its signatures, in named passes. `docs/notation.md` gives the rules.

mod bare_self;
mod constraints;
mod dispatch;
mod gain;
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
mod usefulness;
mod vocabulary;
mod wanted;

pub use bare_self::SelfProblem;
pub use gain::Gain;
pub use parse::{ParseError, Parsed, parse, parse_rust};
pub use print::Token;
pub use scheme::{Scheme, is_phantom};
pub use vocabulary::Vocabulary;

use crate::base::limits::RETURNED_FUNCTIONS;
use crate::model::graph::Graph;
use crate::model::notes::Notes;
use crate::model::resolve::Resolver;
use crate::model::settings::Settings;
use crate::model::term::{ItemRef, Term};
use std::borrow::Cow;

/// The constraints of the impl around a method are folded into `..` if there are more than this.
const UNFOLDED_CONSTRAINTS: usize = 3;
/// They are also folded if they make the signature longer than this, which is two lines of Rust.
const UNFOLDED_WIDTH: usize = 200;

/// A signature in the notation: its terms hold names, not types and traits.
#[derive(Clone, Debug, PartialEq)]
pub struct Signature<'g> {
    /// They are in the order of `forall`. Those that only folded constraints use come last.
    pub variables: Vec<Cow<'g, str>>,
    /// How many variables are printed.
    pub quantified: usize,
    pub constraints: Vec<Term<'g>>,
    /// How many constraints, from the first on, give way to `..`.
    pub folded: usize,
    pub body: Term<'g>,
    pub gain: Gain,
}

impl<'g> Signature<'g> {
    /// A signature of which nothing is folded.
    pub fn new(variables: Vec<Cow<'g, str>>, constraints: Vec<Term<'g>>, body: Term<'g>) -> Self {
        Self {
            quantified: variables.len(),
            variables,
            constraints,
            folded: 0,
            body,
            gain: Gain::Resolution,
        }
    }
}

/// The loaded crates with their notes and settings. Every later stage reads them through this.
pub struct Context<'g> {
    pub graph: &'g Graph,
    pub notes: &'g Notes,
    pub resolver: Resolver<'g>,
    /// There is one for each crate.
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

    /// Returns one signature for each overload, and none if the item is not a function.
    pub fn signatures(&self, function: ItemRef) -> Vec<Signature<'g>> {
        self.all_in_notation(function, self.reduced(function))
    }

    /// Like [`Self::signatures`], but gives none if it is plain that none is useful.
    pub fn promising_signatures(&self, function: ItemRef) -> Vec<Signature<'g>> {
        let overloads = self.reduced(function);
        if self.settings(function).brand_mappings.is_empty()
            && !overloads.iter().any(Scheme::may_gain)
        {
            return Vec::new();
        }
        self.all_in_notation(function, overloads)
    }

    fn all_in_notation(&self, function: ItemRef, overloads: Vec<Scheme<'g>>) -> Vec<Signature<'g>> {
        let mut signatures: Vec<Signature> = Vec::new();
        for scheme in overloads {
            let signature = self.in_notation(function, scheme);
            if signatures.iter().all(|earlier| earlier.to_string() != signature.to_string()) {
                signatures.push(signature);
            }
        }
        signatures
    }

    /// Runs the passes that follow the reduction.
    pub fn in_notation(&self, function: ItemRef, scheme: Scheme<'g>) -> Signature<'g> {
        in_notation(self.graph, self.settings(function), scheme)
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

/// Runs the passes that follow the reduction.
pub fn in_notation<'g>(
    vocabulary: &'g dyn Vocabulary,
    settings: &'g Settings,
    mut scheme: Scheme<'g>,
) -> Signature<'g> {
    let all_bounds = scheme.bounds.clone();
    constraints::drop_ignored(vocabulary, settings, &mut scheme);
    sugar::functions(vocabulary, &mut scheme);
    constraints::drop_needless(vocabulary, settings, &mut scheme);
    if scheme.impl_bounds <= UNFOLDED_CONSTRAINTS {
        let unfolded = naming::name(vocabulary, settings, &scheme, &all_bounds, 0);
        if scheme.impl_bounds == 0 || unfolded.width() <= UNFOLDED_WIDTH {
            return unfolded;
        }
    }
    naming::name(vocabulary, settings, &scheme, &all_bounds, scheme.impl_bounds)
}

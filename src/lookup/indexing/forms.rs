//! The forms of a function, which a search by type compares with its query.

use super::Rows;
use super::view;
use crate::lookup::compare::cost::{Cost, RELAXED};
use crate::lookup::compare::heads::Heads;
use crate::lookup::compare::likeness::take_like_types_for_one;
use crate::lookup::compare::shape::Shape;
use crate::model::graph::Graph;
use crate::model::index::{Form, FunctionType, NewRow, Selector, Usage, View, encode, standard};
use crate::model::resolve::type_parameters;
use crate::model::term::{Head, ItemRef, Term};
use crate::sections::Signatures;
use crate::signature::{self, Signature};

/// Traits as which the types of one function are shown. Each pair of them gives a form.
const VIEWS: usize = 3;

/// Returns the traits as which a form may show a type. People ask for "an iterator of bytes", and not
/// for `Filter`. These are `Future`, and the traits that have elements as `Iterator` has.
pub fn viewed_traits(graph: &Graph) -> Vec<ItemRef> {
    let mut traits: Vec<ItemRef> = graph.implemented_traits().collect();
    traits.extend(["iter::Iterator", "future::Future"].into_iter().filter_map(standard::at));
    traits.retain(|&item| match graph.standard_path(item) {
        Some(path) => matches!(path, "iter::Iterator" | "future::Future"),
        None => {
            type_parameters(graph, item).unwrap_or(0) == 0
                && !graph.name(item).unwrap_or_default().starts_with("Into")
                && view::own_types(graph, item).iter().any(|name| matches!(*name, "Item" | "Ok"))
        }
    });
    traits.sort_by_key(|&item| {
        (graph.standard_path(item).is_none(), graph.name(item).map(str::len), item)
    });
    traits.dedup();
    traits
}

impl<'g> Rows<'_, 'g> {
    pub(super) fn add_forms(&mut self, at: ItemRef, row: &mut NewRow) {
        let mut seen: Vec<(View, Cost, FunctionType)> = Vec::new();
        for signature in self.written(at) {
            let ty = self.keyed(signature);
            for constraint in &ty.constraints {
                self.add_usages(constraint, true);
            }
            self.add_usages(&ty.body, false);
            seen.push((View::Written, 0, ty));
        }
        for (view, cost, signature) in self.relaxed(at, row) {
            let ty = self.keyed(signature);
            if seen.iter().all(|(earlier, _, known)| *earlier == View::Written || *known != ty) {
                seen.push((view, RELAXED + cost, ty));
            }
        }
        let has_receiver = self.graph.item(at).is_some_and(|item| item.has_receiver());
        let parts: Vec<_> =
            seen.iter().map(|(_, _, ty)| (Heads::of(&Shape::of(&ty.body)), encode(ty))).collect();
        let mut forms = Vec::new();
        for (&(view, cost, _), (Heads { parameters, results }, encoded)) in seen.iter().zip(&parts)
        {
            forms.push(Form { view, cost, has_receiver, parameters, results, encoded });
        }
        row.set_forms(&forms);
    }

    fn written(&self, at: ItemRef) -> Vec<Signature<'g>> {
        let context = self.indexing.context;
        match Signatures::of(context, at) {
            Signatures::Derived(overloads) => overloads,
            Signatures::Given(text) => match signature::parse(text, &|_| false) {
                Ok(parsed) => vec![parsed.signature],
                Err(_) => context.signatures(at),
            },
        }
    }

    /// The forms that show no trait come first.
    fn relaxed(&mut self, at: ItemRef, row: &mut NewRow) -> Vec<(View, Cost, Signature<'g>)> {
        let context = self.indexing.context;
        let mut forms = Vec::new();
        for viewer in view::overloads(context, at) {
            // Here an argument `impl AsRef<Path>` is not converted, and so still takes a `&str`.
            let mut plain = context.in_notation(at, viewer.scheme.clone());
            take_like_types_for_one(self.graph, &mut plain.body);
            forms.push((View::Relaxed { parameters: None, result: None }, 0, plain));

            let fitting = self.viewed.iter().copied().filter(|&wanted| viewer.shows(wanted));
            let choices: Vec<_> = [None].into_iter().chain(fitting.take(VIEWS).map(Some)).collect();
            for &parameters in &choices {
                for &result in &choices {
                    let (signature, cost) = viewer.clone().finish(parameters, result);
                    let [parameters, result] = [parameters, result].map(|it| Some(self.key(it?)));
                    forms.push((View::Relaxed { parameters, result }, cost, signature));
                }
                if let Some(definition) = parameters {
                    row.list_under(Selector::Viewing(self.key(definition)));
                }
            }
        }
        forms
    }

    fn keyed(&mut self, signature: Signature<'g>) -> FunctionType<'g> {
        let Signature { variables, mut constraints, folded, mut body, .. } = signature;
        self.give_keys(constraints.iter_mut().chain([&mut body]));
        FunctionType { variables: variables.len(), constraints, folded, body }
    }

    fn add_usages(&mut self, term: &Term, is_bound: bool) {
        match term.head() {
            Some(Head::Name(name)) => {
                let usage = if is_bound { Usage::Bound(name.item) } else { Usage::Type(name.item) };
                self.usages.push((name.text.to_owned(), usage));
            }
            Some(Head::Member { name, is_short }) => {
                let own = term.arguments().len() - Head::arguments_before_own(is_short);
                self.usages.push((name.to_owned(), Usage::Member(own)));
            }
            _ => {}
        }
        for (position, argument) in term.arguments().iter().enumerate() {
            let is_bound = matches!(
                (term.head(), position),
                (Some(Head::Impl | Head::Dyn), _) | (Some(Head::Member { is_short: false, .. }), 1)
            );
            self.add_usages(argument, is_bound);
        }
    }
}

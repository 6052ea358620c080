//! Tells how well one function answers a query by type.

use super::instances::{self, Instance};
use super::matching::{self, OMISSIONS};
use super::query::Query;
use super::{fit, relax};
use crate::lookup::catalog::Catalog;
use crate::lookup::compare::cost::{
    Match, NEEDS_ONE, OTHER_FORM, OTHER_TYPE, OVERLOOKED, RELAXED, WRAPPED,
};
use crate::lookup::compare::heads::Heads;
use crate::lookup::compare::likeness::{has_other_type, is_other_form, is_pointer};
use crate::lookup::compare::shape::{Shape, wrapped_value};
use crate::model::index::{Form, FunctionType, View, decode, standard, written_types};
use crate::model::term::{Head, ItemRef};

/// All the ways in which a query is compared with functions.
pub struct Wanted<'c> {
    catalog: &'c Catalog<'c>,
    /// Each reading as it is written, and relaxed. The likeliest comes first.
    readings: Vec<[Reading<'c>; 2]>,
    /// Whether the solver can resolve a function's associated types for them.
    has_instances: bool,
}

/// One reading of the query, for some of the forms.
struct Reading<'c> {
    query: Query<'c>,
    /// The query before it was relaxed, unless it has a loose name such as `Int`.
    named: Option<Shape<'c>>,
    heads: Heads,
    /// For the relaxed forms, the traits that it asks of the parameters and of the result.
    traits: Option<[Vec<ItemRef>; 2]>,
}

impl<'c> Wanted<'c> {
    /// There has to be a query. `is_loose` says that it has a name such as `Int`.
    pub fn new(catalog: &'c Catalog<'c>, queries: &[Query<'c>], is_loose: bool) -> Self {
        let mut readings = Vec::new();
        for query in queries {
            let (relaxed, [of_parameters, mut of_result]) = relax::query(catalog, query);
            // A result that is a future is also seen as one where the query does not ask for it.
            of_result.extend(standard::at("future::Future"));
            let named = (!is_loose).then(|| query.shape.clone());
            let relaxed = Reading::new(relaxed, named, Some([of_parameters, of_result]));
            readings.push([Reading::new(query.clone(), None, None), relaxed]);
        }
        let has_instances = !is_loose && queries.iter().all(instances::can_be_tried);
        Self { catalog, readings, has_instances }
    }

    /// How well the function with these forms answers the query, if it does.
    pub fn quality(&self, forms: &[Form<'c>]) -> Option<Match> {
        if !forms.iter().any(|form| self.readings_for(form).next().is_some()) {
            return None;
        }
        let written = written_types(forms);
        let found = self.of_forms(forms, &written);
        if found.is_some_and(|it| it.cost < OVERLOOKED) {
            return found;
        }
        let stored = found.map(|it| self.with_fit(it, &written));
        match (&written[..], self.has_instances) {
            ([function], true) => self.with_instances(stored, function),
            _ => stored,
        }
    }

    fn readings_for(&self, form: &Form) -> impl Iterator<Item = &Reading<'c>> {
        self.readings.iter().flatten().filter(|it| it.may_match(form))
    }

    fn of_forms(&self, forms: &[Form<'c>], written: &[FunctionType<'c>]) -> Option<Match> {
        let mut best: Option<Match> = None;
        for form in forms {
            let mut fitting = self.readings_for(form).peekable();
            if best.is_some_and(|best| best.cost < form.cost) || fitting.peek().is_none() {
                continue;
            }
            let ty: FunctionType = decode(form.encoded)?;
            for reading @ Reading { query, heads, .. } in fitting {
                let needs_one = query.is_result_only && form.parameters.contains(&heads.results[0]);
                let Some(found) = matching::cost(self.catalog, query, &ty, form.has_receiver)
                else {
                    continue;
                };
                let found = reading.with_likenesses(found, written);
                let found = found.plus(form.cost + NEEDS_ONE * usize::from(needs_one));
                best = Some(best.map_or(found, |best| best.min(found)));
            }
        }
        best
    }

    /// A function is a near miss if none of its overloads fits.
    fn with_fit(&self, found: Match, overloads: &[FunctionType<'c>]) -> Match {
        let is_misfit = |ty: &FunctionType| {
            fit::is_misfit(&self.readings[0][0].query.shape, &Shape::of(&ty.body))
        };
        if !found.is_near && overloads.iter().all(is_misfit) { as_other_type(found) } else { found }
    }

    /// The `stored` forms take an associated type for any, and one integer for another. So the solver tries the query's
    /// own arguments, which may refute such a match, or find one that the forms have missed.
    fn with_instances(&self, stored: Option<Match>, function: &FunctionType<'c>) -> Option<Match> {
        let true_match = stored.filter(|it| !it.is_near);
        let has_open_result = instances::has_associated_type(&Shape::of(&function.body).result);
        if !has_open_result && (true_match.is_none() || function.constraints.is_empty()) {
            return stored;
        }
        let mut terms = function.constraints.iter().chain([&function.body]);
        let has_associated_types = terms.any(instances::has_associated_type);
        let (mut confirmed, mut is_undecided) = (Vec::new(), false);
        for reading @ [written, _] in &self.readings {
            let Some(all) = instances::of(self.catalog, &written.query, function) else {
                return stored;
            };
            for Instance { ty, cost } in all {
                if !has_associated_types {
                    return stored;
                }
                is_undecided |= instances::has_associated_type(&ty.body);
                let found = self.of_instance(reading, &ty).filter(|it| !it.is_near);
                confirmed.extend(found.map(|it| it.plus(cost)));
            }
        }
        match confirmed.into_iter().min() {
            Some(best) if has_open_result => Some(true_match.map_or(best, |it| it.min(best))),
            None if !is_undecided => true_match.map(as_other_type).or(stored),
            _ => stored,
        }
    }

    fn of_instance(
        &self,
        [written, relaxed]: &[Reading<'c>; 2],
        ty: &FunctionType<'c>,
    ) -> Option<Match> {
        let overloads = std::slice::from_ref(ty);
        let found = matching::cost(self.catalog, &written.query, ty, false).or_else(|| {
            let loose = relax::function(self.catalog, ty);
            let found = matching::cost(self.catalog, &relaxed.query, &loose, false)?;
            Some(relaxed.with_likenesses(found, overloads).plus(RELAXED))
        })?;
        Some(self.with_fit(found, overloads))
    }
}

fn as_other_type(found: Match) -> Match {
    Match { is_near: true, ..found.plus(OTHER_TYPE) }
}

impl<'c> Reading<'c> {
    fn new(query: Query<'c>, named: Option<Shape<'c>>, traits: Option<[Vec<ItemRef>; 2]>) -> Self {
        Self { heads: Heads::of(&query.shape), query, named, traits }
    }

    /// Adds what a relaxed form has hidden: that the function only has types like those which were named.
    fn with_likenesses(&self, found: Match, overloads: &[FunctionType]) -> Match {
        let Some(named) = &self.named else { return found };
        let of_each = overloads.iter().map(|ty| with_likeness(found, named, &Shape::of(&ty.body)));
        of_each.min().unwrap_or(found)
    }

    fn may_match(&self, form: &Form) -> bool {
        let is_its_view = match (form.view, &self.traits) {
            (View::Written, None) => true,
            (View::Relaxed { parameters, result }, Some([of_parameters, of_result])) => {
                parameters.is_none_or(|it| of_parameters.contains(&it))
                    && result.is_none_or(|it| of_result.contains(&it))
            }
            _ => false,
        };
        is_its_view
            && self.heads.may_get_result_of(form)
            && (self.query.is_result_only || self.heads.may_call(form, OMISSIONS))
    }
}

fn with_likeness(found: Match, named: &Shape, own: &Shape) -> Match {
    let [wanted, offered] =
        [&named.result, &own.result].map(|it| [wrapped_value(it).unwrap_or(it).clone()]);
    if has_other_type(&named.parameters, &own.parameters) || has_other_type(&wanted, &offered) {
        return as_other_type(found);
    }
    let pointers = |shape: &Shape, result| {
        let types = shape.parameters.iter().chain(result);
        types.filter(|it| is_pointer(it.without_references())).count()
    };
    let further_pointers = pointers(own, &offered).saturating_sub(pointers(named, &wanted));
    // Only a `Cow` gives its value away at once.
    let is_cow = matches!(offered[0].head(), Some(Head::Name(name)) if name.text == "Cow");
    let is_near = found.is_near || further_pointers > usize::from(is_cow);
    let other_forms = usize::from(is_other_form(&wanted[0], &offered[0]));
    Match { is_near, ..found }.plus(WRAPPED * further_pointers + OTHER_FORM * other_forms)
}

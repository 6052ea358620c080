//! Finds the differences that matching overlooks, and that no caller can.
//!
//! A caller can borrow an argument or copy a result. Within another type that does not work: an `Option<&String>` is
//! neither an `Option<String>` nor an `Option<&str>`.

use crate::base::identifier::is_primitive;
use crate::lookup::compare::likeness::{has_other_type, is_borrowed_form_of, is_pointer};
use crate::lookup::compare::shape::{Shape, wrapped_value};
use crate::model::term::{Head, Term, Var};

/// Whether the function cannot be called with the query's arguments for its result, although their types match.
pub fn is_misfit<'t>(query: &Shape<'t>, function: &Shape<'t>) -> bool {
    if says_nothing(function) {
        return query.parameters.iter().chain([&query.result]).any(borrows_within);
    }
    let Some(mut comparison) = Comparison::of_arguments(query, function) else { return true };
    let layers = || std::iter::successors(Some(&function.result), |it| value_within(it));
    let mut results: Vec<&Term> = layers().collect();
    results.retain(|layer| {
        let ty = comparison.with_value(layer.without_references());
        ty.is_some_and(|it| have_one_head(&query.result, it))
    });
    if results.is_empty() {
        results.extend(layers().find(|it| is_variable(it)));
    }
    results.into_iter().any(|it| comparison.result_differs(&query.result, it))
}

/// The type of the query that one of the function's variables meets first.
pub struct Value<'a, 't> {
    pub variable: Var,
    pub ty: &'a Term<'t>,
    /// Whether the variable stands for a whole argument or result.
    pub is_whole: bool,
}

/// What the query gives to the function's variables, unless its arguments do not fit. Its result counts only for a
/// function that may return any type.
pub fn values<'a, 't>(query: &'a Shape<'t>, function: &'a Shape<'t>) -> Option<Vec<Value<'a, 't>>> {
    let mut values = Comparison::of_arguments(query, function)?.values;
    let mut result = &function.result;
    if wrapped_value(&query.result).is_none() {
        result = wrapped_value(result).unwrap_or(result);
    }
    let ty = query.result.without_references();
    if let &Term::Var(variable) = result.without_references()
        && !values.is_empty()
        && values.iter().all(|it| it.variable != variable)
        && !ty.has_unknown_part()
    {
        values.push(Value { variable, ty, is_whole: true });
    }
    Some(values)
}

/// The position of the parameter that an argument is meant for. Of several, one that is borrowed in the same way wins.
fn counterpart(argument: &Term, parameters: &[&Term]) -> Option<usize> {
    let borrow = |ty: &Term| match ty.head() {
        Some(Head::Reference { is_mutable }) => Some(is_mutable),
        _ => None,
    };
    let fitting = (0..parameters.len())
        .filter(|&it| have_one_head(argument, parameters[it]) || is_variable(parameters[it]));
    fitting
        .min_by_key(|&it| (is_variable(parameters[it]), borrow(parameters[it]) != borrow(argument)))
}

fn value_within<'a, 't>(result: &'a Term<'t>) -> Option<&'a Term<'t>> {
    if is_pointer(result) { result.arguments().first() } else { wrapped_value(result) }
}

fn is_variable(ty: &Term) -> bool {
    ty.without_references().head().is_none()
}

/// Whether it is like `a -> b`. Only its bounds tell what it does, and they are judged without references.
fn says_nothing(function: &Shape) -> bool {
    let result = wrapped_value(&function.result).unwrap_or(&function.result).without_references();
    let is_other_variable = |it: &Term| is_variable(it) && it.without_references() != result;
    is_variable(result) && function.parameters.iter().all(is_other_variable)
}

fn borrows_within(ty: &Term) -> bool {
    let is_reference = |part: &Term| matches!(part.head(), Some(Head::Reference { .. }));
    ty.without_references().any(&mut |part| is_reference(part))
}

/// How many references stand around the type.
fn references(ty: &Term) -> usize {
    match ty {
        Term::App(Head::Reference { .. }, target) => 1 + references(&target[0]),
        _ => 0,
    }
}

fn are_forms_of_one(one: &Term, other: &Term) -> bool {
    is_borrowed_form_of(one, other) || is_borrowed_form_of(other, one)
}

/// Whether the types are only like each other, as `usize` and `i64` are.
fn are_only_alike(one: &Term, other: &Term) -> bool {
    let [one, other] =
        [one, other].map(|it| Vec::from_iter(it.without_references().head().map(Term::leaf)));
    has_other_type(&one, &other) || has_other_type(&other, &one)
}

/// References do not count, and a list or a string is like its borrowed form.
fn have_one_head(one: &Term, other: &Term) -> bool {
    match (one.without_references().head(), other.without_references().head()) {
        (Some(Head::Name(one)), Some(Head::Name(other))) if one.text == other.text => true,
        (Some(Head::Tuple), Some(Head::Tuple)) | (Some(Head::Slice), Some(Head::Slice)) => true,
        _ => are_forms_of_one(one, other),
    }
}

/// What the function's variables have met so far.
#[derive(Default)]
struct Comparison<'a, 't> {
    values: Vec<Value<'a, 't>>,
    /// The arguments that the query leaves to their defaults, as it does the hasher in `HashSet<u8>`.
    defaults: Vec<&'a Term<'t>>,
}

impl<'a, 't> Comparison<'a, 't> {
    /// Returns nothing if an argument does not fit.
    fn of_arguments(query: &'a Shape<'t>, function: &'a Shape<'t>) -> Option<Self> {
        let mut comparison = Self::default();
        let mut offered: Vec<&Term> = function.parameters.iter().collect();
        for wanted in query.parameters.iter().filter(|it| it.head() != Some(Head::Arrow)) {
            let Some(position) = counterpart(wanted, &offered) else { continue };
            let parameter = offered.remove(position);
            if comparison.needs_more(wanted, parameter)
                || comparison.differs_at_top(wanted, parameter)
            {
                return None;
            }
        }
        Some(comparison)
    }

    fn value_of(&self, variable: Var) -> Option<&'a Term<'t>> {
        self.values.iter().find(|it| it.variable == variable).map(|it| it.ty)
    }

    /// The type itself, or its value if it is a variable.
    fn with_value(&self, ty: &'a Term<'t>) -> Option<&'a Term<'t>> {
        match ty {
            Term::Var(variable) => self.value_of(*variable),
            Term::App(..) => Some(ty),
        }
    }

    /// Whether the query has less than the function needs: a shared reference to what that takes away or changes, a
    /// `str` for a `String`, or a value that it would have to borrow twice.
    fn needs_more(&self, wanted: &'a Term<'t>, parameter: &'a Term<'t>) -> bool {
        let needs_owner = self
            .with_value(parameter.without_references())
            .is_some_and(|needed| is_borrowed_form_of(wanted, needed));
        if needs_owner || references(parameter) > references(wanted) + 1 {
            return true;
        }
        let shared = Some(Head::Reference { is_mutable: false });
        let is_copied =
            |it: &Term| matches!(it.head(), Some(Head::Name(name)) if is_primitive(name.text));
        wanted.head() == shared
            && self
                .with_value(parameter)
                .is_some_and(|it| it.head().is_some() && it.head() != shared && !is_copied(it))
    }

    /// An argument that the query's result leaves out has its default, so no argument of the call can be meant for it.
    fn result_differs(&mut self, wanted: &'a Term<'t>, offered: &'a Term<'t>) -> bool {
        let written = wanted.without_references().arguments().len();
        let mut left_out = offered.without_references().arguments().iter().skip(written);
        let is_argument = |part: &Term| {
            self.values.iter().any(|it| it.is_whole && *part == Term::Var(it.variable))
        };
        (written > 0 && left_out.any(is_argument)) || self.differs_at_top(wanted, offered)
    }

    /// Compares a whole argument or result.
    fn differs_at_top(&mut self, wanted: &'a Term<'t>, offered: &'a Term<'t>) -> bool {
        let &Term::Var(variable) = offered.without_references() else {
            return self.parts_differ(wanted, offered);
        };
        if wanted.head().is_some() && self.defaults.contains(&offered.without_references()) {
            return true;
        }
        let Some(value) = self.value_of(variable) else {
            let ty = if offered.head().is_some() { wanted.without_references() } else { wanted };
            self.values.push(Value { variable, ty, is_whole: true });
            return false;
        };
        are_only_alike(wanted, value)
            || (have_one_head(wanted, value) && Comparison::default().parts_differ(wanted, value))
    }

    fn parts_differ(&mut self, wanted: &'a Term<'t>, offered: &'a Term<'t>) -> bool {
        let [wanted, offered] = [wanted, offered].map(|it| it.without_references().arguments());
        if !wanted.is_empty() {
            self.defaults.extend(offered.iter().skip(wanted.len()));
        }
        wanted.iter().zip(offered).any(|(wanted, offered)| self.differs(wanted, offered))
    }

    fn differs(&mut self, wanted: &'a Term<'t>, offered: &'a Term<'t>) -> bool {
        if let Term::Var(variable) = offered {
            let Some(value) = self.value_of(*variable) else {
                self.values.push(Value { variable: *variable, ty: wanted, is_whole: false });
                return false;
            };
            // The value has the query's variables, which stand for anything.
            return Comparison::default().differs(wanted, value);
        }
        let is_definite = |head| matches!(head, Head::Name(_) | Head::Tuple | Head::Slice);
        match (wanted.head(), offered.head()) {
            (Some(one @ Head::Reference { .. }), Some(other @ Head::Reference { .. })) => {
                one != other || self.differs(&wanted.arguments()[0], &offered.arguments()[0])
            }
            (Some(Head::Reference { .. }), Some(other))
            | (Some(other), Some(Head::Reference { .. })) => is_definite(other),
            (Some(Head::Name(one)), Some(Head::Name(other))) if one.text != other.text => {
                are_forms_of_one(wanted, offered) || are_only_alike(wanted, offered)
            }
            (Some(Head::Array), Some(other)) | (Some(other), Some(Head::Array)) => {
                is_definite(other)
            }
            _ if are_forms_of_one(wanted, offered) => true,
            _ => have_one_head(wanted, offered) && self.parts_differ(wanted, offered),
        }
    }
}

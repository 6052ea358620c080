//! Leaves out the bounds that would tell the reader nothing.

use super::scheme::Scheme;
use super::vocabulary::Vocabulary;
use crate::base::path::ItemPath;
use crate::model::resolve::{implied_by, inherits, supertraits, with_defaults};
use crate::model::settings::{KIND_TRAIT, Settings, TraitNature};
use crate::model::term::{Head, ItemRef, Named, Term};

/// Whether signatures leave out the bounds by this trait.
pub fn is_ignored_trait(vocabulary: &dyn Vocabulary, settings: &Settings, named: Named) -> bool {
    let name = vocabulary.name(named.item).unwrap_or(ItemPath::new(named.written).name());
    let nature = if vocabulary.standard_path(named.item).is_some() {
        TraitNature::Standard
    } else if name == KIND_TRAIT && has_constructor(vocabulary, settings, named.item) {
        TraitNature::HasConstructor
    } else {
        TraitNature::Other
    };
    settings.ignores_trait(name, nature)
}

/// Whether the trait has a generic associated type that is printed as application.
fn has_constructor(vocabulary: &dyn Vocabulary, settings: &Settings, definition: ItemRef) -> bool {
    let mut holders =
        supertraits(vocabulary, definition).into_iter().map(|holder| vocabulary.declared(holder));
    holders.any(|holder| {
        let mut names = holder.associated_names();
        names.retain(|name| settings.constructor_types.contains(name));
        names
            .iter()
            .filter_map(|name| holder.associated_type(name))
            .any(|it| !it.parameters.is_empty())
    })
}

/// Leaves out the bounds by ignored traits.
pub fn drop_ignored<'g>(
    vocabulary: &'g dyn Vocabulary,
    settings: &Settings,
    scheme: &mut Scheme<'g>,
) {
    let is_ignored = |bound: &Term| match bound.head() {
        Some(Head::Trait(named)) => is_ignored_trait(vocabulary, settings, named),
        _ => false,
    };
    for term in scheme.terms_mut() {
        term.rewrite(&mut |term| {
            if let Term::App(Head::Impl | Head::Dyn, bounds) = term
                && !bounds.iter().all(is_ignored)
            {
                bounds.retain(|bound| !is_ignored(bound));
            }
            true
        });
    }
    scheme.retain_bounds(|_, bound| !is_ignored(bound));
}

/// Leaves out the bounds that others imply, and those that say nothing about the function's type.
pub fn drop_needless<'g>(
    vocabulary: &'g dyn Vocabulary,
    settings: &Settings,
    scheme: &mut Scheme<'g>,
) {
    scheme.retain_bounds(|_, bound| bound.as_equality().is_none_or(|(left, right)| left != right));
    drop_idle_machinery(vocabulary, settings, scheme);
    keep_connected(scheme);
    drop_implied(vocabulary, scheme);
}

/// An ignored trait's binding stays only if nothing else ties its variables together.
fn drop_idle_machinery(vocabulary: &dyn Vocabulary, settings: &Settings, scheme: &mut Scheme) {
    let is_machinery_binding = |bound: &Term| {
        bound
            .as_equality()
            .is_some_and(|(projection, _)| is_machinery(vocabulary, settings, projection))
    };
    if !scheme.bounds.iter().any(is_machinery_binding) {
        return;
    }
    let mut groups = Groups(vec![None; scheme.variables.len()]);
    for term in scheme.terms().filter(|term| !is_machinery_binding(term)) {
        term.for_each_variable(&mut |variable| groups.0[variable.0] = Some(variable.0));
    }
    for bound in scheme.bounds.iter().filter(|bound| !is_machinery_binding(bound)) {
        groups.join(bound);
    }
    scheme.retain_bounds(|_, bound| {
        if !is_machinery_binding(bound) {
            return true;
        }
        // A value without variables, as in `Marker ~ Val`, ties nothing together.
        let has_variable = bound.arguments()[1].any(&mut |term| matches!(term, Term::Var(_)));
        has_variable && groups.join(bound)
    });
}

/// The number of each variable's group. Variables that a bound ties together share one, and those
/// that show only in machinery have none.
struct Groups(Vec<Option<usize>>);

impl Groups {
    /// Puts the term's variables into one group. Returns whether they were in several.
    fn join(&mut self, term: &Term) -> bool {
        let mut joined = Vec::new();
        term.for_each_variable(&mut |variable| joined.extend(self.0[variable.0]));
        for group in self.0.iter_mut().flatten() {
            if joined.contains(group) {
                *group = joined[0];
            }
        }
        joined.iter().any(|&group| group != joined[0])
    }
}

/// Whether `term` is *machinery*: an associated type of an ignored trait that is no type constructor.
pub fn is_machinery(vocabulary: &dyn Vocabulary, settings: &Settings, term: &Term) -> bool {
    let Some(Head::Projection(associated)) = term.head() else { return false };
    !settings.constructor_types.contains(associated.name)
        && associated
            .named_trait()
            .is_some_and(|named| is_ignored_trait(vocabulary, settings, named))
}

/// Keeps the bounds that share a variable with the body, directly or through other bounds.
fn keep_connected(scheme: &mut Scheme) {
    let mut is_reached = vec![false; scheme.variables.len()];
    scheme.body.for_each_variable(&mut |variable| is_reached[variable.0] = true);
    let mut is_kept = vec![false; scheme.bounds.len()];
    let mut has_grown = true;
    while has_grown {
        has_grown = false;
        for (position, bound) in scheme.bounds.iter().enumerate() {
            if !is_kept[position]
                && bound.any(&mut |term| matches!(term, Term::Var(it) if is_reached[it.0]))
            {
                bound.for_each_variable(&mut |variable| is_reached[variable.0] = true);
                is_kept[position] = true;
                has_grown = true;
            }
        }
    }
    scheme.retain_bounds(|position, _| is_kept[position]);
}

/// Leaves out each bound that repeats an earlier one, or that another implies.
fn drop_implied<'g>(vocabulary: &'g dyn Vocabulary, scheme: &mut Scheme<'g>) {
    let bounds = &scheme.bounds;
    let mut is_kept = vec![true; bounds.len()];
    for (position, bound) in bounds.iter().enumerate() {
        for (other_position, other) in bounds.iter().enumerate() {
            if !is_kept[other_position] || other.subject() != bound.subject() {
                continue;
            }
            let is_repeat = other_position < position && is_same_bound(vocabulary, other, bound);
            if is_repeat || is_stronger(vocabulary, other, bound) {
                is_kept[position] = false;
                break;
            }
        }
    }
    scheme.retain_bounds(|position, _| is_kept[position]);
}

/// `A: Add` is the same as `A: Add<A>`, because of the default argument.
pub fn is_same_bound<'g>(vocabulary: &'g dyn Vocabulary, a: &Term<'g>, b: &Term<'g>) -> bool {
    a == b || (a.head() == b.head() && with_defaults(vocabulary, a) == with_defaults(vocabulary, b))
}

/// Whether the trait of `one` is a subtrait that implies `other`, as `A: Ord` implies `A: Eq`.
fn is_stronger<'g>(vocabulary: &'g dyn Vocabulary, one: &Term<'g>, other: &Term<'g>) -> bool {
    match (one.head(), other.head()) {
        (Some(Head::Trait(own)), Some(Head::Trait(wanted))) if own != wanted => {
            implied_by(vocabulary, one, wanted.item)
                .iter()
                .any(|it| is_same_bound(vocabulary, it, other))
        }
        (Some(Head::Callable(own)), Some(Head::Callable(wanted))) if own != wanted => {
            one.arguments() == other.arguments() && inherits(vocabulary, own.item, wanted.item)
        }
        _ => false,
    }
}

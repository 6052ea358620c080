//! What bare `Self` stands for in a marked signature.
//!
//! `#[document_default]` on an associated type, or `#[document_use]` on a method, makes `Self` read
//! as that associated type. So a brand's method shows the type that the brand stands for.

use super::Context;
use super::Gain;
use super::scheme::Scheme;
use crate::model::notes::{MarkerKind, Notes};
use crate::model::resolve::{self, Declarations};
use crate::model::term::{
    Definition, Head, Instance, ItemRef, Origin, Rule, Substitution, Term, Var, Variable,
};
use rustdoc_types::ItemEnum;

/// Why the markers give `Self` no meaning.
pub enum SelfProblem<'g> {
    /// `document_use` names none of the `known` associated types.
    Unknown { name: &'g str, known: Vec<&'g str> },
    /// These associated types tie.
    Ambiguous(Vec<ItemRef>),
}

/// The associated types that carry `#[document_default]`.
pub fn defaults(notes: &Notes) -> Vec<ItemRef> {
    let mut defaults: Vec<_> = notes
        .iter()
        .map(|(item, _)| item)
        .filter(|&item| notes.marker(item, MarkerKind::Default).is_some())
        .collect();
    defaults.sort_unstable();
    defaults
}

/// An associated type of the implementing type.
struct Candidate<'c, 'g> {
    block: ItemRef,
    rule: &'c Rule<'g>,
    definition: &'c Definition<'g>,
    arguments: Substitution<'g>,
}

/// Replaces every [`Head::BareSelf`], with the implementing type if there is a problem.
pub fn replace<'g>(
    context: &Context<'g>,
    function: ItemRef,
    scheme: &mut Scheme<'g>,
) -> Result<(), SelfProblem<'g>> {
    let placeholder = Term::leaf(Head::BareSelf);
    let (Some(holder), Some(self_type)) =
        (context.graph.parent(function), scheme.self_type.clone())
    else {
        return Ok(());
    };
    if !scheme.terms().any(|term| term.any(&mut |part| *part == placeholder)) {
        return Ok(());
    }
    let meaning = meaning(context, function, holder, scheme);
    let value = match &meaning {
        Ok(Some(value)) => value,
        Ok(None) | Err(_) => &self_type,
    };
    if *value != self_type {
        scheme.add_gain(Gain::Resolution);
    }
    scheme.replace(&placeholder, value);
    meaning.map(drop)
}

/// The associated type that the markers choose for `Self`, if they choose any.
fn meaning<'g>(
    context: &Context<'g>,
    function: ItemRef,
    holder: ItemRef,
    scheme: &mut Scheme<'g>,
) -> Result<Option<Term<'g>>, SelfProblem<'g>> {
    let name = [function, holder]
        .into_iter()
        .find_map(|item| context.notes.marker(item, MarkerKind::Use)?.text());
    match (scheme.declaring_trait, name) {
        (Some(_), None) => Ok(None),
        (Some(definition), Some(name)) => {
            Ok(Some(projection_in_trait(context, definition, name, scheme)?))
        }
        (None, name) => {
            Ok(choose(context, holder, name)?.and_then(|chosen| instantiate(&chosen, scheme)))
        }
    }
}

impl<'g> Context<'g> {
    /// The problem if two associated types tie for a `Self` that the function's signature needs.
    pub fn ambiguous_self(&self, function: ItemRef) -> Option<SelfProblem<'g>> {
        if self.notes.marker(function, MarkerKind::Signature)?.text().is_some() {
            return None;
        }
        let mut marked = [function].into_iter().chain(self.graph.parent(function));
        if self.defaults.len() < 2
            && !marked.any(|it| self.notes.marker(it, MarkerKind::Use).is_some())
        {
            return None;
        }
        let problem = replace(self, function, &mut Scheme::lower(self, function)?).err();
        problem.filter(|problem| matches!(problem, SelfProblem::Ambiguous(_)))
    }

    /// The problem if the type of `holder`, an impl or a trait, has no associated type `name`.
    pub fn unknown_associated_type(
        &self,
        holder: ItemRef,
        name: &'g str,
    ) -> Option<SelfProblem<'g>> {
        let problem = match self.graph.declaration(holder)? {
            ItemEnum::Trait(_) => declared_in_trait(self, holder, name).err(),
            _ => choose(self, holder, Some(name)).err(),
        };
        problem.filter(|problem| matches!(problem, SelfProblem::Unknown { .. }))
    }
}

/// Chooses among the associated types for the type of the impl `own`: by `name`, or else the default.
fn choose<'c, 'g>(
    context: &'c Context<'g>,
    own: ItemRef,
    name: Option<&'g str>,
) -> Result<Option<Candidate<'c, 'g>>, SelfProblem<'g>> {
    let mut found = match name {
        Some(name) => best_named(context, own, name)?,
        None => best_defaults(context, own),
    };
    if found.len() > 1 {
        return Err(SelfProblem::Ambiguous(found.iter().map(|it| it.definition.item).collect()));
    }
    Ok(found.pop())
}

fn best_defaults<'c, 'g>(context: &'c Context<'g>, own: ItemRef) -> Vec<Candidate<'c, 'g>> {
    let has_default =
        |block| context.defaults.iter().any(|&it| context.graph.parent(it) == Some(block));
    let mut found = candidates(context, own, has_default);
    found.retain(|candidate| context.defaults.contains(&candidate.definition.item));
    prefer(&mut found, |candidate| candidate.block == own);
    found
}

fn best_named<'c, 'g>(
    context: &'c Context<'g>,
    own: ItemRef,
    name: &'g str,
) -> Result<Vec<Candidate<'c, 'g>>, SelfProblem<'g>> {
    let graph = context.graph;
    let mut found = candidates(context, own, |_| true);
    if found.iter().all(|candidate| candidate.definition.name != name) {
        return Err(unknown(name, found.iter().map(|candidate| candidate.definition.name)));
    }
    found.retain(|candidate| candidate.definition.name == name);
    prefer(&mut found, |candidate| candidate.block == own);
    if let Some(own_trait) = graph.implemented_trait(own) {
        prefer(&mut found, |candidate| {
            graph
                .implemented_trait(candidate.block)
                .is_some_and(|it| resolve::inherits(graph, own_trait, it))
        });
    }
    prefer(&mut found, |candidate| context.defaults.contains(&candidate.definition.item));
    Ok(found)
}

/// Keeps only the preferred candidates, if there are any.
fn prefer(candidates: &mut Vec<Candidate>, is_preferred: impl Fn(&Candidate) -> bool) {
    if candidates.iter().any(&is_preferred) {
        candidates.retain(is_preferred);
    }
}

/// The associated types in the wanted impls for the type of `own`.
fn candidates<'c, 'g>(
    context: &'c Context<'g>,
    own: ItemRef,
    is_wanted: impl Fn(ItemRef) -> bool,
) -> Vec<Candidate<'c, 'g>> {
    let resolver = &context.resolver;
    let Some(Rule { self_type, variables, .. }) = resolver.rule(own) else { return Vec::new() };
    let mut found = Vec::new();
    for block in resolver.impls_for(self_type).into_iter().filter(|&block| is_wanted(block)) {
        let arguments = if block == own {
            Some(Substitution::identity(variables.len()))
        } else {
            resolver.impl_for_type(block, own)
        };
        if let (Some(rule), Some(arguments)) = (resolver.rule(block), arguments) {
            found.extend(rule.definitions.iter().map(|definition| Candidate {
                block,
                rule,
                definition,
                arguments: arguments.clone(),
            }));
        }
    }
    found
}

fn instantiate<'g>(chosen: &Candidate<'_, 'g>, scheme: &mut Scheme<'g>) -> Option<Term<'g>> {
    let own = invent(&chosen.definition.parameters, scheme);
    match chosen.rule.instantiate(chosen.definition, &chosen.arguments, &own) {
        Instance::Value(value) => Some(value),
        Instance::Undetermined | Instance::TooLarge => None,
    }
}

/// Adds a variable to the scheme for each parameter of an associated type, and returns them.
fn invent<'g>(parameters: &[Variable<'g>], scheme: &mut Scheme<'g>) -> Vec<Term<'g>> {
    let first = scheme.variables.len();
    scheme.variables.extend(
        parameters.iter().map(|parameter| Variable { origin: Origin::Declared, ..*parameter }),
    );
    (first..scheme.variables.len()).map(|index| Term::Var(Var(index))).collect()
}

fn projection_in_trait<'g>(
    context: &Context<'g>,
    definition: ItemRef,
    name: &'g str,
    scheme: &mut Scheme<'g>,
) -> Result<Term<'g>, SelfProblem<'g>> {
    let own = invent(&declared_in_trait(context, definition, name)?, scheme);
    Ok(resolve::project(
        resolve::defining_trait(context.graph, &scheme.bounds[0], name, 0),
        name,
        own,
    ))
}

/// The parameters of the associated type `name` of a trait or its supertraits.
fn declared_in_trait<'g>(
    context: &Context<'g>,
    definition: ItemRef,
    name: &'g str,
) -> Result<Vec<Variable<'g>>, SelfProblem<'g>> {
    let graph = context.graph;
    let mut other_names = Vec::new();
    for holder in resolve::supertraits(graph, definition) {
        if let Some(declared) = graph.declared(holder).associated_type(name) {
            return Ok(declared.parameters);
        }
        other_names.extend(graph.declared(holder).associated_names());
    }
    Err(unknown(name, other_names.into_iter()))
}

fn unknown<'g>(name: &'g str, known: impl Iterator<Item = &'g str>) -> SelfProblem<'g> {
    let mut known: Vec<_> = known.collect();
    known.sort_unstable();
    known.dedup();
    SelfProblem::Unknown { name, known }
}

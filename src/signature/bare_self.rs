//! What bare `Self` stands for in a marked signature.

use super::Context;
use super::scheme::Scheme;
use crate::graph::ItemRef;
use crate::notes::{MarkerKind, Notes};
use crate::resolve::{
    self, Definition, Head, Instance, Origin, Rule, Scope, Substitution, Term, Var, Variable,
};
use rustdoc_types::ItemEnum;

pub enum SelfProblem<'g> {
    /// `document_use` names none of these.
    Unknown { name: &'g str, known: Vec<&'g str> },
    /// These associated types tie.
    Ambiguous(Vec<ItemRef>),
}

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
    if context.notes.of(function).is_none()
        || !scheme.terms().any(|term| term.any(&mut |term| *term == placeholder))
    {
        return Ok(());
    }
    let (Some(holder), Some(self_type)) =
        (context.graph.parent(function), scheme.self_type.clone())
    else {
        return Ok(());
    };
    let name = [function, holder]
        .into_iter()
        .find_map(|item| context.notes.marker(item, MarkerKind::Use)?.text());
    let meaning = match (name, scheme.declaring_trait) {
        (None, Some(_)) => Ok(None),
        (Some(name), Some(definition)) => {
            projection_in_trait(context, definition, name, scheme).map(Some)
        }
        (name, None) => choose(context, holder, name)
            .map(|chosen| chosen.and_then(|chosen| instantiate(&chosen, scheme))),
    };
    let value = meaning.as_ref().ok().and_then(Option::as_ref).unwrap_or(&self_type);
    scheme.is_telling |= *value != self_type;
    scheme.terms_mut().for_each(|term| term.replace(&placeholder, value));
    meaning.map(drop)
}

impl<'g> Context<'g> {
    /// Two defaults that tie for a `Self` that the function's signature needs.
    pub fn ambiguous_self(&self, function: ItemRef) -> Option<SelfProblem<'g>> {
        let is_derived = self.notes.marker(function, MarkerKind::Signature)?.text().is_none();
        let has_choices = self.defaults.len() > 1
            || [Some(function), self.graph.parent(function)]
                .into_iter()
                .flatten()
                .any(|item| self.notes.marker(item, MarkerKind::Use).is_some());
        let mut scheme = (is_derived && has_choices).then(|| Scheme::lower(self, function))??;
        replace(self, function, &mut scheme)
            .err()
            .filter(|problem| matches!(problem, SelfProblem::Ambiguous(_)))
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

fn choose<'c, 'g>(
    context: &'c Context<'g>,
    own: ItemRef,
    name: Option<&'g str>,
) -> Result<Option<Candidate<'c, 'g>>, SelfProblem<'g>> {
    let graph = context.graph;
    let is_default = |candidate: &Candidate| context.defaults.contains(&candidate.definition.item);
    let all = candidates(context, own, |block| {
        name.is_some() || context.defaults.iter().any(|&item| graph.parent(item) == Some(block))
    });
    let is_wanted = |candidate: &Candidate| {
        name.map_or_else(|| is_default(candidate), |name| candidate.definition.name == name)
    };
    let (mut found, others): (Vec<_>, Vec<_>) = all.into_iter().partition(is_wanted);
    if let Some(name) = name.filter(|_| found.is_empty()) {
        return Err(unknown(name, others.iter().map(|candidate| candidate.definition.name)));
    }
    prefer(&mut found, |candidate| candidate.block == own);
    if name.is_some() {
        let implemented = |block| match context.resolver.rule(block)?.header.as_ref()?.head()? {
            Head::Trait(named) => Some(named.item),
            _ => None,
        };
        let supertraits: Vec<_> =
            implemented(own).into_iter().flat_map(|own| resolve::supertraits(graph, own)).collect();
        prefer(&mut found, |candidate| {
            implemented(candidate.block).is_some_and(|other| supertraits.contains(&other))
        });
        prefer(&mut found, is_default);
    }
    match found.len() {
        0 | 1 => Ok(found.pop()),
        _ => Err(SelfProblem::Ambiguous(
            found.iter().map(|candidate| candidate.definition.item).collect(),
        )),
    }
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
    for block in resolver.impls_for(self_type).filter(|&block| is_wanted(block)) {
        let arguments = match block == own {
            true => Some((0..variables.len()).map(|index| Term::Var(Var(index))).collect()),
            false => resolver.impl_for_type(block, own),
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
    let members = resolve::supertraits(graph, definition).flat_map(|holder| graph.members(holder));
    let types: Vec<_> = members
        .filter_map(|(at, member)| match member.declaration()? {
            ItemEnum::AssocType { generics, .. } => Some((at, &*member.name, generics)),
            _ => None,
        })
        .collect();
    match types.iter().find(|(_, known, _)| *known == name) {
        Some(&(at, _, generics)) => Ok(Scope::new(graph, at).within(generics, |_| ()).1),
        None => Err(unknown(name, types.iter().map(|&(_, known, _)| known))),
    }
}

fn unknown<'g>(name: &'g str, known: impl Iterator<Item = &'g str>) -> SelfProblem<'g> {
    let mut known: Vec<_> = known.collect();
    known.sort_unstable();
    known.dedup();
    SelfProblem::Unknown { name, known }
}

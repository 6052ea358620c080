//! Follows a chain of calls through the type of each result.

use super::calls::Caller;
use super::catalog::{Catalog, Item};
use super::chain::{Action, Chain, Step};
use super::lacking::why_lacking;
use super::meaning::meaning;
use super::members::{Meant, Receiver};
use super::reading::Reader;
use super::typed::TypedPath;
use crate::base::limits::TERM_SIZE;
use crate::model::index::standard;
use crate::model::resolve::{Declarations, Speller, Wording, project};
use crate::model::term::{Head, Term};
use rustdoc_types::ItemKind;

/// Why a chain leads nowhere.
pub enum Break<'c> {
    /// The path that it starts with means nothing.
    Start(&'c TypedPath),
    Step {
        step: &'c Step,
        cause: String,
    },
    /// The step may mean each of these items, and their results differ.
    Ambiguous {
        step: &'c Step,
        paths: Vec<String>,
    },
}

/// Returns what the last step means.
pub fn follow<'c>(
    catalog: &'c Catalog<'c>,
    chain: &'c Chain<TypedPath>,
) -> Result<Vec<Meant<'c>>, Break<'c>> {
    let mut ty = match &chain.first.action {
        Action::Literal(ty) => Reader::new(catalog).read(ty).unwrap_or(Term::leaf(Head::Unknown)),
        Action::Member(_) => {
            let found = meaning(catalog, &chain.start).ok_or(Break::Start(&chain.start))?.chosen;
            result_of(catalog, &chain.first, found)?
        }
        _ => return Err(no_call(&chain.first)),
    };
    let Some((last, before)) = chain.steps.split_last() else { return Ok(Vec::new()) };
    for step in before {
        ty = after(catalog, step, ty)?;
    }
    members(catalog, last, ty)
}

fn no_call(step: &Step) -> Break<'_> {
    Break::Step {
        step,
        cause: "only a method, a field, `?` and `.await` can be followed".to_owned(),
    }
}

fn spelled<'c>(catalog: &'c Catalog<'c>, ty: &Term<'c>) -> String {
    Speller::new(catalog, Wording::default()).ty(ty).on_one_line().text
}

/// The type that a step makes of a value of the type `ty`.
fn after<'c>(
    catalog: &'c Catalog<'c>,
    step: &'c Step,
    ty: Term<'c>,
) -> Result<Term<'c>, Break<'c>> {
    let plain = Receiver::new(catalog, ty.clone()).ty;
    let (next, needed) = match (&step.action, plain.without_references()) {
        (Action::Try, _) => (inside_of(catalog, &plain), "no `Result` and no `Option`"),
        (Action::Await, _) => (awaited(catalog, &plain), "not known to be a future"),
        (Action::Member(name), Term::App(Head::Tuple, parts)) if name.parse::<usize>().is_ok() => {
            (name.parse().ok().and_then(|it: usize| parts.get(it)).cloned(), "too short for it")
        }
        _ => return result_of(catalog, step, members(catalog, step, ty)?),
    };
    let cause = || format!("`{}` is {needed}", spelled(catalog, &ty));
    known(step, next.ok_or_else(|| Break::Step { step, cause: cause() })?)
}

fn inside_of<'c>(catalog: &Catalog<'c>, ty: &Term<'c>) -> Option<Term<'c>> {
    let Head::Type(named) = ty.head()? else { return None };
    match catalog.standard_path(named.item)? {
        "result::Result" | "option::Option" => ty.arguments().first().cloned(),
        "ops::ControlFlow" => ty.arguments().get(1).cloned(),
        _ => None,
    }
}

fn awaited<'c>(catalog: &'c Catalog<'c>, ty: &Term<'c>) -> Option<Term<'c>> {
    let bound = Term::bound(standard::at("future::IntoFuture")?, vec![ty.clone()]);
    let output = Receiver::new(catalog, project(bound, "Output", Vec::new())).ty;
    (!output.is_projection()).then_some(output)
}

fn known<'c>(step: &'c Step, ty: Term<'c>) -> Result<Term<'c>, Break<'c>> {
    if matches!(ty.without_references().head(), None | Some(Head::Unknown)) {
        let cause = "its type depends on what the chain does not say, such as a closure or a type after `::<`";
        return Err(Break::Step { step, cause: cause.to_owned() });
    }
    if ty.size() > TERM_SIZE {
        return Err(Break::Step { step, cause: "its type is too large".to_owned() });
    }
    Ok(ty)
}

fn members<'c>(
    catalog: &'c Catalog<'c>,
    step: &'c Step,
    ty: Term<'c>,
) -> Result<Vec<Meant<'c>>, Break<'c>> {
    let Action::Member(name) = &step.action else { return Err(no_call(step)) };
    let wording = Wording { is_inferred: true, ..Wording::default() };
    let caller = Caller::of_type(catalog, ty.clone(), wording);
    let all = caller.as_ref().map(|it| it.members_called(name)).unwrap_or_default();
    let mut found: Vec<_> = all.iter().filter(|it| !it.is_out_of_reach()).cloned().collect();
    keep_fitting(&mut found, step);
    if !found.is_empty() {
        return Ok(found);
    }
    let mut cause = format!("`{}` has no `{name}`", spelled(catalog, &ty));
    if let Some(lack) = caller.and_then(|it| why_lacking(&it, name, &all)) {
        cause += &format!(", as {}", lack.reason);
    }
    Err(Break::Step { step, cause })
}

/// A call means a method, and a bare name rather a field.
fn keep_fitting(found: &mut Vec<Meant>, step: &Step) {
    let fits = |meant: &Meant| (meant.item.kind == ItemKind::Function) == step.is_call;
    if found.iter().any(fits) {
        found.retain(fits);
    }
}

/// The type of a step that means one of these items, if they agree on it.
fn result_of<'c>(
    catalog: &'c Catalog<'c>,
    step: &'c Step,
    mut found: Vec<Meant<'c>>,
) -> Result<Term<'c>, Break<'c>> {
    keep_fitting(&mut found, step);
    let given = step.types.as_deref().and_then(|it| Reader::new(catalog).read(it));
    let given = given.as_ref().map_or(&[][..], Term::arguments);
    let mut results = Vec::new();
    for meant in &found {
        let result = match meant.item.kind {
            ItemKind::Struct => constructed(catalog, meant.item),
            ItemKind::Variant if meant.standpoint.is_none() => {
                catalog.holder_by_path(&meant.item).and_then(|it| constructed(catalog, it))
            }
            _ => meant.view(catalog).and_then(|view| view.value(given)),
        };
        results.push(result.ok_or_else(|| no_call(step))?);
    }
    results.dedup();
    if results.len() > 1 {
        let mut paths: Vec<_> =
            found.iter().map(|it| catalog.usual_path_of(it).to_string()).collect();
        paths.dedup();
        return Err(Break::Ambiguous { step, paths });
    }
    known(step, results.pop().unwrap_or(Term::leaf(Head::Unknown)))
}

/// The type with unknown arguments.
fn constructed<'c>(catalog: &'c Catalog<'c>, holder: Item<'c>) -> Option<Term<'c>> {
    let count = catalog.declared(holder.item).parameters()?;
    Some(Term::named_type(holder.item, vec![Term::leaf(Head::Unknown); count]))
}

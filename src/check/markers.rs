//! The checks of level error: each marker against its item.

use super::registry::{
    AMBIGUOUS_DEFAULT, DESCRIPTION_COUNT, DUPLICATE_MARKER, MISPLACED_MARKER,
    MISSING_RECEIVER_TEXT, UNKNOWN_ASSOCIATED_TYPE,
};
use super::{Finding, Subject, blank, examples, fields, named_parameters, template};
use crate::base::wording::{counted, nearest, quoted_list};
use crate::model::notes::{Marker, MarkerEntry, MarkerKind};
use crate::model::term::ItemRef;
use crate::signature::SelfProblem;
use rustdoc_types::ItemKind;

pub fn check(subject: &mut Subject) {
    let markers = &subject.notes.markers;
    for (index, marker) in markers.iter().enumerate() {
        let name = marker.kind.attribute();
        if markers[..index].iter().any(|earlier| earlier.kind == marker.kind) {
            let message = format!("`{name}` stands twice on {}", subject.description());
            subject
                .report(Finding::new(&DUPLICATE_MARKER, message, "remove one of them").at(marker));
        } else if let Some(places) = misplaced(subject, marker) {
            let name = if marker.skips_call_check() { "skip_call_check" } else { name };
            let message = format!("`{name}` does not apply to {}", subject.description());
            subject.report(
                Finding::new(
                    &MISPLACED_MARKER,
                    message,
                    format!("remove it, or move it to {places}"),
                )
                .at(marker),
            );
        } else {
            match marker.kind {
                MarkerKind::TypeParameters => type_parameters(subject, marker),
                MarkerKind::Parameters => parameters(subject, marker),
                MarkerKind::Examples => examples::check(subject, marker),
                MarkerKind::Fields => fields::check(subject, marker),
                MarkerKind::Signature | MarkerKind::Use => bare_self(subject, marker),
                MarkerKind::Returns
                | MarkerKind::Default
                | MarkerKind::AllowNamedGenerics
                | MarkerKind::Module => {}
            }
        }
    }
}

/// Where the marker belongs, if that is not here.
fn misplaced(subject: &Subject, marker: &Marker) -> Option<&'static str> {
    use ItemKind::{
        AssocType, Enum, Function, Impl, Struct, Trait, TraitAlias, TypeAlias, Union, Variant,
    };
    let kind = subject.declaration.item_kind();
    let holder = subject.holder().and_then(|(_, holder)| holder.kind());
    let (applies, places) = match marker.kind {
        MarkerKind::Signature | MarkerKind::Returns | MarkerKind::AllowNamedGenerics => {
            (kind == Function, "a function")
        }
        MarkerKind::TypeParameters => (
            matches!(
                kind,
                Function
                    | Struct
                    | Enum
                    | Union
                    | TypeAlias
                    | Trait
                    | TraitAlias
                    | Impl
                    | AssocType
            ),
            "a function, type, trait or impl",
        ),
        MarkerKind::Parameters => {
            (matches!(kind, Function | Impl | Trait), "a function, trait or impl")
        }
        MarkerKind::Examples => (kind == Function || !marker.skips_call_check(), "a function"),
        MarkerKind::Fields => {
            (matches!(kind, Struct | Enum | Variant), "a struct, an enum or a variant")
        }
        MarkerKind::Default => {
            (kind == AssocType && holder == Some(Impl), "an associated type in an impl")
        }
        MarkerKind::Use => {
            (kind == Impl || (kind == Function && holder.is_some()), "an impl or a method")
        }
        // It leaves a note only where it is misplaced.
        MarkerKind::Module => (false, "an inline module or a `const _: () = { ... };` block"),
    };
    (!applies).then_some(places)
}

fn type_parameters(subject: &mut Subject, marker: &Marker) {
    let names = subject.outline.generics.clone();
    check_list(subject, marker, "generic parameter", &names, &[]);
}

fn parameters(subject: &mut Subject, marker: &Marker) {
    let Some(names) = subject.outline.parameters.clone() else {
        return check_list(subject, marker, "receiver", &["self".to_owned()], &[]);
    };
    // Further texts may describe the function that it returns, the one that returns, and so on.
    let mut further = Vec::new();
    if marker.entries.len() != names.len() {
        for count in subject.context.returned_parameter_counts(subject.at) {
            further.push(further.last().unwrap_or(&0) + count);
        }
    }
    check_list(subject, marker, "parameter", &names, &further);
    let lacks_text = subject.outline.receiver.is_some()
        && subject.holder().is_some_and(|(holder, _)| {
            subject.context.notes.marker(holder, MarkerKind::Parameters).is_none()
        });
    if lacks_text {
        let message = format!("nothing describes the receiver of {}", subject.description());
        let fix = template(MarkerKind::Parameters, [blank("self")]);
        subject.report(
            Finding::new(&MISSING_RECEIVER_TEXT, message, "put this on its impl or trait")
                .fix(fix)
                .at(marker),
        );
    }
}

/// `further` has the numbers of further texts that would describe a returned function.
fn check_list(
    subject: &mut Subject,
    marker: &Marker,
    noun: &str,
    names: &[String],
    further: &[usize],
) {
    if marker.is_named {
        return named_parameters::check(subject, marker, names, further);
    }
    let beyond = marker.entries.len().checked_sub(names.len());
    if beyond.is_some_and(|beyond| beyond == 0 || further.contains(&beyond)) {
        return named_parameters::check_pairs(subject, marker, names);
    }
    let remark = match further.last() {
        Some(more @ 1..) => format!(", and returns a function of {more} more"),
        _ => String::new(),
    };
    wrong_count(subject, marker, noun, names, &remark);
}

/// Reports that the marker's texts do not fit the `names`. `remark` ends the message.
fn wrong_count(subject: &mut Subject, marker: &Marker, noun: &str, names: &[String], remark: &str) {
    let listed =
        if names.is_empty() { String::new() } else { format!(" ({})", quoted_list(names)) };
    let message = format!(
        "`{}` has {}, but {} has {}{listed}{remark}",
        marker.kind.attribute(),
        counted(marker.entries.len(), "text"),
        subject.description(),
        counted(names.len(), noun),
    );
    let finding = if !names.is_empty() || subject.outline.receiver.is_some() {
        let entries = names
            .iter()
            .enumerate()
            .map(|(at, name)| marker.entries.get(at).map_or_else(|| blank(name), as_written));
        Finding::new(&DESCRIPTION_COUNT, message, "give one text for each, in order")
            .fix(template(marker.kind, entries))
    } else if remark.is_empty() {
        Finding::new(&DESCRIPTION_COUNT, message, "remove the marker")
    } else {
        let help =
            "give one text for each parameter of the returned function, or remove the marker";
        Finding::new(&DESCRIPTION_COUNT, message, help)
    };
    subject.report(finding.at(marker));
}

fn as_written(MarkerEntry { name, text }: &MarkerEntry) -> String {
    match name {
        Some(name) => format!("({name:?}, {text:?})"),
        None => format!("{text:?}"),
    }
}

fn bare_self<'g>(subject: &mut Subject<'_, 'g>, marker: &'g Marker) {
    let problem = if let (MarkerKind::Use, Some(name)) = (marker.kind, marker.text()) {
        let holder = subject.holder().map_or(subject.at, |(holder, _)| holder);
        subject.context.unknown_associated_type(holder, name)
    } else {
        subject.context.ambiguous_self(subject.at)
    };
    let finding = match problem {
        None => return,
        Some(SelfProblem::Unknown { name, known }) => unknown_type(subject, name, &known),
        Some(SelfProblem::Ambiguous(candidates)) => ambiguous_type(subject, &candidates),
    };
    subject.report(finding.at(marker));
}

fn unknown_type(subject: &Subject, name: &str, known: &[&str]) -> Finding<'static> {
    let message = format!(
        "`document_use` on {} names `{name}`, which is no associated type of its type",
        subject.description()
    );
    let Some(&nearest) = nearest(name, known.iter().copied()).first() else {
        return Finding::new(
            &UNKNOWN_ASSOCIATED_TYPE,
            message,
            "remove the marker: the type has none",
        );
    };
    let help = format!("name one of {}", quoted_list(known));
    Finding::new(&UNKNOWN_ASSOCIATED_TYPE, message, help).fix(use_marker(nearest))
}

fn ambiguous_type(subject: &Subject, candidates: &[ItemRef]) -> Finding<'static> {
    let graph = subject.context.graph;
    let mut names = Vec::new();
    let mut descriptions = Vec::new();
    for &item in candidates {
        let name = graph.name(item).unwrap_or("_");
        let title = crate::model::rust::impl_title(graph, graph.parent(item).unwrap_or(item)).text;
        descriptions.push(format!("`{name}` of `{title}`"));
        names.push(name);
    }
    let message =
        format!("`Self` in {} could be {}", subject.description(), descriptions.join(" or "));
    // `document_use` cannot choose among types of one name.
    if names.iter().all(|name| *name == names[0]) {
        let help = "put `#[document_default]` on exactly one of them";
        return Finding::new(&AMBIGUOUS_DEFAULT, message, help);
    }
    let help = "keep one `#[document_default]`, or choose on the method or impl";
    Finding::new(&AMBIGUOUS_DEFAULT, message, help).fix(use_marker(names[0]))
}

fn use_marker(name: &str) -> String {
    format!("#[document_use = {name:?}]")
}

//! The warnings about markers that a validating `document_module` expects.

use super::registry::{
    MARKER_ORDER, MISSING_EXAMPLES, MISSING_PARAMETERS, MISSING_RETURNS, MISSING_SIGNATURE,
    MISSING_TYPE_PARAMETERS,
};
use super::{Check, Finding, Subject, blank, examples, named_argument, template};
use crate::model::notes::MarkerKind;
use crate::signature::Context;
use rustdoc_types::{Function, ItemEnum, Type};

pub fn check(subject: &mut Subject) {
    order(subject);
    match subject.declaration {
        ItemEnum::Function(function) => {
            if subject.holder().is_some() {
                check_method(subject, function);
            }
            expect(subject, &MISSING_EXAMPLES, MarkerKind::Examples, Vec::new());
        }
        ItemEnum::Impl(_) | ItemEnum::Trait(_) => {
            expect_type_parameters(subject);
            if has_validated_receiver(subject) {
                expect_texts(
                    subject,
                    &MISSING_PARAMETERS,
                    MarkerKind::Parameters,
                    vec!["self".to_owned()],
                );
            }
        }
        _ => {}
    }
}

fn check_method(subject: &mut Subject, function: &Function) {
    expect(subject, &MISSING_SIGNATURE, MarkerKind::Signature, Vec::new());
    expect_type_parameters(subject);
    let parameters = subject.outline.parameters.clone().unwrap_or_default();
    expect_texts(subject, &MISSING_PARAMETERS, MarkerKind::Parameters, parameters);
    if function.sig.output.as_ref().is_some_and(|output| *output != Type::Tuple(Vec::new())) {
        let entries = vec!["\"What it returns.\"".to_owned()];
        expect(subject, &MISSING_RETURNS, MarkerKind::Returns, entries);
    }
}

/// Whether the impl or trait has a method with a receiver that the author wrote in the module.
fn has_validated_receiver(subject: &Subject) -> bool {
    let Context { graph, notes, .. } = subject.context;
    let mut methods = graph.members(subject.at).filter(|(_, member)| member.has_receiver());
    methods.any(|(at, _)| notes.of(at).is_some_and(|notes| notes.is_validated))
}

fn expect_type_parameters(subject: &mut Subject) {
    let names = subject.outline.generics.clone();
    expect_texts(subject, &MISSING_TYPE_PARAMETERS, MarkerKind::TypeParameters, names);
}

/// Reports a missing marker, if there are any `names` for it to describe.
fn expect_texts(
    subject: &mut Subject,
    check: &'static Check,
    kind: MarkerKind,
    names: Vec<String>,
) {
    let argument = |name: &String| {
        if name == "self" { blank(name) } else { named_argument(name, &blank(name)) }
    };
    if !names.is_empty() {
        expect(subject, check, kind, names.iter().map(argument).collect());
    }
}

/// Reports it if the marker is missing, and offers one with these entries.
fn expect(subject: &mut Subject, check: &'static Check, kind: MarkerKind, entries: Vec<String>) {
    if subject.marker(kind).is_none() {
        let message = format!("{} has no `{}`", subject.description(), kind.attribute());
        let mut fix = template(kind, entries);
        if kind == MarkerKind::Examples {
            fix = format!("{fix}\n{}", examples::EXAMPLE);
        }
        subject.report(Finding::new(check, message, "add this above it").fix(fix));
    }
}

fn order(subject: &mut Subject) {
    let ordered: Vec<_> =
        subject.notes.markers.iter().filter(|marker| marker.kind <= MarkerKind::Examples).collect();
    if let Some([early, late]) = ordered.windows(2).find(|pair| pair[0].kind > pair[1].kind) {
        let early_name = early.kind.attribute();
        let late_name = late.kind.attribute();
        let message =
            format!("`{late_name}` stands after `{early_name}` on {}", subject.description());
        let help = format!(
            "move it above `{early_name}`: \
             the order is signature, type parameters, parameters, returns, examples"
        );
        subject.report(Finding::new(&MARKER_ORDER, message, help).at(late));
    }
}

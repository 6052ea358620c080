//! The warnings about markers that a validating `document_module` expects.

use super::registry::{
    MARKER_ORDER, MISSING_EXAMPLES, MISSING_PARAMETERS, MISSING_RETURNS, MISSING_SIGNATURE,
    MISSING_TYPE_PARAMETERS,
};
use super::{Check, Finding, Subject, blank, examples, template};
use crate::notes::MarkerKind;
use rustdoc_types::{ItemEnum, Type};

pub fn check(subject: &mut Subject) {
    order(subject);
    let graph = subject.context.graph;
    match subject.declaration {
        ItemEnum::Function(function) => {
            if subject.holder().is_some() {
                expect(subject, &MISSING_SIGNATURE, MarkerKind::Signature, Vec::new());
                expect_texts(
                    subject,
                    &MISSING_TYPE_PARAMETERS,
                    MarkerKind::TypeParameters,
                    subject.outline.generics.clone(),
                );
                expect_texts(
                    subject,
                    &MISSING_PARAMETERS,
                    MarkerKind::Parameters,
                    subject.outline.parameters.clone().unwrap_or_default(),
                );
                if function
                    .sig
                    .output
                    .as_ref()
                    .is_some_and(|output| *output != Type::Tuple(Vec::new()))
                {
                    expect(
                        subject,
                        &MISSING_RETURNS,
                        MarkerKind::Returns,
                        vec!["\"What it returns.\"".to_owned()],
                    );
                }
            }
            expect(subject, &MISSING_EXAMPLES, MarkerKind::Examples, Vec::new());
        }
        ItemEnum::Impl(_) | ItemEnum::Trait(_) => {
            expect_texts(
                subject,
                &MISSING_TYPE_PARAMETERS,
                MarkerKind::TypeParameters,
                subject.outline.generics.clone(),
            );
            let has_receiver = graph.members(subject.at).any(|(at, member)| {
                subject.context.notes.of(at).is_some_and(|notes| notes.is_validated)
                    && member.as_function().is_some_and(|method| {
                        method.sig.inputs.first().is_some_and(|(name, _)| name == "self")
                    })
            });
            if has_receiver {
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

fn expect_texts(
    subject: &mut Subject,
    check: &'static Check,
    kind: MarkerKind,
    names: Vec<String>,
) {
    if !names.is_empty() && subject.marker(kind).is_none() {
        expect(subject, check, kind, names.iter().map(|name| blank(name)).collect());
    }
}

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
        let (early_name, late_name) = (early.kind.attribute(), late.kind.attribute());
        let message =
            format!("`{late_name}` stands after `{early_name}` on {}", subject.description());
        let help = format!(
            "move it above `{early_name}`: the order is signature, type parameters, parameters, returns, examples"
        );
        subject.report(Finding::new(&MARKER_ORDER, message, help).at(late));
    }
}

//! The checks that an example shows its function: `example-call`, `needless-skip` and
//! `trivial-assertion`.

use super::doctest::{Callee, Doctest};
use super::registry::{EXAMPLE_CALL, NEEDLESS_SKIP, TRIVIAL_ASSERTION};
use super::{Finding, Subject};
use crate::base::prose;
use crate::model::notes::MarkerKind;
use rustdoc_types::ItemEnum;

pub fn check(subject: &mut Subject) {
    let Some(marker) = subject.marker(MarkerKind::Examples) else { return };
    let is_wanted = subject.wants_any(&[&EXAMPLE_CALL, &NEEDLESS_SKIP, &TRIVIAL_ASSERTION]);
    if !is_wanted || !matches!(subject.declaration, ItemEnum::Function(_)) {
        return;
    }
    let callee = Callee { names: names_of(subject), has_receiver: subject.item.has_receiver() };
    let mut blocks = prose::code_blocks(&subject.notes.text[marker.offset..]);
    blocks.retain(|block| block.is_rust);

    let mut needs_skip = false;
    for (number, block) in (1..).zip(&blocks).filter(|(_, block)| block.must_succeed) {
        let Some(example) = Doctest::parse(&block.code) else { continue };
        let offset = marker.offset + block.range.start;
        let is_called = example.calls(&callee);
        needs_skip |= !is_called;
        if !is_called && !marker.skips_call_check() {
            subject.report(never_called(subject, number).in_docs(offset));
        }
        if example.asserts_only_literals() {
            let message =
                format!("example {number} of {} asserts only literals", subject.description());
            let help = "assert something that the function returns or changes";
            subject.report(Finding::new(&TRIVIAL_ASSERTION, message, help).in_docs(offset));
        }
    }
    if marker.skips_call_check() && !needs_skip {
        let message = format!(
            "{} has `skip_call_check`, but none of its examples lacks a call",
            subject.description()
        );
        let finding = Finding::new(&NEEDLESS_SKIP, message, "remove the marker's arguments");
        subject.report(finding.fix("#[document_examples]".to_owned()).at(marker));
    }
}

fn names_of(subject: &Subject) -> Vec<String> {
    let mut names = vec![subject.item.name.to_string()];
    names.extend(subject.context.graph.exported_names(subject.at).map(str::to_owned));
    names
}
fn never_called(subject: &Subject, number: usize) -> Finding<'static> {
    let message = format!("example {number} of {} never calls it", subject.description());
    let help = "call it there, or say why the example cannot";
    let fix = "#[document_examples(skip_call_check, reason = \"Why not.\")]";
    Finding::new(&EXAMPLE_CALL, message, help).fix(fix.to_owned())
}

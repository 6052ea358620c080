//! `--format json`

use crate::harness::{Sandbox, all_docs, assert_has, assert_lacks};
use serde_json::{Value, json};

fn without_docs(mut krate: Value) -> Value {
    for item in krate["index"].as_object_mut().unwrap().values_mut() {
        item["docs"].take();
        item["attrs"]
            .as_array_mut()
            .unwrap()
            .retain(|attribute| !attribute.to_string().contains("fp-doc:"));
    }
    krate
}

#[test]
fn only_docs_and_notes_change_and_a_second_run_changes_nothing() {
    let sandbox = Sandbox::with_case("markers");
    let mut input = sandbox.json("markers.json");
    input["future"] = json!({ "list": [1, 2.5, null] });
    input["index"]
        .as_object_mut()
        .unwrap()
        .values_mut()
        .for_each(|item| item["future"] = json!("kept"));
    sandbox.write("markers.json", input.to_string());

    sandbox.fp_doc("render markers.json --format json -o once.json").ok();
    assert_eq!(without_docs(sandbox.json("once.json")), without_docs(input));
    assert_eq!(
        sandbox.read("once.json").matches("<!-- fp-doc").count(),
        1,
        "only the quoted note is left"
    );
    // An older toolchain's JSON does not fit today's types in the first place.
    let fits = |file| serde_json::from_str::<rustdoc_types::Crate>(&sandbox.read(file)).is_ok();
    assert_eq!(fits("once.json"), fits("markers.json"));
    sandbox.fp_doc("render once.json --format json -o folder").ok();
    assert_eq!(sandbox.read("folder/markers.json"), sandbox.read("once.json"));
}

#[test]
fn an_unmarked_signature_follows_the_opening_text() {
    let source = "/// Text.\n///\n/// # Panics\n/// No.\npub fn headed() {}\n/// Text.\n/// ```text\n/// open\npub fn open() {}\npub fn bare() {}";
    let sandbox = Sandbox::with_source("plain", source);
    sandbox.fp_doc("render plain.json --format json -o out.json").ok();
    let section = "### Type Signature\n\n`() -> ()`";
    let docs = all_docs(&sandbox.json("out.json"));
    assert_has(
        &docs,
        &[
            &format!("Text.\n\n{section}\n\n# Panics"),
            &format!("open\n```\n\n{section}"),
            &format!("bare\n{section}"),
        ],
    );
    assert_lacks(
        &sandbox.fp_doc("render out.json --format json -o -").ok(),
        &["()`\\n\\n### Type Signature"],
    );
}

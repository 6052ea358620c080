//! `syn` judges the declarations of real crates. `docs/benchmarks.md` has the command and the count.

use super::whole_declaration;
use crate::signature::Context;
use crate::{Docs, Input, Options};
use rustdoc_types::ItemKind;

/// Whether the text is Rust, once it has what a declaration leaves out.
fn is_valid(kind: ItemKind, text: &str) -> bool {
    let text = text
        .replace("{ ... }", "{}")
        .replace("/* private fields */", "")
        .replace("/* private field */", "_");
    let is_item = |text: &str| {
        let holders = ["mod m", "trait T", "impl T", "unsafe extern \"C\""];
        holders.iter().any(|holder| syn::parse_file(&format!("{holder} {{ {text} }}")).is_ok())
    };
    match kind {
        ItemKind::Variant => syn::parse_file(&format!("enum E {{ {text} }}")).is_ok(),
        ItemKind::StructField => ["struct S { § }", "struct S(§);"]
            .iter()
            .any(|it| syn::parse_file(&it.replace('§', &text)).is_ok()),
        _ => ["", ";", "{}"].iter().any(|end| is_item(&format!("{text}\n{end}"))),
    }
}

/// Returns the number of declarations, and those that are not Rust.
fn judged(context: &Context) -> (usize, Vec<String>) {
    let graph = context.graph;
    let (mut count, mut invalid) = (0, Vec::new());
    for (at, item) in graph.loaded_items().filter(|(_, item)| item.is_local) {
        // A macro is shown as a call, or with only the patterns of its rules.
        let is_declared = |kind: &ItemKind| {
            !matches!(
                kind,
                ItemKind::Use | ItemKind::Macro | ItemKind::ProcAttribute | ItemKind::ProcDerive
            )
        };
        let Some(kind) = item.kind().filter(is_declared) else { continue };
        let text = whole_declaration(graph, at.krate, at).unwrap().wrapped().text;
        count += 1;
        if !is_valid(kind, &text) {
            invalid.push(text);
        }
    }
    (count, invalid)
}

#[test]
#[ignore = "needs a folder with the JSON of the corpus in FP_DOC_CORPUS"]
fn every_declaration_of_the_corpus_is_rust() {
    let folder = std::path::PathBuf::from(std::env::var_os("FP_DOC_CORPUS").unwrap());
    let (mut total, mut invalid) = (0, Vec::new());
    for file in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if file.extension().is_some_and(|ending| ending == "json") {
            let (count, found) =
                Docs::load(&[Input::path(file)], &Options::default()).unwrap().with_context(judged);
            total += count;
            invalid.extend(found);
        }
    }
    println!("{} of {total} declarations are not Rust.", invalid.len());
    assert!(total > 0 && invalid.is_empty(), "{}", invalid.join("\n\n"));
}

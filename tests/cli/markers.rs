//! What the markers do to the program, to plain rustdoc, and to the docs.

use crate::harness::{
    Sandbox, all_docs, assert_has, assert_snapshot, manifest, read, testdata, visible_text,
};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use serde_json::Value;

fn augmented_docs(sandbox: &Sandbox, json: &str) -> Value {
    serde_json::from_str(
        &sandbox.fp_doc(&format!("render {json} --format json --signatures marked -o -")).ok(),
    )
    .unwrap()
}

/// In the fixture, each marker has a line of its own.
fn without_markers(source: &str) -> String {
    let is_marker = |line: &str| {
        line.contains("document_")
            && (line.trim().starts_with("#[") || line.contains("use fp_doc_macros"))
    };
    source
        .lines()
        .map(|line| if is_marker(line) { "" } else { line })
        .collect::<Vec<_>>()
        .join("\n")
}

#[test]
fn each_section_stands_where_its_marker_stood() {
    let docs = all_docs(&augmented_docs(&Sandbox::with_case("markers"), "markers.json"));
    assert_snapshot(&testdata("cases/markers.txt"), &docs);
}

#[test]
fn notes_of_version_1_still_open() {
    let sandbox = Sandbox::with_files(&[("stored.json", &read(testdata("stored/notes-v1.json")))]);
    assert_eq!(
        all_docs(&augmented_docs(&sandbox, "stored.json")),
        read(testdata("stored/notes-v1.txt"))
    );
    sandbox.write("stored.json", sandbox.read("stored.json").replace("fp-doc:1 ", "fp-doc:3 "));
    assert_has(
        &sandbox.fp_doc("render stored.json").refused(),
        &["stored.json", "version 3", "update fp-doc"],
    );
}

/// Their JSON repeats each note, in a copy of the `cfg_attr` around it.
#[test]
fn the_markers_give_the_same_docs_on_older_toolchains() {
    let sandbox = Sandbox::with_source("marked", &read(testdata("formats/toolchains/marked.rs")));
    let expected = sandbox.fp_doc("render marked.json -o -").ok();
    assert_has(&expected, &["`wheel`: Below the text.", "`wheel`: Without any text."]);
    for toolchain in ["1.88.0", "1.93.1"] {
        let file = testdata(&format!("formats/toolchains/marked-{toolchain}.json.zst"));
        sandbox.write("input", std::fs::read(file).unwrap());
        assert_eq!(sandbox.fp_doc("render input -o -").ok(), expected, "{toolchain}");
        let json = sandbox.fp_doc("render input --format json -o -").ok();
        assert!(!json.contains("fp-doc:1"), "{toolchain}");
    }
}
#[test]
fn the_compiler_sees_the_program_without_them() {
    let source = read(testdata("cases/markers.rs"));
    let expand = |source: &str| {
        let sandbox = Sandbox::with_files(&[("markers.rs", source)]);
        let expanded = sandbox.compile("rustc", "markers", &["-Zunpretty=expanded"]).ok();
        // Empty docs are all that a described field gets.
        let expanded = expanded.replace("#[doc = \"\"]", "").replace("///\n", "\n");
        // A macro's own text is no part of the program, and doc comments may be respelled.
        let mut file = syn::parse_file(&expanded).unwrap();
        for item in &mut file.items {
            if let syn::Item::Mod(syn::ItemMod { content: Some((_, items)), .. }) = item {
                items.retain(|item| !matches!(item, syn::Item::Macro(_) | syn::Item::Use(_)));
            }
        }
        canonical(quote::ToTokens::into_token_stream(file))
    };
    assert_eq!(expand(&source), expand(&without_markers(&source)));
}

fn canonical(tokens: proc_macro2::TokenStream) -> Vec<String> {
    let canonical = |token| match token {
        proc_macro2::TokenTree::Group(group) => format!("{:?}", canonical(group.stream())),
        token => syn::parse2::<syn::LitStr>(token.clone().into())
            .map_or(token.to_string(), |text| text.value()),
    };
    tokens.into_iter().map(canonical).collect()
}

#[test]
fn plain_rustdoc_shows_the_same_pages_and_runs_the_doctests() {
    let source = read(testdata("cases/markers.rs"));
    let pages = |source: &str| {
        let sandbox = Sandbox::with_files(&[("markers.rs", source)]);
        sandbox.compile("rustdoc", "markers", &["-odoc"]).ok();
        // Rustdoc offers to read more of an inherited text that has notes below its summary.
        let pages =
            sandbox.tree("doc/markers").into_iter().filter(|(path, _)| path.ends_with(".html"));
        (
            pages
                .map(|(path, html)| {
                    (path, visible_text(&html).replace("Read more", "").replace(' ', ""))
                })
                .collect::<Vec<_>>(),
            sandbox,
        )
    };
    let (marked, sandbox) = pages(&source);
    // A section ends a paragraph, and so does its marker.
    let plain = without_markers(&source)
        .replace("/// Before.\n", "/// Before.\n///")
        .replace("/// Composes.\n", "/// Composes.\n///");
    for (marked, plain) in marked.iter().zip(pages(&plain).0) {
        assert_eq!(*marked, plain);
    }
    sandbox.compile("rustc", "markers", &[]).ok();
    assert_has(&sandbox.compile("rustdoc", "markers", &["--test"]).ok(), &["3 passed"]);
}

#[test]
fn any_text_survives() {
    let mut runner = proptest::test_runner::TestRunner::deterministic();
    let text =
        prop_oneof![any::<String>(), r#"(-->|<!--|[ab \n\r\t"'\\%|=#\x00é😀\u{301}]|%41){0,12}"#];
    let texts: Vec<String> =
        (0..200).map(|_| format!("a{}z", text.new_tree(&mut runner).unwrap().current())).collect();
    // Half with no doc comment, whose notes travel in an attribute.
    let function = |(number, text): (usize, &String)| {
        format!(
            "{} #[document_returns({text:?})] pub fn f{number}() {{}}\n",
            ["", "#[doc = \"Text.\"]"][number % 2]
        )
    };
    let functions: String = texts.iter().enumerate().map(function).collect();
    let sandbox = Sandbox::with_source(
        "texts",
        &format!(
            "#![allow(warnings, text_direction_codepoint_in_literal)] #[fp_doc_macros::document_module] pub mod m {{ {functions} }}"
        ),
    );
    let krate = augmented_docs(&sandbox, "texts.json");
    for (number, text) in texts.iter().enumerate() {
        let item = krate["index"]
            .as_object()
            .unwrap()
            .values()
            .find(|item| item["name"] == format!("f{number}"))
            .unwrap();
        assert_eq!(item["docs"], format!("{}### Returns\n\n{text}", ["", "Text.\n\n"][number % 2]));
    }
}

#[test]
fn links_in_their_texts_resolve_in_the_items_scope() {
    let sandbox = Sandbox::with_case("markers");
    sandbox.fp_doc("render markers.json -o out").ok();
    let target = "[`Imported`](../struct.Target.md)";
    assert_has(
        &sandbox.read("out/markers/inside/index.md"),
        &[&format!("An {target}."), "Has [a link](../alone/index.md)."],
    );
    assert_has(
        &sandbox.read("out/markers/inside/trait.Scale.md"),
        &[&format!("The {target} itself.")],
    );
    assert_has(
        &sandbox.read("out/markers/inside/struct.Pair.md"),
        &[&format!("No {target}."), "Inherited text."],
    );
    assert_has(
        &sandbox.read("out/markers/alone/struct.Unit.md"),
        &["Like [`Either`](enum.Either.md)."],
    );
}

#[test]
fn odd_syntax_passes_through_a_module() {
    let source = r#"#![allow(warnings)]
        #[fp_doc_macros::document_module] pub mod odd {
            //! Inner docs.
            #![allow(unused)]
            pub struct Array<const N: usize>;
            macro_rules! ty { () => { impl Fn() }; (pointer) => { fn(u8) -> u8 }; }
            macro_rules! wrap { ($(#[$m:meta])* $v:vis fn $n:ident() $b:block) => { $(#[$m])* #[document_signature] $v fn $n() $b }; }
            macro_rules! same { ($($i:item)*) => { $($i)* }; }
            pub const fn braces() -> Array<{ 1 + 1 }> { Array }
            pub fn never(f: ty!(pointer)) -> ! { loop {} }
            pub fn opaque() -> ty! {} { || () }
            pub const VALUE: u8 = if true { 1 } else { 2 };
            wrap! { /** Wrapped. */ pub fn wrapped() {} }
            same! { #[document_returns("Inside a call.")] pub fn passed() {} }
            unsafe extern "C" { #[document_returns("From C.")] pub safe fn abs(n: i32) -> i32; }
            const _: () = { impl Array<{ 0 }> { #[document_returns("In a const.")] pub fn zero() {} } };
        }
        #[fp_doc_macros::document_module] const _: () = { impl odd::Array<1> { #[document_returns("On a const.")] pub fn one() {} } };"#;
    let docs = all_docs(&augmented_docs(&Sandbox::with_source("odd", source), "odd.json"));
    assert_has(
        &docs,
        &[
            "Inner docs.",
            "Wrapped. \n\n### Type Signature",
            "Inside a call.",
            "From C.",
            "In a const.",
            "On a const.",
        ],
    );
}

const NAMED: &str = r#"//! Copies.
#![forbid(missing_docs)]
use fp_doc_macros::{document_fields, document_parameters, document_type_parameters};

/// Copies.
#[document_type_parameters(N: "The size.", T: "The element.", 'a: "The borrow.")]
#[document_parameters(_: "The range.", src: "Where to read.", dst: "Where to write.")]
pub fn copy<'a, T, const N: usize>(dst: &'a mut [T; N], src: &[T], (from, to): (u8, u8)) {}

/// A cell.
#[document_type_parameters(T: "The content.")]
#[document_fields(secret: "Not shown.", content: "What it holds.")]
pub struct Cell<T> { pub content: T, secret: u8 }

/// A shape.
#[document_fields]
pub enum Shape {
    /// A circle.
    #[document_fields(radius: "Its size.")]
    Circle { radius: u8 },
}
"#;

const NAMED_LISTS: [&str; 2] = [
    "* `'a`: The borrow.\n* `T`: The element.\n* `N`: The size.",
    "* `dst`: Where to write.\n* `src`: Where to read.\n* `(from, to)`: The range.",
];

#[test]
fn named_texts_follow_their_parameters_in_every_format() {
    let sandbox =
        Sandbox::with_files(&[("Cargo.toml", &manifest("named", "")), ("src/lib.rs", NAMED)]);
    sandbox.cargo("check").ok();
    let page = sandbox.fp_doc("build -o -").ok();
    assert_has(&page, &NAMED_LISTS);
    // A field's text stands with the field, under the page's one heading.
    assert_eq!(page.matches("# Fields\n").count(), 1, "{page}");
    assert_has(
        &page,
        &["**`content`**: T\n\nWhat it holds.", "# Private Fields\n\n* `secret`: Not shown."],
    );

    let json =
        all_docs(&serde_json::from_str(&sandbox.fp_doc("build --format json -o -").ok()).unwrap());
    assert_has(&json, &NAMED_LISTS);
    assert_has(&json, &["### Fields\n\n* `content`: What it holds.\n* `secret`: Not shown."]);

    sandbox.fp_doc("build --format html -o site").ok();
    let html: String = sandbox
        .tree("site")
        .into_iter()
        .filter(|(name, _)| name.ends_with(".html") && !name.starts_with("src"))
        .map(|(_, it)| it)
        .collect();
    assert_has(
        &html,
        &["<code>dst</code>: Where to write.</li>\n<li><code>src</code>", "<p>What it holds.</p>"],
    );

    sandbox.fp_doc("bake -o baked").ok();
    let baked = sandbox.tree("baked");
    let (_, library) = baked.iter().find(|(name, _)| name.ends_with("lib.rs")).unwrap();
    assert_has(&library.replace("/// ", ""), &NAMED_LISTS);
    sandbox.write("copy.rs", library.replace("use fp_doc_macros", "// "));
    sandbox.compile("rustc", "copy", &["--emit=metadata"]).ok();
}

#[test]
fn notes_of_version_2_still_open() {
    let sandbox = Sandbox::with_files(&[("stored.json", &read(testdata("stored/notes-v2.json")))]);
    assert_has(&sandbox.read("stored.json"), &["fp-doc:1 ", "fp-doc:2 "]);
    assert_has(&all_docs(&augmented_docs(&sandbox, "stored.json")), &NAMED_LISTS);
}

#[test]
fn named_and_unnamed_texts_do_not_mix() {
    for (arguments, error) in
        [(r#""One.", b: "Two.""#, "every text a name"), (r#"a: "One.", "Two.""#, "expected `name:")]
    {
        let source = format!(
            "#[fp_doc_macros::document_parameters({arguments})] pub fn f(a: u8, b: u8) {{}}"
        );
        let sandbox = Sandbox::with_files(&[("mixed.rs", &source)]);
        assert_has(&sandbox.compile("rustc", "mixed", &[]).exits(1).stderr, &[error]);
    }
}

#[test]
fn a_marker_without_a_section_leaves_an_impl_on_one_line() {
    let page = |marker: &str| {
        let source = format!("#[fp_doc_macros::document_module(no_validation)] pub mod m {{
            pub trait Kind {{ type Of; }} pub struct Brand; impl Kind for Brand {{ {marker} type Of = u8; }} }}");
        Sandbox::with_source("brands", &source).fp_doc("render brands.json -o -").ok()
    };
    assert_eq!(page("#[document_default]"), page(""));
}

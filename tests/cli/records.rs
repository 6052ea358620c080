//! The record in a region, by which fp-doc tells its own text from a person's.

use crate::harness::{Sandbox, assert_has, assert_lacks};

const BOOK: &str = "build --flavor mdbook -o book/src/api --guide book/src --guide README.md";
const SITE: &str = "build --flavor mkdocs -o docs/api --guide mkdocs.yml --guide docs";
const CHAPTER: &str = "book/src/baking.md";
const GUIDES: [&str; 5] =
    ["README.md", "book/src/SUMMARY.md", CHAPTER, "mkdocs.yml", "docs/page.mdx"];

fn stored() -> Sandbox {
    Sandbox::with_archive("stored/regions-v1.txt")
}

/// The stored project after a change to its docs, with which each guide has got its records.
fn recorded() -> Sandbox {
    let sandbox = stored();
    sandbox.edit("src/lib.rs", "heat < 300", "heat <= 300");
    sandbox.edit(
        "src/lib.rs",
        "//! Bakes with an [`Oven`].",
        "//! Bakes in an [`Oven`].\npub struct Tray;",
    );
    sandbox.fp_doc(BOOK).exits(0);
    sandbox.fp_doc(SITE).exits(0);
    sandbox
}

#[test]
fn regions_without_a_record_are_up_to_date_until_the_docs_change() {
    let sandbox = stored();
    let before = GUIDES.map(|guide| sandbox.read(guide));
    for build in [BOOK, SITE] {
        assert_lacks(&sandbox.fp_doc(build).exits(0).stderr, &["Updated", "warning"]);
        sandbox.fp_doc(&format!("{build} --check")).ok();
    }
    assert_eq!(GUIDES.map(|guide| sandbox.read(guide)), before);

    let sandbox = recorded();
    for (guide, change) in GUIDES.into_iter().zip(["Bakes in", "Tray", "<=", "Tray", "<="]) {
        let text = sandbox.read(guide);
        assert_has(&text, &[change]);
        assert_eq!(text.matches("Record 2:").count(), text.matches("fp-doc end").count(), "{text}");
    }
}

#[test]
fn a_link_without_a_record_is_known_by_its_definition() {
    let sandbox = stored();
    sandbox.edit("src/lib.rs", "Kettle", "Boiler");
    sandbox.edit("src/lib.rs", "Command", "Order");
    for _ in 0..2 {
        let warnings = sandbox.fp_doc(BOOK).exits(0).stderr;
        assert_has(
            &warnings,
            &["no item has the path `Kettle`", "now means `std::process::Command`"],
        );
    }
}

#[test]
fn a_persons_text_in_a_region_stops_the_run_before_anything_is_written() {
    let sandbox = recorded();
    // The docs change too, so that fp-doc's old text differs from its new one.
    sandbox.edit("src/lib.rs", "Gets hot.", "Gets warm.");
    for (guide, old, new, parts) in [
        (
            CHAPTER,
            "### Members",
            "Mind the door.\n\n### Members",
            ["baking.md:20:1", "`Mind the door.`"],
        ),
        (CHAPTER, "Gets hot.", "Gets very hot.", ["baking.md:14:1", "`Gets very hot.`"]),
        (CHAPTER, "light();\n```\n", "light();\n", ["baking.md:16:1", "no closing fence"]),
        (
            "book/src/SUMMARY.md",
            "<!-- fp-doc end",
            "- [Mine](mine.md)\n<!-- fp-doc end",
            ["SUMMARY.md:10:1", "[Mine]"],
        ),
        (
            "README.md",
            "<!-- fp-doc end -->\n\nSee [`Oven::light`].\n\n<!-- fp-doc links -->",
            "See.",
            ["README.md:8:1", "`See.`"],
        ),
    ] {
        let original = sandbox.read(guide);
        sandbox.edit(guide, old, new);
        let before = (sandbox.tree("book"), sandbox.read("README.md"));
        let messages = sandbox.fp_doc(BOOK).exits(1).stderr;
        assert_has(&messages, &parts);
        assert!(guide != CHAPTER || !messages.contains("would be lost too"), "{messages}");
        assert_eq!((sandbox.tree("book"), sandbox.read("README.md")), before);
        sandbox.write(guide, original);
    }
    sandbox.edit(CHAPTER, "Gets hot.", "Mine.");
    assert_has(
        &sandbox.fp_doc("check --guide book/src").exits(1).stderr,
        &["`Mine.`", "delete all lines between"],
    );
}

#[test]
fn a_persons_definition_is_kept() {
    let sandbox = recorded();
    sandbox.edit(CHAPTER, "Fill the", "Read the [paper]. Fill the");
    sandbox.edit(
        CHAPTER,
        "[Kettle]: api/bakery/struct.Kettle.md",
        "[Kettle]: kettle.md\n[paper]: https://example.org 'A'",
    );
    sandbox.fp_doc(BOOK).exits(0);
    sandbox.fp_doc(&format!("{BOOK} --check")).ok();
    let text = sandbox.read(CHAPTER);
    assert_has(&text, &["\n[Kettle]: kettle.md\n[paper]: https://example.org 'A'\n"]);
    assert_lacks(&text, &["struct.Kettle"]);
}

//! The regions that embed an item's docs in a guide or a README.

use crate::harness::{Sandbox, assert_has, assert_lacks, manifest, read, testdata};
use crate::online;

const RENDER: &str = "render lexing.json --flavor mdbook -o book/api --guide book";

fn region(words: &str) -> String {
    format!("<!-- fp-doc {words} -->\n<!-- fp-doc end -->\n")
}

/// Returns what the region gets below a heading of level 2.
fn content(sandbox: &Sandbox, words: &str) -> String {
    sandbox.write("book/a.md", format!("## Own\n\n{}", region(words)));
    sandbox.fp_doc(RENDER).exits(0);
    sandbox.fp_doc(&format!("{RENDER} --check")).ok();
    let text = sandbox.read("book/a.md");
    let (_, rest) = text.split_once("-->\n\n").unwrap();
    rest.strip_suffix("\n\n<!-- fp-doc end -->\n").unwrap().to_owned()
}

#[test]
fn each_region_holds_its_part_of_the_page() {
    let sandbox = Sandbox::with_case("lexing");
    let members = "- [`at`](api/lexing/struct.Lexer.md#structfield.at): Where it stands.\n\
        - [`bump`](api/lexing/struct.Lexer.md#method.bump): Moves on.";
    assert_eq!(content(&sandbox, "members Lexer"), members);
    assert_eq!(content(&sandbox, "docs Lexer::bump"), "Moves on.\n\n### Panics\n\nAt the end.");
    assert_eq!(content(&sandbox, "declaration fn@lex"), "```rust,ignore\npub fn lex()\n```");
    let declaration = content(&sandbox, "declaration `Lexer::bump`");
    assert_has(&declaration, &["href=\"api/lexing/enum.Token.html\"", "**Type Signature:**"]);
    assert_lacks(&declaration, &["Moves on"]);

    let item = content(&sandbox, "item Lexer");
    assert!(item.starts_with("### Struct `lexing::Lexer`\n\n```rust,ignore\npub struct"), "{item}");
    assert!(item.ends_with(&format!("#### Limits\n\nIt has none.\n\n#### Members\n\n{members}")));
    assert_has(&item, &["[`Token::Word`](api/lexing/enum.Token.md#variant.word)"]);
    assert_has(
        &content(&sandbox, "members mod@lex"),
        &["- [`Piece`](api/lexing/enum.Token.md): What"],
    );
    assert_has(
        &content(&sandbox, "declaration Option::map"),
        &["pub fn map&lt;U, F&gt;(self, f: F)"],
    );
}

#[test]
fn a_region_has_the_same_text_for_the_projects_item_and_for_a_dependencys() {
    let source = read(testdata("cases/lexing.rs"))
        + "/// A short name.\npub type Short = Lexer;\n/// Old.\n#[deprecated = \"Lex.\"]\n#[doc(alias = \"scan\")]\npub fn old() {}";
    let sandbox = Sandbox::with_files(&[
        (
            "Cargo.toml",
            &manifest("app", "[dependencies]\nlexing = { path = 'lexing', version = '0' }"),
        ),
        ("src/lib.rs", ""),
        ("lexing/Cargo.toml", &manifest("lexing", "").replace("[workspace]", "")),
        ("lexing/src/lib.rs", &source),
    ]);
    let paths = [
        "Lexer",
        "Lexer::bump",
        "Lexer::at",
        "Token",
        "Token::Word",
        "Source",
        "Source::skip",
        "Short",
        "old",
        "lexer",
    ];
    let guide = paths.map(|path| region(&format!("item lexing::{path}"))).join("\n");
    let text_in = |folder: &str| {
        let file = format!("{folder}/README.md");
        sandbox.write(&file, &guide);
        sandbox
            .fp_doc(&format!("build --manifest-path {folder}/Cargo.toml --guide {file}"))
            .exits(0);
        sandbox.without_records(&file)
    };
    let own = text_in("lexing");
    assert_has(&own, &["fn skip(&self) { ... }", "Also known as"]);
    // A link to a dependency names only the compatible version.
    assert_eq!(text_in("."), own.replace("/0.1.0/", "/0.1/"));
}

#[test]
fn an_item_that_is_embedded_twice_has_no_anchor_twice() {
    let sandbox = Sandbox::with_case("lexing");
    sandbox.write("book/a.md", ["item crate", "item Source"].map(region).concat().repeat(2));
    sandbox.fp_doc(RENDER).exits(0);
    let text = sandbox.read("book/a.md");
    assert_lacks(&text, &["id=", "{#", "hidden = 1"]);
    assert_has(&text, &["[^fp-doc-1-1]: At", "[^fp-doc-3-1]: At", "```rust,ignore\nlet shown"]);
}

#[test]
fn a_region_that_cannot_be_filled_stops_all_writing() {
    let sandbox = Sandbox::with_case("lexing");
    for (words, message) in [
        ("item Lexer::bmp", "the nearest are `lexing::Lexer::bump`"),
        ("docs lex", "`lex` may mean 2 items"),
        ("members Lexer::bump", "the function `Lexer::bump` has no members"),
        ("declaration lexer", "the module `lexer` has no declaration"),
    ] {
        sandbox.write("book/a.md", format!("[`Lexer`]\n\n{}", region(words)));
        let before = sandbox.tree("book");
        for command in [RENDER, "check lexing.json --guide book"] {
            let messages = sandbox.fp_doc(command).exits(1).stderr;
            assert_has(&messages, &["error[guide-region]", "a.md:3:1", message]);
        }
        assert_eq!(sandbox.tree("book"), before);
    }
}

#[test]
fn one_document_never_replaces_a_guide_and_never_becomes_one() {
    let sandbox = Sandbox::with_source(
        "mill",
        "//! <!-- fp-doc docs crate -->\n//!\n//! <!-- fp-doc end -->",
    );
    sandbox.write("README.md", region("docs crate"));
    assert_has(
        &sandbox.fp_doc("render mill.json -o README.md").refused(),
        &["`--guide README.md`"],
    );
    assert_eq!(sandbox.read("README.md"), region("docs crate"));
    sandbox.fp_doc("render mill.json -o API.md").exits(0);
    sandbox.fp_doc("render mill.json -o API.md").exits(0);
}

#[test]
fn each_readme_has_its_own_crate_and_links_that_rustdocs_site_has() {
    let readme = |name: &str| {
        let regions =
            ["docs crate", "members crate", "item crate::Lexer", "item Source"].map(region);
        format!(
            "# {name}\n\n[`crate::Token::Word`] [`Lexer::read`] [`Source::read`] [`Lexer::from`]\n\n{}",
            regions.concat()
        )
    };
    let member = |name: &str, more: &str| {
        format!("[package]\nname = '{name}'\nversion = '0.2.1'\nedition = '2024'\n{more}")
    };
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", "[workspace]\nresolver = '3'\nmembers = ['front', 'lex-core']"),
        ("lex-core/Cargo.toml", &member("lex-core", "")),
        ("lex-core/src/lib.rs", &read(testdata("cases/lexing.rs"))),
        ("lex-core/README.md", &readme("Core")),
        (
            "front/Cargo.toml",
            &member(
                "front",
                "readme = '../README.md'\n[dependencies]\nlex-core.path = '../lex-core'",
            ),
        ),
        (
            "front/src/lib.rs",
            "//! A [`Lexer`] and a [`lex_core::lex()`].\npub use lex_core::{Lexer, Source, Token};",
        ),
        ("README.md", &readme("Front")),
    ]);
    let build = "build --workspace --flavor vitepress -o site --guide README.md --guide lex-core";
    assert_lacks(&sandbox.fp_doc(build).exits(0).stderr, &["warning"]);
    sandbox.cargo("doc --workspace").exits(0);
    for (file, site, opening) in [
        ("README.md", "front/0.2.1/front", "A [`Lexer`]"),
        ("lex-core/README.md", "lex-core/0.2.1/lex_core", "Splits text."),
    ] {
        let text = sandbox.read(file);
        assert_has(
            &text,
            &[opening, &format!("]: https://docs.rs/{site}/enum.Token.html#variant.Word\n")],
        );
        assert_lacks(&text, &[".md", "<code>"]);
        let (count, dead) = online::judge(&text, &sandbox.path("target/doc"));
        assert!(count > 12 && dead.is_empty(), "{count} links, of which these are dead: {dead:?}");
    }
}

#[test]
fn a_readme_that_the_docs_include_does_not_grow() {
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", &manifest("mill", "")),
        (
            "src/lib.rs",
            "//! Grinds.\n//!\n#![doc = include_str!(\"../README.md\")]\n//! Slowly.\npub struct Gear;",
        ),
        ("README.md", &format!("# Mill\n\nA [`Gear`].\n\n{}\nThe end.\n", region("docs crate"))),
    ]);
    sandbox.fp_doc("build --guide README.md").exits(0);
    let once = sandbox.read("README.md");
    assert_eq!(
        ["Grinds.", "Slowly.", "Mill", "The end."].map(|it| once.matches(it).count()),
        [1; 4]
    );
    for _ in 0..2 {
        sandbox.fp_doc("build --guide README.md").exits(0);
        assert_eq!(sandbox.read("README.md"), once);
    }
    // A fresh checkout has no pages in the target folder.
    std::fs::remove_dir_all(sandbox.path("target/fp-doc")).unwrap();
    sandbox.fp_doc("build --guide README.md --check").exits(0);
    sandbox.edit("src/lib.rs", "Slowly", "Quickly");
    assert_has(
        &sandbox.fp_doc("build --guide README.md --check").exits(1).stdout,
        &["\n+Quickly.\n"],
    );
}

#[test]
fn a_heading_after_the_path_gives_one_section() {
    let source = "//! Bakes.\n//!\n//! # Getting started\n//!\n//! Read [this][a][^b].\n//!\n//! ## First\n//!\n\
        //! One.\n//!\n//! # Later\n//!\n//! [^b]: A note.\n//!\n//! [a]: https://example.org";
    let sandbox = Sandbox::with_source("lexing", source);
    let section = "### Getting started\n\nRead [this](https://example.org)[^fp-doc-1-b].\n\n#### First\n\nOne.\n\n\
        [^fp-doc-1-b]: A note.";
    assert_eq!(content(&sandbox, "docs crate#getting-started"), section);
    assert_eq!(content(&sandbox, "docs crate#Getting started"), section);
    sandbox.write("book/a.md", region("docs crate#latter"));
    assert_has(&sandbox.fp_doc(RENDER).exits(1).stderr, &["no heading `latter`", "`later`"]);

    sandbox
        .write("book/a.md", format!("<h1 align=\"center\">Own</h1>\n\n{}", region("docs crate")));
    sandbox.fp_doc(RENDER).exits(0);
    assert_has(&sandbox.read("book/a.md"), &["\n## Getting started\n"]);
}

#[test]
fn one_run_settles_guides_that_the_docs_include() {
    let source = "#![doc = include_str!(\"../README.md\")]\n/// Turns.\npub struct Gear;\n\
        #[doc = include_str!(\"../docs/a.md\")]\npub mod a {}\n#[doc = include_str!(\"../docs/b.md\")]\npub mod b {}";
    let sandbox = Sandbox::with_library(source);
    sandbox.write("README.md", format!("A [`Gear`].\n\n{}", region("docs Gear")));
    sandbox.write("docs/a.md", format!("First, a [`Gear`].\n\n{}", region("docs mod@b")));
    sandbox.write("docs/b.md", format!("Second.\n\n{}", region("docs mod@a")));
    let build = "build -o docs/api --guide README.md --guide docs";
    assert_lacks(&sandbox.fp_doc(build).exits(0).stderr, &["guide-", "lead nowhere"]);
    sandbox.fp_doc(&format!("{build} --check")).ok();
    for file in ["docs/a.md", "docs/b.md"] {
        assert_eq!(["First", "Second"].map(|it| sandbox.read(file).matches(it).count()), [1, 1]);
    }
    let page = sandbox.read("docs/api/lib/index.md");
    assert_has(&page, &["A [`Gear`](struct.Gear.md).", "Turns."]);
    assert_lacks(&page, &["docs.rs", "<!-- fp-doc docs", "Record"]);
    assert_has(&sandbox.read("docs/api/lib/a/index.md"), &["a [`Gear`](../struct.Gear.md)."]);
}

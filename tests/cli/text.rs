//! Text from a crate's docs stays text on a terminal, in a warning and in a CI log.

use crate::harness::{Sandbox, assert_has, assert_lacks, manifest};

const SOURCE: &str = r#"
#[doc = "Turns\u{1b}]0;x\u{7}\u{1b}[2J\u{9b}2J it.\n\n::error::a\n\n![q](<y&#10;::error::x.png>)"]
#[deprecated = "Gone\u{1b}[2J"]
pub fn turn() {}
#[fp_doc_macros::document_module]
pub mod marked {
    #[document_fields(a: "A\u{1b}[2J", b: "B\n::error::b")]
    pub struct Gear { pub a: u8 }
}"#;

#[test]
fn no_command_prints_a_control_character_or_a_command_to_ci() {
    let sandbox =
        Sandbox::with_files(&[("Cargo.toml", &manifest("lib", "")), ("src/lib.rs", SOURCE)]);
    let mut runs = vec![sandbox.fp_doc("check"), sandbox.fp_doc("check --message-format json")];
    sandbox.edit("src/lib.rs", "pub a: u8", "pub a: u8, pub b: u8");
    for command in [
        "build -o -",
        "build",
        "build --format json -o -",
        "search turn",
        "search turn --format json",
        "signatures --format json",
        "show turn",
        "show lib",
        "show marked::Gear",
    ] {
        runs.push(sandbox.fp_doc(command).exits(0));
    }
    assert_has(&runs[2].stdout, &["Turns ]0;x  [2J 2J it."]);
    assert_has(&runs[3].stderr, &["the image `y ::error::x.png`\n  help:"]);
    for run in runs {
        for line in run.stdout.lines().chain(run.stderr.lines()) {
            assert!(!line.contains(char::is_control), "{line:?}");
            assert!(!line.trim_start().starts_with("::"), "{line:?}");
        }
    }
}

#[cfg(unix)]
#[test]
fn a_colour_code_in_a_files_name_does_not_reach_the_terminal() {
    let source = "/// # Arguments\n/// * `old` - Gone.\npub fn turn(_new: u8) {}";
    let sandbox = Sandbox::with_library("#[path = \"a\\u{1b}[8mb.rs\"]\npub mod a;");
    sandbox.write("src/a\u{1b}[8mb.rs", source);
    let printed = sandbox.fp_doc("check --warn pedantic --color always").exits(0).stderr;
    assert_has(&printed, &["src/a [8mb.rs"]);
    assert_lacks(&printed, &["\u{1b}[8m"]);
}

#[test]
fn a_source_file_that_nests_too_deeply_is_passed_over() {
    let sandbox = Sandbox::with_library("pub trait Spin {}");
    let nested = "(".repeat(20_000) + &")".repeat(20_000);
    sandbox.write("src/unused.rs", format!("impl dyn Spin {{ pub fn f() {{ {nested} }} }}"));
    assert_has(&sandbox.fp_doc("build -o -").ok(), &["trait Spin"]);
    sandbox.fp_doc("bake").ok();
}

#[test]
fn smart_punctuation_leaves_the_code_in_a_book_alone() {
    use pulldown_cmark::{Options, Parser};
    let source = "/// It's <code>a--b...\"c\"</code> and `'a' {{ b`.\npub struct Gear<'a>(pub &'a Box<Gear<'a>>);";
    let sandbox = Sandbox::with_source("mill", source);
    sandbox.fp_doc("render mill.json --flavor mdbook -o book").ok();
    // This is the parser of mdBook, with the option that mdBook turns on by default.
    let page = sandbox.read("book/mill/struct.Gear.md");
    let mut html = String::new();
    pulldown_cmark::html::push_html(
        &mut html,
        Parser::new_ext(&page, Options::ENABLE_SMART_PUNCTUATION),
    );
    assert_has(&html, &["<code>&amp;'a ", "a--b...", "<code>'a' {{ b</code>", "It’s"]);
    assert_lacks(&html.replace("It’s", ""), &["’", "‘", "–", "…", "“"]);
}

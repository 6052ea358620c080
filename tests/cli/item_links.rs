//! The item links of guides, and the check `guide-link`.

use crate::harness::{Sandbox, assert_has, assert_lacks, manifest, read, testdata};

const RENDER: &str = "render lexing.json -o site/api --guide site/guide";
const GUIDE: &str = "site/guide/a.md";
const STANDARD: &str = "https://doc.rust-lang.org/stable/std";

fn with_guide(text: &str) -> Sandbox {
    let sandbox = Sandbox::with_case("lexing");
    sandbox.write(GUIDE, text);
    sandbox
}

#[test]
fn each_label_is_defined_and_the_authors_text_stays() {
    let text = "[`Lexer::bump`], [a lexer][Lexer], [`fn@lex`][], [`lex()`], [`lex::Piece`], [`Lexer::skip`].\r\n\r\n\
        [`vec!`], [`String`], [`HashMap::insert`], [`match`], [`Own`], [1], [x], [at], [Vec], `[Token]`, \\[Token].\r\n\r\n\
        [`Own`]: own.md";
    let sandbox = with_guide(text);
    assert_lacks(&sandbox.fp_doc(RENDER).exits(0).stderr, &["warning"]);
    let definitions = format!(
        "[`fn@lex`]: ../api/lexing/index.md#fn.lex
[`HashMap::insert`]: {STANDARD}/collections/struct.HashMap.html#method.insert
[`lex()`]: ../api/lexing/index.md#fn.lex
[`lex::Piece`]: ../api/lexing/enum.Token.md
[`Lexer::bump`]: ../api/lexing/struct.Lexer.md#method.bump
[`Lexer::skip`]: ../api/lexing/trait.Source.md#method.skip
[`match`]: {STANDARD}/keyword.match.html
[`String`]: {STANDARD}/string/struct.String.html
[`vec!`]: {STANDARD}/macro.vec.html
[Lexer]: ../api/lexing/struct.Lexer.md"
    );
    let region = format!("\n\n<!-- fp-doc links -->\n\n{definitions}\n\n<!-- fp-doc end -->\n");
    assert_eq!(sandbox.without_records(GUIDE), text.to_owned() + &region.replace('\n', "\r\n"));
    sandbox.fp_doc(&format!("{RENDER} --check")).ok();

    let written = sandbox.read(GUIDE).replace(text, "No link.").replace('\r', "");
    sandbox.write(GUIDE, written);
    sandbox.fp_doc(RENDER).exits(0);
    assert_eq!(sandbox.read(GUIDE), "No link.\n\n<!-- fp-doc links -->\n<!-- fp-doc end -->\n");
}

#[test]
fn a_finding_has_its_place_and_its_remedy_in_every_format() {
    let sandbox =
        with_guide("# Title\n\né [`Lexer::bmp`] [`lex`]\n[it](Lexer::bump) [`Lexer`] [`lexer`]\n");
    let check =
        |arguments: &str| sandbox.fp_doc(&format!("check lexing.json --guide {GUIDE} {arguments}"));
    let findings = check("--message-format json").exits(0).json_lines();
    let expected = [
        (3, 3, "`lexing::Lexer::bump`"),
        (3, 18, "`fn@lexing::lex`"),
        (4, 1, "`[text][Lexer::bump]`"),
        (4, 29, "[`lexer`][mod@lexer]"),
    ];
    assert_eq!(findings.len(), expected.len(), "{findings:?}");
    for (finding, (line, column, help)) in findings.iter().zip(expected) {
        assert_eq!((&finding["lint"], &finding["file"]), (&"guide-link".into(), &GUIDE.into()));
        assert_eq!((&finding["line"], &finding["column"]), (&line.into(), &column.into()));
        assert_has(finding["help"].as_str().unwrap(), &[help]);
    }
    let annotation = format!("::warning file={GUIDE},line=3,col=3,title=guide-link::");
    assert_has(&check("--message-format github").stdout, &[&annotation]);
    assert_has(&check("--deny guide-link").exits(1).stderr, &["a.md:3:3", " ^^^^^^^^^^^^^^\n"]);

    // A label that Markdown would take for another leads nowhere, and not to the wrong item.
    sandbox.fp_doc(RENDER).exits(0);
    assert_lacks(&sandbox.read(GUIDE), &["]: "]);
}

#[test]
fn links_follow_the_flavor_and_the_form_of_the_output() {
    let sandbox = with_guide("!!! note\n\n    See [`Lexer`] and [`bump`][Lexer::bump].\n");
    let warnings = sandbox.fp_doc(&format!("{RENDER} --flavor mkdocs")).exits(0).stderr;
    assert_has(&warnings, &["a.md:3:9", "write ``[`Lexer`][Lexer]``"]);
    assert_eq!(warnings.matches("guide-link").count(), 1);

    sandbox.write(GUIDE, "[Lexer::bump]\n");
    sandbox.fp_doc(&format!("{RENDER} --flavor docusaurus")).exits(0);
    assert_has(&sandbox.read(GUIDE), &["\n{/* fp-doc links */}\n", "\n{/* fp-doc end */}\n"]);

    sandbox.fp_doc("render lexing.json -o site/API.md --guide site/guide").exits(0);
    assert_has(&sandbox.read(GUIDE), &["]: ../API.md#lexing.struct.lexer.method.bump\n"]);
    assert_has(&sandbox.read("site/API.md"), &["id=\"lexing.struct.lexer.method.bump\""]);
}

#[test]
fn a_dependency_is_documented_only_for_a_link_that_needs_it() {
    let sandbox = Sandbox::with_files(&[
        (
            "Cargo.toml",
            &manifest(
                "top",
                "[dependencies]\ntime = { path = 'clock', package = 'clock', version = '1' }",
            ),
        ),
        ("src/lib.rs", &read(testdata("cases/lexing.rs"))),
        ("clock/Cargo.toml", "[package]\nname = 'clock'\nversion = '1.2.3'\nedition = '2024'"),
        (
            "clock/src/lib.rs",
            "/// A [`Dial`] turns.\npub struct Duration; pub struct Dial; impl Dial { pub fn wind(&self) {} }",
        ),
        ("guide/a.md", "[`Lexer::bump`], [`HashMap`], [`Vec::push`], [Dial].\n"),
    ]);
    let build = "build --format html -o site --guide guide";
    assert_lacks(&sandbox.fp_doc(build).exits(0).stderr, &["Documenting clock", "guide-link"]);
    assert_has(&sandbox.read("guide/a.md"), &["]: ../site/top/struct.Lexer.html#method.bump\n"]);
    assert_has(&sandbox.read("site/top/struct.Lexer.html"), &["id=\"method.bump\""]);

    let region = "<!-- fp-doc item time::Duration -->\n<!-- fp-doc end -->\n";
    sandbox.write("guide/a.md", format!("[`time::Duration`], [`Dial::wind`].\n\n{region}"));
    assert_lacks(&sandbox.fp_doc(build).exits(0).stderr, &["warning"]);
    let site = "https://docs.rs/clock/1/clock";
    assert_has(
        &sandbox.read("guide/a.md"),
        &[
            &format!("[`time::Duration`]: {site}/struct.Duration.html\n"),
            &format!("[`Dial::wind`]: {site}/struct.Dial.html#method.wind\n"),
            "# Struct `clock::Duration`\n\n```rust,ignore\npub struct Duration;\n```",
            &format!("A [`Dial`]({site}/struct.Dial.html) turns."),
        ],
    );
    assert_has(&sandbox.fp_doc("show time::Duration").exits(0).stdout, &["A `Dial` turns."]);

    sandbox.edit("Cargo.toml", "version = '1' }", "version = '=1.2.3' }");
    sandbox.fp_doc(build).exits(0);
    assert_eq!(sandbox.read("guide/a.md").matches("docs.rs/clock/1.2.3/").count(), 3);

    sandbox.edit("Cargo.toml", ", version = '=1.2.3' }", " }");
    assert_has(&sandbox.fp_doc(build).exits(0).stderr, &["a path and no version", "3 warnings"]);
    assert_lacks(&sandbox.read("guide/a.md"), &["docs.rs"]);
}

#[test]
fn a_trait_wins_over_a_derive_of_its_name_in_another_module() {
    let package = |name, more| {
        format!("[package]\nname = '{name}'\nversion = '0.1.0'\nedition = '2024'\n{more}")
    };
    let derive = "#[proc_macro_derive(Turn)] pub fn turn(it: proc_macro::TokenStream) -> proc_macro::TokenStream { it }";
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", &package("gears", "[dependencies]\nderives = { path = 'derives' }")),
        ("src/lib.rs", "pub use derives::Turn; pub mod motion { pub trait Turn {} }"),
        ("derives/Cargo.toml", &package("derives", "[lib]\nproc-macro = true")),
        ("derives/src/lib.rs", derive),
        ("guide.md", "Implement [`Turn`].\n"),
    ]);
    sandbox.fp_doc("build -o api --guide guide.md").exits(0);
    assert_has(&sandbox.read("guide.md"), &["[`Turn`]: api/gears/motion/trait.Turn.md"]);
}

#[test]
fn a_dead_link_names_the_feature_that_it_needs() {
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", &manifest("mill", "[features]\noil = []")),
        ("src/lib.rs", "pub struct Gear(pub u8); #[cfg(feature = \"oil\")] pub fn grease() {}"),
        ("guide.md", "[`grease`] [`2`] [`Gear::0`]\n"),
    ]);
    let warnings = sandbox.fp_doc("build --guide guide.md").exits(0).stderr;
    assert_has(&warnings, &["add `--features oil`", "no item has the path `2`", "2 warnings"]);
}

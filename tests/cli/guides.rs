//! Guides, their regions, and the settings that say where the docs go.

use crate::harness::{Sandbox, assert_has, assert_lacks};

const SOURCE: &str = "pub struct Gear;\npub mod parts { pub struct Cog; }";
const REGION: &str = "<!-- fp-doc nav -->\n<!-- fp-doc end -->\n";
const RENDER: &str = "render mill.json --flavor mdbook -o book/src/api --guide book/src";
const SUMMARY: &str = "book/src/SUMMARY.md";

const ENTRIES: &str = "- [API reference](api/index.md)
  - [mill](api/mill/index.md)
    - [Gear](api/mill/struct.Gear.md)
    - [parts](api/mill/parts/index.md)
      - [Cog](api/mill/parts/struct.Cog.md)
";

fn book() -> Sandbox {
    let sandbox = Sandbox::with_source("mill", SOURCE);
    sandbox.write("book/book.toml", "");
    sandbox.write(SUMMARY, format!("- [Own](own.md)\n{REGION}"));
    sandbox
}

#[test]
fn a_book_gets_the_entries_and_is_not_touched_again() {
    let sandbox = book();
    let before = sandbox.tree("book");
    let check = sandbox.fp_doc(&format!("{RENDER} --check")).exits(1);
    assert_has(
        &check.stdout,
        &["--- book/src/SUMMARY.md\n", "\n+- [API reference](api/index.md)\n"],
    );
    assert_eq!(sandbox.tree("book"), before);

    assert_lacks(&sandbox.fp_doc(RENDER).exits(0).stderr, &["warning"]);
    let expected = format!("- [Own](own.md)\n<!-- fp-doc nav -->\n{ENTRIES}<!-- fp-doc end -->\n");
    assert_eq!(sandbox.without_records(SUMMARY), expected);
    assert_lacks(&sandbox.read("book/src/api/.fp-doc-manifest.json"), &["../", "src/"]);

    let modified = || sandbox.path(SUMMARY).metadata().unwrap().modified().unwrap();
    let written = modified();
    assert_lacks(&sandbox.fp_doc(RENDER).exits(0).stderr, &["Updated"]);
    assert_eq!(sandbox.fp_doc(&format!("{RENDER} --check")).ok(), "");
    assert_eq!(modified(), written);

    sandbox.document("mill", &SOURCE.replace("Cog", "Pin"), &[]);
    assert_has(&sandbox.fp_doc(&format!("{RENDER} --check")).exits(1).stderr, &["stale: book"]);
}

#[test]
fn after_a_fault_in_one_guide_nothing_at_all_is_written() {
    let sandbox = book();
    sandbox.write("book/src/z.md", "Text.\n\n<!-- fp-doc nav -->\n");
    let before = sandbox.tree("");
    assert_has(&sandbox.fp_doc(RENDER).exits(1).stderr, &["error[guide-region]", "z.md:3:1"]);
    for (output, cause) in [("-o elsewhere", "cannot reach"), ("-o API.md", "this output is none")]
    {
        let run = sandbox.fp_doc(&format!("render mill.json --guide {SUMMARY} {output}"));
        assert_has(&run.exits(1).stderr, &[cause, "SUMMARY.md:2:1"]);
    }
    for (arguments, cause) in [
        ("-o book/src --guide book/src", "never searched"),
        ("-o book/src --guide book/src/SUMMARY.md", "would replace it"),
        ("-o book/src/z.md --guide book/src/z.md", "would replace it"),
        ("-o out --guide absent", "absent"),
        ("-o out --guide mill.rs", "no file of Markdown"),
    ] {
        assert_has(&sandbox.fp_doc(&format!("render mill.json {arguments}")).refused(), &[cause]);
    }
    assert_eq!(sandbox.tree(""), before);
}

#[test]
fn the_output_is_never_searched_and_another_encoding_is_never_rewritten() {
    let sandbox = book();
    sandbox.document("mill", "//! <!-- fp-doc nav -->\npub struct Gear;", &[]);
    sandbox.write("book/src/old.md", b"Caf\xe9");
    for _ in 0..2 {
        sandbox.fp_doc("render mill.json -o book/src/api --guide book").ok();
        sandbox.fp_doc("check mill.json --guide book").ok();
    }
    let utf16: Vec<u8> =
        format!("\u{feff}{REGION}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [[b"Caf\xe9\n", REGION.as_bytes()].concat(), utf16] {
        sandbox.write("book/src/old.md", &bytes);
        assert_has(&sandbox.fp_doc(RENDER).refused(), &["old.md", "save it as UTF-8"]);
        assert_eq!(std::fs::read(sandbox.path("book/src/old.md")).unwrap(), bytes);
    }
}

#[cfg(unix)]
#[test]
fn a_guide_keeps_its_permissions_and_a_link_stays_one() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let sandbox = book();
    std::fs::rename(sandbox.path(SUMMARY), sandbox.path("contents.md")).unwrap();
    std::fs::set_permissions(sandbox.path("contents.md"), PermissionsExt::from_mode(0o640))
        .unwrap();
    symlink("../../contents.md", sandbox.path(SUMMARY)).unwrap();
    symlink("nowhere", sandbox.path("book/src/broken.md")).unwrap();
    symlink(".", sandbox.path("book/src/circle")).unwrap();
    sandbox.fp_doc(RENDER).ok();
    assert!(sandbox.path(SUMMARY).is_symlink());
    assert_has(&sandbox.read("contents.md"), &[ENTRIES]);
    assert_eq!(sandbox.path("contents.md").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn the_paths_for_mkdocs_start_from_its_folder_of_pages() {
    let sandbox = Sandbox::with_source("mill", SOURCE);
    sandbox.write("site/base.yml", "docs_dir: 'my pages' # A comment.\n");
    sandbox
        .write("site/mkdocs.yml", "INHERIT: base.yml\nnav:\n- a.md\n# fp-doc nav\n# fp-doc end\n");
    let mut command = sandbox.fp_doc_command();
    command.args(["render", "mill.json", "--flavor=mkdocs", "--guide=site/mkdocs.yml"]);
    let run = crate::harness::Run::of(command.args(["-o", "site/my pages/deep/api"])).exits(0);
    assert_lacks(&run.stderr, &["warning"]);
    assert_has(
        &sandbox.read("site/mkdocs.yml"),
        &["\n- \"mill\":\n    - Overview: \"deep/api/mill/index.md\"\n"],
    );
    assert!(!sandbox.path("site/my pages/deep/api/SUMMARY.md").exists());
}

#[test]
fn one_line_says_what_to_add_where_the_navigation_cannot_reach_the_pages() {
    let sandbox = book();
    let warning = |arguments: &str| {
        let printed = sandbox.fp_doc(&format!("render mill.json {arguments}")).exits(0).stderr;
        printed
            .lines()
            .filter(|line| !line.starts_with("  "))
            .collect::<String>()
            .replace('\\', "/")
    };
    assert_eq!(
        warning("-o book/src/api"),
        "warning: book/src/SUMMARY.md does not list the API; run with `--flavor mdbook --guide book/src/SUMMARY.md`"
    );
    sandbox.write(SUMMARY, "- [API](api/index.md)");
    assert_has(
        &warning("-o book/src/api --flavor mdbook"),
        &["4 of the API's 5 pages", "`<!-- fp-doc nav -->`"],
    );
    assert_has(&warning("-o book/src/all.md"), &["add `all.md` to it"]);
    assert_eq!(warning("-o book/beside"), "");

    for (configuration, is_reached) in [
        ("nav: [index.md]", false),
        ("site_name: Without a nav", true),
        ("plugins: [literate-nav]\nnav: [API: api/]", true),
        ("plugins: [literate-nav]\nnav: [Other: other/]", false),
        ("docs_dir: other\nnav: [index.md]", true),
    ] {
        sandbox.write("mkdocs.yml", configuration);
        let printed = warning("-o docs/api --flavor mkdocs");
        assert_eq!(printed.contains("`# fp-doc nav`"), !is_reached, "{configuration}: {printed}");
    }
}

#[test]
fn a_bare_build_follows_the_settings_and_explicit_flags_mean_what_they_do_without_them() {
    let sandbox = Sandbox::with_library(SOURCE);
    let settings = "[package.metadata.fp-doc]\nflavor = 'mdbook'\noutput = 'book/src/api'\nguides = ['book/src']";
    sandbox.write("Cargo.toml", sandbox.read("Cargo.toml") + settings);
    sandbox.write(SUMMARY, REGION);

    for (flags, written) in [
        ("-o out", "out/crates.md"),
        ("--flavor mkdocs", "target/fp-doc/.mkdocs/mkdocs.yml"),
        ("--format markdown", "target/fp-doc/crates.md"),
        ("--format json", "target/fp-doc-json/lib.json"),
        ("--private", "target/fp-doc/crates.md"),
    ] {
        assert_has(
            &sandbox.fp_doc(&format!("build {flags}")).exits(0).stderr,
            &["Ignoring the settings"],
        );
        assert!(sandbox.path(written).exists(), "{flags}");
        assert_eq!(sandbox.tree("book").into_values().collect::<Vec<_>>(), [REGION], "{flags}");
    }

    sandbox.write("book/src/other.md", "");
    sandbox.fp_doc("build --guide book/src/other.md").ok();
    assert!(sandbox.path("book/src/api/book.toml").exists());
    assert_eq!(sandbox.read(SUMMARY), REGION);

    // The paths start from the manifest, wherever the command runs.
    let mut from_below = sandbox.fp_doc_command();
    crate::harness::Run::of(from_below.arg("build").current_dir(sandbox.path("src"))).ok();
    assert_has(&sandbox.read(SUMMARY), &["[Gear](api/lib/struct.Gear.md)"]);
    sandbox.fp_doc("build --locked --check").ok();

    sandbox.write("book/src/other.md", "<!-- fp-doc end -->");
    assert_has(&sandbox.fp_doc("check").exits(1).stderr, &["ends no region"]);
    sandbox.edit("Cargo.toml", "'mdbook'", "'mkdoc'");
    assert_has(&sandbox.fp_doc("build").refused(), &["did you mean `mkdocs`"]);
}

#[test]
fn docs_rs_gives_its_features_and_flags_only_when_asked() {
    let source = "#![allow(unexpected_cfgs)]\n#[cfg(feature = \"more\")]\npub struct More;\n#[cfg(flagged)]\npub struct Flagged;";
    let sandbox = Sandbox::with_library(source);
    let tables = "[features]\nmore = []\n[package.metadata.docs.rs]\nall-features = true\nrustdoc-args = ['--cfg', 'flagged']";
    sandbox.write("Cargo.toml", sandbox.read("Cargo.toml") + tables);
    assert_lacks(&sandbox.fp_doc("build -o -").ok(), &["More", "Flagged"]);
    assert_has(&sandbox.fp_doc("build -o - --docs-rs").ok(), &["More", "Flagged"]);
    assert_lacks(&sandbox.fp_doc("check --docs-rs").exits(0).stderr, &["Documenting"]);
}

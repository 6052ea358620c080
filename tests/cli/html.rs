//! `--format html`

use crate::harness::{
    NIGHTLY, Sandbox, Variables, assert_has, assert_lacks, bare_manifest, manifest, read, testdata,
    visible_text,
};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

fn project() -> Sandbox {
    Sandbox::with_files(&[
        ("Cargo.toml", &manifest("markers", "")),
        ("src/lib.rs", &read(testdata("cases/markers.rs"))),
    ])
}

#[test]
fn sections_stand_in_rustdocs_own_site() {
    assert_sections_stand_in_the_site(&[]);
}

#[test]
#[ignore = "needs the nightly toolchain"]
fn sections_stand_in_rustdocs_own_site_on_nightly() {
    assert_sections_stand_in_the_site(NIGHTLY);
}

fn assert_sections_stand_in_the_site(toolchain: Variables) {
    let sandbox = project();
    let build = |more: &str| {
        let command = format!("build -q --format=html --signatures=all -osite {more}");
        sandbox.fp_doc_with(&command, toolchain).exits(0).stderr
    };
    assert_eq!(build(""), "");
    let site = sandbox.tree("site");
    let text = |page: &str| visible_text(&site[&format!("markers/{page}.html")]);
    assert_has(
        &text("inside/fn.compose"),
        &[
            "Composes. §Type Signatureforall a b. (&Target, a -> b) -> a -> b Text between",
            "A \"closure\" \\ --> é",
        ],
    );
    assert_has(
        &site["markers/inside/fn.compose.html"],
        &[
            r#"<a class="struct" href="../struct.Target.html">Target</a>, a"#,
            r#"<a href="../alone/index.html">a link</a>"#,
        ],
    );
    assert_has(&text("inside/fn.marker_first"), &["() -> ()The summary stays first"]);
    assert_has(
        &text("inside/trait.Scale"),
        &["&mut u8 -> u8 §ReturnsA byte.", "&mut u16 -> u16 §ReturnsTwo bytes."],
    );
    assert_has(
        &text("inside/struct.Pair"),
        &["0: Private.", "Type Signature: &mut Pair -> PairInherited text. Read more§Parameters"],
    );
    assert_has(&text("inside/enum.Shape"), &["radius: Half the width.", "0: The length."]);
    assert!(
        site.contains_key("src/markers/lib.rs.html")
            && site.keys().any(|path| path.starts_with("search"))
    );
    assert_lacks(
        &site
            .iter()
            .filter(|(path, _)| path.starts_with("markers/"))
            .map(|(_, page)| &**page)
            .collect::<String>(),
        &["<!-- fp-doc"],
    );
    build("--check");
}

#[test]
fn items_that_an_unexpected_page_loses_are_named() {
    let sandbox = Sandbox::with_case("markers");
    sandbox.compile("rustdoc", "markers", &["-odoc"]).ok();
    let page = "doc/markers/inside/struct.Pair.html";
    sandbox.write(
        page,
        sandbox.read(page).replace("<section id=\"method.scale", "<article id=\"method.scale"),
    );
    let docs = fp_doc::Docs::load(
        &[fp_doc::Input::path(sandbox.path("markers.json"))],
        &fp_doc::Options::default(),
    )
    .unwrap();
    let warnings = docs.html(&sandbox.path("doc")).unwrap().warnings;
    assert_has(
        &warnings.concat(),
        &["of 1 item are missing", "markers::inside::Pair::scale (impl Scale for Pair)"],
    );
}

#[test]
fn a_site_after_edits_is_that_of_a_build_from_nothing() {
    let workspace = |members: &str| format!("[workspace]\nresolver = '3'\nmembers = [{members}]");
    let on_base = |name: &str| bare_manifest(name, "[dependencies]\nbase.path = '../base'");
    let user = "pub struct Gear; impl base::Spin for Gear {} pub type Small = base::Kiln<u8>; pub fn gone() {}";
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", &workspace("'base', 'mill', 'press'")),
        ("base/Cargo.toml", &bare_manifest("base", "")),
        (
            "base/src/lib.rs",
            "pub trait Spin {} #[derive(Clone)] pub struct Kiln<T>(T); pub struct Spare;",
        ),
        ("mill/Cargo.toml", &on_base("mill")),
        ("mill/src/lib.rs", user),
        ("press/Cargo.toml", &on_base("press")),
        ("press/src/lib.rs", &format!("//! A [dead] link.\n{user}")),
    ]);
    let build = || sandbox.fp_doc("build --format html -o site").exits(0).stderr;
    let assert_as_from_nothing = |has_warning: bool| {
        assert_eq!(build().contains("unresolved link"), has_warning);
        let site = files_below(&sandbox.path("site"));
        std::fs::remove_dir_all(sandbox.path("site")).unwrap();
        std::fs::remove_dir_all(sandbox.path("target/fp-doc-build")).unwrap();
        build();
        let fresh = files_below(&sandbox.path("site"));
        assert_eq!(Vec::from_iter(site.keys()), Vec::from_iter(fresh.keys()));
        assert_eq!(site.iter().find(|(path, it)| fresh[*path] != **it).map(|it| it.0), None);
    };
    build();
    let of_base = walkdir::WalkDir::new(sandbox.path("target/fp-doc-build")).into_iter().flatten();
    let of_base =
        of_base.map(|it| it.into_path()).find(|it| it.ends_with("doc/base/all.html")).unwrap();
    let made = || of_base.metadata().unwrap().modified().unwrap();
    let first_made = made();
    sandbox.write("mill/src/lib.rs", "pub struct Gear;");
    // Another command makes the JSON anew, and sweeps the cache.
    sandbox.fp_doc("build").exits(0);
    build();
    assert_eq!(made(), first_made);
    assert_as_from_nothing(true);
    sandbox.write("press/src/lib.rs", "pub struct Gear;");
    assert_as_from_nothing(false);
    sandbox.edit("base/src/lib.rs", "pub struct Spare;", "");
    sandbox.write("Cargo.toml", workspace("'base', 'press'"));
    assert_as_from_nothing(false);
    assert!(!sandbox.path("site/mill").exists() && sandbox.path("site/help.html").exists());
}

/// The content of each file. Some files of a site are no text.
fn files_below(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let paths = walkdir::WalkDir::new(folder).into_iter().map(|it| it.unwrap().into_path());
    paths.filter(|it| it.is_file()).map(|it| (it.clone(), std::fs::read(it).unwrap())).collect()
}

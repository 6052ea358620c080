//! `--format html`

use crate::harness::{
    NIGHTLY, Sandbox, Variables, assert_has, assert_lacks, manifest, read, testdata, visible_text,
};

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

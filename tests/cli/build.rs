//! `fp-doc build`, with real cargo projects.

use crate::harness::{Run, Sandbox, assert_has, assert_lacks, manifest, testdata};
use crate::links;

fn workspace() -> Sandbox {
    let package = |name: &str, more: &str| {
        format!("[package]\nname = '{name}'\nversion = '0.1.0'\nedition = '2024'\n{more}")
    };
    Sandbox::with_files(&[
        ("Cargo.toml", "[workspace]\nmembers = ['kinds', 'user', 'derive', 'tool', 'silent']\nresolver = '3'"),
        (".cargo/config.toml", "[build]\ntarget-dir = 'elsewhere'\nrustdocflags = ['--cfg', 'from_config', '-Aunexpected_cfgs']"),
        ("kinds/Cargo.toml", &package("kinds-package", "[lib]\nname = 'kinds'\n[features]\nextra = []\nmore = []")),
        ("kinds/build.rs", r#"fn main() { println!("cargo::rerun-if-env-changed=RUSTC_BOOTSTRAP"); }"#),
        ("kinds/src/lib.rs", "#![allow(unexpected_cfgs)] pub trait Kind { type Of<T>; } pub struct VecBrand; impl Kind for VecBrand { type Of<T> = Vec<T>; }
            #[cfg(feature = \"extra\")] pub struct Extra; #[cfg(feature = \"more\")] pub struct More; #[cfg(from_config)] pub struct Configured; #[cfg(from_env)] pub struct FromEnv;"),
        ("user/Cargo.toml", &package("user", "[dependencies]\nkinds-package = { path = '../kinds', features = ['extra'] }")),
        ("user/src/lib.rs", "use kinds::*;\n/// Uses [`VecBrand`].\npub fn wrap<A>(a: A) -> <VecBrand as Kind>::Of<A> { vec![a] }\npub struct Own; impl Kind for Own { type Of<T> = T; }"),
        ("user/src/main.rs", "fn in_binary() {} fn main() { in_binary() }"),
        ("derive/Cargo.toml", &package("derive", "[lib]\nproc-macro = true")),
        ("derive/src/lib.rs", "#[proc_macro_derive(Shape, attributes(shape))] pub fn shape(input: proc_macro::TokenStream) -> proc_macro::TokenStream { input }"),
        ("tool/Cargo.toml", &package("my-tool", "")),
        ("tool/src/main.rs", "/// Helps.\nfn helper() {} fn main() { helper() }"),
        ("silent/Cargo.toml", &package("silent", "[lib]\ndoc = false")),
        ("silent/src/lib.rs", ""),
    ])
}

fn crates_in(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    sandbox
        .tree(folder)
        .keys()
        .filter_map(|path| path.strip_suffix("/index.md"))
        .map(str::to_owned)
        .collect()
}

#[test]
fn a_workspace_becomes_one_linked_site_and_leaves_the_build_fresh() {
    let sandbox = workspace();
    sandbox.cargo("build -p kinds-package").ok();
    assert_has(
        &sandbox.fp_doc("build --workspace --locked --offline").exits(0).stderr,
        &["Documenting user"],
    );
    assert_lacks(&sandbox.cargo("build -p kinds-package").exits(0).stderr, &["Compiling"]);

    let files = sandbox.tree("elsewhere/fp-doc");
    links::assert_all_work(&files);
    assert_eq!(crates_in(&sandbox, "elsewhere/fp-doc"), ["derive", "kinds", "my_tool", "user"]);
    assert_has(
        &files["user/index.md"],
        &["`forall a. a -> Vec a`", "[`VecBrand`](../kinds/struct.VecBrand.md)"],
    );
    assert_has(&files["kinds/trait.Kind.md"], &["(../user/struct.Own.md#impl.kind-for-own)"]);
    assert_has(&files["kinds/index.md"], &["Extra", "Configured"]);
    assert_has(&files["derive/index.md"], &["#[derive(Shape)]", "#[shape]"]);
    assert_has(&files["my_tool/index.md"], &["Helps."]);
    assert_lacks(&files["user/index.md"], &["in_binary"]);

    let site = sandbox.fp_doc("build --workspace --exclude my-tool --format html").exits(0);
    assert_lacks(&site.stderr, &["are missing"]);
    assert!(
        sandbox.path("elsewhere/fp-doc-html/kinds/struct.Extra.html").exists()
            && !sandbox.path("elsewhere/fp-doc-html/my_tool").exists()
    );
}

#[test]
fn options_reach_cargo_and_no_json_is_stale() {
    let sandbox = workspace();
    let document = |arguments: &str| {
        sandbox.fp_doc(&format!("build --manifest-path kinds/Cargo.toml -o - {arguments}")).ok()
    };
    for _ in 0..2 {
        assert_has(&document("--features more"), &["More"]);
        assert_lacks(&document("--no-default-features"), &["More", "Extra"]);
    }
    let host = sandbox.host();
    assert_has(
        &document(&format!("--all-features --target {host} --target-dir third")),
        &["More", "Extra"],
    );
    assert!(sandbox.path("third/fp-doc-build").join(host).exists());

    let mut through_cargo = sandbox.command(env!("CARGO_BIN_EXE_cargo-fp-doc"));
    through_cargo
        .args(["fp-doc", "-p", "kinds-package", "-o", "-"])
        .env("RUSTDOCFLAGS", "--cfg from_env");
    assert_has(&Run::of(&mut through_cargo).ok(), &["FromEnv"]);
    assert_has(&sandbox.fp_doc("build -p silent").refused(), &["no crate to document"]);

    sandbox.write("kinds/src/lib.rs", "pub fn broken(x: Missing) {}");
    assert_has(
        &sandbox.fp_doc("build -p kinds-package -o -").refused(),
        &["cannot find type `Missing`"],
    );
}

#[test]
fn check_runs_rustdoc_and_sees_private_items() {
    let source =
        "#[fp_doc_macros::document_parameters(\"one\")]\n#[allow(dead_code)]\nfn private() {}";
    let sandbox =
        Sandbox::with_files(&[("Cargo.toml", &manifest("lib", "")), ("src/lib.rs", source)]);
    assert_has(
        &sandbox.fp_doc("check").exits(1).stderr,
        &["error[description-count]", "src/lib.rs:3:1", "3 | fn private()"],
    );
}

#[test]
fn the_demo_is_clean_and_shows_what_the_readme_says() {
    let sandbox = Sandbox::new();
    let run = |arguments: &[&str]| {
        Run::of(
            sandbox
                .fp_doc_command()
                .args(arguments)
                .arg("--manifest-path")
                .arg(testdata("demo/Cargo.toml"))
                .args(["--locked", "--target-dir=target"]),
        )
        .ok()
    };
    run(&["check", "--deny=warnings"]);
    run(&["build"]);
    links::assert_all_work(&sandbox.tree("target/fp-doc"));
    crate::harness::assert_snapshot(&testdata("demo/expected.md"), &run(&["build", "-o-"]));
}

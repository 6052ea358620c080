//! `fp-doc build ARGS` documents what `cargo doc --no-deps ARGS` does. Cargo is the judge.

use crate::harness::{Sandbox, assert_has, assert_lacks};
use crate::judge;
use std::collections::BTreeSet;

fn assert_agreement(sandbox: &Sandbox, arguments: &str) {
    for old in ["target/doc", "out"] {
        let _ = std::fs::remove_dir_all(sandbox.path(old));
    }
    let cargo = sandbox.cargo(format!("doc --no-deps {arguments}").trim());
    let ours = sandbox.fp_doc(format!("build -o out {arguments}").trim());
    if cargo.code != Some(0) {
        ours.refused();
        return;
    }
    assert_lacks(&ours.exits(0).stderr, &["warning: `"]);
    let crates = |folder: &str, ending: &str| -> BTreeSet<String> {
        let files = sandbox.tree(folder).into_keys();
        files
            .filter_map(|path| {
                Some(path.strip_suffix(ending).filter(|it| !it.contains('/'))?.to_owned())
            })
            .collect()
    };
    let documented = crates("target/doc", "/all.html");
    assert_eq!(crates("out", "/index.md"), documented, "{arguments}");
    for name in documented {
        let verdict = judge::compare(
            &sandbox.path(&format!("target/doc/{name}")),
            &sandbox.path(&format!("out/{name}")),
        );
        assert!(
            verdict.missing.is_empty() && verdict.surplus.is_empty(),
            "{arguments}: {verdict:#?}"
        );
    }
}

#[test]
fn packages_and_features_are_cargos() {
    let sandbox = Sandbox::with_project("layouts");
    for arguments in [
        "",
        "--workspace",
        "--all --exclude root --exclude a",
        "-p b",
        "-p a",
        "-p a -p b",
        "-p root --features shared/x",
        "-p shared --no-default-features",
        "--manifest-path b/Cargo.toml --no-default-features",
        "--features missing",
    ] {
        assert_agreement(&sandbox, arguments);
    }
}

#[test]
fn targets_and_profiles_are_cargos() {
    let sandbox = Sandbox::with_project("layouts");
    for arguments in [
        "-p root --all-features",
        "-p root --bin root",
        "-p root --examples",
        "-p root --bin gated",
        "-p silent --lib",
        "-p my-* -p derive -j1",
        "-p root --lib --release",
        "-p b --document-private-items --config build.rustdocflags=['--cfg=extra']",
    ] {
        assert_agreement(&sandbox, arguments);
    }
    assert!(sandbox.read("target/CACHEDIR.TAG").starts_with("Signature: 8a477f59"));
}

#[test]
fn two_libraries_of_one_name_are_refused_and_a_library_and_a_binary_are_both_written() {
    let sandbox = Sandbox::with_project("layouts");
    sandbox.edit(
        "tool/Cargo.toml",
        "edition = '2024'",
        "[[bin]]\nname = 'b'\npath = 'src/main.rs'",
    );
    sandbox.fp_doc("build -p b -p my-tool -o out").ok();
    assert!(sandbox.read("target/CACHEDIR.TAG").starts_with("Signature: 8a477f59"));
    assert!(
        sandbox.path("out/b/struct.On.md").exists()
            && sandbox.path("out/b-1/struct.Private.md").exists()
    );
    assert_has(
        &sandbox.fp_doc("build -p b -p my-tool --format html").refused(),
        &["both have a crate named `b`"],
    );
    sandbox.edit("a/Cargo.toml", "[dependencies]", "[lib]\nname = 'b'\n[dependencies]");
    assert_has(&sandbox.fp_doc("build --workspace").refused(), &["has the same name"]);
}

#[test]
fn a_program_that_is_no_recorder_gets_one_compiled() {
    let sandbox = Sandbox::with_project("layouts");
    let mut cargo = fp_doc::Cargo::default();
    (cargo.manifest_path, cargo.target_dir) =
        (Some(sandbox.path("b/Cargo.toml")), Some(sandbox.path("target")));
    cargo.quiet = true;
    let inputs = cargo.project().unwrap().json(fp_doc::Visibility::Public).unwrap();
    assert_has(
        &fp_doc::Docs::load(&inputs, &fp_doc::Options::default()).unwrap().markdown_document(),
        &["pub struct On;"],
    );
}

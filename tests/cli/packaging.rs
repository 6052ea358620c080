//! A baked copy packages into the same `.crate` as its original. `cargo package` is the judge.

use crate::harness::{Sandbox, assert_has, assert_lacks};
use std::collections::BTreeMap;

/// A workspace around the package `gear`, which has no markers.
struct Layout {
    name: &'static str,
    /// More lines for the workspace's manifest, below `[workspace.package]`.
    workspace: &'static str,
    /// More lines for the package's manifest, below `[package]`.
    package: &'static str,
    /// The content of each is its own path.
    files: &'static [&'static str],
}

const LAYOUTS: [Layout; 8] = [
    Layout {
        name: "ignored files beside the leftover of a merge",
        workspace: "",
        package: "exclude = ['notes']",
        files: &["gear/Cargo.toml.orig", "gear/.env", "gear/notes/plan.md", "gear/kept.md"],
    },
    Layout {
        name: "hidden files that are committed",
        workspace: "",
        package: "",
        files: &[
            "gear/.github/a [b].yml",
            "gear/.rustfmt.toml",
            "gear/src/.keep",
            "gear/.env",
            "gear/templates/{{name}}/.gitignore",
            "gear/{a,b}/.keep",
            "gear/!#/.keep",
            "gear/{/.keep",
        ],
    },
    Layout {
        name: "an include that fits everything",
        workspace: "include = ['*', '!.env', '!*.orig']",
        package: "include.workspace = true",
        files: &["gear/.hidden", "gear/.env"],
    },
    Layout {
        name: "the workspace's readme and licence",
        workspace: "readme = 'README.md'\nlicense-file = 'legal/LICENSE'",
        package: "readme.workspace = true\nlicense-file.workspace = true",
        files: &["README.md", "legal/LICENSE"],
    },
    Layout {
        name: "the member's own readme and licence",
        workspace: "readme = 'README.md'\nlicense-file = 'LICENSE'",
        package: "readme.workspace = true\nlicense-file.workspace = true",
        files: &["README.md", "LICENSE", "gear/README.md", "gear/LICENSE"],
    },
    Layout {
        name: "an excluded file with the name of the outside readme",
        workspace: "",
        package: "readme = '../README.md'\nexclude = ['README.md']",
        files: &["README.md", "gear/README.md"],
    },
    Layout {
        name: "targets whose files are left out",
        workspace: "",
        package: "exclude = ['tests', 'src/bin']\n[[test]]\nname = 'a'\n[[bin]]\nname = 'b'\ndoc = false",
        files: &["gear/tests/a.rs", "gear/src/bin/b.rs"],
    },
    Layout {
        name: "a patch that only another member would use",
        workspace: "[patch.crates-io]\nspare = { path = 'spare' }",
        package: "",
        files: &[],
    },
];

fn package(name: &str, more: &str) -> String {
    format!("[package]\nname = '{name}'\nversion = '1.0.0'\nedition = '2024'\n{more}\n")
}

/// The files of the `.crate` that the command makes, without those that tell where it was made.
fn packaged(sandbox: &Sandbox, selection: &str, target_dir: &str) -> BTreeMap<String, String> {
    let run = sandbox.cargo(&format!("package --no-verify {selection} --target-dir {target_dir}"));
    run.exits(0);
    let mut tar = sandbox.command("tar");
    let folder = format!("{target_dir}/package");
    crate::harness::Run::of(
        tar.current_dir(sandbox.path(&folder)).args(["xzf", "gear-1.0.0.crate"]),
    )
    .ok();
    let mut files = sandbox.tree(&format!("{folder}/gear-1.0.0"));
    for name in [".cargo_vcs_info.json", "Cargo.toml.orig", "Cargo.toml", "Cargo.lock"] {
        files.remove(name);
    }
    files
}

#[test]
fn the_crate_of_the_copy_has_the_files_of_the_original() {
    for layout in LAYOUTS {
        let workspace = format!(
            "[workspace]\nmembers = ['gear']\nexclude = ['spare']\nresolver = '3'\n[workspace.package]\n{}",
            layout.workspace
        );
        let sandbox = Sandbox::with_files(&[
            ("Cargo.toml", &workspace),
            (".gitignore", "target\n.env\n*.orig"),
            ("gear/Cargo.toml", &package("gear", layout.package)),
            ("gear/src/lib.rs", "pub struct Gear;"),
            ("spare/Cargo.toml", &package("spare", "")),
            ("spare/src/lib.rs", ""),
        ]);
        for file in layout.files {
            sandbox.write(file, file);
        }
        sandbox.cargo("generate-lockfile").ok();
        sandbox.commit_all();
        sandbox.fp_doc("bake -p gear").ok();

        let copy = "--manifest-path target/fp-doc-baked/Cargo.toml";
        let original = packaged(&sandbox, "-p gear", "target/original");
        assert_eq!(packaged(&sandbox, copy, "target/copy"), original, "{}", layout.name);
        assert!(!sandbox.path("target/fp-doc-baked/.env").exists());
        let check = sandbox.cargo(&format!("check --locked {copy}")).exits(0);
        assert_lacks(&check.stderr, &["warning"]);
    }
}

#[test]
fn a_copy_that_cargo_cannot_load_is_not_written() {
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", "[workspace]\nmembers = ['a', 'b', 'c']\nresolver = '3'"),
        ("a/Cargo.toml", &package("a", "[dependencies]\nb.path = '../b'\nc.path = '../c'")),
        ("b/Cargo.toml", &package("b", "[dependencies]\nc.path = '../c'")),
        ("c/Cargo.toml", &package("c", "")),
        ("a/src/lib.rs", ""),
        ("b/src/lib.rs", ""),
        ("c/src/lib.rs", ""),
    ]);
    let refusal = sandbox.fp_doc("bake --workspace --exclude b").refused();
    assert_has(&refusal, &["could not load a copy of `a`", "bake both or neither"]);
    assert!(!sandbox.path("target/fp-doc-baked").exists());
    sandbox.fp_doc("bake --workspace").ok();
    sandbox.cargo("check --locked --manifest-path target/fp-doc-baked/a/Cargo.toml").ok();
}

#[test]
fn the_flags_of_docs_rs_join_the_users_wherever_those_come_from() {
    let docs_rs = "[package.metadata.docs.rs]\nrustdoc-args = ['--cfg', 'x']\n\
                   [lints.rust]\nunexpected_cfgs = 'allow'";
    let source = "#[cfg(all(x, y))]\n#[fp_doc_macros::document_signature]\npub fn gated(_: u8) {}";
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", &crate::harness::manifest("lib", docs_rs)),
        ("src/lib.rs", source),
    ]);
    for (configuration, variables) in [
        ("", &[("RUSTDOCFLAGS", "--cfg y")][..]),
        ("", &[("CARGO_ENCODED_RUSTDOCFLAGS", "--cfg\u{1f}y")]),
        ("", &[("CARGO_BUILD_RUSTDOCFLAGS", "--cfg y")]),
        ("build.rustdocflags = '-D warnings --cfg y'", &[]),
        ("build.rustdocflags = ['--cfg', 'y']", &[]),
        ("target.'cfg(all())'.rustdocflags = ['--cfg', 'z']\nbuild.rustdocflags = '--cfg y'", &[]),
    ] {
        sandbox.write(".cargo/config.toml", configuration);
        sandbox.cargo_with("rustdoc --target-dir=target/judge -- --cfg x", variables).ok();
        let is_documented = sandbox.path("target/judge/doc/lib/fn.gated.html").exists();
        sandbox.fp_doc_with("bake", variables).ok();
        let baked = sandbox.read("target/fp-doc-baked/src/lib.rs");
        assert_eq!(baked.contains("`u8 -> ()`"), is_documented, "{configuration} {variables:?}");
    }
}

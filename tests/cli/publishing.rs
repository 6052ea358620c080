//! The recipes in the manual work as they are printed.

#![cfg(unix)]

use crate::harness::{ROOT, Run, Sandbox, assert_has, manifest, read};
use std::path::Path;
use std::process::Command;

/// A shell that finds this build of fp-doc.
fn shell(sandbox: &Sandbox) -> Command {
    let folder = Path::new(env!("CARGO_BIN_EXE_fp-doc")).parent().unwrap();
    let mut command = sandbox.command("bash");
    command.env("PATH", format!("{}:{}", folder.display(), std::env::var("PATH").unwrap()));
    command
}

#[test]
fn the_commands_of_getting_started_make_a_site() {
    let page = read(Path::new(ROOT).join("docs/getting-started.md"));
    let script: String =
        page.split("```sh\n").skip(1).map(|block| block.split_once("```\n").unwrap().0).collect();
    let sandbox = Sandbox::new();
    let printed = Run::of(shell(&sandbox).args(["-ec", &script]).env("FP_DOC_CHECKOUT", ROOT)).ok();
    assert_has(&printed, &["forall a b. (a -> b, Option a) -> Option b"]);
    assert_has(&sandbox.read("gears/site/index.html"), &["url=./gears/index.html"]);
    assert_has(
        &sandbox.read("gears/site/gears/fn.map.html"),
        &["Type Signature", "The function to apply."],
    );
}

#[test]
fn the_action_builds_a_site_and_annotates_from_the_repositorys_root() {
    let sandbox = Sandbox::with_files(&[
        (".git/HEAD", ""),
        ("rust/Cargo.toml", &manifest("gear", "")),
        (
            "rust/src/lib.rs",
            "#[fp_doc_macros::document_parameters(\"One.\")]\npub fn turn(_a: u8, _b: u8) {}",
        ),
    ]);
    let action = || {
        let mut command = shell(&sandbox);
        command.arg(format!("{ROOT}/action/run.sh")).current_dir(sandbox.path("rust"));
        Run::of(command.env("GITHUB_OUTPUT", sandbox.path("outputs")))
    };
    assert_has(&action().refused(), &["--locked"]);
    sandbox.cargo("generate-lockfile --manifest-path rust/Cargo.toml").ok();
    assert_has(&action().exits(1).stdout, &["::error file=rust/src/lib.rs,line=2,"]);
    sandbox.edit("rust/src/lib.rs", ", _b: u8", "");
    action().ok();
    let folder = sandbox.read("outputs").trim().strip_prefix("path=").unwrap().to_owned();
    assert_has(&read(Path::new(&folder).join("index.html")), &["gear/index.html"]);
}

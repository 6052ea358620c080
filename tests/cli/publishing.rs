//! The recipes in the manual work as they are printed.

// They are written for a Unix shell.
#![cfg(unix)]

use crate::harness::{ROOT, Run, Sandbox, assert_has, read};
use std::path::Path;
use std::process::Command;

/// A shell that finds this build of fp-doc.
pub fn shell(sandbox: &Sandbox) -> Command {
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

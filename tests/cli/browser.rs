//! `build --open`.

use crate::harness::{Sandbox, assert_has};

/// `echo` stands in for a browser.
#[cfg(unix)]
#[test]
fn each_output_opens_at_its_first_page() {
    let sandbox = Sandbox::with_library("pub fn turn() {}");
    let root = sandbox.path("").canonicalize().unwrap();
    let assert_opens = |options: &str, page: &str| {
        let opened =
            sandbox.fp_doc_with(&format!("build --open {options}"), &[("BROWSER", "echo")]);
        assert_eq!(opened.ok(), format!("{}\n", root.join(page).display()));
        assert!(root.join(page).exists());
    };
    assert_opens("--format html", "target/fp-doc-html/lib/index.html");
    assert_opens("", "target/fp-doc/lib/index.md");
    assert_opens("-o all.md", "all.md");
    assert_opens("--format json", "target/fp-doc-json");

    sandbox.write("src/bin/tool.rs", "fn main() {}");
    assert_opens("--format html", "target/fp-doc-html/index.html");
    assert_opens("", "target/fp-doc/crates.md");
}

#[cfg(unix)]
#[test]
fn the_browser_is_the_one_that_cargo_would_choose() {
    use std::os::unix::fs::PermissionsExt;
    let sandbox = Sandbox::with_library("");
    sandbox.write("tools/view", "#!/bin/sh\necho viewer \"$@\"\n");
    std::fs::set_permissions(sandbox.path("tools/view"), PermissionsExt::from_mode(0o755)).unwrap();
    for browser in ["'echo in text'", "['tools/view', 'a b']", "['tools/view']"] {
        sandbox.write(".cargo/config.toml", format!("doc.browser = {browser}"));
        let words_before_the_page = |mut command: std::process::Command| {
            command.arg("--open").env("BROWSER", "false").current_dir(sandbox.path("src"));
            let printed = crate::harness::Run::of(&mut command).ok();
            printed.split_once(" /").unwrap().0.to_owned()
        };
        let mut cargo = sandbox.command(&*crate::harness::CARGO);
        cargo.arg("doc");
        let mut fp_doc = sandbox.fp_doc_command();
        fp_doc.arg("build");
        assert_eq!(words_before_the_page(fp_doc), words_before_the_page(cargo));
    }
}

#[test]
fn a_browser_that_does_not_start_is_a_warning_and_no_file_is_an_error() {
    let sandbox = Sandbox::with_library("");
    let run = sandbox.fp_doc_with("build --open", &[("BROWSER", "absent-browser")]).exits(0);
    assert_has(&run.stderr, &["warning: cannot open", "absent-browser did not start", "`BROWSER`"]);
    assert_has(&sandbox.fp_doc("build --open -o -").refused(), &["nothing to open"]);
    assert_has(&sandbox.fp_doc("build --open --check").refused(), &["--check"]);
}

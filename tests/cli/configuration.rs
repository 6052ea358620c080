//! Cargo's configuration, its lints and the environment have the effect that they have on `cargo doc`.

use crate::harness::{NIGHTLY, Run, Sandbox, Variables, assert_has, assert_lacks};

const BROKEN_LINK: &str = "/// [`Gone`]\npub struct Item;";

#[test]
fn lints_fail_the_run_exactly_where_they_fail_cargo_doc() {
    let source = "#![deny(rustdoc::broken_intra_doc_links)]\n/// [`Gone`]\n#[doc(hidden)]\npub struct Item;\n\
                  /// [`Lost`]\n#[allow(dead_code)]\nstruct Private;";
    let sandbox = Sandbox::with_library(source);
    assert_lacks(&sandbox.fp_doc("build").exits(0).stderr, &["Gone", "Lost"]);
    assert_has(&sandbox.fp_doc("build --private").refused(), &["unresolved link to `Lost`"]);
    sandbox.edit("src/lib.rs", "#[doc(hidden)]", "");
    for _ in 0..2 {
        assert_has(&sandbox.fp_doc("build").refused(), &["unresolved link to `Gone`"]);
    }
}

#[test]
fn a_warning_is_repeated_for_as_long_as_it_holds() {
    let sandbox = Sandbox::with_library(BROKEN_LINK);
    for command in ["build", "build", "build --format html"] {
        assert_eq!(sandbox.fp_doc(command).exits(0).stderr.matches("link to `Gone`").count(), 1);
    }
    sandbox.edit("src/lib.rs", "Gone", "Item");
    assert_lacks(&sandbox.fp_doc("build").exits(0).stderr, &["warning"]);
}

#[test]
fn denied_warnings_fail_the_run_where_they_fail_cargo_doc() {
    assert_warnings_count_as_for_cargo(&[]);
}

#[test]
#[ignore = "needs the nightly toolchain"]
fn denied_warnings_fail_the_run_where_they_fail_cargo_doc_on_nightly() {
    assert_warnings_count_as_for_cargo(NIGHTLY);
}

fn assert_warnings_count_as_for_cargo(toolchain: Variables) {
    let sandbox = Sandbox::with_library(BROKEN_LINK);
    sandbox.write(".cargo/config.toml", "build.warnings = 'deny'");
    let passes = sandbox.cargo_with("doc --target-dir=judge", toolchain).code == Some(0);
    for _ in 0..2 {
        sandbox.fp_doc_with("build", toolchain).exits(if passes { 0 } else { 2 });
    }
}

#[test]
fn the_flags_and_targets_that_show_private_items_in_cargo_doc_show_them() {
    let source =
        "#![allow(dead_code)]\nstruct Private;\n#[doc(hidden)]\npub struct Hidden;\nfn main() {}";
    let sandbox = Sandbox::with_library(source);
    sandbox.write("examples/ex.rs", source);
    assert_lacks(&sandbox.fp_doc("build -o - --example ex").ok(), &["Private"]);
    assert_has(&sandbox.fp_doc("build -o - --example ex --private").ok(), &["struct Private"]);
    sandbox.write(".cargo/config.toml", "build.rustdocflags = ['--document-private-items']");
    let document = sandbox.fp_doc("build -o -").ok();
    assert_has(&document, &["struct Private"]);
    assert_lacks(&document, &["Hidden"]);
}

#[test]
#[ignore = "needs the nightly toolchain"]
fn unstable_features_of_cargo_doc_do_not_stop_a_build_on_nightly() {
    for feature in ["rustdoc-scrape-examples", "rustdoc-mergeable-info"] {
        let sandbox = Sandbox::with_library("pub fn turn() {}");
        sandbox.write("examples/ex.rs", "fn main() { lib::turn() }");
        sandbox.write(".cargo/config.toml", format!("unstable.{feature} = true"));
        let toolchain = NIGHTLY;
        assert_has(&sandbox.fp_doc_with("build -o -", toolchain).ok(), &["pub fn turn()"]);
        sandbox.fp_doc_with("build --format html --signatures all", toolchain).ok();
        assert_has(&sandbox.read("target/fp-doc-html/lib/fn.turn.html"), &["Type Signature"]);
    }
}

#[cfg(unix)]
#[test]
fn the_rustdoc_of_an_included_configuration_is_used() {
    use std::os::unix::fs::PermissionsExt;
    let sandbox = Sandbox::with_library("#[cfg(wrapped)]\npub struct Wrapped;");
    sandbox.write(".cargo/config.toml", "include = ['more.toml']");
    sandbox.write(".cargo/more.toml", "build.rustdoc = './wrapper'");
    sandbox.write("wrapper", "#!/bin/sh\nexec rustdoc --cfg wrapped -Aunexpected_cfgs \"$@\"\n");
    std::fs::set_permissions(sandbox.path("wrapper"), PermissionsExt::from_mode(0o755)).unwrap();
    sandbox.cargo("doc --target-dir=judge").ok();
    assert_eq!(
        sandbox.fp_doc("build -o -").ok().contains("Wrapped"),
        sandbox.path("judge/doc/lib/struct.Wrapped.html").exists()
    );
}

#[test]
fn a_build_script_can_run_cargo_doc_and_no_secret_reaches_a_file_or_a_message() {
    const SECRET: &str = "correct-horse-battery";
    let build_script = r#"fn main() {
        let mut cargo = std::process::Command::new(std::env::var("CARGO").unwrap());
        cargo.args(["doc", "--manifest-path=inner/Cargo.toml", "--target-dir=target/inner"]);
        assert!(cargo.status().unwrap().success());
    }"#;
    let sandbox = Sandbox::with_library("pub struct Outer;");
    sandbox.write("build.rs", build_script);
    sandbox.write("inner/Cargo.toml", "[package]\nname = 'inner'\nedition = '2024'\n[workspace]");
    sandbox.write("inner/src/lib.rs", "pub struct Inner;");
    sandbox.write(
        ".cargo/config.toml",
        format!("registries.own = {{ index = 'sparse+https://example.org/', token = '{SECRET}' }}"),
    );
    let variables = &[("TOKEN", SECRET)];

    let mut texts = Vec::new();
    for command in ["build -vv", "build --format html", "check"] {
        let Run { stdout, stderr, .. } = sandbox.fp_doc_with(command, variables).exits(0);
        texts.extend([stdout, stderr]);
    }
    assert_has(&sandbox.read("target/inner/doc/inner/index.html"), &["Inner"]);
    sandbox.write("src/lib.rs", "pub fn broken(_: Missing) {}");
    texts.push(sandbox.fp_doc_with("build", variables).refused());
    texts.extend(sandbox.tree("target").into_values());
    let hexadecimal: String = SECRET.bytes().map(|byte| format!("{byte:02x}")).collect();
    for text in texts {
        assert_lacks(&text, &[SECRET, &hexadecimal]);
    }
}

#[test]
fn cargos_options_beside_json_get_a_warning() {
    let sandbox = Sandbox::with_source("mill", "pub fn turn() {}");
    let warning = sandbox.fp_doc("signatures mill.json --features x -p y").exits(0).stderr;
    assert_has(&warning, &["warning: JSON is given", "`--package`, `--features`"]);
    assert_eq!(sandbox.fp_doc("signatures mill.json --locked").exits(0).stderr, "");
}

#[test]
fn the_cargo_subcommand_takes_what_fp_doc_takes() {
    let sandbox = Sandbox::with_library("pub fn turn() {}");
    let run = |arguments: &str| {
        let mut command = sandbox.command(env!("CARGO_BIN_EXE_cargo-fp-doc"));
        Run::of(command.arg("fp-doc").args(arguments.split_whitespace())).ok()
    };
    for arguments in ["-q show turn", "--color never -q show turn", "-q -o -", "-o - -p lib"] {
        assert_has(&run(arguments), &["pub fn turn()"]);
    }
    assert_has(&run("--help"), &["Commands:", "search"]);
    run("");
    assert!(sandbox.path("target/fp-doc/lib/index.md").exists());
}

#[test]
fn a_progress_bar_that_is_always_on_changes_nothing() {
    let sandbox = Sandbox::with_library("pub struct Gear;");
    sandbox.write(".cargo/config.toml", "[term.progress]\nwhen = 'always'\nwidth = 80");
    assert_has(&sandbox.fp_doc("build -o -").ok(), &["pub struct Gear"]);
    assert_has(&sandbox.fp_doc("show Gear").ok(), &["pub struct Gear"]);
    let variables = [("CARGO_TERM_PROGRESS_WHEN", "always"), ("CARGO_TERM_PROGRESS_WIDTH", "80")];
    sandbox.write("src/lib.rs", "pub struct Cog;");
    assert_has(&sandbox.fp_doc_with("build -o -", &variables).ok(), &["pub struct Cog"]);
}

//! JSON is used again while it is current, and never once it is not.

use crate::harness::{Run, Sandbox, assert_has, assert_lacks};

const TOP: &str = "--manifest-path=top/Cargo.toml";

fn run(sandbox: &Sandbox, program: &str, arguments: &str, variables: &[(&str, &str)]) -> Run {
    let mut command = sandbox.command(program);
    command.args(arguments.split(' ')).arg(TOP).env("GREETING", "Hello.").envs(variables.to_vec());
    Run::of(&mut command).exits(0)
}

fn fp_doc(sandbox: &Sandbox, arguments: &str, variables: &[(&str, &str)]) -> Run {
    run(sandbox, env!("CARGO_BIN_EXE_fp-doc"), arguments, variables)
}

fn assert_every_change_is_seen(toolchain: &[(&str, &str)]) {
    let sandbox = Sandbox::with_project("cache");
    let build = |more: &str, variables: &[(&str, &str)]| {
        let arguments = format!("build -o - {more}");
        let variables = [variables, toolchain].concat();
        let [first, again] = [(); 2].map(|()| fp_doc(&sandbox, arguments.trim(), &variables));
        assert_eq!((&*again.stderr, &again.stdout), ("", &first.stdout));
        first.stdout
    };
    assert_has(&build("", &[]), &["Included once.", "Hello.", "Read once.", "Part once."]);
    for (file, old, new) in [
        ("top/src/lib.rs", "First", "Other"),
        ("outside.md", "Included once", "Included anew"),
        ("top/read.txt", "Read once", "Read anew"),
        ("part/src/for_docs.md", "Part once", "Part anew"),
        ("part/src/lib.rs", "pub struct Part;", "pub struct Pair;"),
    ] {
        sandbox.edit(file, old, new);
        assert_has(&build("", &[]), &[new]);
    }
    assert_has(&build("", &[("GREETING", "Welcome.")]), &["Welcome."]);
    assert_has(&build("--features more", &[]), &["struct More"]);
    assert_has(&build("--private", &[]), &["struct Private"]);
    assert_has(
        &build("", &[("RUSTDOCFLAGS", "--cfg flagged")]),
        &["struct Flagged", "struct PartFlagged"],
    );
    let plain = build("", &[]);
    assert_lacks(&plain, &["Welcome.", "More", "Private", "Flagged"]);

    // What a killed rustdoc leaves.
    for path in
        sandbox.tree("top/target/fp-doc-build/cache").keys().filter(|path| path.ends_with(".json"))
    {
        sandbox.write(&format!("top/target/fp-doc-build/cache/{path}"), "{");
    }
    assert_eq!(build("", &[]), plain);
}

#[test]
fn every_change_is_seen_and_nothing_else_runs_rustdoc() {
    assert_every_change_is_seen(&[]);
}

#[test]
fn another_toolchain_makes_its_own_json() {
    let sandbox = Sandbox::with_project("cache");
    let version = |variables: &[(&str, &str)]| {
        let json = fp_doc(&sandbox, "build --format json -o -", variables).stdout;
        json.split_once("doc.rust-lang.org/").unwrap().1[..7].to_owned()
    };
    let default = version(&[]);
    if sandbox.has_nightly() && !default.starts_with("nightly") {
        let nightly = [("CARGO", "cargo"), ("RUSTUP_TOOLCHAIN", "nightly")];
        assert_eq!(version(&nightly), "nightly");
        assert_every_change_is_seen(&nightly);
    }
    assert_eq!(version(&[]), default);
}

#[test]
fn the_users_own_builds_and_docs_stay_fresh_and_right() {
    let sandbox = Sandbox::with_project("cache");
    let cargo = |arguments| run(&sandbox, env!("CARGO"), arguments, &[]).stderr;
    cargo("doc --no-deps");
    fp_doc(&sandbox, "build --format html", &[]);
    assert_lacks(&cargo("doc --no-deps"), &["Checking", "Compiling", "Documenting"]);
    assert_lacks(&fp_doc(&sandbox, "build --format html", &[]).stderr, &["Documenting"]);

    sandbox.edit("top/src/lib.rs", "First", "Second");
    fp_doc(&sandbox, "build --format html", &[]);
    assert!(sandbox.path("top/target/fp-doc-html/top/struct.Second.html").exists());
    assert!(sandbox.path("top/target/doc/top/struct.First.html").exists());
    cargo("doc --no-deps");
    assert!(sandbox.path("top/target/doc/top/struct.Second.html").exists());
}

#[test]
fn lints_fail_the_run_exactly_where_they_fail_cargo_doc() {
    let source =
        "#![deny(rustdoc::broken_intra_doc_links)]\n/// [`Gone`]\n#[doc(hidden)]\npub struct Item;";
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", "[package]\nname = 'lib'\nedition = '2024'"),
        ("src/lib.rs", source),
    ]);
    assert_lacks(&sandbox.fp_doc("build").exits(0).stderr, &["Gone"]);
    sandbox.edit("src/lib.rs", "#[doc(hidden)]", "");
    assert_has(&sandbox.fp_doc("build").refused(), &["unresolved link to `Gone`"]);
}

//! JSON is used again while it is current, and never once it is not. `cargo doc` is the judge.

use crate::change::Change;
use crate::harness::{NIGHTLY, Run, Sandbox, Variables, assert_has, assert_lacks, manifest};

/// Changes to `testdata/projects/cache.txt`. Each adds to those before it, and makes the docs show
/// its text.
const CHANGES: [(Change, &str); 19] = [
    (Change::Edit("top/src/lib.rs", "First", "Other"), "Other"),
    (Change::Edit("top/read.txt", "once", "anew"), "Read anew"),
    (Change::Edit("top/build.rs", "Once", "Anew"), "MadeAnew"),
    (Change::Edit("schema.txt", "once", "anew"), "Schema anew"),
    (Change::Variable("SCHEMA", "Variable anew"), "Variable anew"),
    (Change::Edit("reader/src/lib.rs", "once", "anew"), "Macro anew"),
    (Change::Edit("part/src/lib.rs", "struct Part;", "struct Pair;"), "Pair"),
    (Change::Edit("part-schema.txt", "once", "anew"), "Watched anew"),
    (Change::Edit("query/.sqlx/q.txt", "once", "anew"), "Query anew"),
    (Change::Create("top/NOTES.txt", ""), "Other"),
    (Change::Create("unrelated.txt", ""), "Other"),
    (Change::Variable("UNRELATED", "1"), "Other"),
    (Change::Option("--features=more"), "More"),
    (
        Change::Create(".cargo/config.toml", "build.rustdocflags = ['--cfg', 'configured']"),
        "Configured",
    ),
    (Change::Variable("RUSTDOCFLAGS", "--cfg flagged"), "Flagged"),
    (Change::Edit("top/Cargo.toml", "0.1.0", "0.7.0"), "0.7.0"),
    // Cargo overlooks the rest.
    (Change::Edit("outside.md", "once", "anew"), "Included anew"),
    (Change::Variable("GREETING", "Welcome"), "Welcome"),
    (Change::Edit("part/src/for_docs.md", "once", "anew"), "Part anew"),
];

const OVERLOOKED_BY_CARGO: usize = 3;

const GREETING: Variables = &[("GREETING", "Hello.")];

fn documents(run: &Run, name: &str) -> bool {
    run.stderr.contains(&format!("Documenting {name} "))
}

fn assert_every_change_is_seen(toolchain: Variables) {
    let sandbox = Sandbox::with_project("cache");
    sandbox.cargo("generate-lockfile").ok();
    sandbox.commit_all();
    let mut variables = [GREETING, toolchain].concat();
    let mut options = String::new();
    sandbox.cargo_with("doc --no-deps --target-dir=judge", &variables).ok();
    sandbox.fp_doc_with("build -o -", &variables).ok();

    for (index, (change, text)) in CHANGES.iter().enumerate() {
        change.apply(&sandbox, &mut variables, &mut options);
        let build = format!("build -o - {options}");
        let ours = sandbox.fp_doc_with(&build, &variables).exits(0);
        assert_has(&ours.stdout, &[text]);
        if index < CHANGES.len() - OVERLOOKED_BY_CARGO {
            let doc = format!("doc --no-deps --target-dir=judge {options}");
            let cargos = sandbox.cargo_with(&doc, &variables).exits(0);
            assert_eq!(documents(&ours, "top"), documents(&cargos, "top"), "change {index}");
            assert!(
                sandbox.tree("judge/doc/top").values().any(|page| page.contains(text)),
                "{text}"
            );
        }
        let again = sandbox.fp_doc_with(&build, &variables).exits(0);
        assert_eq!((&*again.stderr, again.stdout), ("", ours.stdout), "change {index}");
    }
}

#[test]
fn every_change_is_seen_and_nothing_else_runs_rustdoc() {
    assert_every_change_is_seen(&[]);
}

#[test]
#[ignore = "needs the nightly toolchain"]
fn another_toolchain_makes_its_own_json_on_nightly() {
    let sandbox = Sandbox::with_library("pub struct Item(pub String);");
    let version = |variables| {
        let json = sandbox.fp_doc_with("build --format json -o -", variables).ok();
        json.split_once("doc.rust-lang.org/").unwrap().1[..7].to_owned()
    };
    let default = version(&[]);
    assert_ne!(default, "nightly", "the tests themselves have to run with another toolchain");
    assert_eq!(version(NIGHTLY), "nightly");
    assert_every_change_is_seen(NIGHTLY);
    assert_eq!(version(&[]), default);
}

#[test]
fn work_is_done_once_and_damaged_work_again() {
    let sandbox = Sandbox::with_project("cache");
    sandbox.cargo_with("check --workspace", GREETING).ok();
    let first = sandbox.fp_doc_with("build --workspace -o -", GREETING).exits(0);
    assert!(documents(&first, "top"));
    assert_lacks(&first.stdout, &["Private"]);
    for command in ["build --format html", "check", "bake", "signatures", "build"] {
        let run = sandbox.fp_doc_with(&format!("{command} --workspace"), GREETING).exits(0);
        assert_lacks(&run.stderr, &["Documenting", "Checking", "Compiling"]);
    }
    assert_lacks(
        &sandbox.cargo_with("check --workspace", GREETING).stderr,
        &["Checking", "Compiling"],
    );

    // A killed rustdoc leaves half a file.
    let cache = "target/fp-doc-build/cache";
    for path in sandbox.tree(cache).keys().filter(|path| path.ends_with(".json")) {
        sandbox.write(&format!("{cache}/{path}"), "{");
    }
    assert_eq!(sandbox.fp_doc_with("build --workspace -o -", GREETING).ok(), first.stdout);
}

#[test]
fn the_json_that_markers_need_serves_the_pages_unless_it_would_change_them() {
    let source = "/// See [`turn`].\npub trait Spin {}\n#[macro_export]\nmacro_rules! turn { () => {} }\n\
                  #[allow(dead_code, non_local_definitions)]\n\
                  pub fn run() { struct Inner; impl Spin for Inner {} }\n\
                  #[allow(dead_code)]\nstruct Private;\nimpl Spin for Private {}\n";
    let sandbox =
        Sandbox::with_files(&[("Cargo.toml", &manifest("lib", "")), ("src/lib.rs", source)]);
    let document = sandbox.fp_doc("build -o -").ok();
    assert_has(&document, &["[`turn`](#"]);
    assert_lacks(&document, &["Inner", "Private"]);
    for command in ["check", "bake", "build --format html", "build --private"] {
        assert_lacks(&sandbox.fp_doc(command).exits(0).stderr, &["Documenting"]);
    }
    // Among the private items, the link could mean this module too.
    sandbox.write("src/lib.rs", format!("{source}mod turn {{}}"));
    for _ in 0..2 {
        assert_eq!(sandbox.fp_doc("build -o -").ok(), document);
    }
}

#[test]
fn the_cache_does_not_grow_with_the_number_of_changes() {
    let sandbox = Sandbox::with_library("");
    let mut counts = Vec::new();
    for version in 1..=3 {
        sandbox.write("Cargo.toml", format!("[package]\nname = 'lib{version}'\nedition = '2024'"));
        sandbox.write("src/lib.rs", format!("pub struct Version{version};"));
        sandbox.fp_doc_with("build", &[("RUSTDOCFLAGS", &format!("--cfg v{version}"))]).ok();
        counts.push(sandbox.tree("target/fp-doc-build/cache").len());
    }
    assert_eq!(counts, [counts[0]; 3]);
}

#[test]
fn the_users_own_docs_never_go_stale() {
    let host = Sandbox::new().host();
    let in_own_folder = "--config=build.build-dir='bd'";
    for (options, variables) in [
        ("", &[][..]),
        (in_own_folder, &[]),
        (in_own_folder, &[("RUSTDOCFLAGS", "")]),
        ("--config=target.'cfg(all())'.rustdocflags=['--cfg=x']", &[]),
        (&format!("{in_own_folder} --target={host}"), &[]),
    ] {
        let sandbox = Sandbox::with_library("pub struct First;");
        let doc = format!("doc --no-deps {options}");
        sandbox.cargo_with(&doc, variables).ok();
        sandbox.edit("src/lib.rs", "First", "Second");
        sandbox.fp_doc_with(&format!("build {options}"), variables).ok();
        sandbox.cargo_with(&doc, variables).ok();
        let pages = sandbox.tree("target");
        assert!(pages.keys().any(|path| path.ends_with("doc/lib/struct.Second.html")), "{options}");

        // The other way round, `cargo doc` must not vouch for what fp-doc has made.
        sandbox.edit("src/lib.rs", "Second", "Third");
        sandbox.cargo_with(&doc, variables).ok();
        assert_has(
            &sandbox.fp_doc_with(&format!("build -o - {options}"), variables).ok(),
            &["Third"],
        );
    }
}

#[test]
fn a_run_that_has_to_wait_says_so() {
    use std::io::BufRead;
    let sandbox = Sandbox::with_library("");
    sandbox.write("target/fp-doc-build/.fp-doc-lock", "");
    let lock = std::fs::File::open(sandbox.path("target/fp-doc-build/.fp-doc-lock")).unwrap();
    lock.lock().unwrap();
    let mut command = sandbox.fp_doc_command();
    let mut child = command.arg("build").stderr(std::process::Stdio::piped()).spawn().unwrap();
    let mut lines = std::io::BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().contains("Blocking waiting for another run of fp-doc")));
    drop(lock);
    assert!(child.wait().unwrap().success());
}

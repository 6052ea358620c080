//! Which runs of rustdoc a command takes, as a script in rustdoc's place notes them.

#![cfg(unix)]

use crate::harness::{CARGO, Run, Sandbox, assert_has, manifest};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

/// Notes each run that reads the crate to its end. Until the file `alone` exists, a run waits for a
/// second one, and fails if none starts within a minute.
const NOTING_RUSTDOC: &str = r#"#!/bin/sh
case "$*" in
    *--emit=dep-info*|-V*|-vV*) exec rustdoc "$@" ;;
    *--check\ *) kind=check ;;
    *--output-format=json*) kind=json ;;
    *) kind=site ;;
esac
touch "started-$kind"
tries=0
until [ -e alone ] || [ "$(ls started-* | wc -l)" -gt 1 ]; do
    [ $((tries += 1)) -lt 600 ] || exit 1
    sleep 0.1
done
rustdoc "$@" && echo $kind >>runs
"#;

/// It has one warning, and a link that is ambiguous only among the private items.
const SOURCE: &str = "/// See [`turn`] and [`Gone`].\npub struct Gear;\n\
                      #[macro_export]\nmacro_rules! turn { () => {} }\nmod turn {}\n";

fn write_program(path: &Path, script: &str) {
    std::fs::write(path, script).unwrap();
    std::fs::set_permissions(path, PermissionsExt::from_mode(0o755)).unwrap();
}

#[test]
fn after_an_edit_the_warnings_of_cargo_doc_cost_no_run_in_turn() {
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", &manifest("lib", "include = ['src']")),
        ("src/lib.rs", SOURCE),
        (".cargo/config.toml", "build.rustdoc = './noting'"),
        ("alone", ""),
    ]);
    write_program(&sandbox.path("noting"), NOTING_RUSTDOC);
    let cargos = sandbox.cargo("doc --no-deps").exits(0).stderr;
    let warning =
        &cargos[cargos.find("warning: unresolved").unwrap()..cargos.find("\n\n").unwrap()];
    sandbox.fp_doc("build").ok();
    std::fs::remove_file(sandbox.path("alone")).unwrap();

    for (command, expected) in
        [("build", ["check", "json"]), ("build --format html", ["json", "site"])]
    {
        for file in ["runs", "started-check", "started-json", "started-site"] {
            let _ = std::fs::remove_file(sandbox.path(file));
        }
        sandbox.write("src/lib.rs", sandbox.read("src/lib.rs") + "// An edit.\n");
        // The second command has nothing to do, and repeats the warning.
        for command in [command, "build"] {
            let printed = sandbox.fp_doc(command).exits(0).stderr;
            assert_has(&printed, &[warning, "private items of `lib` are not checked"]);
            assert_eq!(printed.matches("-->").count(), cargos.matches("-->").count());
        }
        let runs = sandbox.read("runs");
        let mut runs: Vec<&str> = runs.lines().collect();
        runs.sort_unstable();
        assert_eq!(runs, expected, "{command}");
    }
}

/// Other systems have no such file names.
#[cfg(target_os = "linux")]
#[test]
fn a_rustdoc_whose_path_is_not_unicode_is_used_or_refused_as_by_cargo() {
    let sandbox = Sandbox::with_library("#[cfg(wrapped)]\npub struct Wrapped;");
    let program = sandbox.path("").join(std::ffi::OsStr::from_bytes(b"rustdoc-\xff"));
    write_program(&program, "#!/bin/sh\nexec rustdoc --cfg wrapped -Aunexpected_cfgs \"$@\"\n");
    for variable in ["RUSTDOC", "CARGO_BUILD_RUSTDOC"] {
        let cargos = Run::of(sandbox.command(&*CARGO).arg("doc").env(variable, &program));
        let ours = Run::of(sandbox.fp_doc_command().args(["build", "-o-"]).env(variable, &program));
        if cargos.code == Some(0) {
            assert_has(&ours.ok(), &["Wrapped"]);
        } else {
            assert_has(&ours.refused(), &[variable]);
        }
    }
}

#[test]
fn both_names_of_the_option_for_a_part_of_the_search_index_are_recorded() {
    for option in ["--parts-out-dir", "--write-doc-meta-dir"] {
        let sandbox = Sandbox::new();
        let mut recorder = sandbox.fp_doc_command();
        recorder.env("FP_DOC_RUSTDOC", "absent").env("FP_DOC_TARGET_DIR", sandbox.path(""));
        recorder.args(["--crate-name", "gear", &format!("{option}=parts"), "-o"]);
        Run::of(recorder.arg(sandbox.path("doc"))).ok();
        assert!(sandbox.path("parts/gear.json").exists(), "{option}");
    }
}

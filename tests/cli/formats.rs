//! Format versions. `testdata/formats` writes the stored files with each release of `rustdoc-types`.

use crate::harness::{Sandbox, assert_has, format_version, read, testdata};
use fp_doc::FORMAT_VERSIONS;

#[test]
fn every_version_gives_the_same_docs() {
    let sandbox = Sandbox::new();
    let outputs = |version: u32| {
        sandbox.write(
            "input.json",
            std::fs::read(testdata(&format!("formats/versions/{version}.json.zst"))).unwrap(),
        );
        [
            "render input.json -o -",
            "signatures input.json --format json",
            "check input.json --message-format json",
        ]
        .map(|arguments| {
            let run = sandbox.fp_doc(arguments).exits(0);
            assert_eq!(run.stderr, "");
            run.stdout
        })
    };
    let expected = outputs(57);
    assert_has(
        &expected[0],
        &["use<'a, T>", "#[repr(u8)]", "#[must_use]", "- Derived:", "`&self`: The unit."],
    );
    assert_has(&expected[2], &["missing-examples"]);
    // There was no version 47.
    for version in FORMAT_VERSIONS.filter(|&version| version != 47) {
        assert!(outputs(version) == expected, "version {version}");
    }
    assert_has(&sandbox.fp_doc("--version").ok(), &["formats 39 to 61"]);
}

/// The weekly workflow runs this with the nightly toolchain.
#[test]
fn the_toolchain_writes_a_known_format() {
    let version = format_version();
    assert!(
        FORMAT_VERSIONS.contains(&version),
        "rustdoc now writes format {version}; CONTRIBUTING.md says how to take it on"
    );
}
#[test]
fn a_newer_version_loses_only_what_is_unknown() {
    let source = "/// Kept.\npub fn odd(x: u128, y: u8) {}\npub fn fine(x: u8) {}\n/// Also kept.\npub static NEW: u8 = 0;\npub struct Holder { pub odd: u128 }";
    let sandbox = Sandbox::with_source("newer", source);
    let mut krate = sandbox.json("newer.json");
    krate["format_version"] = 99.into();
    let text = krate
        .to_string()
        .replace(r#"{"primitive":"u128"}"#, r#"{"view":{"of":1}}"#)
        .replace(r#""static":"#, r#""effect":"#);
    sandbox.write("newer.json", text.replace(r#""attrs":[]"#, r#""attrs":[{"novel":true}]"#));
    let run = sandbox.fp_doc("render newer.json -o - --signatures all").exits(0);
    assert_eq!(run.stderr.matches("warning").count(), 1);
    assert_has(&run.stderr, &["newer.json", "version 99"]);
    assert_has(
        &run.stdout,
        &[
            "pub fn odd(x: /* unknown to fp-doc */, y: u8)",
            "`(_, u8) -> ()`",
            "Kept.",
            "pub fn fine(x: u8)",
            "/* unknown to fp-doc */ NEW",
            "Also kept.",
            "pub odd: /* unknown",
        ],
    );
}

#[test]
fn files_that_other_toolchains_wrote_give_the_same_docs() {
    let sandbox =
        Sandbox::with_source("toolchains", &read(testdata("formats/toolchains/source.rs")));
    let expected = sandbox.fp_doc("render toolchains.json -o -").ok();
    assert_has(
        &expected,
        &[
            "#[repr(u8)]",
            "- Derived:",
            "&Mutex<T>",
            "trait.Read.html#tymethod.read",
            "&Mutex t -> t`",
        ],
    );
    for toolchain in ["1.95.0", "1.96.0-debian", "1.97.0-nightly"] {
        sandbox.write(
            "input",
            std::fs::read(testdata(&format!("formats/toolchains/{toolchain}.json.zst"))).unwrap(),
        );
        let run = sandbox.fp_doc("render input -o -").exits(0);
        assert_eq!((&*run.stderr, &run.stdout), ("", &expected), "{toolchain}");
    }
    sandbox.write(
        "input",
        std::fs::read(testdata("formats/toolchains/1.85.0-debian.json.zst")).unwrap(),
    );
    assert_has(&sandbox.fp_doc("render input").refused(), &["Rust 1.86 or later"]);
}

#[test]
fn a_closure_without_parameters_keeps_its_parentheses_in_the_json_of_rust_1_89() {
    let source = "pub mod own { pub trait Fn {} }
        pub fn call(_: impl Fn(), _: &dyn FnMut(), _: impl own::Fn) {}";
    let sandbox = Sandbox::with_source("calls", source);
    let expected = sandbox.fp_doc("render calls.json -o - --signatures all").ok();
    assert_has(&expected, &["impl Fn(), _: &dyn FnMut(),", "(() -> (), () -> (), "]);
    let empty = r#"{"parenthesized":{"inputs":[],"output":null}}"#;
    let mut krate = sandbox.json("calls.json");
    krate["format_version"] = 53.into();
    sandbox.write("calls.json", krate.to_string().replace(empty, "null"));
    assert!(sandbox.read("calls.json").contains(r#""args":null,"id""#));
    assert_eq!(sandbox.fp_doc("render calls.json -o - --signatures all").ok(), expected);
}

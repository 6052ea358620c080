//! `fp-doc check`, and the checks that stop `render`.

use crate::harness::{ROOT, Sandbox, assert_has, assert_lacks, assert_snapshot, read, testdata};
use fp_doc::{Check, Level};
use serde_json::json;
use std::path::Path;

fn fixture(name: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.document(
        "fixture",
        &read(testdata(&format!("checks/{name}.rs"))),
        &["--document-private-items"],
    );
    sandbox
}

fn guide_fixture(name: &str) -> Sandbox {
    let sandbox = Sandbox::with_source(
        "fixture",
        "pub struct Gear; #[deprecated = \"use `Gear`\"] pub struct Cog;",
    );
    sandbox.write("fixture.md", read(testdata(&format!("checks/{name}.md"))));
    sandbox
}

/// The lines that end in `//~`, and those above a line `//~^`.
fn marked_lines(source: &str) -> Vec<usize> {
    let mut numbers = Vec::new();
    for (number, line) in (1..).zip(source.lines()) {
        if line.ends_with("//~") {
            numbers.push(number);
        } else if line.ends_with("//~^") {
            numbers.push(number - 1);
        }
    }
    numbers
}

#[test]
fn each_check_fires_on_its_fixture_and_nothing_else_does() {
    let mut messages = String::new();
    for check in Check::all() {
        let code = i32::from(check.level() == Level::Error);
        let (sandbox, file, mut command) = if check.name().starts_with("guide-") {
            let command = "check fixture.json --guide fixture.md";
            (guide_fixture(check.name()), "fixture.md", command.to_owned())
        } else {
            (fixture(check.name()), "fixture.rs", "check fixture.json".to_owned())
        };
        if check.is_pedantic() {
            sandbox.fp_doc("check fixture.json --deny warnings").ok();
            command += " --warn pedantic";
        }
        let findings =
            sandbox.fp_doc(&format!("{command} --message-format json")).exits(code).json_lines();
        let found: Vec<_> = findings
            .iter()
            .map(|finding| {
                json!([finding["lint"], finding["level"], finding["file"], finding["line"]])
            })
            .collect();
        let expected: Vec<_> = marked_lines(&sandbox.read(file))
            .into_iter()
            .map(|line| json!([check.name(), check.level(), file, line]))
            .collect();
        assert_eq!(found, expected, "{findings:#?}");
        messages += &sandbox.fp_doc(&command).exits(code).stderr;
    }
    assert_snapshot(&testdata("checks/messages.txt"), &messages);
}

#[test]
fn without_the_source_a_finding_is_at_its_item_and_unknown_names_raise_none() {
    let sandbox = fixture("stale-parameter");
    std::fs::remove_file(sandbox.path("fixture.rs")).unwrap();
    let run = sandbox.fp_doc("check fixture.json -W pedantic --message-format json").exits(0);
    assert_eq!(run.json_lines()[0]["line"], 8);
    assert_lacks(&run.stdout, &["`patterns`", "`adder`"]);
}

#[test]
fn pedantic_checks_are_off_until_a_flag_or_setting_names_them() {
    let sandbox =
        Sandbox::with_library("/// # Arguments\n/// * `old` - Gone.\nfn private(_new: u8) {}");
    let plain = sandbox.fp_doc("check --deny warnings").exits(0).stderr;
    assert_has(plain.lines().last().unwrap(), &["no markers", "`--warn pedantic` would"]);

    let outcome = |arguments: &str| {
        let run = sandbox.fp_doc(format!("check --message-format json {arguments}").trim());
        (run.code.unwrap(), run.json_lines().len())
    };
    assert_eq!(outcome("--warn pedantic"), (0, 1));
    assert_eq!(outcome("--warn stale-parameter --deny warnings"), (1, 1));
    assert_eq!(outcome("--deny pedantic"), (1, 1));
    assert_eq!(outcome("--deny pedantic --allow stale-parameter"), (0, 0));
    assert_eq!(outcome("--deny pedantic --warn stale-parameter"), (0, 1));

    let manifest = sandbox.read("Cargo.toml");
    sandbox.write("Cargo.toml", manifest + "[package.metadata.fp-doc]\nwarn = ['pedantic']");
    assert_eq!(outcome(""), (0, 1));
    assert_eq!(outcome("--deny warnings"), (1, 1));
    assert_eq!(outcome("--allow pedantic"), (0, 0));
    assert_has(&sandbox.fp_doc("check --warn pedantik").refused(), &["did you mean `pedantic`"]);
}

#[test]
fn the_reason_for_a_skip_is_in_no_output() {
    let sandbox = fixture("needless-skip");
    assert_lacks(&sandbox.read("fixture.json"), &["private once"]);
    let page = sandbox.fp_doc("render fixture.json -o-").ok();
    assert_has(&page, &["Examples"]);
    assert_lacks(&page, &["skip_call_check"]);
}

#[test]
fn errors_stop_a_render_all_at_once_even_without_private_items() {
    let sandbox = Sandbox::with_source("fixture", &read(testdata("checks/field-list.rs")));
    std::fs::remove_file(sandbox.path("fixture.rs")).unwrap();
    let messages = sandbox.fp_doc("render fixture.json -o out").exits(1).stderr;
    assert_has(
        &messages,
        &[
            "field `private` of struct `Missing` has no text",
            "fixture.rs:7:5",
            "the docs have 10 errors",
        ],
    );
    assert!(!sandbox.path("out").exists());
}

#[test]
fn flags_win_over_the_manifest_and_a_name_over_warnings() {
    let sandbox = fixture("missing-returns");
    let outcome = |arguments: &str| {
        let run =
            sandbox.fp_doc(format!("check fixture.json --message-format json {arguments}").trim());
        (run.code.unwrap(), run.json_lines().len())
    };
    assert_eq!(outcome(""), (0, 1));
    assert_eq!(outcome("--deny warnings"), (1, 1));
    assert_eq!(outcome("--deny warnings --allow missing-returns"), (0, 0));
    assert_eq!(
        sandbox.fp_doc("render fixture.json -o out").exits(0).stderr.matches("warning").count(),
        0
    );
    sandbox.write(
        "Cargo.toml",
        "[package]\nname = 'fixture'\n[package.metadata.fp-doc]\ndeny = ['missing-returns']",
    );
    assert_eq!(outcome(""), (1, 1));
    assert_eq!(outcome("--allow missing-returns"), (0, 0));
    assert_has(
        &sandbox.fp_doc("check fixture.json --deny missing-return").refused(),
        &["did you mean `missing-returns`"],
    );
}

#[test]
fn annotations_and_colour() {
    let sandbox = fixture("duplicate-marker");
    assert_eq!(
        sandbox.fp_doc("check fixture.json --message-format github").exits(1).stdout,
        "::error file=fixture.rs,line=8,col=5,title=duplicate-marker::`document_signature` stands twice on function `twice`%0Ahelp: remove one of them\n"
    );
    let messages = |variables: &[(&str, &str)]| {
        crate::harness::Run::of(
            sandbox.fp_doc_command().args(["check", "fixture.json"]).envs(variables.to_vec()),
        )
        .stderr
    };
    assert_has(&messages(&[("CLICOLOR_FORCE", "1")]), &["\u{1b}["]);
    assert_lacks(&messages(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]), &["\u{1b}["]);
}

#[test]
fn the_registry_feeds_the_list_the_explanations_and_the_manual() {
    let sandbox = Sandbox::new();
    let list = sandbox.fp_doc("check --list").ok();
    let mut reference = String::new();
    for check in Check::all() {
        assert_has(&list, &[check.name(), check.summary()]);
        assert_has(
            &sandbox.fp_doc(&format!("check --explain {}", check.name())).ok(),
            &[check.explanation()],
        );
        let standing = match check.level() {
            _ if check.is_pedantic() => "Pedantic".to_owned(),
            level => format!("Level {level}"),
        };
        reference += &format!(
            "\n### `{}`\n\n{standing}: {}.\n\n{}\n",
            check.name(),
            check.summary(),
            check.explanation()
        );
    }
    let path = Path::new(ROOT).join("docs/checks.md");
    let manual = read(&path);
    let start = "<!-- Generated from src/check/registry.rs by `BLESS=1 cargo test`. -->\n";
    assert_snapshot(&path, &[manual.split_once(start).unwrap().0, start, &reference].concat());
}

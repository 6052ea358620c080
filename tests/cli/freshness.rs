//! A look-up's index is made again exactly when `cargo check` checks its crate again.

use crate::change::Change::{self, Create, Edit, Variable};
use crate::harness::{Sandbox, assert_has};

const CONFIGURATION: &str = ".cargo/config.toml";

/// Changes to `testdata/projects/freshness.txt`, each with a text that the answers have afterwards.
const CHANGES: [(Change, &str); 23] = [
    (Edit("app/src/lib.rs", "First", "Other"), "Other"),
    (Edit("outside.md", "once", "anew"), "Included anew"),
    (Edit("target/gen/api.rs", "Once", "Anew"), "GeneratedAnew"),
    (Edit("part/build.rs", "once", "anew"), "Scripted anew"),
    (Create("schemas/two.txt", ""), "2 schemas"),
    (Variable("SHINE", "Bright"), "Bright"),
    (Edit("reader/src/lib.rs", "once", "anew"), "Expanded anew"),
    (Edit("part/Cargo.toml", "once", "anew"), "Described anew"),
    (Edit(CONFIGURATION, "Red", "Blue"), "Blue"),
    (Edit(CONFIGURATION, "soft", "hard"), "Hard"),
    (Create("broad/notes/new.txt", "Noted"), "Noted"),
    (Create("broad/out.txt", ""), ""),
    (Change::Option("--features=more"), "More"),
    (Create("app/build.rs", "fn main() { println!(\"cargo::rerun-if-changed=build.rs\") }"), ""),
    // Cargo checks nothing after these.
    (Create("app/out.txt", ""), ""),
    (Create("app/src/unused.rs", "pub struct Unused;"), ""),
    (Create("part/out.txt", ""), ""),
    (Create("broad/ignored.log", ""), ""),
    (Variable("UNRELATED", "1"), ""),
    (Edit("app/Cargo.toml", "[features]", "# A comment.\n[features]"), ""),
    (Edit("Cargo.toml", "[workspace]", "[workspace]\nmetadata.other.key = 1"), ""),
    (Edit(CONFIGURATION, "[env]", "[env]\nUNREAD = '1'"), ""),
    (Edit(CONFIGURATION, "[env]", "[alias]\nc = 'check'\n[env]"), ""),
];

const CRATES: [&str; 4] = ["app", "part", "broad", "native"];

/// What the look-ups of all the crates have printed.
struct Answers {
    text: String,
    documented: Vec<&'static str>,
}

fn look_up(sandbox: &Sandbox, options: &str, variables: &[(&str, &str)]) -> Answers {
    let mut answers = Answers { text: String::new(), documented: Vec::new() };
    for name in CRATES {
        let run = sandbox.fp_doc_with(&format!("show {name} {options}"), variables).exits(0);
        answers.text += &run.stdout;
        if run.stderr.contains(&format!("Documenting {name} ")) {
            answers.documented.push(name);
        }
    }
    answers
}

fn checked_by_cargo(
    sandbox: &Sandbox,
    options: &str,
    variables: &[(&str, &str)],
) -> Vec<&'static str> {
    let check = format!("check --target-dir=judge --message-format=json {options}");
    let messages = sandbox.cargo_with(&check, variables).exits(0).json_lines();
    let is_checked = |name: &&str| {
        messages.iter().any(|it| it["target"]["name"] == *name && it["fresh"] == false)
    };
    CRATES.into_iter().filter(is_checked).collect()
}

#[test]
fn an_index_is_made_again_exactly_when_cargo_checks_its_crate_again() {
    let sandbox = Sandbox::with_project("freshness");
    sandbox.edit(CONFIGURATION, "$HOST", &sandbox.host());
    sandbox.cargo("generate-lockfile").ok();
    sandbox.commit_all();
    let mut variables = Vec::new();
    let mut options = String::new();
    assert_eq!(checked_by_cargo(&sandbox, "", &[]), CRATES);
    assert_eq!(look_up(&sandbox, "", &[]).documented, CRATES);

    for (change, text) in CHANGES {
        change.apply(&sandbox, &mut variables, &mut options);
        let answers = look_up(&sandbox, &options, &variables);
        assert_has(&answers.text, &[text]);
        assert_eq!(
            answers.documented,
            checked_by_cargo(&sandbox, &options, &variables),
            "{change:?}"
        );
    }
    assert_eq!(look_up(&sandbox, &options, &variables).documented, [""; 0]);
}

#[test]
fn what_only_rustdoc_or_fp_doc_reads_makes_an_index_again_too() {
    let source = "#[cfg(flagged)]\npub struct Flagged;\npub fn keep<Item>(it: Item) -> Item { it }";
    let sandbox = Sandbox::with_library(&format!("#![allow(unexpected_cfgs)]\n{source}"));
    assert_has(&sandbox.fp_doc("search keep --no-deps").ok(), &["item -> item"]);
    let settings = "[package.metadata.document_signature]\nvariables = 'as-written'";
    sandbox.write("Cargo.toml", sandbox.read("Cargo.toml") + settings);
    assert_has(&sandbox.fp_doc("search keep --no-deps").ok(), &["Item -> Item"]);
    sandbox.fp_doc("show lib::Flagged").refused();
    sandbox.fp_doc_with("show lib::Flagged", &[("RUSTDOCFLAGS", "--cfg=flagged")]).ok();
}

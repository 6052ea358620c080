//! `fp-doc show`

use crate::harness::{Sandbox, assert_has, assert_lacks};

const SOURCE: &str = "pub mod shop {
    /// A gear.
    pub struct Gear;
    impl Gear {
        /// Turns it, which takes rather more words than fit on one line of any terminal that people use today.
        ///
        /// The second paragraph.\u{1b}[2J
        pub fn turn(&self) -> u8 { 0 }
    }
    pub fn turn() {}
}
pub use shop::Gear as Cog;";

#[test]
fn one_item_by_any_of_its_paths() {
    let sandbox = Sandbox::with_source("mill", SOURCE);
    let show = |arguments: &str| sandbox.fp_doc(&format!("show {arguments} mill.json"));
    let method = show("mill::shop::Gear::turn").ok();
    assert_has(
        &method,
        &[
            "# `mill::shop::Gear::turn`",
            "pub fn turn(&self) -> u8",
            "`&Gear -> u8`",
            "second paragraph",
        ],
    );
    for path in ["Gear::turn", "mill::Gear::turn", "mill::Cog::turn", "crate::shop::Gear::turn()"] {
        assert_eq!(show(path).ok(), method, "{path}");
    }
    assert_has(&show("Gear").ok(), &["A gear.", "- `fn turn(&self) -> u8`: Turns it"]);
    assert_lacks(&show("Gear").ok(), &["second paragraph", "<a id", "]("]);
    assert_has(&show("Gear --full").ok(), &["second paragraph"]);
    assert_has(
        &show("turn").ok(),
        &["- `mill::shop::Gear::turn` (function)", "- `mill::shop::turn` (function)"],
    );
    assert_has(&show("Gear::trun").refused(), &["the nearest are `mill::shop::Gear::turn`"]);
}

#[test]
fn a_terminal_gets_colours_and_short_lines_but_no_escape_of_the_authors() {
    let text = Sandbox::with_source("mill", SOURCE)
        .fp_doc("show Gear::turn mill.json --color always")
        .ok();
    assert_has(&text, &["\u{1b}[32m"]);
    assert_lacks(&text, &["\u{1b}[2J", "```"]);
    assert!(
        anstream::adapter::strip_str(&text).to_string().lines().all(|line| line.len() <= 100),
        "{text}"
    );
}

#[test]
fn a_dependency_needs_no_flag_and_is_documented_once() {
    let sandbox = Sandbox::with_files(&[
        (
            "Cargo.toml",
            "[package]\nname = 'top'\nedition = '2024'\n[dependencies]\nworks = { package = 'mill', path = 'mill' }",
        ),
        ("src/lib.rs", "pub fn take(_: works::Cog) {}"),
        ("mill/Cargo.toml", "[package]\nname = 'mill'\nedition = '2024'"),
        ("mill/src/lib.rs", SOURCE),
    ]);
    let first = sandbox.fp_doc("show works::Cog::turn").exits(0);
    assert_has(&first.stdout, &["second paragraph"]);
    assert_has(&first.stderr, &["Documenting mill"]);
    assert_lacks(&sandbox.fp_doc("show mill::Gear::turn").exits(0).stderr, &["Documenting"]);
    assert_eq!(sandbox.fp_doc("show Gear::turn").ok(), first.stdout);
    assert_has(&sandbox.fp_doc("show take").ok(), &["pub fn take("]);
}

#[test]
fn the_library_finds_the_crate_of_a_path_and_answers_from_it() {
    use fp_doc::{Cargo, Detail, Docs, Medium, Options, Visibility};
    let manifest = "[package]\nname = 'top'\nedition = '2024'\n[dependencies]\nworks = { package = 'mill', path = 'mill' }";
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", manifest),
        ("src/lib.rs", "pub fn take(_: works::Cog) {}"),
        ("mill/Cargo.toml", "[package]\nname = 'mill'\nedition = '2024'"),
        ("mill/src/lib.rs", SOURCE),
    ]);
    let mut cargo = Cargo::default();
    (cargo.manifest_path, cargo.silent) = (Some(sandbox.path("Cargo.toml")), true);
    let project = cargo.project().unwrap();
    for (path, query, function) in [
        ("works::Cog::turn", "&Gear -> u8", "mill::shop::Gear::turn"),
        ("Gear::turn", "&Gear -> u8", "mill::shop::Gear::turn"),
        ("take", "Gear -> ()", "top::take"),
    ] {
        let docs = Docs::build_for_path(&project, path, Visibility::Hidden, &Options::default());
        let docs = docs.unwrap();
        let page = docs.show(path, Detail::Brief, Medium::Markdown).unwrap();
        assert!(page.starts_with(&format!("# `{function}`")), "{page}");
        assert_eq!(docs.search(query, 1).unwrap()[0].path, function);
        let all = docs.search_all(&[query.to_owned(), "Vec< ->".to_owned()], 1);
        assert_eq!(all[0].as_ref().unwrap()[0].path, function);
        assert!(all[1].is_err());
    }
}

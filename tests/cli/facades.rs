//! APIs that span crates. Rustdoc's own site is the judge of what has to be there.

use crate::harness::format_version;
use crate::harness::{Sandbox, assert_has, assert_lacks, visible_text};
use crate::{judge, links};

#[test]
fn the_markdown_has_what_rustdocs_site_has_and_nothing_more() {
    let sandbox = Sandbox::with_project("facade");
    let messages = sandbox.fp_doc("build --features more --signatures all -o out").exits(0).stderr;
    assert_has(&messages, &["Documenting base-package", "Documenting brands"]);
    assert_lacks(&messages, &["warning", "Documenting unneeded", "Documenting only_named"]);
    sandbox.cargo("doc --no-deps --features more").ok();
    let verdict = judge::compare(&sandbox.path("target/doc/top"), &sandbox.path("out/top"));
    assert!(
        verdict.shown > 30 && verdict.missing.is_empty() && verdict.surplus.is_empty(),
        "{verdict:#?}"
    );

    let files = sandbox.tree("out");
    links::assert_all_work(&files);
    assert!(files.keys().all(|path| !path.contains('/') || path.starts_with("top/")));
    assert_lacks(
        &files.values().cloned().collect::<String>(),
        &["hidden_", "Hidden", "AlsoConcealed", "docs.rs"],
    );
    assert_has(
        &files["top/index.md"],
        &[
            "[`Engine::start`](struct.Engine.md#method.start), [`Mode::Fast`](enum.Mode.md#variant.fast)",
            "[`Run::run`](trait.Run.md#method.run)",
            "/std/io/trait.Read.html#tymethod.read)",
            "`&Engine -> Vec u8`",
            "Goes with [`Build`](#derive.build).",
            "- `only_named::Named`",
        ],
    );
    assert_has(
        &files["top/struct.Engine.md"],
        &[
            "`top::Engine`",
            "Text on the glob.\n\nRuns on a [`Bolt`](parts/struct.Bolt.md).",
            "The [`Mode`](enum.Mode.md).",
            "needs the feature `extra` of `base_lib`",
        ],
    );
    assert_has(
        &files["top/struct.Dial.md"],
        &["with [`local`](index.md#fn.local).\n\nThe gauge's own text.", "pub struct Dial;"],
    );

    assert_lacks(&sandbox.fp_doc("signatures").ok(), &["boost", "hidden_", "base_lib"]);
    assert_has(
        &sandbox.fp_doc("search Engine->Mode").ok(),
        &["top::Engine::start :: &Engine -> Mode"],
    );
    sandbox.fp_doc("check").ok();
    assert_lacks(
        &sandbox.fp_doc("build --format html --signatures all -o site").exits(0).stderr,
        &["warning"],
    );
    assert_has(
        &visible_text(&sandbox.read("site/top/struct.Engine.html")),
        &["&Engine -> Mode", "ReturnsThe Mode.", "Outcome u8 -> Engine"],
    );
    assert_lacks(&sandbox.fp_doc("build --format json -o -").ok(), &["StaysHidden"]);
}

#[test]
fn versions_never_mix_and_a_broken_dependency_costs_a_warning() {
    let sandbox = Sandbox::with_project("versions");
    let messages = sandbox.fp_doc("build -o out").exits(0).stderr;
    assert_has(&messages, &["only link to broken v0.1.0", "no docs here"]);
    // Before this format, the JSON does not say which file a dependency was loaded from.
    if format_version() < 57 {
        return assert_has(&messages, &["a version of `gear`", "cannot be told from another"]);
    }
    assert_has(&messages, &["`broken::Part` in the docs of `top`"]);
    assert_eq!(messages.matches("warning").count(), 2);
    let files = sandbox.tree("out");
    assert_has(&files["top/struct.Old.md"], &["Version 1."]);
    assert_has(&files["top/struct.New.md"], &["Version 2."]);
    assert_has(
        &files["top/index.md"],
        &[
            "(struct.Old.md#method.of_1)",
            "(struct.New.md#method.of_2)",
            " and `broken::Part`.",
            "- `broken::Part`",
        ],
    );
    assert_has(
        &sandbox.fp_doc("signatures").ok(),
        &["top::new :: () -> u16", "top::old :: () -> u8"],
    );
    assert_has(
        &sandbox.fp_doc("build -p gear@1.0.0 -p gear@2.0.0").refused(),
        &["has the same name"],
    );

    // `render` tells the versions apart by what the build left on disk.
    for (package, file) in [("top", "top"), ("gear@1.0.0", "one"), ("gear@2.0.0", "two")] {
        sandbox
            .fp_doc(&format!("build -p {package} --format json --signatures marked -o {file}.json"))
            .ok();
    }
    let run = sandbox.fp_doc("signatures top.json one.json").exits(0);
    assert_has(
        &run.stdout,
        &["top::new :: () -> <Cog as Turn>::Out", "top::old :: () -> u8", "top::Old::of_1"],
    );
    assert_has(&run.stderr, &["a version of `gear` that is not loaded", "give `broken.json` too"]);
    sandbox.fp_doc("render top.json one.json two.json -o all").ok();
    let files = sandbox.tree("all");
    links::assert_all_work(&files);
    assert_has(&files["gear/struct.Cog.md"], &["Version 1."]);
    assert_has(&files["gear-1/struct.Cog.md"], &["Version 2."]);
    assert_has(&files["top/struct.New.md"], &["Version 2."]);
}

#[test]
fn a_link_to_a_dependency_has_its_package_and_locked_version() {
    let source = "//! [`Parser`], [`Parser::new`] and [`Vec::push`].\nuse markdown::Parser;";
    let manifest = "[package]\nname = 'top'\nedition = '2024'\n[dependencies]
        markdown = { package = 'pulldown-cmark', version = '0.13', default-features = false }";
    let lock = crate::harness::read(format!("{}/Cargo.lock", crate::harness::ROOT));
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", manifest),
        ("src/lib.rs", source),
        ("Cargo.lock", &lock),
    ]);
    let version = lock
        .split_once("name = \"pulldown-cmark\"\nversion = \"")
        .unwrap()
        .1
        .split('"')
        .next()
        .unwrap();
    let page =
        format!("https://docs.rs/pulldown-cmark/{version}/pulldown_cmark/parse/struct.Parser.html");
    let expected = format!(
        "[`Parser`]({page}), [`Parser::new`]({page}) and [`Vec::push`](https://doc.rust-lang.org/stable/alloc/vec/struct.Vec.html#method.push)."
    );
    assert_has(&sandbox.fp_doc("build -o -").ok(), &[&expected]);
    sandbox.fp_doc("build --format json -o top.json").ok();
    assert_has(&sandbox.fp_doc("render top.json -o -").ok(), &[&expected]);
}

#[test]
fn work_follows_the_items_and_not_the_paths_to_them() {
    let level = |number: usize| {
        format!(
            "pub mod m{number} {{ pub use crate::m{0} as a; pub use crate::m{0} as b; pub use crate::m1 as back; }}",
            number + 1
        )
    };
    let sandbox = Sandbox::new();
    sandbox.document(
        "maze",
        &((0..60).map(level).collect::<String>() + "pub mod m60 { pub struct End; }"),
        &[],
    );
    sandbox.compile("rustc", "maze", &[]).ok();
    sandbox.document("top", "pub use maze::m0::*;", &["--extern=maze=libmaze.rlib"]);
    sandbox.fp_doc("render top.json maze.json -o out").ok();
    assert_eq!(sandbox.tree("out/top").len(), 62);
}

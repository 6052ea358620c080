//! Which files a run may change, and which URLs a committed guide may get.

use crate::harness::{Sandbox, assert_has, assert_lacks};

const REGION: &str = "<!-- fp-doc docs crate -->\n<!-- fp-doc end -->\n";

fn package(name: &str, more: &str) -> String {
    format!("[package]\nname = '{name}'\nversion = '0.1.0'\nedition = '2024'\n{more}")
}

#[test]
fn a_guide_is_left_alone_unless_its_package_is_documented() {
    let workspace =
        "[workspace]\nmembers = ['a', 'b']\n[workspace.metadata.fp-doc]\nguides = ['.']";
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", &package("top", workspace)),
        ("src/lib.rs", "//! Of top."),
        ("a/Cargo.toml", &package("a", "")),
        ("a/src/lib.rs", "//! Of a."),
        ("b/Cargo.toml", &package("b", "readme = '../B.md'")),
        ("b/src/lib.rs", "//! Of b."),
        ("vendor/c/.cargo-checksum.json", "{}"),
    ]);
    let guides = ["README.md", "a/README.md", "B.md", "b/docs/more.md", "vendor/c/README.md"];
    for (flags, expected) in [
        (" -p a", ["", "Of a.", "", "", ""]),
        ("", ["Of top.", "", "", "", ""]),
        (" --workspace", ["Of top.", "Of a.", "Of b.", "Of b.", ""]),
    ] {
        for guide in guides {
            sandbox.write(guide, REGION);
        }
        let messages = sandbox.fp_doc(&format!("build{flags}")).exits(0).stderr;
        assert_eq!(
            messages.contains("Skipping 2 guides of b"),
            flags != " --workspace",
            "{messages}"
        );
        let docs =
            guides.map(|guide| sandbox.read(guide).lines().nth(3).unwrap_or_default().to_owned());
        assert_eq!(docs, expected, "{flags}");
    }
    assert_has(
        &sandbox.fp_doc("build -p a --guide B.md").exits(0).stderr,
        &["warning: every guide"],
    );
}

#[cfg(unix)]
#[test]
fn a_protected_file_and_one_outside_the_project_stay_as_they_are() {
    let (sandbox, elsewhere) = (Sandbox::with_source("mill", "//! Grinds."), Sandbox::new());
    let render = "render mill.json -o api --guide docs";
    elsewhere.write("other.md", REGION);
    sandbox.write("docs/a.md", REGION);
    std::os::unix::fs::symlink(elsewhere.path("other.md"), sandbox.path("docs/b.md")).unwrap();
    std::os::unix::fs::symlink(elsewhere.path(""), sandbox.path("docs/more")).unwrap();

    std::fs::hard_link(sandbox.path("docs/a.md"), sandbox.path("twin.md")).unwrap();
    assert_has(&sandbox.fp_doc(render).refused(), &["a.md", "hard link"]);
    std::fs::remove_file(sandbox.path("twin.md")).unwrap();
    let set_mode = |mode| {
        std::fs::set_permissions(
            sandbox.path("docs/a.md"),
            std::os::unix::fs::PermissionsExt::from_mode(mode),
        )
        .unwrap();
    };
    set_mode(0o444);
    assert_has(&sandbox.fp_doc(render).refused(), &["a.md", "read-only"]);
    assert!(sandbox.read("docs/a.md") == REGION && !sandbox.path("api").exists());

    set_mode(0o644);
    assert_has(
        &sandbox.fp_doc(render).exits(0).stderr,
        &["docs/b.md is left alone", "docs/more is left alone"],
    );
    sandbox.fp_doc("render mill.json -o api --guide docs/b.md").exits(0);
    assert_eq!(elsewhere.read("other.md"), REGION);
    sandbox
        .fp_doc(&format!(
            "render mill.json -o api --guide {}",
            elsewhere.path("other.md").display()
        ))
        .exits(0);
    assert_has(&elsewhere.read("other.md"), &["Grinds."]);
}

#[test]
fn no_link_and_no_entry_leads_into_the_target_folder() {
    let sandbox = Sandbox::with_library("pub struct Gear;");
    sandbox.write("guide.md", "A [`Gear`].\n");
    let target = sandbox.path("elsewhere").display().to_string();
    sandbox.fp_doc_with("build --guide guide.md", &[("CARGO_TARGET_DIR", &target)]).exits(0);
    assert_has(&sandbox.read("guide.md"), &["]: https://docs.rs/lib/0.1.0/lib/struct.Gear.html\n"]);
    sandbox.write("SUMMARY.md", "<!-- fp-doc nav -->\n<!-- fp-doc end -->\n");
    assert_has(&sandbox.fp_doc("build --guide SUMMARY.md").exits(1).stderr, &["target folder"]);
}

#[test]
fn what_docs_rs_cannot_have_gets_our_page_or_a_finding() {
    let public = "//! A [`Gear`].\npub struct Gear;";
    let gated = "//! A [`Gear`].\n#[cfg(feature = \"oil\")]\npub struct Gear;";
    let nameless =
        "//! A [`Gear`](inner::Gear).\nmod inner { pub trait Gear {} }\npub use inner::Gear as _;";
    for (more, file, source, flags, cause) in [
        ("publish = false", "lib", public, "", Some("not published")),
        ("publish = ['ours']", "lib", public, "", Some("not published")),
        ("", "main", "//! A [`Gear`].\npub struct Gear;\nfn main() {}", "", Some("binary")),
        ("", "lib", "//! A [`Gear`].\nstruct Gear;", " --private", Some("no public name")),
        ("", "lib", nameless, "", Some("no public name")),
        ("[features]\noil = []", "lib", gated, " -F oil", Some("feature `oil` off")),
        (
            "[features]\noil = []\nall = ['oil']\n[package.metadata.docs.rs]\ncargo-args = ['-F', 'all']",
            "lib",
            gated,
            " -F oil",
            None,
        ),
    ] {
        let sandbox = Sandbox::with_files(&[
            ("Cargo.toml", &package("mill", more)),
            (&format!("src/{file}.rs"), source),
            ("README.md", &format!("See [`Gear`].\n\n{REGION}")),
        ]);
        let messages = sandbox.fp_doc(&format!("build --guide README.md{flags}")).exits(0).stderr;
        let Some(cause) = cause else {
            assert_eq!(
                sandbox.read("README.md").matches("docs.rs/mill/0.1.0").count(),
                2,
                "{messages}"
            );
            continue;
        };
        assert_has(&messages, &["README.md:1:5", "README.md:3:1", cause]);
        assert_lacks(&sandbox.read("README.md"), &["docs.rs"]);

        let messages =
            sandbox.fp_doc(&format!("build --guide README.md -o api{flags}")).exits(0).stderr;
        assert_lacks(&messages, &["guide-link"]);
        assert_eq!(sandbox.read("README.md").matches("api/mill/").count(), 2);
    }
}

#[test]
fn only_a_page_of_docusaurus_gets_the_comments_of_mdx() {
    let sandbox = Sandbox::with_source("mill", "pub struct Gear;");
    let guides = [
        ("CONTRIBUTING.md", "", false),
        ("site/README.md", "", false),
        ("site/docs/a.md", "```html\n<!-- a -->\n```\n", true),
        ("site/docs/b.md", "---\nmdx:\n  format: mdx\n---\n", true),
        ("site/docs/c.md", "---\nmdx: {format: md}\n---\n", false),
        ("site/blog/d.md", "", true),
    ];
    sandbox.write("site/docusaurus.config.js", "");
    for (path, opening, _) in guides {
        sandbox.write(path, format!("{opening}[`Gear`]\n"));
    }
    sandbox.fp_doc("render mill.json --flavor docusaurus -o site/docs/api --guide .").exits(0);
    for (path, _, is_mdx) in guides {
        assert_has(
            &sandbox.read(path),
            &[if is_mdx { "{/* fp-doc links */}" } else { "<!-- fp-doc links -->" }],
        );
    }
}

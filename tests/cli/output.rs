//! What is written, what is deleted, and what is never touched.

use crate::harness::{Run, Sandbox, assert_has, assert_lacks, read, testdata};

const TWO_MODULES: &str = "pub mod kept { pub struct Kept; } pub mod gone { pub struct Gone; }";
const ONE_MODULE: &str = "pub mod kept { pub struct Kept; }";
const RENDER: &str = "render lib.json -o out";

#[test]
fn only_our_changed_files_are_written_and_only_ours_deleted() {
    let sandbox = Sandbox::with_source("lib", TWO_MODULES);
    sandbox.write("out/lib/theirs.md", "theirs");
    assert_has(&sandbox.fp_doc(&format!("{RENDER} --check")).exits(1).stderr, &["SUMMARY.md"]);
    assert_eq!(sandbox.tree("out").len(), 1);
    sandbox.fp_doc(RENDER).ok();
    sandbox.fp_doc(&format!("{RENDER} --check")).ok();
    let before = sandbox.tree("out");
    assert_lacks(
        &before.values().cloned().collect::<String>(),
        &[sandbox.path("").to_str().unwrap()],
    );
    let modified =
        || sandbox.path("out/lib/kept/struct.Kept.md").metadata().unwrap().modified().unwrap();
    let first_written = modified();

    sandbox.document("lib", ONE_MODULE, &[]);
    let stale = sandbox.fp_doc(&format!("{RENDER} --check")).exits(1).stderr;
    assert_has(&stale, &["struct.Gone.md (no longer needed)", "SUMMARY.md"]);
    assert_lacks(&stale, &["Kept"]);
    assert_eq!(sandbox.tree("out"), before);
    sandbox.fp_doc(RENDER).ok();
    assert!(!sandbox.path("out/lib/gone").exists());
    assert_eq!((sandbox.read("out/lib/theirs.md").as_str(), modified()), ("theirs", first_written));
}

#[test]
fn another_persons_file_in_the_way_stops_the_run() {
    let sandbox = Sandbox::with_source("lib", ONE_MODULE);
    sandbox.write("out/SUMMARY.md", "my book");
    assert_has(&sandbox.fp_doc(RENDER).refused(), &["SUMMARY.md", "did not write"]);
    assert_eq!(
        Vec::from_iter(sandbox.tree("out")),
        [("SUMMARY.md".to_owned(), "my book".to_owned())]
    );
}

#[test]
fn a_file_in_the_place_of_ours_is_neither_replaced_nor_deleted() {
    let sandbox = Sandbox::with_source("lib", TWO_MODULES);
    let render = "render lib.json -o out --flavor vitepress";
    sandbox.fp_doc(render).ok();
    for file in ["out/lib/kept/struct.Kept.md", "out/llms.txt", "out/sidebar.json"] {
        sandbox.write(file, "Mine.");
        let before = sandbox.tree("out");
        let name = file.rsplit('/').next().unwrap();
        assert_has(&sandbox.fp_doc(render).refused(), &[name, "no longer the file"]);
        assert_eq!(sandbox.tree("out"), before);
        std::fs::remove_file(sandbox.path(file)).unwrap();
        sandbox.fp_doc(render).ok();
    }
    sandbox.write("out/lib/gone/index.md", "Mine.");
    sandbox.document("lib", ONE_MODULE, &[]);
    assert_has(&sandbox.fp_doc(render).exits(0).stderr, &["index.md, which is yours"]);
    sandbox.fp_doc(render).ok();
    assert_eq!(Vec::from_iter(sandbox.tree("out/lib/gone").into_values()), ["Mine."]);
}

#[test]
fn the_configuration_and_the_front_page_can_be_taken_over() {
    for (flavor, configuration) in [
        ("mdbook", "out/book.toml"),
        ("mkdocs", "out/.mkdocs/mkdocs.yml"),
        ("vitepress", "out/.vitepress/config.mjs"),
        ("docusaurus", "out/docusaurus.config.js"),
    ] {
        let sandbox = Sandbox::with_source("lib", TWO_MODULES);
        let render = format!("render lib.json -o out --flavor {flavor}");
        sandbox.fp_doc(&render).ok();
        let changed = sandbox.read(configuration) + "mine\n";
        sandbox.write(configuration, &changed);
        sandbox.write("out/index.md", "Mine.");
        sandbox.fp_doc(&format!("{render} --check")).ok();

        sandbox.document("lib", ONE_MODULE, &[]);
        for command in [&render, &render, "render lib.json -o out"] {
            sandbox.fp_doc(command).ok();
            assert_eq!(
                [configuration, "out/index.md"].map(|it| sandbox.read(it)),
                [&changed, "Mine."]
            );
        }
        std::fs::remove_file(sandbox.path("out/index.md")).unwrap();
        sandbox.fp_doc(&render).ok();
        assert_has(&sandbox.read("out/index.md"), &["API reference"]);
    }
}

#[test]
fn a_script_may_edit_the_pages_after_each_build() {
    let sandbox = Sandbox::with_library("pub use inner::Gear; mod inner { pub struct Gear; }");
    for (flags, ending) in
        [("--flavor mdbook", ".md"), ("--format html", ".html"), ("--format json", ".json")]
    {
        let build = format!("build -o out {flags}");
        sandbox.fp_doc(&build).ok();
        let built = sandbox.tree("out");
        for (name, text) in
            built.iter().filter(|(it, _)| it.ends_with(ending) && !it.starts_with('.'))
        {
            sandbox
                .write(&format!("out/{name}"), format!("Banner\n{}", text.replace("Gear", "Cog")));
        }
        sandbox.fp_doc(&build).ok();
        assert_eq!(sandbox.tree("out"), built);
    }
}

#[test]
fn pages_that_git_has_checked_out_with_crlf_are_up_to_date() {
    let sandbox = Sandbox::with_source("lib", TWO_MODULES);
    let commands =
        ["render lib.json -o all/out --flavor vitepress", "render lib.json -o all/API.md"];
    for command in commands {
        sandbox.fp_doc(command).ok();
    }
    for (name, text) in sandbox.tree("all") {
        sandbox.write(&format!("all/{name}"), text.replace('\n', "\r\n"));
    }
    let checked_out = sandbox.tree("all");
    for command in commands {
        sandbox.fp_doc(&format!("{command} --check")).ok();
        sandbox.fp_doc(command).ok();
    }
    assert_eq!(sandbox.tree("all"), checked_out);
    sandbox.document("lib", ONE_MODULE, &[]);
    assert_lacks(&sandbox.fp_doc(commands[0]).exits(0).stderr, &["yours"]);
}

#[test]
fn a_manifest_of_version_1_opens_and_a_bad_one_deletes_nothing() {
    let sandbox = Sandbox::with_source("lib", ONE_MODULE);
    sandbox.write("outside.md", "safe");
    for (manifest, cause) in [
        (r#"{"version":1,"files":["../outside.md"]}"#, "not inside"),
        (r#"{"version":2}"#, "update fp-doc"),
        ("{", "damaged"),
    ] {
        sandbox.write("out/.fp-doc-manifest.json", manifest);
        assert_has(&sandbox.fp_doc(RENDER).refused(), &[".fp-doc-manifest.json", cause]);
    }
    sandbox.write("out/.fp-doc-manifest.json", read(testdata("stored/manifest-v1.json")));
    sandbox.write("out/old/index.md", "ours");
    sandbox.fp_doc(RENDER).ok();
    assert!(!sandbox.path("out/old").exists() && sandbox.path("outside.md").exists());
}

#[cfg(unix)]
#[test]
fn a_link_in_the_folder_is_not_followed() {
    let sandbox = Sandbox::with_source("lib", ONE_MODULE);
    for folder in ["out", "elsewhere"] {
        std::fs::create_dir(sandbox.path(folder)).unwrap();
    }
    std::os::unix::fs::symlink(sandbox.path("elsewhere"), sandbox.path("out/lib")).unwrap();
    assert_has(&sandbox.fp_doc(RENDER).refused(), &["it is a link"]);
    assert!(sandbox.tree("elsewhere").is_empty());
}

/// A limit on file size kills the run in the middle of a write, or fails the write as a full disk would.
#[cfg(unix)]
#[test]
fn an_interrupted_run_leaves_whole_files_and_the_next_heals() {
    let long = format!("/// {}\npub struct Long; {TWO_MODULES}", "word ".repeat(4_000));
    let sandbox = Sandbox::with_source("lib", &long);
    sandbox.fp_doc("render lib.json -o whole").ok();
    let whole = sandbox.tree("whole");
    for (trap, code) in [("", None), ("trap '' XFSZ;", Some(2))] {
        sandbox.document("lib", &long, &[]);
        let script = format!("{trap} ulimit -f 8; exec \"$0\" {RENDER}");
        assert_eq!(
            Run::of(sandbox.command("sh").args(["-c", &script, env!("CARGO_BIN_EXE_fp-doc")])).code,
            code
        );
        assert!(
            sandbox
                .tree("out")
                .iter()
                .all(|(path, text)| path.ends_with(".fp-doc-tmp") || whole[path] == *text)
        );
        sandbox.document("lib", ONE_MODULE, &[]);
        sandbox.fp_doc(RENDER).ok();
        sandbox.fp_doc("render lib.json -o fresh").ok();
        assert_eq!(sandbox.tree("out"), sandbox.tree("fresh"));
        std::fs::remove_dir_all(sandbox.path("out")).unwrap();
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::with_source("lib", ONE_MODULE);
    for arguments in ["render lib.json -o -", "completions bash", "check --list"] {
        let (_, writer) = std::io::pipe().unwrap();
        assert_eq!(
            Run::of(sandbox.fp_doc_command().args(arguments.split(' ')).stdout(writer))
                .exits(0)
                .stderr,
            ""
        );
    }
    assert_has(&sandbox.fp_doc("completions zsh").ok(), &["#compdef fp-doc", "--message-format"]);
}

//! What differs between operating systems: long paths, line ends and open files.

use crate::harness::{Run, Sandbox, assert_has, read, testdata};

/// On Windows, a canonical path has the prefix `\\?\`, and an ordinary one ends at 260 characters.
#[test]
fn canonical_and_long_paths_work() {
    let sandbox = Sandbox::with_library("/// Turns.\npub fn turn() {}");
    let root = sandbox.path("").canonicalize().unwrap();
    let long = ["a".repeat(100), "b".repeat(100), "c".repeat(100)].join("/");
    for (command, file) in [("build", "lib/index.md"), ("bake", "src/lib.rs")] {
        for output in [root.join(command), sandbox.path(&long).join(command)] {
            let mut fp_doc = sandbox.fp_doc_command();
            fp_doc.arg(command).arg("--manifest-path").arg(root.join("Cargo.toml"));
            Run::of(fp_doc.arg("-o").arg(&output)).ok();
            assert_has(&read(output.join(file)), &["Turns."]);
        }
    }
}

#[test]
fn the_line_ends_of_the_source_change_no_page_and_no_finding() {
    for (file, arguments) in [
        ("cases/markers.rs", "render lib.json -o -"),
        ("checks/stale-parameter.rs", "check lib.json --warn pedantic --message-format json"),
        ("checks/example-call.rs", "check lib.json --warn pedantic --message-format json"),
    ] {
        let source = read(testdata(file));
        let printed = |source: &str| Sandbox::with_source("lib", source).fp_doc(arguments).ok();
        let expected = printed(&source);
        assert!(!expected.is_empty());
        assert_eq!(printed(&source.replace('\n', "\r\n")), expected, "{file}");
    }
}

#[cfg(windows)]
#[test]
fn a_file_that_another_program_has_open_is_named_and_replaced_later() {
    use std::os::windows::fs::OpenOptionsExt;
    const OTHERS_MAY_ONLY_READ: u32 = 1;
    let sandbox = Sandbox::with_source("lib", "pub fn turn() {}");
    sandbox.write("lib.md", "old");
    let mut options = std::fs::File::options();
    let open =
        options.read(true).share_mode(OTHERS_MAY_ONLY_READ).open(sandbox.path("lib.md")).unwrap();
    let refusal = sandbox.fp_doc("render lib.json -o lib.md").refused();
    assert_has(&refusal, &["lib.md", "close any program that has it open"]);
    drop(open);
    sandbox.fp_doc("render lib.json -o lib.md").ok();
    assert_has(&sandbox.read("lib.md"), &["fn turn"]);
}

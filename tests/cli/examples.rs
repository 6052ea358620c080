//! `fp-doc test`

use crate::harness::{Sandbox, assert_has, assert_lacks};

const SOURCE: &str = "/// ```\n/// panic!(\"a doctest of the library\");\n/// ```\npub fn turn() -> u8 { 1 }\n\
    #[cfg(feature = \"oil\")]\npub fn grease() {}";

fn project(edition: &str, guide: &str) -> Sandbox {
    let package = |name: &str, more: &str| {
        format!("[package]\nname = '{name}'\nversion = '0.1.0'\nedition = '{edition}'\n{more}")
    };
    let tables = "[lib]\ndoctest = false\n[features]\noil = []\n[dev-dependencies]\nhelper.path = 'helper'\n\
        [package.metadata.fp-doc]\nguides = ['book']";
    Sandbox::with_files(&[
        ("Cargo.toml", &package("mill", tables)),
        ("src/lib.rs", SOURCE),
        ("helper/Cargo.toml", &package("helper", "")),
        ("helper/src/lib.rs", "pub const ONE: u8 = 1;"),
        ("book/a.md", guide),
    ])
}

#[test]
fn an_example_has_what_a_doctest_has_in_any_spelling_and_container() {
    let guide = "```rust\n# use mill::turn;\nassert_eq!(turn(), helper::ONE);\nassert!(std::path::Path::new(\"Cargo.toml\").exists());\n```\n\n\
        - ```rs{1}\n  mill::grease();\n  ```\n\n\
        > ```rust title=\"a.rs\" no_run\n> loop {}\n> ```\n\n\
        !!! note\n\n    ```rust,should_panic\n    panic!();\n    ```\n\n\
        ```rust,compile_fail\nmill::absent();\n```\n\n```rust,ignore\n?\n```\n\n```\n?\n```\n\n\
        ```rust\n{{#include ../code.rs:good}}\n{{#include ../code.rs:6:6}}\n```\n\n```rust\n{{#rustdoc_include ../whole.rs:2}}\n```\n\n\
        <!-- fp-doc docs turn -->\n<!-- fp-doc end -->\n\nWrite `{{#include absent.rs}}`.\n";
    let sandbox = project("2024", guide);
    sandbox.write(
        "code.rs",
        "bad\n// ANCHOR: good\nlet one = 1;\n// ANCHOR_END: good\nbad\nassert_eq!(one, 1);\nbad\n",
    );
    sandbox.write("whole.rs", "fn main() {\n    other();\n}\nfn other() {}\n");
    sandbox.fp_doc("build --flavor mkdocs -o book/api --guide book").exits(0);
    assert_has(&sandbox.read("book/a.md"), &["```rust\npanic!(\"a doctest"]);
    let messages = sandbox.fp_doc("test -F oil").exits(0).stderr;
    assert!(messages.ends_with("\ntest result: ok. 7 passed; 0 failed; 1 ignored\n"), "{messages}");
    let messages = sandbox.fp_doc("test -q").exits(1).stderr;
    assert!(
        messages.ends_with("\ntest result: FAILED. 6 passed; 1 failed; 1 ignored\n"),
        "{messages}"
    );
}

#[test]
fn a_failure_names_the_line_of_the_guide_in_every_edition() {
    let guide = "# Title\n\n```rust\n#![allow(unused)]\n\n// A comment.\nuse mill::turn;\nlet a = 1;\n\nlet b: bool = turn();\n```\n\n\
        1. Step\n\n   ```rust\n   fn main() {\n   #   absent();\n   }\n   ```\n\n\
        ```rust\nassert_eq!(mill::turn(), 2);\n```\n\n```rust\n{{#include ../code.rs:2:}}\n```\n\n```rust\n{{#include ../gone.rs}}\n```\n";
    for edition in ["2018", "2024"] {
        let sandbox = project(edition, guide);
        sandbox.write("code.rs", "// Left out.\nlet a = 1;\nlet b: () = a;\n");
        let failures = sandbox.fp_doc("test --message-format json").exits(1).json_lines();
        let expected = [
            ("book/a.md", 10, 15, "mismatched types"),
            ("book/a.md", 17, 8, "cannot find function `absent`"),
            ("book/a.md", 21, 1, "left: 1"),
            ("book/a.md", 30, 1, "`gone.rs` cannot be included"),
            ("code.rs", 3, 13, "mismatched types"),
        ];
        assert_eq!(failures.len(), expected.len(), "{failures:#?}");
        for (failure, (file, line, column, part)) in failures.iter().zip(expected) {
            let place = (
                failure["file"].as_str().unwrap().replace('\\', "/"),
                &failure["line"],
                &failure["column"],
            );
            assert_eq!(place, (file.to_owned(), &line.into(), &column.into()), "{failure}");
            assert_has(&failure.to_string(), &[part]);
            assert_lacks(&failure.to_string(), &["guide-examples", "doctest_bundle"]);
        }
    }
}

#[test]
fn a_guide_is_tested_with_its_own_package() {
    let package =
        |name: &str| format!("[package]\nname = '{name}'\nversion = '0.1.0'\nedition = '2024'");
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", "[workspace]\nresolver = '3'\nmembers = ['a', 'b']"),
        ("a/Cargo.toml", &package("a")),
        ("a/src/lib.rs", "pub struct A;"),
        ("a/README.md", "```rust\na::A;\n```"),
        ("b/Cargo.toml", &package("b")),
        ("b/src/main.rs", "fn main() {}"),
        ("b/README.md", "```rust\n();\n```"),
        ("book.md", "```rust\na::A;\n```"),
    ]);
    assert_has(&sandbox.fp_doc("test").refused(), &["no guide to test"]);
    assert_has(&sandbox.fp_doc("test --guide book.md").refused(), &["book.md", "`-p`"]);
    assert_has(&sandbox.fp_doc("test --guide b").refused(), &["give it a library"]);
    assert_has(
        &sandbox.fp_doc("test --guide . -p a").exits(0).stderr,
        &["Skipping 1 guide of b", "2 passed"],
    );
}

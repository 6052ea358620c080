//! Runs the real Prettier and mdformat over guides. It needs `npm` and `python3`, and installs both
//! formatters below `target/tmp/formatters`.

use crate::harness::{Run, Sandbox, assert_has, assert_lacks, read, testdata};
use std::path::{Path, PathBuf};
use std::process::Command;

const CHAPTER: &str = "# Guide\n\nA [`Lexer`], [the token][Token], [lexer][Lexer], a [Source] and [vectors][Vec].\n\n\
    <!-- fp-doc item Lexer -->\n<!-- fp-doc end -->\n\n* In a list:\n\n  <!-- fp-doc docs formatted -->\n  <!-- fp-doc end -->\n\n\
    <!-- fp-doc docs prose -->\n<!-- fp-doc end -->\n\n<!-- fp-doc members crate -->\n<!-- fp-doc end -->\n\n\
    <!-- fp-doc links -->\n<!-- fp-doc end -->\n\nThe end.\n";

/// Docs with all that the formatters are known to respell.
const FORMATTED: &str = r#"
/// Needs `a < b`, *this*, __that__ & a [café](https://example.org/café)[^one].
///
/// 1) One
/// 2) Two
///     + Below
///
/// |a|b|
/// |-|:-:|
/// |1|2|
///
/// ```js
/// let x = {a:.50, 'b':0XAB}
/// ```
///
/// ```json
/// {"a":[1,2]}
/// ```
///
/// [^one]: Word
pub fn formatted() {}
"#;

fn installed(program: &str, commands: &[&str]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("formatters");
    std::fs::create_dir_all(&folder).unwrap();
    if !folder.join(program).exists() {
        for command in commands {
            Run::of(Command::new("sh").args(["-c", command]).current_dir(&folder)).ok();
        }
    }
    folder.join(program)
}

fn assert_content(formatter: &Path, options: &[&str], formats_yaml: bool) {
    let source = format!("{}{FORMATTED}pub mod prose;", read(testdata("cases/lexing.rs")));
    for flavor in ["plain", "mdbook", "mkdocs", "vitepress", "docusaurus"] {
        let sandbox = Sandbox::with_library(&source);
        sandbox.write("src/prose.rs", read(testdata("cases/prose.rs")));
        sandbox.write("README.md", CHAPTER);
        sandbox.write("docs/guide.md", CHAPTER);
        sandbox
            .write("docs/links.md", "A [`Lexer::bump`] of [the lexer][Lexer] in [`Option<T>`].\n");
        let mut files = vec!["README.md", "docs/guide.md", "docs/links.md"];
        let mut build =
            format!("build --flavor {flavor} -o docs/api --guide docs --guide README.md");
        if flavor == "mkdocs" {
            sandbox.write("mkdocs.yml", "nav:\n- guide.md\n# fp-doc nav\n# fp-doc end\n");
            build += " --guide mkdocs.yml";
            files.extend(formats_yaml.then_some("mkdocs.yml"));
        } else {
            sandbox.write(
                "docs/SUMMARY.md",
                "* [Guide](guide.md)\n<!-- fp-doc nav -->\n<!-- fp-doc end -->\n",
            );
            files.push("docs/SUMMARY.md");
        }
        let texts = || Vec::from_iter(files.iter().map(|file| sandbox.read(file)));
        let format_and_check = || {
            let written = texts();
            Run::of(sandbox.command(formatter).args(options).args(&files)).ok();
            let formatted = texts();
            assert_ne!(formatted, written);
            assert_lacks(
                &sandbox.fp_doc(&format!("{build} --check")).exits(0).stderr,
                &["no item has"],
            );
            sandbox.fp_doc(&build).exits(0);
            assert_eq!(texts(), formatted, "{flavor}");
        };
        sandbox.fp_doc(&build).exits(0);
        format_and_check();

        sandbox.edit("src/lib.rs", "`a < b`", "`a <= b`");
        sandbox.fp_doc(&format!("{build} --check")).exits(1);
        sandbox.fp_doc(&build).exits(0);
        assert_has(&sandbox.read("docs/guide.md"), &["`a <= b`"]);
        format_and_check();

        sandbox.write("src/lib.rs", sandbox.read("src/lib.rs").replace("Token", "Item"));
        for _ in 0..2 {
            assert_has(&sandbox.fp_doc(&build).exits(0).stderr, &["no item has the path `Token`"]);
            Run::of(sandbox.command(formatter).args(options).args(&files)).ok();
        }
    }
}

#[test]
#[ignore = "it installs Prettier"]
fn prettier_and_fp_doc_are_both_content() {
    let program = installed("node_modules/.bin/prettier", &["npm install --prefix . prettier@3"]);
    assert_content(&program, &["--write"], true);
}

#[test]
#[ignore = "it installs mdformat"]
fn mdformat_and_fp_doc_are_both_content() {
    let program = installed(
        "python/bin/mdformat",
        &["python3 -m venv python", "python/bin/pip install mdformat"],
    );
    assert_content(&program, &[], false);
}

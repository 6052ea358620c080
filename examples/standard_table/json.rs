//! Runs rustdoc on the standard library. The component `rust-docs-json` will not do: it lacks the
//! hidden items, and most impls for tuples are hidden.

use rustdoc_types::Crate;
use serde::Deserialize;
use std::path::PathBuf;
use std::process::Command;

/// What `std` is built from. The toolchain has them compiled.
const DEPENDENCIES: &str = "core alloc libc hashbrown cfg_if std_detect unwind rustc_demangle \
    panic_abort panic_unwind miniz_oxide object addr2line";

fn tool(name: &str) -> Command {
    Command::new(std::env::var(format!("STANDARD_{}", name.to_uppercase())).unwrap_or(name.into()))
}

fn printed(what: &str) -> PathBuf {
    let output = tool("rustc").args(["--print", what]).output().expect("rustc runs");
    String::from_utf8(output.stdout).unwrap().trim().into()
}

pub fn document(name: &str) -> Crate {
    let source = printed("sysroot").join(format!("lib/rustlib/src/rust/library/{name}/src/lib.rs"));
    assert!(
        source.exists(),
        "{} is missing: run `rustup component add rust-src`",
        source.display()
    );
    let mut rustdoc = tool("rustdoc");
    rustdoc.env("RUSTC_BOOTSTRAP", "1").env("STD_ENV_ARCH", std::env::consts::ARCH);
    let scratch = tempfile::NamedTempFile::new().unwrap();
    if name == "alloc" {
        // The JSON has the methods of a primitive type only if the crate documents that type.
        let primitives = "#[rustc_doc_primitive = \"slice\"] mod own_slice {}\n#[rustc_doc_primitive = \"str\"] mod own_str {}";
        std::fs::write(&scratch, std::fs::read_to_string(&source).unwrap() + primitives).unwrap();
        rustdoc.arg("-").stdin(scratch.reopen().unwrap()).current_dir(source.parent().unwrap());
    } else {
        rustdoc.arg(source);
    }
    rustdoc.args(["--edition=2024", "--crate-type=lib", "--crate-name", name, "--cap-lints=allow"]);
    rustdoc.args(["-Zunstable-options", "-Zforce-unstable-if-unmarked", "--document-hidden-items"]);
    rustdoc.args([
        "--output-format=json",
        "--out-dir=-",
        "--cfg=backtrace_in_libstd",
        "--cfg=feature=\"backtrace\"",
    ]);
    for file in printed("target-libdir").read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let file_name = file.file_name().unwrap().to_str().unwrap();
        let library = file_name.strip_prefix("lib").and_then(|rest| rest.strip_suffix(".rmeta"));
        if let Some((library, _)) = library.and_then(|library| library.split_once('-'))
            && name == "std"
            && DEPENDENCIES.split(' ').any(|needed| needed == library)
        {
            rustdoc.arg(format!("--extern={library}={}", file.display()));
        }
    }
    let output = rustdoc.output().expect("rustdoc runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let mut reader = serde_json::Deserializer::from_slice(&output.stdout);
    reader.disable_recursion_limit();
    Crate::deserialize(&mut reader).expect("rustdoc-types reads this toolchain's format")
}

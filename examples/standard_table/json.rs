//! Runs rustdoc on the standard library. The component `rust-docs-json` will not do: it lacks the
//! hidden items, and most impls for tuples are hidden.

use rustdoc_types::Crate;
use serde::Deserialize;
use std::path::{Path, PathBuf};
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

/// The JSON has an inherent impl only if its type is a struct, enum or primitive type of the same
/// crate. So in the copy of the source, any other is for this type with the real one as its argument.
pub const STAND_IN: &str = "StandIn";

/// Returns a copy of the source, in which rustdoc finds every inherent impl.
pub fn copy_of_library() -> tempfile::TempDir {
    let library = printed("sysroot").join("lib/rustlib/src/rust/library");
    assert!(
        library.exists(),
        "{} is missing: run `rustup component add rust-src`",
        library.display()
    );
    let copy = tempfile::tempdir().unwrap();
    for entry in walkdir::WalkDir::new(&library).follow_links(true).into_iter().flatten() {
        let path = entry.path().strip_prefix(&library).unwrap();
        let is_ours = path.starts_with("core/src") || path.starts_with("alloc/src");
        if entry.file_type().is_dir() {
            std::fs::create_dir_all(copy.path().join(path)).unwrap();
        } else if is_ours && path.extension().is_some_and(|it| it == "rs") {
            let source = std::fs::read_to_string(entry.path()).unwrap();
            std::fs::write(copy.path().join(path), with_stand_ins(path, &source)).unwrap();
        } else {
            std::fs::copy(entry.path(), copy.path().join(path)).unwrap();
        }
    }
    copy
}

fn with_stand_ins(path: &Path, source: &str) -> String {
    let mut text = String::new();
    for line in source.lines() {
        let ty = line.strip_prefix("impl ").and_then(|rest| rest.strip_suffix(" {"));
        let is_foreign =
            |ty: &&str| ty.starts_with("dyn ") || (*ty == "CStr" && path.starts_with("alloc"));
        match ty.filter(is_foreign) {
            Some(ty) => text += &format!("impl crate::{STAND_IN}<{ty}> {{\n"),
            None => text.extend([line, "\n"]),
        }
    }
    if path.ends_with("src/lib.rs") {
        text += &format!("pub struct {STAND_IN}<T: ?Sized>(T);\n");
    }
    if path == Path::new("alloc/src/lib.rs") {
        text += "#[rustc_doc_primitive = \"slice\"] mod own_slice {}\n#[rustc_doc_primitive = \"str\"] mod own_str {}";
    }
    text
}

pub fn document(library: &Path, name: &str) -> Crate {
    let mut rustdoc = tool("rustdoc");
    rustdoc.env("RUSTC_BOOTSTRAP", "1").env("STD_ENV_ARCH", std::env::consts::ARCH);
    rustdoc.arg(library.join(name).join("src/lib.rs"));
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

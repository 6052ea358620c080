//! `show` and `search` across a project, its dependencies and the standard library.

use crate::harness::{Run, Sandbox, assert_has, assert_lacks};

fn search(sandbox: &Sandbox, query: &str, options: &str) -> Vec<String> {
    let mut command = sandbox.fp_doc_command();
    command.args(["search", query, "--format=json"]).args(options.split_whitespace());
    let lines = Run::of(&mut command).exits(0).json_lines();
    lines.iter().map(|line| line["path"].as_str().unwrap().to_owned()).collect()
}

#[track_caller]
fn assert_among_first_five(found: &[String], wanted: &str) {
    assert!(found.iter().take(5).any(|path| path == wanted), "{wanted} is not early in {found:#?}");
}

#[test]
fn the_standard_library_needs_no_project_and_no_cargo() {
    let sandbox = Sandbox::new();
    let show = |path: &str| sandbox.fp_doc_with(&format!("show {path}"), &[("CARGO", "absent")]);
    for (path, expected) in [
        ("Vec::push", &["# `std::vec::Vec::push`", "\npub fn push(&mut self, value: T)"][..]),
        ("Vec::<u8>::sort", &["# `slice::sort`", "through `Deref<Target = [T]>`"]),
        ("[T]::len", &["# `slice::len`", "pub const fn len"]),
        ("TcpStream::write_all", &["the trait `std::io::Write`", "`impl Write for TcpStream`"]),
        ("u8::to_string", &["`std::string::ToString`", "the blanket impl"]),
        ("core::mem::swap", &["# `std::mem::swap`"]),
        ("AtomicUsize::fetch_add", &["val: usize"]),
        ("u32::popcount", &["# `u32::count_ones`"]),
        ("io::Result::map_err", &["# `std::result::Result::map_err`"]),
        ("println!", &["macro_rules! println"]),
        ("Some", &["# `std::option::Option::Some`"]),
        ("str", &["# Primitive type `str`", "- `unsafe fn get_unchecked<"]),
        ("std::collections", &["- `HashMap`"]),
        ("Iterator", &["## Required Methods\n\n- `fn next(&mut self) -> Option<Self::Item>`"]),
        ("Error", &["- `std::fmt::Error` (struct)", "- `std::io::Error` (struct)"]),
    ] {
        assert_has(&show(path).ok(), expected);
    }
    assert_has(
        &show("HashMap::entyr").refused(),
        &["nearest are `std::collections::HashMap::entry`"],
    );
    assert_has(&show("axum::http").refused(), &["`axum` is no dependency"]);
    for unstable in ["Vec::push_within_capacity", "Cell::get_cloned", "std::simd"] {
        assert_has(&show(unstable).refused(), &["is unstable"]);
    }

    let found = search(&sandbox, "(&mut TcpStream, &[u8]) -> io::Result<()>", "");
    assert_among_first_five(&found, "std::io::Write::write_all");
    assert_among_first_five(
        &search(&sandbox, "Option<T>, T -> T", ""),
        "std::option::Option::unwrap_or",
    );
}

#[cfg(unix)]
#[test]
fn the_prose_of_the_standard_library_comes_from_the_toolchain() {
    use std::os::unix::fs::PermissionsExt;
    let sandbox = Sandbox::new();
    sandbox.write("rustc", format!("#!/bin/sh\necho {}", sandbox.path("root").display()));
    std::fs::set_permissions(sandbox.path("rustc"), PermissionsExt::from_mode(0o755)).unwrap();
    let rustc = sandbox.path("rustc");
    let run =
        |arguments| sandbox.fp_doc_with(arguments, &[("RUSTC", rustc.to_str().unwrap())]).ok();
    assert_has(
        &run("show Vec::push"),
        &[
            "pub fn push(",
            "/std/vec/struct.Vec.html#method.push>",
            "rustup component add rust-docs",
        ],
    );

    // Rustdoc itself writes the page, so this fails if its markup changes.
    let source = "#![no_std] pub mod vec { pub struct Vec<T>(T); impl<T> Vec<T> {
        /// Adds a *thing* to [`Vec`] &lt;3.
        ///
        /// # Examples
        /// - one
        /// - two
        /// ```
        /// let a: Vec<u8>;
        /// ```
        pub fn push(&mut self, value: T) {} } }";
    sandbox.write("std.rs", source);
    sandbox.compile("rustdoc", "std", &["-oroot/share/doc/rust/html"]).ok();
    assert_has(
        &run("show Vec::push"),
        &[
            "Adds a *thing* to `Vec` \\<3.\n\n## Examples\n\n-  one\n-  two\n\n```rust\nlet a: Vec<u8>;\n```",
        ],
    );
    assert_has(&run("search append vec back"), &["std::vec::Vec::push", "Adds a *thing*"]);
}

#[test]
fn a_path_is_read_as_code_would_read_it() {
    let sandbox = Sandbox::with_project("lookup");
    let first = sandbox.fp_doc("show tools::Hammer::swing").exits(0);
    assert_has(&first.stdout, &["# `workshop::Hammer::swing`", "Swings it."]);
    assert_lacks(&first.stderr, &["app", "fixtures", "units"]);

    for (path, expected) in [
        ("work-shop::Hammer::swing", &["Swings it."][..]),
        ("Hammer::swing", &["Swings it."]),
        ("tools::Mallet::swing", &["Swings it."]),
        ("Hammer::hit", &["Swings it."]),
        ("Hammer::polish", &["the trait `workshop::Care`", "the blanket impl"]),
        ("Hammer::write_all", &["the trait `std::io::Write`"]),
        ("Rack::reverse", &["`Deref<Target = Vec<Hammer>>` and `Deref<Target = [T]>`"]),
        ("tools::metal::Steel", &["# Struct `metal::Steel`"]),
        ("tools::alloy::Steel::melt", &["Melts it."]),
        ("metal::Steel::melt", &["Melts it."]),
        ("fixture", &["For tests."]),
        ("generate", &["For build scripts."]),
        ("Length::new", &["Metres."]),
        ("Gauge", &["- `units::Gauge` (struct)", "- `workshop::Gauge` (struct)"]),
        ("Lamp", &["# Struct `app::Lamp`", "Other items with this path", "`workshop::Lamp`"]),
        ("Vec::push", &["# `std::vec::Vec::push`", "`workshop::Vec::push`"]),
    ] {
        assert_has(&sandbox.fp_doc(&format!("show {path}")).ok(), expected);
    }
    assert_lacks(&sandbox.fp_doc("show Length::new").ok(), &["Seconds."]);
    assert_has(&sandbox.fp_doc("show Hammer").ok(), &["`async unsafe fn hurl(self)`"]);

    for (path, expected) in [
        ("Steel", "no item has the path"),
        ("tools::Hamer::swing", "the nearest are `workshop::Hammer::swing`"),
        ("extra::bonus", "`--features fancy`"),
        ("elsewhere::away", "only for the platform `cfg(target_os = \"none\")`"),
    ] {
        assert_has(&sandbox.fp_doc(&format!("show {path}")).refused(), &[expected]);
    }
    assert_has(&sandbox.fp_doc("show extra::bonus --features fancy").ok(), &["fn bonus"]);
    assert_has(&sandbox.fp_doc("show tools::gilded --features fancy").ok(), &["fn gilded"]);
    sandbox.fp_doc("show tools::gilded").refused();

    sandbox.write("src/lib.rs", "pub fn broken(");
    let run = sandbox.fp_doc("show Hammer::swing").exits(0);
    assert_has(&run.stdout, &["Swings it."]);
    assert_has(&run.stderr, &["the project's own items are left out"]);
    assert_eq!(search(&sandbox, "-> Hammer", "")[0], "workshop::Hammer::new");
}

#[test]
fn a_search_covers_the_same_crates_and_puts_the_projects_first() {
    let sandbox = Sandbox::with_project("lookup");
    let found = search(&sandbox, "u8 -> Lamp", "");
    assert_eq!(found[..2], ["app::light", "workshop::lamp"]);
    assert_eq!(search(&sandbox, "u8 -> Lamp", "--no-deps"), ["app::light"]);
    assert_eq!(search(&sandbox, "u8 -> Lamp", "-p work-shop"), ["workshop::lamp"]);
    assert_eq!(search(&sandbox, "fixture", "-p fixtures")[0], "fixtures::fixture");
    assert_eq!(search(&sandbox, "Vec::push", "-p std --limit=1"), ["std::vec::Vec::push"]);
    assert_eq!(search(&sandbox, "Hammer", "-p std"), [""; 0]);
    assert_eq!(search(&sandbox, "Lamp", "--no-deps"), ["app::Lamp", "app::light"]);
    assert_eq!(search(&sandbox, "hit", "")[0], "workshop::Hammer::swing");
    assert_eq!(search(&sandbox, "shining tools", "")[0], "workshop::Care::polish");
    let found = search(&sandbox, "(&mut Hammer, &[u8]) -> io::Result<()>", "");
    assert_among_first_five(&found, "std::io::Write::write_all");

    let line = &sandbox.fp_doc("search Rack --format=json").exits(0).json_lines()[0];
    assert_eq!((&line["crate"], &line["kind"]), (&"workshop".into(), &"struct".into()));
}

#[test]
fn an_answer_is_never_stale() {
    let sandbox = Sandbox::with_project("lookup");
    let show = |path: &str, shine| {
        sandbox.fp_doc_with(&format!("show {path}"), &[("SHINE", shine)]).exits(0)
    };
    assert_has(
        &show("tools::Made", "dull").stdout,
        &["From a file: first. From a variable: dull."],
    );
    assert_lacks(&show("tools::Made", "dull").stderr, &["Documenting"]);
    assert_has(&show("tools::Made", "bright").stdout, &["variable: bright."]);
    sandbox.write("watched.txt", "second");
    assert_has(&show("tools::Made", "bright").stdout, &["file: second."]);
    sandbox.edit("metal/src/lib.rs", "Melts it.", "Melts it down.");
    assert_has(&show("tools::Ingot::melt", "bright").stdout, &["Melts it down."]);

    let cache = walkdir::WalkDir::new(sandbox.path("target/fp-doc-build/cache")).into_iter();
    let indexes: Vec<_> = cache.flatten().filter(|it| it.file_name() == "index.bin").collect();
    assert!(!indexes.is_empty());
    for index in indexes {
        let mut bytes = std::fs::read(index.path()).unwrap();
        if let Some(at) = bytes.windows(6).rposition(|word| word == b"Swings") {
            bytes[at..at + 6].copy_from_slice(b"Wrongs");
        }
        std::fs::write(index.path(), bytes).unwrap();
    }
    assert_has(&show("tools::Hammer::swing", "bright").stdout, &["Swings it."]);

    show("app::light", "bright");
    sandbox.edit("src/lib.rs", "fn light", "fn kindle");
    assert_has(&show("app::kindle", "bright").stdout, &["fn kindle"]);
}

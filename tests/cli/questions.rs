//! What people type into `search` and paste into `show`.

use crate::harness::{Run, Sandbox, assert_has, assert_lacks, manifest};
use serde_json::Value;

fn run(sandbox: &Sandbox, arguments: &[&str]) -> Run {
    Run::of(sandbox.fp_doc_command().args(arguments))
}

fn results(sandbox: &Sandbox, query: &str) -> Vec<Value> {
    run(sandbox, &["search", query, "--format=json", "--limit=50"]).exits(0).json_lines()
}

/// Asserts that one of the first `count` results has a path with this end.
fn assert_among(sandbox: &Sandbox, query: &str, count: usize, end: &str) {
    let found = results(sandbox, query);
    let paths: Vec<_> = found.iter().take(count).map(|it| it["path"].as_str().unwrap()).collect();
    assert!(paths.iter().any(|path| path.ends_with(end)), "`{query}` gives {paths:?}");
}

#[test]
fn ordinary_input_is_answered() {
    let sandbox = Sandbox::new();
    for (query, count, end) in [
        ("u8 to char", 1, "char::from"),
        ("Vec to HashSet", 2, "Iterator::collect"),
        ("convert String to &str", 2, "String::as_str"),
        ("String -> i32", 2, "str::parse"),
        ("how do I convert an i32 into a String?", 1, "ToString::to_string"),
        ("usize from i64", 1, "usize::try_from"),
        ("OsString -> String", 1, "OsString::into_string"),
        ("Vec<T> -> T", 3, "Vec::pop"),
        ("JoinHandle<T> -> T", 1, "JoinHandle::join"),
        ("remove duplicates", 3, "Vec::dedup"),
        ("current time", 3, "SystemTime::now"),
        ("read a file?", 3, "fs::read"),
        ("print to stderr", 2, "std::eprintln"),
        ("empty a vector", 3, "Vec::clear"),
        ("is a vector empty", 1, "::is_empty"),
        ("println!", 1, "std::println"),
        ("what's the time", 50, "SystemTime::now"),
        ("impl Fn(A) -> B, Option<A> -> Option<B>", 1, "Option::map"),
    ] {
        assert_among(&sandbox, query, count, end);
    }
    assert!(!results(&sandbox, "r#loop").is_empty());
    assert_has(
        &run(&sandbox, &["search", "u8 to char"]).stderr,
        &["Read as the type `u8 -> char`, and as words."],
    );
    assert_eq!(
        sandbox.fp_doc("search read file").ok(),
        run(&sandbox, &["search", "read file"]).ok()
    );
    assert_has(&sandbox.fp_doc("search read missing.json").refused(), &["missing.json"]);
    assert_has(&run(&sandbox, &["search", &"many words ".repeat(1_500)]).refused(), &["limit of"]);
}

#[test]
fn words_lead_from_a_type_to_all_that_it_has() {
    let sandbox = Sandbox::new();
    for (query, count, end) in [
        ("filter an array", 1, "Iterator::filter"),
        ("minimum value of a vector", 1, "Iterator::min"),
        ("sort a vector", 1, "slice::sort"),
        ("vector to set", 2, "Iterator::collect"),
        ("convert a vector of bytes to a string", 3, "String::from_utf8"),
        ("print a struct", 2, "fmt::Debug"),
        ("round a number", 2, "::round"),
        ("Vec::sort", 1, "slice::sort"),
        ("&mut", 1, "reference"),
        ("*const", 1, "pointer"),
        ("*mut", 1, "pointer"),
        ("Option<String> -> Option<&str>", 1, "Option::as_deref"),
        ("(Vec<T>, usize) -> Option<&T>", 1, "slice::get"),
        ("u8 -> Arc<u8>", 3, "Arc::new"),
        ("(Instant, &Instant) -> Option<Duration>", 1, "Instant::checked_duration_since"),
        ("(Vec<String>, &str) -> String", 1, "slice::join"),
        ("(&str, Range<usize>) -> Option<&str>", 1, "str::get"),
    ] {
        assert_among(&sandbox, query, count, end);
        let is_true_match =
            |it: &Value| it["path"].as_str().unwrap().ends_with(end) && it["near"].is_null();
        assert!(results(&sandbox, query).iter().any(is_true_match), "{query}");
    }
}

#[test]
fn a_variable_of_the_query_is_no_other_type() {
    let sandbox = Sandbox::new();
    let collects = |query| {
        results(&sandbox, query)
            .iter()
            .any(|it| it["path"] == "std::iter::Iterator::collect" && it["near"].is_null())
    };
    assert!(collects("Vec<T> -> HashSet<T>") && collects("Vec<(K, V)> -> HashMap<K, V>"));
    assert!(!collects("Vec<Option<T>> -> Vec<T>"));
}

#[test]
fn a_conversion_shows_both_its_steps_and_the_path_to_call() {
    let sandbox = Sandbox::with_library(
        "pub struct Blob; impl From<Blob> for Vec<u8> { fn from(_: Blob) -> Self { vec![] } }",
    );
    let first = &results(&sandbox, "PathBuf to String")[0];
    assert_eq!(first["path"], "std::path::PathBuf::into_os_string");
    assert_eq!(first["then"]["path"], "std::ffi::OsString::into_string");
    assert_has(
        &run(&sandbox, &["search", "PathBuf to String"]).stdout,
        &["-> OsString\nand then std::ffi::OsString::into_string :: "],
    );
    assert_eq!(results(&sandbox, "Blob -> Vec<u8>")[0]["path"], "std::vec::Vec::from");
}

#[test]
fn a_function_is_listed_under_the_type_that_its_impl_is_for() {
    let sandbox = Sandbox::with_library(
        "pub struct Blob;
        impl From<u8> for Blob { fn from(_: u8) -> Self { Blob } }
        impl From<Blob> for Vec<u8> { fn from(_: Blob) -> Self { vec![] } }
        impl From<Blob> for u8 { fn from(_: Blob) -> Self { 0 } }
        impl From<Blob> for (u8, u8) { fn from(_: Blob) -> Self { (0, 0) } }",
    );
    let expected = [
        "lib::Blob::from :: u8 -> Blob",
        "std::convert::From::from :: Blob -> (u8, u8)",
        "std::vec::Vec::from :: Blob -> Vec u8",
        "u8::from :: Blob -> u8",
    ];
    assert_eq!(Vec::from_iter(sandbox.fp_doc("signatures").ok().lines()), expected);
    let listed = sandbox.fp_doc("signatures --format json").exits(0).json_lines();
    assert!(listed.iter().all(|it| it["crate"] == "lib"));
}

#[test]
fn the_rare_corners_of_the_standard_library_are_found() {
    let sandbox = Sandbox::new();
    for (path, page) in [
        ("core::panic::PanicInfo", "core/panic/struct.PanicInfo.html"),
        ("core::panic::PanicInfo::message", "core/panic/struct.PanicInfo.html#method.message"),
        ("PanicMessage", "core/panic/struct.PanicMessage.html"),
        ("std::panic::PanicInfo", "std/panic/type.PanicInfo.html"),
        ("#[test]", "std/prelude/v1/attr.test.html"),
        ("#[global_allocator]", "std/prelude/v1/attr.global_allocator.html"),
        ("is_x86_feature_detected!", "std/macro.is_x86_feature_detected.html"),
    ] {
        let shown =
            run(&sandbox, &["show", path, "--short", "--format=json"]).exits(0).json_lines();
        assert_eq!(shown[0]["url"], format!("https://doc.rust-lang.org/stable/{page}"));
    }
    assert_lacks(&sandbox.fp_doc("show #[bench]").stdout, &["Stable since"]);
}

#[test]
fn every_form_of_rustdocs_search_works() {
    let sandbox = Sandbox::new();
    for (query, count, end) in [
        ("fn:forget", 1, "mem::forget"),
        ("mod: vec", 1, "std::vec"),
        ("Vec.new", 1, "Vec::new"),
        ("vec new", 1, "Vec::new"),
        ("HahsMap", 2, "HashMap"),
        ("\"error\"", 5, "std::error"),
        ("==", 3, "PartialEq"),
        ("vec -> usize", 5, "Vec::len"),
        ("usize -> vec", 3, "Vec::with_capacity"),
        ("string -> []", 5, "String::as_bytes"),
        ("any -> !", 20, "panic_any"),
        ("option -> default", 20, "Option::unwrap_or_default"),
        ("option<T>, fnonce -> option<U>", 10, "Option::map"),
        ("option<T>, (fnonce (T) -> bool) -> option<T>", 2, "Option::filter"),
        ("option<T>, (T -> bool) -> option<T>", 2, "Option::filter"),
        ("stdout, [u8]", 10, "write"),
        ("vec::intoiter<T> -> [T]", 2, "IntoIter::as_slice"),
        ("struct:Vec<generic:Item> -> primitive:slice<generic:Item>", 3, "Vec::as_slice"),
        ("primitive:reference<keyword:mut, String>, char -> primitive:unit", 1, "String::push"),
        ("Option<T> -> T where T: Default", 1, "Option::unwrap_or_default"),
    ] {
        assert_among(&sandbox, query, count, end);
    }
    assert!(results(&sandbox, "\"HahsMap\"").is_empty());
    assert!(!results(&sandbox, "-> []").is_empty());
}

#[test]
fn what_was_not_asked_for_is_marked_and_comes_later() {
    let sandbox = Sandbox::new();
    let place = |found: &[Value], end: &str| {
        found.iter().position(|it| it["path"].as_str().unwrap().ends_with(end)).unwrap()
    };
    let found = results(&sandbox, "Vec<u8> -> String");
    let unchecked = place(&found, "String::from_utf8_unchecked");
    assert!(place(&found, "String::from_utf8") < unchecked && found[unchecked]["unsafe"] == true);
    let found = results(&sandbox, "String -> u32");
    let mut lengths = found.iter().filter(|it| it["path"].as_str().unwrap().ends_with("::len"));
    assert!(lengths.all(|it| it["near"] == true) && found[0]["near"].is_null(), "{found:?}");
    assert_eq!(results(&sandbox, "str::trim_left")[0]["deprecated"], true);
    assert_has(&sandbox.fp_doc("search from_utf8_unchecked").ok(), &["\n    (unsafe)\n"]);
    let found = results(&sandbox, "downcast_ref");
    let lines: std::collections::BTreeSet<_> =
        found.iter().map(|it| format!("{} {}", it["path"], it["signatures"])).collect();
    assert_eq!(lines.len(), found.len());
}

/// Each of these functions has the shape of its query, and a bound that the query's type does not meet.
#[test]
fn a_function_whose_bound_fails_is_no_match() {
    let sandbox = Sandbox::new();
    let has_match = |query: &str, end: &str| {
        let mut matches = results(&sandbox, query).into_iter().filter(|it| it["near"].is_null());
        matches.any(|it| it["path"].as_str().unwrap().ends_with(end))
    };
    assert!(has_match("Vec<char> -> String", "String::from_iter"));
    assert!(has_match("Vec<&str> -> String", "String::from_iter"));
    assert!(!has_match("Vec<i32> -> String", "String::from_iter"));
    assert!(!has_match("HashMap<String, u8> -> String", "String::from_iter"));
    // Several types have each of these names.
    assert!(!has_match("Entry -> String", "String::from_iter"));
    assert!(!has_match("Sender<u8> -> String", "to_string"));
    assert!(has_match("SocketAddr -> String", "to_string"));
}

#[test]
fn show_takes_code_and_messages() {
    let sandbox = Sandbox::new();
    for (pasted, title) in [
        ("&mut Vec<String>", "Struct `std::vec::Vec`"),
        ("&'a str", "Primitive type `str`"),
        ("dyn Error", "Trait `std::error::Error`"),
        ("#[derive(Debug)]", "Derive macro `std::fmt::Debug`"),
        ("std::primitive::i64::MAX", "`i64::MAX`"),
        ("core::iter::traits::iterator::Iterator::map", "`std::iter::Iterator::map`"),
        ("`std::collections::hash::map::HashMap<K, V>`", "Struct `std::collections::HashMap`"),
        ("core::str::<impl str>::parse::<F>", "`str::parse`"),
        ("File::open(\"a.txt\")?;", "`std::fs::File::open`"),
        ("vec![1, 2]", "Macro `std::vec`"),
    ] {
        assert_has(
            run(&sandbox, &["show", pasted, "--short"]).ok().lines().next().unwrap(),
            &[title],
        );
    }
}

fn project() -> Sandbox {
    let library = "macro_rules! if_fast { ($($item:item)*) => { $(#[cfg(feature = \"fast\")] $item)* } }
        mod inner {
            /// A gear.
            ///
            /// | Teeth | Use |
            /// |---|---|
            /// | 8 | A clock, and a great many other things that are too long to stand on one line of even a wide terminal. |
            pub struct Gear;
            impl Gear {
                /// Turns it.
                pub fn turn(&self) -> u8 {
                    7
                }
                #[cfg(all(feature = \"oil\", unix))] pub fn oil(&self) {}
            }
        }
        pub use inner::Gear;
        pub mod parts { pub use crate::Gear; }
        pub trait Core {} impl Core for Gear {}
        pub trait Spin { fn spin(&self) {} } impl<T: Core + ?Sized> Spin for T {}
        #[allow(non_snake_case)] pub fn Ok() {}
        #[macro_export] macro_rules! mill { () => {} }
        if_fast! { pub mod fast; }";
    Sandbox::with_files(&[
        (
            "Cargo.toml",
            &manifest("top", "[features]\nown = []\n[dependencies]\nmill.path = 'mill'"),
        ),
        ("src/lib.rs", "//! The top.\n#[cfg(feature = \"own\")] pub fn extra() {}"),
        (
            "mill/Cargo.toml",
            "[package]\nname = 'mill'\nedition = '2024'\n[features]\nfast = []\noil = []",
        ),
        ("mill/src/lib.rs", library),
        (
            "mill/src/fast.rs",
            "impl crate::Gear { pub fn race(&self) {} fn into_par_iter(self) {} }",
        ),
    ])
}

#[test]
fn a_miss_says_why() {
    let sandbox = project();
    for (path, reason) in [
        ("mill::Gear::oil", "add `oil` to the features of `mill`"),
        ("Gear::race", "its feature `fast`, which is off"),
        ("mill::fast::X", "its feature `fast`, which is off"),
        ("Gear::par_iter", "may have `par_iter` with its feature `fast`"),
        ("extra", "add `--features own`"),
        ("rayon::join", "`rayon` is no dependency"),
        ("mill::Gear::trun", "the nearest are `mill::Gear::turn`"),
    ] {
        assert_has(&sandbox.fp_doc(&format!("show {path}")).refused(), &[reason]);
    }
    assert_lacks(&sandbox.fp_doc("show par_iter").refused(), &["feature"]);
}

#[test]
fn show_has_a_short_form_the_source_and_json() {
    let sandbox = project();
    let show = |arguments: &str| sandbox.fp_doc(format!("-q show {arguments}").trim()).ok();
    assert_has(&show(""), &["# Crate `top`", "The top."]);
    assert_has(&show("mill::parts"), &["- `Gear` for `mill::Gear`: A gear.\n"]);
    assert_has(&show("mill!"), &["# Macro `mill::mill`"]);
    assert_has(&show("Ok(1)"), &["# `std::result::Result::Ok`"]);
    let short = show("mill::inner::Gear --short");
    assert_has(
        &short,
        &["pub struct Gear;", "A gear.", "`fn turn(&self) -> u8`", "- `Spin`: `spin`\n"],
    );
    assert_lacks(&short, &["Teeth"]);
    assert_has(
        &show("Gear::turn --source"),
        &["lib.rs:11`", "pub fn turn(&self) -> u8 {\n    7\n}"],
    );

    let gear = &sandbox.fp_doc("show Gear --format json").exits(0).json_lines()[0];
    assert_eq!(
        [&gear["path"], &gear["kind"], &gear["members"][0]["summary"]],
        ["mill::Gear", "struct", "Turns it."]
    );
    assert_has(gear["docs"].as_str().unwrap(), &["| Teeth |"]);

    let styled = anstream::adapter::strip_str(&show("Gear --color always")).to_string();
    assert_has(&styled, &["\nTeeth  Use\n8      A clock,", "\n       "]);
}

#[test]
fn the_standard_library_has_its_source_and_its_members_on_the_first_screen() {
    let sandbox = Sandbox::new();
    let source = sandbox.fp_doc("show Option::is_some --source");
    // The component `rust-docs` is optional.
    if source.stderr.contains("rust-docs") {
        return assert_has(&sandbox.fp_doc("show Vec").ok(), &["rustup component add rust-docs"]);
    }
    assert_has(
        &source.ok(),
        &["`library/core/src/option.rs:", "pub const fn is_some(&self) -> bool {\n    matches!("],
    );
    assert_has(&sandbox.fp_doc("show Option::None --source").ok(), &["\n    None,\n"]);
    assert_lacks(&sandbox.fp_doc("show #[derive]").ok(), &["do not have this item"]);
    assert_has(&sandbox.fp_doc("show Vec --source").ok(), &["\npub struct Vec<"]);
    let page = sandbox.fp_doc("show Vec").ok();
    assert_has(
        &page.lines().take(16).collect::<String>(),
        &["growable array", "**Members:**", "`push`"],
    );
    assert_lacks(&page, &["play.rust-lang.org"]);
}

#[test]
fn a_fetched_crate_has_the_version_that_cargo_add_would_choose() {
    let sandbox = Sandbox::new();
    for (name, version, rest) in [
        ("early", "0.1.0-alpha.2", ""),
        ("needy", "1.0.0", "[dependencies]\nbase = '1'"),
        ("base", "1.0.0", ""),
        ("base", "1.1.0", "rust-version = '1.999'"),
    ] {
        let folder = format!("published/{name}-{version}");
        let package = format!("[package]\nname = '{name}'\nversion = '{version}'\n{rest}");
        sandbox.write(&format!("{folder}/Cargo.toml"), package);
        sandbox
            .write(&format!("{folder}/src/lib.rs"), format!("/// In {version}.\npub struct Gear;"));
        sandbox.write(&format!("{folder}/.cargo-checksum.json"), r#"{"files":{}}"#);
    }
    let sources = "source.crates-io.replace-with = 'own'\nsource.own.directory = 'published'";
    sandbox.write(".cargo/config.toml", sources);
    let show = |name: &str| {
        let mut command = sandbox.fp_doc_command();
        command.env("XDG_CACHE_HOME", sandbox.path("cache"));
        Run::of(command.args(["show", &format!("{name}::Gear"), "--fetch", name])).exits(0).stdout
    };
    assert_has(&show("early"), &["In 0.1.0-alpha.2."]);
    assert_has(&show("needy"), &["In 1.0.0."]);
    assert_has(&show("base"), &["In 1.0.0."]);
}

#[test]
fn a_fetched_crate_is_covered_only_when_it_is_asked_for() {
    let outside = Sandbox::new();
    assert_has(&outside.fp_doc("show either::Either").refused(), &["`--fetch either`"]);
    // The tests run offline, so they can fetch only what building them has downloaded.
    let lock_file = crate::harness::read(format!("{}/Cargo.lock", crate::harness::ROOT));
    let (_, entry) = lock_file.split_once("name = \"either\"").unwrap();
    let version = entry.split('"').nth(1).unwrap();
    let show = format!("-q show Either::left --fetch either@{version} --format json");
    assert_eq!(
        outside.fp_doc(&show).exits(0).json_lines()[0]["url"],
        format!("https://docs.rs/either/{version}/either/enum.Either.html#method.left")
    );
    assert!(outside.tree(".").is_empty());
    assert_has(&outside.fp_doc("show X --fetch a'b").refused(), &["names no crate"]);

    let sandbox = project();
    let before = sandbox.read("Cargo.toml");
    let found = sandbox.fp_doc(&format!("-q search flip turn --fetch either@{version}")).ok();
    assert_has(&found, &["either::Either::flip", "mill::Gear::turn"]);
    assert_has(
        &sandbox.fp_doc(&format!("-q show Gear --fetch either@{version}")).ok(),
        &["A gear."],
    );
    let with = |options: &str| {
        sandbox
            .fp_doc(&format!("-q search Either::read_to_end --fetch either@{version} {options}"))
            .ok()
    };
    assert_lacks(&with("--no-default-features"), &["Either::read_to_end"]);
    assert_has(&with("--no-default-features --features either/std"), &["Either::read_to_end"]);
    assert_has(&sandbox.fp_doc("show X --fetch no-such-crate").refused(), &["vendors"]);
    assert_eq!(sandbox.read("Cargo.toml"), before);
    assert_lacks(&sandbox.read("Cargo.lock"), &["either"]);
}

#[test]
fn a_keyword_or_a_lowercase_name_is_not_taken_for_another_type() {
    let source = "pub struct Mut; pub struct Gear; pub fn turn(_: &mut Gear) -> u8 { 0 } pub fn other(_: &Mut) -> u8 { 0 }
        pub struct Fn; pub fn token(_: Fn) -> bool { true }
        pub struct Date; pub struct date; pub fn upper(_: Date) -> bool { true } pub fn lower(_: date) -> bool { true }";
    let sandbox = Sandbox::with_source("tokens", source);
    for (query, path) in [
        ("&mut Gear -> u8", "tokens::turn"),
        ("date -> bool", "tokens::lower"),
        ("Fn -> bool", "tokens::token"),
    ] {
        let found = run(&sandbox, &["search", query, "tokens.json"]).exits(0);
        assert!(found.stdout.starts_with(path) && found.stderr.is_empty(), "{}", found.stderr);
    }
}

#[test]
fn a_miss_names_the_feature_of_a_registrys_package() {
    let sandbox = Sandbox::with_files(&[
        (
            ".cargo/config.toml",
            "source.crates-io.replace-with = 'vendor'\nsource.vendor.directory = 'vendor'",
        ),
        ("Cargo.toml", "[package]\nname = 'top'\nedition = '2024'\n[dependencies]\nmill = '1'"),
        ("src/lib.rs", ""),
        ("vendor/mill/.cargo-checksum.json", r#"{"files":{}}"#),
        (
            "vendor/mill/Cargo.toml",
            "[package]\nname = 'mill'\nversion = '1.0.0'\nedition = '2024'\n[features]\noil = []",
        ),
        (
            "vendor/mill/src/lib.rs",
            "pub struct Gear; #[cfg(feature = \"oil\")] impl Gear { pub fn oil(&self) {} }",
        ),
    ]);
    for path in ["Gear::oil", "mill::Gear::oil"] {
        assert_has(
            &sandbox.fp_doc(&format!("show {path}")).refused(),
            &["add `oil` to the features of `mill`"],
        );
    }
}

#[test]
fn a_function_that_asks_for_a_supertrait_comes_before_one_that_asks_for_another_trait() {
    let source = "pub trait Base {} pub trait Wide: Base {} pub trait Other {}
        pub fn new<T: Other>(it: T) -> Vec<T> { vec![it] }
        pub fn wrapped<T: Base>(it: T) -> Vec<T> { vec![it] }";
    let sandbox = Sandbox::with_source("kin", source);
    let found = run(&sandbox, &["search", "Wide t => t -> Vec t", "kin.json", "--limit=1"]).ok();
    assert_has(&found, &["kin::wrapped"]);
}

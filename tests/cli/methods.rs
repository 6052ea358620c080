//! Rustc judges which methods `show` finds on a type.

use crate::harness::{Run, Sandbox, assert_has, assert_lacks, manifest};
use fp_doc::{Detail, Docs, Input, Medium, Options};
use std::collections::BTreeSet;

/// Shapes that have given false answers.
const SOURCE: &str = "
    use std::ops::{Deref, DerefMut};
    pub struct Frozen(Vec<u8>);
    impl Deref for Frozen { type Target = Vec<u8>; fn deref(&self) -> &Vec<u8> { &self.0 } }
    pub struct Open(String);
    impl Deref for Open { type Target = String; fn deref(&self) -> &String { &self.0 } }
    impl DerefMut for Open { fn deref_mut(&mut self) -> &mut String { &mut self.0 } }
    #[derive(Clone, Debug, Default)] pub struct Core<T>(T);
    impl Core<u8> { pub fn only_bytes(&self) {} }
    pub struct Signed(Core<i8>);
    impl Deref for Signed { type Target = Core<i8>; fn deref(&self) -> &Core<i8> { &self.0 } }
    pub struct Ratio(f64);
    impl Deref for Ratio { type Target = f64; fn deref(&self) -> &f64 { &self.0 } }
    pub trait Ta { /** Of Ta. */ fn go(&self) {} }
    pub trait Tb { /** Of Tb. */ fn go(&self) {} }
    pub struct G(*const u8);
    impl Ta for G {} impl Tb for G {}
    pub trait Shout { fn shout(&self) {} }
    impl<T: std::fmt::Display + ?Sized> Shout for T {}
    pub trait Travel { fn travel(&self) {} }
    impl<T: Send> Travel for T {}
    pub type Bytes = Core<u8>;";

/// The crate's other names. Those crates are in fp-doc's own lock file, and so are at hand offline.
const EXPORTS: &str = "
    pub use std::{any::Any, borrow::Cow, cell::{Cell, RefCell}, collections::{BTreeSet, HashMap, VecDeque}, error::Error};
    pub use std::{ffi::{CStr, CString, OsString}, fs::File, io::{BufRead, BufReader, Cursor, Read, Seek, Stdin, Write}, net::TcpStream};
    pub use std::{ops::{Not, Range}, path::{Path, PathBuf}, pin::Pin, rc::Rc, str::Chars, sync::{Arc, Mutex}, time::Duration};";
const DEPENDENCIES: &str =
    "[dependencies]\ncamino = '1'\neither = '1'\nsemver = '1'\nwalkdir = '2'";

/// Each method with arguments that fit it, wherever it comes from.
const CALLS: &str = "clone() to_owned() to_string() len() is_empty() iter() iter_mut() into_iter() next() rev() \
    push(todo!()) pop() clear() sort() first() to_vec() lines() bytes() chars() trim() into_bytes() as_str() \
    read_to_string(todo!()) write_all(todo!()) flush() rewind() fill_buf() lock() sqrt() abs() count_ones() not() deref() \
    unwrap() is_some() exists() capacity() source() type_id() to_str() to_uppercase() shout() travel() only_bytes() \
    to_mut() as_secs() is_null() left() into_inner()";

#[rustfmt::skip]
const TYPES: [&str; 80] = [
    "u8", "i32", "f64", "bool", "char", "str", "String", "&str", "[u8]", "[u8; 4]", "&[u8]", "&mut [u8]",
    "(u8, String)", "(u8, File)", "Vec<u8>", "Vec<File>", "Vec<f64>", "&Vec<u8>", "&mut Vec<u8>", "VecDeque<u8>",
    "HashMap<String, u8>", "BTreeSet<u8>", "Option<u8>", "Option<File>", "Result<u8, String>", "Box<str>", "Box<File>",
    "Box<[u8]>", "Box<dyn Error>", "Box<dyn Read>", "dyn Any", "Rc<String>", "Rc<Vec<u8>>", "Arc<str>", "Arc<File>",
    "Arc<Mutex<u8>>", "Mutex<u8>", "RefCell<String>", "Cell<u8>", "Cow<'static, str>", "Pin<Box<String>>", "File",
    "&File", "TcpStream", "Stdin", "BufReader<File>", "Cursor<Vec<u8>>", "Cursor<u8>", "Path", "PathBuf", "OsString",
    "CStr", "CString", "Duration", "Range<u8>", "Range<f64>", "Chars<'static>", "*const u8",
    "Frozen", "Open", "Signed", "Ratio", "G", "Core<u8>", "Core<i8>", "Core<File>", "Bytes", "Arc<Open>",
    "camino::Utf8Path", "camino::Utf8PathBuf", "Box<camino::Utf8Path>", "either::Either<u8, File>",
    "either::Either<String, String>", "either::Either<File, Stdin>", "either::Either<Range<u8>, Range<u8>>",
    "semver::Version", "semver::Prerelease", "semver::Error", "walkdir::WalkDir", "walkdir::IntoIter",
];

/// The errors by which rustc says that there is no such method, or that it is out of reach.
const REFUSALS: [&str; 7] = ["E0599", "E0624", "E0596", "E0507", "E0508", "E0161", "E0658"];

/// Returns a project with the shapes, and the docs of it and of its dependencies.
fn project() -> (Sandbox, Docs) {
    let manifest = manifest(
        "shapes",
        &format!(
            "{DEPENDENCIES}\n[[example]]\nname = 'probes'\npath = 'probes.rs'\ncrate-type = ['lib']"
        ),
    );
    let source = [EXPORTS, SOURCE].concat();
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", &manifest),
        ("src/lib.rs", &source),
        ("probes.rs", ""),
    ]);
    let json =
        [("RUSTC_BOOTSTRAP", "1"), ("RUSTDOCFLAGS", "-Zunstable-options --output-format=json")];
    sandbox.cargo_with("doc", &json).exits(0);
    let docs = Docs::load(&[Input::path(sandbox.path("target/doc"))], &Options::default()).unwrap();
    (sandbox, docs)
}

/// Returns the positions of the probes that rustc refuses with one of these codes.
fn refused(sandbox: &Sandbox, probes: &[String], codes: &[&str]) -> BTreeSet<usize> {
    sandbox.write(
        "probes.rs",
        format!("#![allow(warnings)] use {{shapes::*, std::ops::Deref}};\n{}", probes.join("\n")),
    );
    let mut refused = BTreeSet::new();
    for message in sandbox.cargo("check --example probes --message-format=short").stderr.lines() {
        if let Some(place) = message.strip_prefix("probes.rs:")
            && codes.iter().any(|code| message.contains(code))
        {
            refused.insert(place.split(':').next().unwrap().parse::<usize>().unwrap() - 2);
        }
    }
    refused
}

#[test]
fn show_finds_the_methods_that_rustc_finds() {
    assert_agreement(3);
}

#[test]
#[ignore = "takes minutes"]
fn show_agrees_with_rustc_on_every_pair() {
    assert_agreement(1);
}

/// Tries one in `stride` of the pairs of a type and a method. A type has a method if a call on a value
/// resolves, or else the path does. A call that is found and then refused, as through `Deref` without
/// `DerefMut`, counts as none.
fn assert_agreement(stride: usize) {
    let (sandbox, docs) = project();
    let (mut calls, mut functions, mut paths) = (Vec::new(), Vec::new(), Vec::new());
    for (position, ty) in TYPES.into_iter().enumerate() {
        for call in CALLS.split_whitespace().skip(position % stride).step_by(stride) {
            let (number, path) =
                (paths.len(), format!("<{ty}>::{}", call.split('(').next().unwrap()));
            calls.push(format!("fn f{number}(mut x: Box<{ty}>) {{ (*x).{call}; }}"));
            functions.push(format!("fn f{number}() {{ {path}; }}"));
            paths.push(path);
        }
    }
    // A path into a trait that the type lacks is refused as a bound that fails.
    let with_bounds = [&REFUSALS[..], &["E0277"]].concat();
    let no_function = refused(&sandbox, &functions, &with_bounds);
    let lacking = &refused(&sandbox, &calls, &REFUSALS) & &no_function;
    let uncallable = refused(&sandbox, &calls, &with_bounds);
    assert!(
        (paths.len() / 2..paths.len() - 150).contains(&lacking.len()),
        "rustc refuses {}",
        lacking.len()
    );
    assert!(paths.len() > 1_000);
    let mut wrong = Vec::new();
    for (number, path) in paths.iter().enumerate() {
        let agrees = match docs.show(path, Detail::Brief, Medium::Markdown) {
            // The method is found, and its own bounds fail.
            Err(error)
                if error.to_string().contains("cannot use")
                    && error.to_string().contains("needs") =>
            {
                uncallable.contains(&number)
            }
            answer => answer.is_err() == lacking.contains(&number),
        };
        if !agrees {
            wrong.push(format!("{path}: rustc finds it: {}", !lacking.contains(&number)));
        }
    }
    assert!(
        wrong.is_empty(),
        "{} of {} are wrong:\n{}",
        wrong.len(),
        paths.len(),
        wrong.join("\n")
    );
}

#[test]
fn an_answer_says_on_which_condition_it_holds_and_why_there_is_none() {
    let sandbox = Sandbox::with_source("shapes", &format!("{EXPORTS}{SOURCE}"));
    let show = |path: &str| Run::of(sandbox.fp_doc_command().args(["show", path, "shapes.json"]));
    let only_bytes = ["In `impl Core<u8>`. The type has it only where it fits that impl."];
    assert_has(&show("Core::only_bytes").ok(), &only_bytes);
    assert_lacks(&show("Core<u8>::only_bytes").ok(), &["only where"]);
    assert_has(&show("<G as Tb>::go").ok(), &["Of Tb."]);
    assert_lacks(&show("<G as Tb>::go").ok(), &["Of Ta."]);
    assert_has(&show("Frozen::push").refused(), &["takes `&mut self`", "no `DerefMut`"]);
    assert_has(&show("Frozen::into_boxed_slice").refused(), &["takes `self`"]);
    assert_has(&show("G").ok(), &["lacks: `!Send`, `!Sync`\n"]);
    assert_lacks(&show("Frozen").ok(), &["lacks", "fn push("]);
}

#[test]
fn the_standard_library_is_described_truly() {
    let sandbox = Sandbox::new();
    let show = |path: &str| Run::of(sandbox.fp_doc_command().args(["show", path]));
    for (path, expected) in [
        ("Vec::lines", "`impl BufRead for &[u8]`. The type has it only where"),
        ("Arc<Mutex<T>>::lock", "# `std::sync::Mutex::lock`"),
        ("str::trim_left", "superseded by `trim_start`"),
        ("symlink_file", "Available only with `windows`"),
        ("CStr::to_string_lossy", "pub fn to_string_lossy("),
        ("dyn Error::downcast_ref", "In `impl dyn Error"),
        ("<dyn Any>::downcast_ref", "In `impl dyn Any`"),
        ("Option", "`fn unwrap_or(self, default: T) -> T`"),
        ("Rc", "lacks: `!Send`, `!Sync`"),
        ("fs::File", "`impl AsRawHandle for fs::File` *Available only with `windows`"),
        ("mod", "# Keyword `mod`"),
        ("true", "# Keyword `true`"),
        ("Self", "# Keyword `Self`"),
        ("*", "std::ops::Mul"),
        ("..=", "std::ops::RangeInclusive"),
        ("Rc<RefCell<u8>>::borrow_mut", "# `std::cell::RefCell::borrow_mut`"),
        ("Vec<u8>::borrow_mut", "BorrowMut"),
        ("MutexGuard<Vec<u8>>::push", "# `std::vec::Vec::push`"),
    ] {
        assert_has(&show(path).ok(), &[expected]);
    }
    assert_eq!(show("Duration").ok().matches("Stable since").count(), 1);
    assert_lacks(&show("std::mem::transmute").ok(), &["Deprecated"]);
    for unstable in ["std::fmt::DebugAsHex::Lower", "std::sync::nonpoison::Mutex::into"] {
        let (holder, _) = unstable.rsplit_once("::").unwrap();
        assert_has(&show(unstable).refused(), &[&format!(": `{holder}` is unstable")]);
    }
    assert_lacks(&show("char::from").ok(), &["From<Char>"]);
    assert_lacks(&show("*").ok(), &["prelude"]);
    assert_has(&show("proc_macro::Span").refused(), &["rustup doc --proc_macro"]);
    assert_has(&show("fn@Vec").refused(), &["there is only the struct `std::vec::Vec`"]);
    for lacking in ["Mutex::to_owned", "Vec::read_to_string", "Arc::len"] {
        assert_has(&show(lacking).refused(), &["no item has the path"]);
    }
}

#[cfg(unix)]
#[test]
fn an_answer_says_what_the_toolchain_lacks_or_has_beside() {
    use std::os::unix::fs::PermissionsExt;
    let sandbox = Sandbox::new();
    let run = |release: &str, arguments: &str| {
        sandbox.write("rustc", format!("#!/bin/sh\necho rustc {release}"));
        std::fs::set_permissions(sandbox.path("rustc"), PermissionsExt::from_mode(0o755)).unwrap();
        sandbox.fp_doc_with(arguments, &[("RUSTC", sandbox.path("rustc").to_str().unwrap())])
    };
    assert_has(
        &run("1.86.0", "show Vec::push_mut").ok(),
        &["It needs Rust 1.95, and your toolchain is 1.86."],
    );
    assert_has(&run("1.86.0", "search Vec::push_mut").ok(), &["It needs Rust 1.95."]);
    assert_lacks(&run("1.95.0", "show Vec::push_mut").ok(), &["It needs"]);
    assert_has(
        &run("1.300.0-nightly", "show Vec::push_twice").refused(),
        &["what 1.300 has added"],
    );
}

#[test]
fn a_reexport_from_a_crate_that_is_not_given_names_the_original() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "core_part.rs",
        "#![doc(html_root_url = \"https://example.org/\")] pub struct Gear;",
    );
    sandbox.compile("rustc", "core_part", &["--emit=metadata"]).ok();
    sandbox.document(
        "facade",
        "pub use core_part::Gear;",
        &["--extern=core_part=libcore_part.rmeta"],
    );
    let answer = sandbox.fp_doc("show facade::Gear facade.json").exits(0).stdout;
    assert_has(&answer, &["`core_part::Gear`", "<https://example.org/core_part/struct.Gear.html>"]);
}

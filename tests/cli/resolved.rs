//! `show` and regions give a member as it is for the type that is asked about.

use crate::harness::{Run, Sandbox, assert_has, assert_lacks, manifest};
use serde_json::Value;

const SOURCE: &str = "
    pub trait Real {} impl Real for f32 {}
    pub struct Vector<T> { pub x: T }
    impl<T: Real> Vector<T> { pub fn length(&self) -> T { todo!() } }
    impl<T> Vector<T> {
        pub fn new(x: T) -> Self { Self { x } }
        pub fn least(self) -> T where T: Ord { self.x }
        pub fn map<U>(self, f: impl Fn(T) -> U) -> Vector<U> { todo!() }
        pub const NONE: Option<T> = None;
    }
    impl Vector<u8> { pub fn bytes(&self) {} }
    pub type Small = Vector<u16>;
    pub struct Shelf<K, V>(Vec<K>, std::sync::Arc<V>);
    pub struct Plain;
    pub trait Parser<I> { fn then(self) where Self: Sized {} }
    impl<I, O, F: FnMut(I) -> O> Parser<I> for F {}
    pub trait Sized2 { type Size; }
    impl Sized2 for Plain { type Size = [u8; 4]; }
    pub type Output<T> = Option<<T as Sized2>::Size>;
    pub trait Finish: Sized2 + Sized { fn finish(self) -> Output<Self> { None } }
    impl<T: Sized2> Finish for T {}
    impl AsRef<std::path::Path> for Plain { fn as_ref(&self) -> &std::path::Path { todo!() } }
    pub async fn fetch() -> std::io::Result<Small> { todo!() }
    pub fn numbers() -> impl Iterator<Item = u8> { 0..1 }";

fn show(sandbox: &Sandbox, path: &str, more: &[&str]) -> Run {
    Run::of(sandbox.fp_doc_command().args(["show", "-q", path]).args(more))
}

fn json(sandbox: &Sandbox, path: &str) -> Vec<Value> {
    show(sandbox, path, &["--format=json"]).exits(0).json_lines()
}

fn assert_resolved(sandbox: &Sandbox, cases: &[(&str, &str)]) {
    for (path, expected) in cases {
        let resolved: Vec<_> =
            json(sandbox, path).iter().map(|it| it["resolved"].clone()).collect();
        assert_eq!(resolved, [*expected], "{path}");
    }
}

#[test]
fn a_member_of_the_standard_library_is_shown_for_its_type() {
    let sandbox = Sandbox::new();
    assert_resolved(
        &sandbox,
        &[
            ("Vec<u8>::pop", "pub fn pop(&mut self) -> Option<u8>"),
            ("Vec::pop", "pub fn pop(&mut self) -> Option<T>"),
            ("Chars::max", "fn max(self) -> Option<char>"),
            ("<Vec<u8> as IntoIterator>::Item", "type Item = u8;"),
            ("<Vec<u8> as IntoIterator>::IntoIter", "type IntoIter = IntoIter<u8>;"),
            ("<<Vec<u8> as IntoIterator>::IntoIter as Iterator>::Item", "type Item = u8;"),
            ("<Instant as Sub<Instant>>::Output", "type Output = Duration;"),
            (
                "<Instant as Sub<Duration>>::sub",
                "#[must_use]\nfn sub(self, rhs: Duration) -> Instant",
            ),
            (
                "HashMap<String, _>::insert",
                "pub fn insert(&mut self, k: String, v: V) -> Option<V>",
            ),
            ("HashMap<V, K>::insert", "pub fn insert(&mut self, k: V, v: K) -> Option<K>"),
            ("HashMap::hasher", "pub fn hasher(&self) -> &S"),
            ("slice::Iter<u8>::next", "fn next(&mut self) -> Option<&'a u8>"),
            ("Arc<Range<u8>>::start", "pub start: u8"),
            ("<dyn Iterator<Item = u8>>::next", "fn next(&mut self) -> Option<u8>"),
            ("str::chars().rev().next", "fn next(&mut self) -> Option<char>"),
            ("str::chars().count()", "fn count(self) -> usize"),
            ("str::chars().map(|c| c as u8).next", "fn next(&mut self) -> Option<_>"),
            (
                "\"a.b\".split('.').collect::<Vec<String>>().pop()",
                "pub fn pop(&mut self) -> Option<String>",
            ),
            ("File::open(\"a\")?.metadata", "pub fn metadata(&self) -> io::Result<Metadata>"),
        ],
    );
    let pop = &json(&sandbox, "Vec<u8>::pop")[0];
    assert_eq!(pop["declaration"], "pub fn pop(&mut self) -> Option<T>");
    assert_eq!(pop["signatures"][0], "&mut Vec u8 -> Option u8");
    assert_eq!(json(&sandbox, "Vec::pop")[0]["signatures"][0], "forall t. &mut Vec t -> Option t");
    assert_eq!(json(&sandbox, "Iterator::max")[0].get("resolved"), None);
    assert_eq!(json(&sandbox, "Path::new(\"a\").join")[0]["path"], "std::path::Path::join");
    let text = show(&sandbox, "Vec<u8>::pop", &[]).ok();
    assert_has(
        &text,
        &["-> Option<u8>\n```", "As written:\n\n```rust\npub fn pop(&mut self) -> Option<T>"],
    );
    assert_lacks(&show(&sandbox, "Vec::pop", &[]).ok(), &["As written"]);
    assert_has(
        &show(&sandbox, "Result<u8, String>::Err", &[]).ok(),
        &["Err(String)", "`0: String`"],
    );
}

#[test]
fn a_method_that_a_type_lacks_gets_its_reason() {
    let sandbox = Sandbox::with_library(SOURCE);
    let long = format!("Vec::{}", "pop::".repeat(60));
    for (path, reason) in [
        ("Vec<f64>::sort", "`slice::sort` needs `f64: Ord`\n"),
        ("Vec<File>::clone", "needs `File: Clone`"),
        ("Vec<Vec<f64>>::sort", "needs `Vec<f64>: Ord`, and so `f64: Ord`"),
        ("<Instant as Add<Instant>>::Output", "needs `Instant: Add<Instant>`"),
        ("<Vec<u8> as Read>::read", "needs `Vec<u8>: Read`"),
        ("Vector<i32>::length", "needs `i32: Real`"),
        ("Small::bytes", "`bytes` is in `impl Vector<u8>`"),
        ("Plain::then", "needs `Plain: FnMut(_) -> _`"),
        ("str::chars().collect().len", "the step `collect()`"),
        ("Range::next()?.pow", "`std::ops::Range::next`"),
        ("str::len().chars", "`usize` has no `chars`"),
        ("str::len()?.pow", "`usize` is no `Result`"),
        ("str::as_bytes()[0].pow", "the step `str::as_bytes()[0]`"),
        ("u8: Send, Rc<u8>: Send", "about one type"),
        ("u8: Send) => (a", "about one type"),
        ("u8: Nothing", "the name `Nothing`"),
        (&long, "is too long"),
        (&format!("str::chars(){}.next", ".rev()".repeat(500)), "is too long"),
        (&format!("{}u8>::x", "<&".repeat(5_000)), "no item has the path"),
    ] {
        assert_has(&show(&sandbox, path, &[]).refused(), &[reason]);
    }
    let deep = format!("{}u8{}::is_empty", "Vec<".repeat(60), ">".repeat(60));
    assert_eq!(json(&sandbox, &deep)[0]["path"], "std::vec::Vec::is_empty");
}

#[test]
fn the_projects_members_and_their_list_are_resolved() {
    let sandbox = Sandbox::with_library(SOURCE);
    assert_resolved(
        &sandbox,
        &[
            ("Small::new", "pub fn new(x: u16) -> Small"),
            ("Small::least", "pub fn least(self) -> u16"),
            ("Small::x", "pub x: u16"),
            ("Small::NONE", "pub const NONE: Option<u16> = None;"),
            // The type's own `U` must not be taken for the method's.
            ("Vector<Vec<U>>::map", "pub fn map<U>(self, f: impl Fn(Vec<T>) -> U) -> Vector<U>"),
            ("Plain::finish", "fn finish(self) -> Option<[u8; 4]>"),
            (
                "fetch().await?.x.pow(2).count_ones",
                "#[must_use]\npub const fn count_ones(self) -> u32",
            ),
            ("numbers().max", "fn max(self) -> Option<u8>"),
        ],
    );
    let list = show(&sandbox, "Vector<f32>", &[]).ok();
    assert_has(&list, &["`x: f32`", "`fn length(&self) -> f32`"]);
    assert_lacks(&list, &["least", "bytes"]);
    assert_lacks(&show(&sandbox, "Vector<i32>", &[]).ok(), &["length"]);
    let members = json(&sandbox, "Vector<i32>")[0]["members"].as_array().unwrap().clone();
    assert_eq!(members.len(), 5);
    assert_eq!(members[0]["resolved"], "pub x: i32");
}

#[test]
fn a_bound_is_decided_and_explained() {
    let sandbox = Sandbox::with_library(SOURCE);
    for (bound, holds, reason) in [
        ("&str: AsRef<Path>", Some(true), "`impl AsRef<Path> for str`"),
        ("Shelf<Cell<u8>, u8>: Send + Unpin", Some(true), "comes from the compiler"),
        ("Shelf<u8, Cell<u8>>: Send", Some(false), "needs `Cell<u8>: Sync`"),
        ("Vec<Rc<u8>>: Send", Some(false), "!Send for Rc<T, A>`"),
        ("Vec<Plain>: Clone", Some(false), "`Plain: Clone` has no impl"),
        ("Chars: Iterator<Item = u8>", Some(false), "that type is `char`"),
        ("Box<dyn Fn(u8)>: FnOnce(u8)", Some(true), "holds"),
        ("u8: for<'a> Add<&'a u8>", Some(true), "`impl Add<&u8> for u8`"),
        ("Vec<T>: Clone", None, "needs `T: Clone`"),
        ("&str: Send + 'static", None, "lifetime"),
    ] {
        assert_eq!(json(&sandbox, bound)[0]["holds"], Value::from(holds), "{bound}");
        assert_has(&show(&sandbox, bound, &[]).ok(), &[reason]);
    }
    let both: Vec<_> = json(&sandbox, "File: Write")
        .iter()
        .map(|it| format!("{} {}", it["meant"][0], it["holds"]))
        .collect();
    assert_eq!(both, ["\"std::io::Write\" true", "\"std::fmt::Write\" false"]);
}

#[test]
fn a_trait_lists_the_types_of_the_project_its_dependencies_and_the_standard_library() {
    let manifest = manifest("lib", "[dependencies]\ncamino = '1'");
    let sandbox = Sandbox::with_files(&[("Cargo.toml", &manifest), ("src/lib.rs", SOURCE)]);
    let fitting = show(&sandbox, "std::convert::AsRef<Path>", &[]).ok();
    assert_has(
        &fitting,
        &[
            "- `Plain`",
            "- `Utf8PathBuf`",
            "- `&T`, where `T: AsRef<Path>`",
            "pub trait AsRef<T: ?Sized>\n",
        ],
    );
    assert_lacks(&fitting, &["- `Vec<", "Allocator"]);
    assert!(fitting.find("- `String`") < fitting.find("- `Components<"));
    assert_has(
        &show(&sandbox, "AsRef", &[]).ok(),
        &["for Plain`", "for Utf8PathBuf`", "for String`"],
    );
    assert_has(
        &show(&sandbox, "Into<String>", &[]).ok(),
        &["- `&str`", "- `char`", "- `Utf8PathBuf`"],
    );
}

#[test]
fn a_region_is_resolved_too() {
    let sandbox = Sandbox::with_library(SOURCE);
    let regions = [
        "item Small::least",
        "declaration Vec<u8>::pop",
        "declaration Vector::new",
        "members Vector<f32>",
    ];
    sandbox.write(
        "a.md",
        regions.map(|it| format!("<!-- fp-doc {it} -->\n<!-- fp-doc end -->\n")).join("\n"),
    );
    sandbox.fp_doc("build --guide a.md").exits(0);
    let text = sandbox.read("a.md");
    assert_has(
        &text,
        &[
            "pub fn least(self) -> u16\n",
            "pub fn least(self) -> T\n",
            "-> Option<u8>",
            "pub fn new(x: T) -> Self",
            "[`length`]",
        ],
    );
    assert_lacks(&text, &["[`least`]", "[`bytes`]"]);
}

#[test]
fn an_alias_of_another_crates_type_and_a_sealed_trait_are_seen_through() {
    let package = |name: &str, dependency: &str| {
        format!(
            "[package]\nname = '{name}'\nversion = '0.1.0'\nedition = '2024'\n[dependencies]\n{dependency}"
        )
    };
    let engine = "
        pub trait Kind { type Buffer; }
        pub struct Inner<T>(T);
        impl<T> Kind for Inner<T> { type Buffer = Vec<T>; }
        pub struct Core<T: Kind>(T::Buffer);
        impl<T: Kind> Core<T> { pub fn buffer(self) -> T::Buffer { self.0 } }
        mod private { pub trait Sealed {} impl Sealed for u8 {} }
        impl<T: private::Sealed> Iterator for Inner<T> { type Item = T; fn next(&mut self) -> Option<T> { None } }
        pub type Wide = Inner<u64>;
        impl Default for Wide { fn default() -> Self { Self(0) } }";
    let sandbox = Sandbox::with_files(&[
        ("Cargo.toml", &package("app", "facade = { path = 'facade' }")),
        ("src/lib.rs", ""),
        ("facade/Cargo.toml", &package("facade", "engine = { path = '../engine' }")),
        ("facade/src/lib.rs", "pub type Hasher = engine::Core<engine::Inner<u8>>;"),
        ("engine/Cargo.toml", &package("engine", "")),
        ("engine/src/lib.rs", engine),
    ]);
    assert_resolved(&sandbox, &[("facade::Hasher::buffer", "pub fn buffer(self) -> Vec<u8>")]);
    for (bound, holds) in [
        ("facade::Hasher: Send", true),
        ("engine::Inner<u8>: Iterator", true),
        ("engine::Inner<i8>: Iterator", false),
    ] {
        assert_eq!(json(&sandbox, bound)[0]["holds"], holds, "{bound}");
    }
    // Rustdoc's JSON may lack this impl.
    assert_ne!(json(&sandbox, "engine::Wide: Default")[0]["holds"], false);
}

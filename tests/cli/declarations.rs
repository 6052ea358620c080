//! Rustc and rustdoc judge the Rust that the pages print.

use crate::harness::{Run, Sandbox, assert_has};

#[test]
fn rustc_takes_each_printed_function() {
    let types = "pub use std::fmt::Debug; pub struct Wrap(pub u8); pub struct Point { pub x: u8 }
        #[allow(non_camel_case_types)] pub trait Named { type r#type; }\n";
    let functions = [
        "(f: Box<dyn (Fn(&u8) -> &dyn Debug) + Send>)",
        "(f: impl (Fn(&u8) -> &dyn Debug) + Send)",
        "<F: (Fn() -> fn(&u8) -> &dyn Debug) + Send>(f: F)",
        "<N: Named>(n: N::r#type, m: impl Named<r#type = u8>)",
        "(Wrap(n): Wrap, Point { x }: Point, &Wrap(m): &Wrap, Re: f64)",
        "([first, ..]: [u8; 2], [a, rest @ ..]: [u8; 3], [.., last]: [u8; 4])",
        "((Wrap(a), b): (Wrap, u8), (r#type, c): (u8, u8), (d, .., e): (u8, u8, u8), (f,): (u8,))",
    ];
    let source: String = functions
        .iter()
        .enumerate()
        .map(|(number, it)| format!("pub fn f{number}{it} {{}}\n"))
        .collect();
    let sandbox = Sandbox::with_source("odd", &format!("{types}{source}"));
    let page = sandbox.fp_doc("render odd.json -o -").ok();
    let blocks = page.split("```rust\n").filter(|block| block.starts_with("pub fn"));
    let printed: Vec<_> =
        blocks.map(|block| format!("{} {{}}\n", block.split("```").next().unwrap())).collect();
    assert_eq!(printed.len(), functions.len());
    assert_has(&page, &["[first, ..]: [u8; 2]", "[a, rest @ ..]", "(r#type, c)", "Re: f64"]);
    sandbox.write("printed.rs", format!("{types}{}", printed.concat()));
    sandbox.compile("rustc", "printed", &["--emit=metadata"]).ok();
}

#[test]
fn a_fence_is_rust_and_a_line_is_hidden_where_stable_rustdoc_says_so() {
    let fences = [
        "",
        "edition2021",
        "edition2021,foo",
        "{.c} text",
        "{.c}",
        "E0308",
        "compile_fail,E0308",
        "text,ignore",
        "ignore,text",
        "ignore,text,no_run",
        "text,rust",
        "custom",
        "ignore (needs a GPU)",
        "test_harness,foo",
    ];
    let block = |(number, fence)| {
        format!("//! ```{fence}\n//! # hidden{number}x\n//! #\ttab{number}x\n//! ```\n")
    };
    let sandbox =
        Sandbox::with_source("fences", &fences.iter().enumerate().map(block).collect::<String>());
    Run::of(sandbox.command("rustdoc").env_remove("RUSTC_BOOTSTRAP").args(["fences.rs", "-odoc"]))
        .ok();
    let (site, page) =
        (sandbox.read("doc/fences/index.html"), sandbox.fp_doc("render fences.json -o -").ok());
    for (number, fence) in fences.iter().enumerate() {
        for word in [format!("hidden{number}x"), format!("tab{number}x")] {
            assert_eq!(page.contains(&word), site.contains(&word), "{word} under `{fence}`");
        }
    }
}

#[test]
fn a_link_through_the_module_of_primitives_leads_to_the_member() {
    let sandbox = Sandbox::with_source("top", "//! [top](std::primitive::i64::MAX)");
    assert_has(
        &sandbox.fp_doc("render top.json -o -").ok(),
        &["/std/primitive.i64.html#associatedconstant.MAX)"],
    );
}

#[test]
fn another_crates_type_with_the_name_of_the_impls_own_has_its_path() {
    let source = "use std::time::Instant as Plain;
        pub struct Instant;
        impl Instant { pub fn from_std(_: std::time::Instant, _: std::time::Duration) -> Instant { Instant } }
        impl From<Plain> for Instant { fn from(_: Plain) -> Self { Instant } }";
    let sandbox = Sandbox::with_source("clock", source);
    assert_has(
        &sandbox.fp_doc("render clock.json -o -").ok(),
        &["from_std(_: std::time::Instant, _: Duration) -> Instant", "<std::time::[Instant]("],
    );
}

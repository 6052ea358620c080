//! The notation, from the `expect:` lines of the cases.

use crate::harness::{Sandbox, assert_has, assert_lacks};
use serde_json::json;

fn assert_expectations(case: &str) {
    let sandbox = Sandbox::with_case(case);
    let source = sandbox.read(&format!("{case}.rs"));
    let lines: Vec<&str> = source.lines().map(str::trim).collect();
    let (mut checked, mut wrong) = (0, Vec::new());
    for function in
        sandbox.fp_doc(&format!("signatures {case}.json --format json")).exits(0).json_lines()
    {
        let above = &lines[..function["line"].as_u64().unwrap() as usize - 1];
        let attributes = above
            .rsplit(|line| !line.starts_with("///") && !line.starts_with("#["))
            .next()
            .unwrap();
        let expected: Vec<_> = attributes
            .iter()
            .filter_map(|line| line.strip_prefix("/// expect: `")?.strip_suffix('`'))
            .collect();
        for never in attributes
            .iter()
            .filter_map(|line| line.strip_prefix("/// never: `")?.strip_suffix('`'))
        {
            assert_lacks(&function["signatures"].to_string(), &[never]);
            checked += 1;
        }
        checked += expected.len();
        if !expected.is_empty() && function["signatures"] != json!(expected) {
            wrong.push(format!(
                "{}: expected {expected:?}, found {}",
                function["path"], function["signatures"]
            ));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert_eq!(
        checked,
        source.matches("/// expect:").count() + source.matches("/// never:").count()
    );
}

#[test]
fn notation() {
    assert_expectations("notation");
}

#[test]
fn resolution() {
    assert_expectations("resolution");
}

#[test]
fn truth() {
    assert_expectations("truth");
}

#[test]
fn relatives_of_the_false_signatures() {
    assert_expectations("relatives");
}

#[test]
fn bare_self() {
    assert_expectations("bare_self");
}

#[test]
fn the_list_has_the_crates_own_functions_under_public_paths() {
    let source = "mod private {\npub struct Inner;\nimpl Inner { pub fn new() -> Self { Inner } fn hidden() {} }\n}\npub use private::Inner as Outer;";
    let sandbox = Sandbox::with_source("list", source);
    let functions = sandbox.fp_doc("signatures list.json --format json").json_lines();
    let [function] = &functions[..] else { panic!("{functions:?}") };
    assert_eq!(sandbox.json("list.json")["index"][function["id"].to_string()]["name"], "new");
    assert_eq!(
        [&function["path"], &function["file"], &function["line"]],
        [&json!("list::Outer::new"), &json!("list.rs"), &json!(3)]
    );

    sandbox.document("list", source, &["--document-private-items"]);
    assert_eq!(sandbox.fp_doc("signatures list.json").ok(), "list::Outer::new :: () -> Outer\n");
    assert_has(
        &sandbox.fp_doc("signatures list.json --private").ok(),
        &["list::private::Inner::hidden :: () -> ()"],
    );
}

#[test]
fn cyclic_associated_types_stay_unresolved() {
    let source = "pub trait Loop { type Next; }
        pub struct Ping; pub struct Pong; pub struct Grow<T>(T);
        impl Loop for Ping { type Next = <Pong as Loop>::Next; }
        impl Loop for Pong { type Next = u64; }
        impl<T> Loop for Grow<T> { type Next = u32; }
        pub fn cycle() -> <Ping as Loop>::Next { 0 }
        pub fn growth() -> <Grow<u8> as Loop>::Next { 0 }
        pub fn again<T>() -> <Grow<Grow<T>> as Loop>::Next { 0 }";
    // The compiler refuses such types, so they are put into the JSON afterwards.
    let sandbox = Sandbox::with_source("cycles", source);
    let krate = sandbox.json("cycles.json");
    let result_of = |name: &str| {
        let function =
            krate["index"].as_object().unwrap().values().find(|item| item["name"] == name).unwrap();
        function["inner"]["function"]["sig"]["output"].to_string()
    };
    // Each turn of this cycle is also a thousand levels deep.
    let deep =
        format!("{}{}{}", r#"{"slice":"#.repeat(1_000), result_of("cycle"), "}".repeat(1_000));
    let text = krate.to_string().replace(r#"{"primitive":"u64"}"#, &deep);
    sandbox.write("cycles.json", text.replace(r#"{"primitive":"u32"}"#, &result_of("again")));
    assert_has(
        &sandbox.fp_doc("signatures cycles.json").ok(),
        &["cycle :: () -> <Ping as Loop>::Next\n", "growth :: () -> <Grow u8 as Loop>::Next\n"],
    );
}

//! Files as they arrive, and files that are no good.

use crate::harness::{Run, Sandbox, assert_has};
use serde_json::json;
use std::io::Write;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_form_gives_the_output_of_the_clean_file() {
    let sandbox = Sandbox::with_case("items");
    let clean = sandbox.read("items.json").replace("items.rs", "src/items.rs");
    let outputs = |bytes: &[u8]| {
        sandbox.write("input", bytes);
        let piped = Run::of(
            sandbox
                .fp_doc_command()
                .args(["signatures", "-", "--format=json"])
                .stdin(std::fs::File::open(sandbox.path("input")).unwrap()),
        );
        (sandbox.fp_doc("render input -o -").ok(), piped.ok())
    };
    let utf16 = |mark: &str, unit: fn(u16) -> [u8; 2]| {
        [mark, &clean].concat().encode_utf16().flat_map(unit).collect::<Vec<_>>()
    };
    let sorted: serde_json::Value = serde_json::from_str(&clean).unwrap();
    let expected = outputs(clean.as_bytes());
    for (form, bytes) in [
        ("gzip", gzip(clean.as_bytes())),
        ("zstd", zstd::encode_all(clean.as_bytes(), 1).unwrap()),
        ("byte-order mark", format!("\u{feff}{clean}\r\n").into_bytes()),
        ("UTF-16LE", utf16("\u{feff}", u16::to_le_bytes)),
        ("UTF-16BE", utf16("\u{feff}", u16::to_be_bytes)),
        ("compressed UTF-16 with no mark", gzip(&utf16("", u16::to_le_bytes))),
        (
            "large enough to be read in parts",
            [&" ".repeat((1 << 20) - clean.len() / 2), &*clean].concat().into_bytes(),
        ),
        ("sorted keys", sorted.to_string().into_bytes()),
        ("pretty", format!("{sorted:#}").replace('\n', "\r\n").into_bytes()),
        ("Windows paths", clean.replace("src/items.rs", r"src\\items.rs").into_bytes()),
    ] {
        assert!(outputs(&bytes) == expected, "{form}");
    }
}

#[test]
fn a_bad_file_is_named_with_its_cause() {
    let sandbox = Sandbox::with_case("items");
    let clean = sandbox.read("items.json");
    let packed = gzip(clean.as_bytes());
    for (bytes, cause) in [
        (&b" \n"[..], "it is empty"),
        (&clean.as_bytes()[..clean.len() / 2], "cut short"),
        (&packed[..packed.len() / 2], "gzip data is damaged or cut short"),
        (b"<!DOCTYPE html><title>404</title>", "an HTML"),
        (br#"{"name": "package"}"#, "not rustdoc's"),
        (b"[1, 2]", "not rustdoc's"),
        (b"Compiling demo", "not JSON"),
        (b"\x89PNG\xff", "not UTF-8"),
        (
            br#"{"root":"0:1","index":{"0:1":{}},"format_version":28}"#,
            "version is 28, and fp-doc reads versions 39 to 61",
        ),
        (
            clean.replace(r#""is_c_variadic":true"#, r#""is_c_variadic":7"#).as_bytes(),
            "damaged: item",
        ),
    ] {
        sandbox.write("bad.json", bytes);
        assert_has(
            &sandbox.fp_doc("render bad.json -o out").refused(),
            &["bad.json: ", cause, "help: "],
        );
    }
    assert_has(&sandbox.fp_doc("render absent.json").refused(), &["absent.json: no such file"]);
    sandbox.write("twin.json", clean);
    assert_has(
        &sandbox.fp_doc("render items.json twin.json").refused(),
        &["both hold a crate named `items`"],
    );
    assert!(!sandbox.path("out").exists() && !sandbox.path("target").exists());
}

#[test]
fn nesting_works_up_to_the_limit_and_is_refused_past_it() {
    let sandbox = Sandbox::with_source("deep", "pub fn f(x: u128) {}");
    let clean = sandbox.read("deep.json");
    let nested = |levels: usize| {
        let ty = format!(
            r#"{}{{"primitive":"u8"}}{}"#,
            r#"{"slice":"#.repeat(levels),
            "}".repeat(levels)
        );
        sandbox.write("deep.json", clean.replace(r#"{"primitive":"u128"}"#, &ty));
        sandbox.fp_doc("render deep.json -o - --signatures all")
    };
    assert_has(
        &nested(2_000).ok(),
        &[&format!("`{}u8{} -> ()`", "[".repeat(2_000), "]".repeat(2_000))],
    );
    assert_has(&nested(1_000_000).refused(), &["deep.json", "deeper than the limit of 2048"]);
}

#[test]
fn a_decompression_bomb_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("bomb.json", zstd::encode_all(&vec![b' '; 16 << 20][..], 1).unwrap().repeat(65));
    assert_has(&sandbox.fp_doc("render bomb.json").refused(), &["bomb.json", "limit of 1024 MiB"]);
}

#[test]
fn no_name_leads_outside_the_output_folder() {
    let sandbox = Sandbox::with_case("items");
    let mut krate = sandbox.json("items.json");
    for item in
        krate["index"].as_object_mut().unwrap().values_mut().filter(|item| item["name"].is_string())
    {
        item["name"] = json!(
            ["../../escape", "/absolute", "..", "a\\b](x) <b>"]
                [item["id"].as_u64().unwrap() as usize % 4]
        );
    }
    sandbox.write("items.json", krate.to_string());
    for format in ["markdown", "json"] {
        sandbox.fp_doc(&format!("render items.json --format {format} -o a/b/out")).ok();
        assert!(
            sandbox
                .tree("")
                .keys()
                .all(|path| path.starts_with("a/b/out/") || path.starts_with("items."))
        );
        crate::links::assert_all_work(
            &sandbox
                .tree("a/b/out")
                .into_iter()
                .filter(|(path, _)| path.ends_with(".md"))
                .collect(),
        );
    }
}

#[test]
fn an_item_that_holds_itself_is_shown_once() {
    let sandbox = Sandbox::with_source("lib", "pub enum E { V { x: u8 }, T(u8) } pub trait T {}");
    let mut krate = sandbox.json("lib.json");
    for item in krate["index"].as_object_mut().unwrap().values_mut() {
        let itself = json!([item["id"]]);
        for members in ["/variant/kind/struct/fields", "/variant/kind/tuple", "/trait/items"] {
            item["inner"]
                .pointer_mut(members)
                .into_iter()
                .for_each(|members| *members = itself.clone());
        }
    }
    sandbox.write("lib.json", krate.to_string());
    assert_has(&sandbox.fp_doc("render lib.json -o -").ok(), &["    T(_),\n", "pub trait T {}"]);
}

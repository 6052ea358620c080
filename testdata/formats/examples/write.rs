//! Rewrites `versions/`. Run it from this folder, with a toolchain that writes format 57.
//!
//! The JSON of `sample.rs` is converted as the changelog of `rustdoc-types` describes each version,
//! then read and written again by that version's own release. So every stored file is one that
//! the release accepts and would write.

use serde_json::{Value, json};
use std::process::Command;

const SOURCE_VERSION: u64 = 57;

macro_rules! releases {
    ($($release:ident)*) => {
        [$(($release::FORMAT_VERSION, through::<$release::Crate> as fn(&str) -> Vec<u8>)),*]
    };
}

fn through<Crate: serde::de::DeserializeOwned + serde::Serialize>(json: &str) -> Vec<u8> {
    serde_json::to_vec(&serde_json::from_str::<Crate>(json).unwrap()).unwrap()
}

fn main() {
    let sample = sample();
    let releases = releases!(
        v39 v40 v41 v42 v43 v44 v45 v46 v48 v49 v50 v51 v52 v53 v54 v55 v56 v57 v58 v59 v60 v61
    );
    for (version, write) in releases {
        let mut krate = sample.clone();
        krate["format_version"] = version.into();
        convert(&mut krate, version);
        let packed = zstd::encode_all(&write(&krate.to_string())[..], 19).unwrap();
        std::fs::write(format!("versions/{version}.json.zst"), packed).unwrap();
    }
}

/// Without what nothing refers to, and without this machine's paths.
fn sample() -> Value {
    let run = |command: &mut Command| assert!(command.status().unwrap().success());
    run(Command::new("cargo").args([
        "build",
        "--manifest-path=../../macros/Cargo.toml",
        "--target-dir=target/macros",
    ]));
    let arguments = "--edition=2024 --extern=fp_doc_macros -Ltarget/macros/debug -Zunstable-options --output-format=json -otarget sample.rs";
    run(Command::new("rustdoc").env("RUSTC_BOOTSTRAP", "1").args(arguments.split(' ')));
    let mut krate: Value =
        serde_json::from_slice(&std::fs::read("target/sample.json").unwrap()).unwrap();
    assert_eq!(krate["format_version"], SOURCE_VERSION);
    let index = krate["index"].to_string();
    let numbers: Vec<&str> =
        index.split(|c: char| !c.is_ascii_digit()).filter(|number| !number.is_empty()).collect();
    krate["paths"].as_object_mut().unwrap().retain(|id, _| numbers.contains(&id.as_str()));
    krate["external_crates"]
        .as_object_mut()
        .unwrap()
        .values_mut()
        .for_each(|other| other["path"] = "".into());
    for item in
        krate["index"].as_object_mut().unwrap().values_mut().filter(|item| item["crate_id"] != 0)
    {
        item["docs"].take();
        item["span"].take();
        item["attrs"] = json!([]);
    }
    krate["target"]["target_features"] = json!([]);
    krate
}

/// Fields that a version lacks are dropped by its release, and optional ones are added by it.
fn convert(value: &mut Value, version: u32) {
    if let Some(elements) = value.as_array_mut() {
        elements.iter_mut().for_each(|element| convert(element, version));
    }
    let Some(members) = value.as_object_mut() else { return };
    let needs_arguments = members.contains_key("binding") || members.contains_key("self_type");
    for (key, member) in members {
        convert(member, version);
        match (key.as_str(), member) {
            ("use", Value::Array(captures)) if version < 41 => {
                captures.iter_mut().for_each(|capture| {
                    *capture = capture.get("lifetime").unwrap_or(&capture["param"]).clone()
                });
            }
            ("begin" | "end", Value::Array(position)) if version < 45 => {
                position[1] = (position[1].as_u64().unwrap() - 1).into()
            }
            ("args", arguments @ Value::Null) if version < 51 && needs_arguments => {
                *arguments = json!({ "angle_bracketed": { "args": [], "constraints": [] } });
            }
            ("attrs", Value::Array(attributes)) => {
                attributes.iter_mut().for_each(|attribute| convert_attribute(attribute, version))
            }
            _ => {}
        }
    }
}

fn convert_attribute(attribute: &mut Value, version: u32) {
    let text = match (attribute.as_str(), &attribute["repr"]) {
        (Some("macro_export"), _) if version == 54 => {
            return *attribute = json!({ "other": "#[macro_export]" });
        }
        _ if version >= 54 => return,
        (Some(name), _) => format!("#[{name}]"),
        _ if attribute.get("must_use").is_some() => {
            if version >= 52 { "#[attr = MustUse]" } else { "#[must_use]" }.to_owned()
        }
        (_, Value::Null) => attribute["other"].as_str().unwrap().to_owned(),
        (_, repr) => match (repr["int"].as_str(), (40..43).contains(&version)) {
            (Some(int), true) => {
                format!("#[attr = Repr([ReprInt(UnsignedInt({}))])]\n", int.to_uppercase())
            }
            (Some(int), false) => format!("#[repr({int})]"),
            (None, true) => "#[attr = Repr([ReprC])]\n".to_owned(),
            (None, false) => "#[repr(C)]".to_owned(),
        },
    };
    *attribute = text.into();
}

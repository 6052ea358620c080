//! Equal JSON gives equal docs, however it is laid out, and what is not JSON is refused.

use crate::{Docs, Options};
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::value::RawValue;
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// As rustdoc wrote it, with auto-trait and blanket impls.
static SAMPLE: LazyLock<String> = LazyLock::new(|| {
    let packed = include_bytes!("../../../testdata/formats/toolchains/1.95.0.json.zst");
    String::from_utf8(zstd::decode_all(&packed[..]).unwrap()).unwrap()
});
static EXPECTED: LazyLock<Option<String>> = LazyLock::new(|| output(&SAMPLE));

/// Tables whose keys are data, so that a new key would be a new entry.
const TABLES: [&str; 4] = ["index", "paths", "links", "external_crates"];

fn output(json: &str) -> Option<String> {
    let krate = crate::base::threads::run(|| super::read_bytes(json.into())).unwrap().ok()?;
    Some(Docs::from_crates(vec![krate], &Options::default()).ok()?.markdown_document())
}

/// Writes the value again. Each object is changed with the chance `rate`.
fn respelled(value: &str, is_table: bool, rate: f64, random: &mut fastrand::Rng) -> String {
    let mut parts: Vec<(&str, Option<String>)> = match value.as_bytes()[0] {
        b'{' => {
            let members: BTreeMap<String, &RawValue> = serde_json::from_str(value).unwrap();
            members.into_iter().map(|(key, member)| (member.get(), Some(key))).collect()
        }
        b'[' => Vec::from_iter(
            serde_json::from_str::<Vec<&RawValue>>(value)
                .unwrap()
                .iter()
                .map(|it| (it.get(), None)),
        ),
        _ => return value.to_owned(),
    };
    parts.sort_by_key(|(part, _)| part.as_ptr());
    let (is_object, is_changed) = (value.starts_with('{'), random.f64() < rate);
    // An object with one member may be a variant of an enum, which can have no other.
    if is_changed && is_object && parts.len() > 1 && random.bool() {
        random.shuffle(&mut parts);
        let decoy =
            r#"{"index":{"7":{"id":7}},"paths":{},"is_synthetic":true,"blanket_impl":null}"#;
        if !is_table {
            parts.insert(random.usize(..=parts.len()), (decoy, Some("future".to_owned())));
        }
    }
    let mut written = Vec::new();
    for (part, key) in parts {
        let mut space = || if is_changed { ["", "", " ", "\n\t"][random.usize(..4)] } else { "" };
        let [a, b, c] = [space(), space(), space()];
        let is_table = key.as_deref().is_some_and(|key| TABLES.contains(&key));
        let key =
            key.map_or(String::new(), |key| serde_json::Value::from(key).to_string() + a + ":");
        written.push([&key, b, &respelled(part, is_table, rate, random), c].concat());
    }
    [&value[..1], &written.join(","), &value[value.len() - 1..]].concat()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, ..crate::seeded() })]

    #[test]
    fn spacing_order_and_unknown_fields_change_nothing(seed: u64, rate in prop::sample::select(&[0.0002, 0.003, 0.05, 1.0])) {
        let json = respelled(SAMPLE.trim_end(), false, rate, &mut fastrand::Rng::with_seed(seed));
        prop_assert!(EXPECTED.is_some() && output(&json) == *EXPECTED);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, ..crate::seeded() })]

    #[test]
    fn text_that_is_not_json_is_refused(place: Index, damage in r#"[\]\[{}",:\\x\x01]"#) {
        let mut json = SAMPLE.clone();
        json.insert_str((place.index(SAMPLE.len())..).find(|&at| SAMPLE.is_char_boundary(at)).unwrap(), &damage);
        prop_assume!(serde_json::from_str::<serde::de::IgnoredAny>(&json).is_err());
        prop_assert!(output(&json).is_none());
    }
}

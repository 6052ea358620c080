//! Equal JSON gives equal docs, however it is laid out, and what is not JSON is refused.

use super::in_order;
use crate::{Docs, Options};
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::value::RawValue;
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// As rustdoc wrote it, with auto-trait and blanket impls.
static SAMPLE: LazyLock<String> = LazyLock::new(|| {
    let packed = include_bytes!("../../testdata/formats/toolchains/1.95.0.json.zst");
    String::from_utf8(zstd::decode_all(&packed[..]).unwrap()).unwrap()
});
static EXPECTED: LazyLock<Option<String>> = LazyLock::new(|| output(&SAMPLE));

/// Tables whose keys are data, so that a new key would be a new entry.
const TABLES: [&str; 4] = ["index", "paths", "links", "external_crates"];

fn output(json: &str) -> Option<String> {
    let krate = crate::base::threads::run(|| super::read_bytes(json.into())).unwrap().ok()?;
    Some(Docs::from_crates(vec![krate], &Options::default()).ok()?.markdown_document())
}

/// Writes the value again. Each object is changed with the chance `rate`, so that most of the text
/// stays as rustdoc wrote it and the shortcuts are tempted.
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

#[test]
fn a_space_after_any_id_changes_nothing() {
    assert!(EXPECTED.as_ref().unwrap().contains("Auto traits"));
    let seams: Vec<_> = SAMPLE.match_indices(r#"":{"id":"#).map(|(at, _)| at + 2).collect();
    for &at in seams.iter().step_by(seams.len() / 24) {
        assert!(output(&[&SAMPLE[..at], " ", &SAMPLE[at..]].concat()) == *EXPECTED, "at {at}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, ..crate::seeded() })]

    #[test]
    fn spacing_order_and_unknown_fields_change_nothing(seed: u64, rate in prop::sample::select(&[0.0002, 0.003, 0.05, 1.0])) {
        let json = respelled(SAMPLE.trim_end(), false, rate, &mut fastrand::Rng::with_seed(seed));
        prop_assert!(output(&json) == *EXPECTED);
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

/// The text of each item in the sample's index.
static ITEMS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let cut = super::compact::cut(&SAMPLE).unwrap();
    cut.items.into_iter().map(|(_, range)| &SAMPLE[range]).collect()
});

/// Other members are unknown to it, and are passed over.
#[derive(Debug, PartialEq, serde::Deserialize)]
struct Parts {
    docs: Option<String>,
    links: BTreeMap<String, rustdoc_types::Id>,
    inner: rustdoc_types::ItemEnum,
}

#[test]
fn what_rustdoc_wrote_is_read_in_order_and_as_serde_json_reads_it() {
    for item in ITEMS.iter() {
        assert_eq!(in_order::parse::<Parts>(item), Some(serde_json::from_str(item).unwrap()));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 20_000, ..crate::seeded() })]

    #[test]
    fn a_changed_item_is_read_as_serde_json_reads_it_or_not_in_order(seed: u64) {
        const PIECES: [&str; 24] = [
            "", "", ",", ":", "[", "]", "{", "}", "\"", "\\", "\\n", "\\u0041", "\n", " ", "0", "9999999999", "-",
            ".5", "null", "é", "[]", r#","args":null"#, r#","docs":"x""#, r#""new":[{}],"#,
        ];
        let mut random = fastrand::Rng::with_seed(seed);
        let mut item = ITEMS[random.usize(..ITEMS.len())].to_owned();
        let start = random.usize(..item.len());
        let end = item.len().min(start + [0, 0, 1, random.usize(..40)][random.usize(..4)]);
        if item.get(start..end).is_some() {
            item.replace_range(start..end, PIECES[random.usize(..PIECES.len())]);
        }
        if let Some(parts) = in_order::parse::<Parts>(&item) {
            prop_assert_eq!(Some(parts), serde_json::from_str(&item).ok(), "{}", item);
        }
    }
}

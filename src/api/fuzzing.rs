//! Entry points for the fuzz targets in `.fuzz/`. Each must end without a panic, whatever its input.

use crate::lookup::indexing::Purpose;
use crate::{Docs, Levels, Options, read::load};

/// A crate in which markers, links and dispatch traits are all in use.
const SAMPLE: &str = include_str!("../../testdata/stored/notes-v1.json");

fn load(bytes: Vec<u8>) -> Option<Docs> {
    Docs::from_crates(vec![load::read_bytes(bytes).ok()?], &Options::default()).ok()
}

/// Reads `bytes` as rustdoc JSON and runs every back end. Says whether they were accepted.
pub fn document(bytes: &[u8]) -> bool {
    load(bytes.to_vec()).is_some_and(|docs| {
        drop((
            docs.check(&Levels::default()),
            docs.markdown_tree(),
            docs.markdown_document(),
            docs.json(),
        ));
        drop((docs.index(Purpose::Any), docs.functions(), docs.search("(a -> b, f a) -> f b", 5)));
        true
    })
}

/// Decodes and renders `text` as the docs of a function.
pub fn docs(text: &str) {
    let function = r#"{"sig":{"inputs":[["x",{"primitive":"u8"}]],"is_c_variadic":false},"has_body":true,
        "generics":{"params":[],"where_predicates":[]},
        "header":{"is_const":false,"is_unsafe":false,"is_async":false,"abi":"Rust"}}"#;
    let text = serde_json::Value::from(text);
    let json = format!(
        r#"{{"root":0,"format_version":57,"index":{{
        "0":{{"id":0,"crate_id":0,"name":"c","visibility":"public","docs":{text},
            "inner":{{"module":{{"is_crate":true,"items":[1],"is_stripped":false}}}}}},
        "1":{{"id":1,"crate_id":0,"name":"f","visibility":"public","docs":{text},"links":{{"f":1}},
            "inner":{{"function":{function}}}}}}}}}"#
    );
    document(json.as_bytes());
}

/// Searches the sample crate for `text`.
pub fn query(text: &str) {
    static DOCS: std::sync::LazyLock<Docs> =
        std::sync::LazyLock::new(|| load(SAMPLE.into()).expect("the sample loads"));
    drop((DOCS.search(text, 5), DOCS.search_items(text, 5)));
    drop(DOCS.show(text, crate::Detail::Brief, crate::Medium::Markdown));
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::sample::Index;
    use serde_json::Value;

    fn numbers(value: &mut Value) -> Vec<&mut Value> {
        match value {
            Value::Number(_) => vec![value],
            Value::Array(elements) => elements.iter_mut().flat_map(numbers).collect(),
            Value::Object(members) => members
                .iter_mut()
                .filter(|(key, _)| *key != "format_version")
                .flat_map(|(_, member)| numbers(member))
                .collect(),
            _ => Vec::new(),
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 48, ..crate::seeded() })]

        #[test]
        fn a_cut_document_is_refused(end: Index) {
            prop_assert!(!document(&SAMPLE.as_bytes()[..end.index(SAMPLE.trim_end().len())]));
        }

        #[test]
        fn missing_and_crossed_ids_never_stop_a_run(
            removed in prop::collection::vec(any::<(bool, Index)>(), 0..40),
            crossed in prop::collection::vec((any::<Index>(), 0..200_u32), 0..120),
        ) {
            let mut json: Value = serde_json::from_str(SAMPLE).unwrap();
            for (is_item, which) in removed {
                let table = json[if is_item { "index" } else { "paths" }].as_object_mut().unwrap();
                let key = table.keys().nth(which.index(table.len())).unwrap().clone();
                table.remove(&key);
            }
            let mut ids = numbers(&mut json);
            for (which, id) in crossed {
                **which.get_mut(&mut ids) = id.into();
            }
            prop_assert!(document(json.to_string().as_bytes()));
        }
    }
}

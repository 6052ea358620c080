//! Rewrites the bounds that only the standard library's own source can write.

use rustdoc_types::{Crate, Id};
use serde_json::Value;

/// Goes through the JSON of `krate`. Every type that stable Rust can name meets `MetaSized`,
/// `PointeeSized` and `Destruct`, and no bound there is `[const]`.
pub fn as_on_stable(krate: &Crate, value: &mut Value) {
    match value {
        Value::Array(elements) => {
            for element in elements.iter_mut() {
                as_on_stable(krate, element);
            }
            elements
                .retain(|it| trait_name(krate, it) != Some("Destruct") && !is_empty_predicate(it));
        }
        Value::Object(members) => {
            for member in members.values_mut() {
                as_on_stable(krate, member);
            }
            if let Some("MetaSized" | "PointeeSized") = trait_name(krate, value) {
                let (sized, _) = krate
                    .paths
                    .iter()
                    .find(|(_, it)| it.path == ["core", "marker", "Sized"])
                    .unwrap();
                let bound = &mut value["trait_bound"];
                bound["trait"] =
                    serde_json::json!({ "path": "Sized", "id": sized.0, "args": null });
                bound["modifier"] = "maybe".into();
            }
        }
        Value::String(text) if text == "maybe_const" => *text = "none".to_owned(),
        _ => {}
    }
}

fn trait_name<'c>(krate: &'c Crate, bound: &Value) -> Option<&'c str> {
    let id = bound.get("trait_bound")?["trait"]["id"].as_u64()?;
    krate.paths.get(&Id(id as u32))?.path.last().map(String::as_str)
}

fn is_empty_predicate(value: &Value) -> bool {
    value
        .get("bound_predicate")
        .is_some_and(|it| it["bounds"].as_array().is_some_and(Vec::is_empty))
}

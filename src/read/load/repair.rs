//! Rewrites an item that `rustdoc-types` cannot read as it is. It works on untyped JSON, because the
//! item fits no type yet.

use super::{Crate, DocumentEntry, ItemSummary, PLACEHOLDER, for_each_path};
use rayon::prelude::*;
use rustdoc_types::{
    GenericArg, GenericBound, GenericParamDef, Id, Path, Type, Visibility, WherePredicate,
};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use std::ops::RangeInclusive;

/// The format versions of Rust 1.89 and of the nightlies around it. The fault was mended without a new version.
const LOSING_PARENTHESES: RangeInclusive<u32> = 51..=56;

/// Brings the shapes of older versions up to date.
pub fn upgrade(item: &mut Value) {
    for_each_member(item, &mut |key, value| {
        // Before version 41, `use<'a, T>` was a list of names.
        if let ("use", Value::Array(captures)) = (key, value) {
            for capture in captures {
                if let Some(name) = capture.as_str() {
                    let kind = if name.starts_with('\'') { "lifetime" } else { "param" };
                    *capture = json!({ kind: name });
                }
            }
        }
    });
}

/// Gives each `Fn()` its parentheses, in a format that may have no arguments in their place.
pub fn restore_empty_parentheses(krate: &mut Crate) {
    if !LOSING_PARENTHESES.contains(&krate.format_version) {
        return;
    }
    let is_callable = |summary: &ItemSummary| {
        summary.path.as_str().starts_with("core::ops::")
            && matches!(summary.path.name().trim_start_matches("Async"), "Fn" | "FnMut" | "FnOnce")
    };
    let callables: Vec<Id> =
        krate.paths.iter().filter(|(_, it)| is_callable(it)).map(|(id, _)| *id).collect();
    let is_bare = |path: &Path| path.args.is_none() && callables.contains(&path.id);
    krate.index.par_iter_mut().for_each(|(_, entry)| {
        let DocumentEntry::Item(item) = entry else { return };
        let Some(declaration) = &mut item.declaration else { return };
        let mut is_affected = false;
        for_each_path(declaration, &mut |path| is_affected |= is_bare(path));
        if !is_affected {
            return;
        }
        let mut value = json!(declaration);
        for_each_member(&mut value, &mut |key, path| {
            if key == "trait" && Path::deserialize(&*path).is_ok_and(|it| is_bare(&it)) {
                path["args"] = json!({ "parenthesized": { "inputs": [], "output": null } });
            }
        });
        if let Ok(restored) = serde_json::from_value(value) {
            *declaration = restored;
        }
    });
}

/// Puts a placeholder for the smallest part around each construct of a newer version.
pub fn replace_unknown_constructs(item: &mut Value) {
    let unknown_type = json!({ "primitive": PLACEHOLDER });
    for_each_member(item, &mut |key, value| match (key, value) {
        ("bounds" | "impl_trait", Value::Array(bounds)) => {
            replace_each::<GenericBound>(bounds, &json!({ "outlives": PLACEHOLDER }));
        }
        ("where_predicates", Value::Array(predicates)) => {
            let unknown =
                json!({ "lifetime_predicate": { "lifetime": PLACEHOLDER, "outlives": [] } });
            replace_each::<WherePredicate>(predicates, &unknown);
        }
        ("params" | "generic_params", Value::Array(parameters))
            if parameters.iter().all(|p| p.get("name").is_some()) =>
        {
            let unknown =
                json!({ "name": PLACEHOLDER, "kind": { "lifetime": { "outlives": [] } } });
            replace_each::<GenericParamDef>(parameters, &unknown);
        }
        ("args", Value::Array(arguments)) => {
            replace_each::<GenericArg>(arguments, &json!({ "type": unknown_type }))
        }
        ("inputs", Value::Array(inputs)) => {
            for input in inputs {
                let named = input.as_array_mut().and_then(|pair| pair.last_mut());
                match named {
                    Some(ty) => replace::<Type>(ty, &unknown_type),
                    None => replace::<Type>(input, &unknown_type),
                }
            }
        }
        // A tuple struct's `tuple` holds ids, and a type parameter's `type` holds several members.
        ("tuple", Value::Array(types)) if types.iter().all(is_variant) => {
            replace_each::<Type>(types, &unknown_type)
        }
        ("type" | "output" | "self_type" | "for" | "slice" | "struct_field", ty)
            if is_variant(ty) =>
        {
            replace::<Type>(ty, &unknown_type);
        }
        ("visibility", visibility) => replace::<Visibility>(visibility, &json!("default")),
        _ => {}
    });
    if let Some(span) = item.get_mut("span") {
        replace::<Option<super::Span>>(span, &Value::Null);
    }
    if let Some(deprecation) = item.get_mut("deprecation") {
        replace::<Option<rustdoc_types::Deprecation>>(deprecation, &json!({}));
    }
}

/// Whether the value is written as serde writes a variant of an enum.
fn is_variant(value: &Value) -> bool {
    value.is_string() || value.as_object().is_some_and(|members| members.len() == 1)
}

/// Puts the placeholder there unless the value can be read as a `T`.
fn replace<T: DeserializeOwned>(value: &mut Value, placeholder: &Value) {
    if T::deserialize(&*value).is_err() {
        *value = placeholder.clone();
    }
}

fn replace_each<T: DeserializeOwned>(values: &mut [Value], placeholder: &Value) {
    for value in values {
        replace::<T>(value, placeholder);
    }
}

/// Visits the members of every object in `value`, innermost first.
fn for_each_member(value: &mut Value, visit: &mut impl FnMut(&str, &mut Value)) {
    match value {
        Value::Array(elements) => {
            for element in elements {
                for_each_member(element, visit);
            }
        }
        Value::Object(members) => {
            for (key, member) in members {
                for_each_member(member, visit);
                visit(key, member);
            }
        }
        _ => {}
    }
}

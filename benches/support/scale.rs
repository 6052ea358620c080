//! Makes a crate ten times as large: ten copies of its items, each in a module of its own.

use rustdoc_types::{Crate, Id, ItemEnum, Module};
use serde_json::Value;
use std::collections::HashSet;
use std::path::Path;

const COPIES: u32 = 10;

/// Other crates' items stay shared, so their traits get ten times the impls.
pub fn tenfold(input: &Path, output: &Path) {
    let mut krate: Crate = super::read_json(input);
    let local: HashSet<u64> = krate
        .index
        .values()
        .filter(|item| item.crate_id == 0)
        .map(|item| item.id.0.into())
        .collect();
    let stride = krate.index.keys().chain(krate.paths.keys()).map(|id| id.0 + 1).max().unwrap();
    let (items, summaries) = (std::mem::take(&mut krate.index), krate.paths.clone());
    let mut root = items[&krate.root].clone();
    let mut modules = Vec::new();
    krate.paths.retain(|id, _| !local.contains(&id.0.into()) || *id == root.id);
    for copy in 1..=COPIES {
        let moved = |id: u64| if local.contains(&id) { id + u64::from(copy * stride) } else { id };
        for item in items.values() {
            let mut value = serde_json::to_value(item).unwrap();
            move_ids(&mut value, false, &moved);
            let mut copied: rustdoc_types::Item = serde_json::from_value(value).unwrap();
            if item.id == root.id {
                copied.name = Some(format!("copy{copy}"));
                modules.push(copied.id);
            }
            if let Some(mut summary) = summaries.get(&item.id).cloned()
                && item.crate_id == 0
            {
                summary.path.insert(1, format!("copy{copy}"));
                krate.paths.insert(copied.id, summary);
            }
            krate.index.insert(copied.id, copied);
        }
    }
    root.inner = ItemEnum::Module(Module { is_crate: true, items: modules, is_stripped: false });
    root.links.clear();
    krate.index.insert(Id(root.id.0), root);
    std::fs::write(output, serde_json::to_vec(&krate).unwrap()).unwrap();
}

fn move_ids(value: &mut Value, is_id: bool, moved: &impl Fn(u64) -> u64) {
    match value {
        Value::Number(id) if is_id => *id = moved(id.as_u64().unwrap()).into(),
        Value::Array(elements) => {
            for element in elements {
                move_ids(element, is_id, moved);
            }
        }
        Value::Object(members) => {
            for (key, member) in members {
                let holds_ids = [
                    "id",
                    "parent",
                    "items",
                    "impls",
                    "implementations",
                    "fields",
                    "variants",
                    "tuple",
                    "links",
                ]
                .contains(&&**key);
                move_ids(member, holds_ids || (is_id && member.is_number()), moved);
            }
        }
        _ => {}
    }
}

//! The source keeps the shape that `docs/architecture.md` describes.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The names from the crate's root down to a module or an item.
type Names = Vec<String>;

/// Each stage may import only those before it.
const STAGES: [&str; 10] =
    ["base", "read", "model", "signature", "sections", "check", "write", "lookup", "api", "cli"];

/// The modules of `write` that spell one format each.
const BACK_ENDS: [&str; 5] = ["bake", "html", "json", "markdown", "terminal"];

/// Adds the paths in `tokens`, each after `prefix`. A group of imports gives several.
fn collect_paths(tokens: TokenStream, prefix: &[String], found: &mut Vec<Names>) {
    let (mut path, mut colons) = (prefix.to_vec(), 2);
    for token in tokens {
        let continues = std::mem::take(&mut colons) == 2;
        match token {
            TokenTree::Punct(mark) if mark.as_char() == ':' => {
                colons = 1 + usize::from(mark.spacing() == proc_macro2::Spacing::Alone);
                continue;
            }
            TokenTree::Group(group) if continues && group.delimiter() == Delimiter::Brace => {
                collect_paths(group.stream(), &path, found);
                path.clear();
            }
            TokenTree::Ident(name) if continues => path.push(name.to_string()),
            other => {
                found.push(std::mem::replace(&mut path, prefix.to_vec()));
                match other {
                    TokenTree::Ident(name) => path.push(name.to_string()),
                    TokenTree::Group(group) => collect_paths(group.stream(), &[], found),
                    _ => {}
                }
            }
        }
    }
    found.push(path);
}

/// Every module of the product, with the paths that it writes. Tests are left out.
fn read_modules(path: &Path, module: Names, modules: &mut BTreeMap<Names, Vec<Names>>) {
    for entry in path.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let mut inner = module.clone();
        inner.extend((name != "mod").then_some(name.clone()));
        if ["tests", "proofs", "lib", "main", "bin"].contains(&&*name) {
            continue;
        } else if path.is_dir() {
            read_modules(&path, inner, modules);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let source = std::fs::read_to_string(&path).unwrap();
            let product = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
            collect_paths(product.parse().unwrap(), &[], modules.entry(inner).or_default());
        }
    }
}

/// For each pair of neighbours in one folder, whether the first imports from the second.
fn imports() -> BTreeSet<(Names, Names)> {
    let mut modules = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Vec::new(), &mut modules);
    let mut edges = BTreeSet::new();
    for (module, paths) in &modules {
        for path in paths.iter().filter(|path| path.len() > 1) {
            let climbs = path.iter().take_while(|name| *name == "super").count();
            let mut target = match &*path[0] {
                "crate" => path[1..].to_vec(),
                "super" => [&module[..module.len() - climbs], &path[climbs..]].concat(),
                _ => continue,
            };
            let shared = module.iter().zip(&target).take_while(|(a, b)| a == b).count();
            target.truncate(shared + 1);
            // A name that the folder's module passes on counts as the neighbour's that defines it.
            let passed_on = modules.get(&target[..shared]).into_iter().flatten();
            if let Some(import) = passed_on
                .filter(|it| it.len() == 2 && !modules.contains_key(&target))
                .find(|it| it.last() == target.last())
            {
                *target.last_mut().unwrap() = import[0].clone();
            }
            if shared < module.len() && modules.contains_key(&target) && target != module[..=shared]
            {
                edges.insert((module[..=shared].to_vec(), target));
            }
        }
    }
    edges
}

#[test]
fn no_module_is_in_an_import_cycle() {
    let mut edges = imports();
    assert!(edges.len() > 100, "the imports were not found");
    // An import of a module that imports nothing is in no cycle.
    loop {
        let importers: BTreeSet<Names> = edges.iter().map(|(from, _)| from.clone()).collect();
        let imported: BTreeSet<Names> = edges.iter().map(|(_, to)| to.clone()).collect();
        let before = edges.len();
        edges.retain(|(from, to)| importers.contains(to) && imported.contains(from));
        if edges.len() == before {
            break;
        }
    }
    assert!(edges.is_empty(), "these imports are in cycles: {edges:?}");
}

#[test]
fn stages_import_only_earlier_ones_and_back_ends_stand_apart() {
    let stage = |module: &Names| STAGES.iter().position(|stage| *stage == module[0]).unwrap();
    let is_back_end = |module: &Names| module[0] == "write" && BACK_ENDS.contains(&&*module[1]);
    let is_wrong = |(from, to): &(Names, Names)| match from.len() {
        1 => stage(from) < stage(to),
        2 => is_back_end(from) && is_back_end(to),
        _ => false,
    };
    assert_eq!(Vec::from_iter(imports().into_iter().filter(is_wrong)), []);
}

#[test]
fn the_model_and_what_builds_on_it_do_without_the_cargo_driver() {
    let mut modules = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Vec::new(), &mut modules);
    let is_bare = |module: &Names| {
        let name = module.join("::");
        ["read::load", "read::origin", "model", "signature", "sections", "check"]
            .iter()
            .any(|it| name.starts_with(it))
    };
    let names_driver = |path: &Names| path.windows(2).any(|pair| pair == ["read", "project"]);
    let bare: Vec<_> = modules.iter().filter(|(module, _)| is_bare(module)).collect();
    assert!(bare.len() > 50, "the modules were not found");
    let offenders = bare.into_iter().filter(|(_, paths)| paths.iter().any(names_driver));
    assert_eq!(Vec::from_iter(offenders.map(|(module, _)| module.join("::"))), [""; 0]);
}

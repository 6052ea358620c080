//! The table of the standard library.

use super::{RUSTC, Rust, errors};
use crate::graph::{Graph, ItemRef};
use crate::load::generics_of;
use crate::resolve::{self, Resolver, Scope};
use crate::standard::{self, Entry};
use rustdoc_types::ItemKind;

fn entries() -> impl Iterator<Item = &'static Entry> {
    let is_here = |entry: &&Entry| {
        entry.since() <= Some(*RUSTC) && (cfg!(unix) || !entry.path.contains("os"))
    };
    standard::entries().iter().filter(is_here)
}

fn is_rustc_older() -> bool {
    standard::entries().iter().any(|entry| entry.since() > Some(*RUSTC))
}

/// The table does not say since when each impl, parameter and anchor exists, so only its own
/// release, the one before it and later ones can judge it.
fn can_rustc_judge() -> bool {
    let is_two_ahead = |entry: &Entry| entry.since() > Some(*RUSTC + 1);
    let can_judge = !standard::entries().iter().any(is_two_ahead);
    if !can_judge {
        eprintln!("this toolchain is too old to judge the table of the standard library");
    }
    can_judge
}
#[test]
fn rustc_has_every_path_supertrait_impl_and_associated_type() {
    if !can_rustc_judge() {
        return;
    }
    let graph = Graph::new(Vec::new(), false);
    let resolver = Resolver::new(&graph);
    let mut probes = Vec::new();
    for entry in entries().filter(|entry| entry.kind != ItemKind::Primitive) {
        let at = ItemRef::standard(entry.id);
        probes.extend(entry.since().map(|_| format!("use {} as _;", entry.path.to_rust())));
        if let Some(definition) = graph.definition(at).and_then(|item| item.as_trait()) {
            let mut scope = Scope::of_trait(&graph, at, &definition.generics);
            let mut bounds = Vec::new();
            scope.where_clause(&definition.generics, &mut bounds);
            let (implied, mut given): (Vec<_>, Vec<_>) = bounds
                .into_iter()
                .partition(|it| Some(&it.arguments()[0]) == scope.self_type.as_ref());
            given.extend(scope.own_trait.clone());
            let generics = [&definition.generics];
            probes.extend(implied.iter().filter_map(|goal| {
                Rust::new(&graph, &scope.variables, &generics).implication(&given, goal)
            }));
        }
        for (block, since) in entry.impls().iter().map(|it| (ItemRef::standard(it.id), it.since()))
        {
            let rule = resolver.rule(block).unwrap();
            let generics = [generics_of(graph.declaration(block).unwrap()).unwrap()];
            let (rust, header) =
                (Rust::new(&graph, &rule.variables, &generics), rule.header.as_ref().unwrap());
            if rule.is_negative
                || since > Some(*RUSTC)
                || rule.bounds.iter().any(|bound| rust.bound(bound).is_none())
            {
                continue;
            }
            let values = rule.definitions.iter().filter_map(|definition| {
                rust.equality(
                    &rule.bounds,
                    &resolve::project(header.clone(), definition.name, Vec::new()),
                    &definition.value,
                )
            });
            // A projection compiles only if the impl is there.
            let values: Vec<_> = values.collect();
            probes.extend(
                values.is_empty().then(|| rust.implication(&rule.bounds, header)).flatten(),
            );
            probes.extend(values);
        }
    }
    assert!(probes.len() > 10_000, "only {} probes", probes.len());
    let failures: Vec<_> = errors(&probes, &[])
        .into_iter()
        .map(|(index, errors)| format!("{}\n  {}", probes[index], errors[0]))
        .collect();
    // A few impls are newer than the version that they state, so an older rustc lacks them.
    let is_excused = is_rustc_older()
        && failures.len() * 500 < probes.len()
        && failures.iter().all(|it| it.contains("E0277") && !it.contains("V0"));
    assert!(
        failures.is_empty() || is_excused,
        "{} of {} fail:\n{}",
        failures.len(),
        probes.len(),
        failures.join("\n")
    );
}

#[test]
fn rustdocs_site_has_every_page_and_anchor() {
    if !can_rustc_judge() {
        return;
    }
    let sysroot =
        std::process::Command::new("rustc").arg("--print=sysroot").output().unwrap().stdout;
    let site =
        std::path::Path::new(str::from_utf8(&sysroot).unwrap().trim()).join("share/doc/rust/html");
    let graph = Graph::new(Vec::new(), false);
    let (mut anchors, mut dead) = (0, Vec::new());
    for entry in entries().filter(|entry| entry.since().is_some()) {
        let url = graph.online_url(ItemRef::standard(entry.id)).unwrap();
        anchors += entry.anchors().count();
        // The component `rust-docs` is optional, and an older one may have a struct for an alias.
        if site.exists() && !(is_rustc_older() && entry.kind == ItemKind::TypeAlias) {
            let page = std::fs::read_to_string(site.join(url.split_once("/stable/").unwrap().1))
                .unwrap_or_default();
            let ids: std::collections::HashSet<_> =
                page.split(" id=\"").filter_map(|rest| rest.split('"').next()).collect();
            dead.extend(page.is_empty().then(|| url.clone()));
            dead.extend(
                entry
                    .anchors()
                    .filter(|anchor| !ids.contains(anchor))
                    .map(|anchor| format!("{url}#{anchor}")),
            );
        }
    }
    assert!(
        anchors > 3_000 && dead.is_empty(),
        "{anchors} anchors, of which these are dead: {dead:#?}"
    );
}

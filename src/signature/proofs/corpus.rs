//! The reductions in real crates. `docs/benchmarks.md` has the command and the counts.

use super::{Rust, errors};
use crate::model::resolve;
use crate::model::term::{Head, Term};
use crate::read::load::generics_of;
use crate::signature::{Context, Scheme};
use crate::{Cargo, Docs, Options, Visibility};
use cargo_metadata::Message;
use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

/// Made by `cargo bench --bench render`.
const PROJECT: &str = "target/tmp/corpus";

#[derive(Default)]
struct Reductions {
    /// With the function's bounds, and without those that keep rustc from looking at impls.
    probes: BTreeSet<[String; 2]>,
    unnameable: BTreeSet<String>,
    unresolved: BTreeSet<String>,
}

fn is_on_a_type(term: &Term) -> bool {
    term.is_projection() && !matches!(term.arguments()[0].head(), None | Some(Head::Projection(_)))
}

fn reductions(context: &Context) -> Reductions {
    let (graph, mut found) = (context.graph, Reductions::default());
    for (_, function) in graph.functions() {
        let mut written = Scheme::lower(context, function).unwrap();
        if let Some(own) = written.self_type.clone() {
            written.terms_mut().for_each(|term| term.replace(&Term::leaf(Head::BareSelf), &own));
        }
        let mut reduced = written.clone();
        reduced.reduce(&context.resolver);
        let scopes = [graph.parent(function), Some(function)].into_iter().flatten();
        let generics: Vec<_> =
            scopes.filter_map(|at| generics_of(graph.declaration(at)?)).collect();
        let rust = Rust::new(graph, &written.variables, &generics);
        let key =
            |term: &Term| format!("{:?} {term:?}", graph.parent(function).unwrap_or(function));
        let mut projections = Vec::new();
        written.terms().for_each(|term| {
            term.visit(&mut |part| projections.extend(part.is_projection().then_some(part)))
        });
        for projection in projections {
            let mut value = projection.clone();
            context.resolver.reduce(&mut value, reduced.assumptions());
            if is_on_a_type(&value) {
                found.unresolved.insert(key(projection));
            }
            if value == *projection {
                continue;
            }
            let shadows = |bound: &Term, part: &Term| match (resolve::bound_of(part), part.head()) {
                (Some(own), Some(Head::Projection(it))) if is_on_a_type(part) => {
                    bound.arguments()[0] == own.arguments()[0]
                        && bound.trait_item().zip(it.definition).is_some_and(|(own, definition)| {
                            resolve::inherits(graph, own, definition)
                        })
                }
                _ => false,
            };
            let is_free = |bound: &&Term| !projection.any(&mut |part| shadows(bound, part));
            let fewer: Vec<Term> = written.bounds.iter().filter(is_free).cloned().collect();
            match [&written.bounds, &fewer].map(|bounds| rust.equality(bounds, projection, &value))
            {
                [Some(all), Some(fewer)] => found.probes.insert([all, fewer]),
                _ => found.unnameable.insert(key(projection)),
            };
        }
    }
    found
}

/// The arguments with which rustc finds the crate and all that it depends on.
fn externs(spec: &str) -> Vec<String> {
    let arguments = ["check", "--message-format=json", "--target-dir=target", "--lib", "-p", spec];
    let output = Command::new(env!("CARGO")).current_dir(PROJECT).args(arguments).output().unwrap();
    let mut by_name = std::collections::BTreeMap::new();
    for message in Message::parse_stream(&output.stdout[..]).flatten() {
        if let Message::CompilerArtifact(made) = message
            && let [file] = &made.filenames[..]
            && file.extension() == Some("rmeta")
        {
            by_name.insert(made.target.name.replace('-', "_"), file.clone());
        }
    }
    let externs = by_name.iter().map(|(name, file)| format!("--extern={name}={file}"));
    externs.chain([format!("-Ldependency={PROJECT}/target/debug/deps")]).collect()
}

#[test]
#[ignore = "needs the corpus that `cargo bench --bench render` makes"]
fn rustc_refutes_no_reduction_in_the_corpus() {
    let manifest: toml_edit::DocumentMut =
        include_str!("../../../benches/corpus.toml").parse().unwrap();
    println!("| Crate | Proved | Not put to rustc | Refuted | Unresolved |\n|---|--:|--:|--:|--:|");
    let mut totals = [0; 4];
    for (name, dependency) in manifest["dependencies"].as_table().unwrap() {
        let version = dependency.as_str().or_else(|| dependency["version"].as_str()).unwrap();
        let spec = format!("{name}@{}", version.trim_start_matches('='));
        let manifest_path = Some(Path::new(PROJECT).join("Cargo.toml"));
        let cargo =
            Cargo { manifest_path, packages: vec![spec.clone()], quiet: true, ..Cargo::default() };
        let docs = Docs::build(&cargo.project().unwrap(), Visibility::Hidden, &Options::default())
            .unwrap();
        let Reductions { probes, unnameable, unresolved } = docs.with_context(reductions);
        let (probes, arguments) = (Vec::from_iter(probes), externs(&spec));
        let failed = errors(&Vec::from_iter(probes.iter().map(|[all, _]| all.clone())), &arguments);
        let again = Vec::from_iter(failed.keys().map(|&index| probes[index][1].clone()));
        let failed = errors(&again, &arguments);
        // Terms keep no lifetimes, so a difference in those says nothing.
        let is_mismatch =
            |error: &String| error.contains("E0308") && !error.contains("more general");
        let refuted: Vec<_> =
            failed.iter().filter(|(_, errors)| errors.iter().all(is_mismatch)).collect();
        for &(index, errors) in &refuted {
            eprintln!("refuted: {}\n  {}", again[*index], errors[0]);
        }
        let row = [
            probes.len() - failed.len(),
            unnameable.len() + failed.len() - refuted.len(),
            refuted.len(),
            unresolved.len(),
        ];
        println!("| {name} | {} |", row.map(|count| count.to_string()).join(" | "));
        totals = std::array::from_fn(|column| totals[column] + row[column]);
    }
    println!("| all | {} |", totals.map(|count| count.to_string()).join(" | "));
    assert!(totals[0] > 0 && totals[2] == 0);
}

//! Which packages, features and crates cargo's options select.
//!
//! `cargo rustdoc` takes one crate at a time. `cargo tree` takes the same options as `cargo doc`
//! and says which packages they mean, each with the features that the others turn on in it.

use super::{Cargo, run};
use crate::error::Result;
use cargo_metadata::{Metadata, TargetKind};
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

#[derive(Debug)]
pub struct Package {
    pub name: String,
    pub manifest_path: PathBuf,
    pub(super) id: String,
    /// `None` for a dependency, whose features cargo does not let us choose.
    pub(super) features: Option<Vec<String>>,
    pub(super) targets: Vec<Target>,
}

#[derive(Debug)]
pub enum Target {
    Library,
    Binary(String),
}

pub fn packages(cargo: &Cargo, members: &Metadata) -> Result<Vec<Package>> {
    let mut command = cargo.command("tree");
    command.args(cargo.selection_arguments()).args(cargo.target_arguments());
    command.args([
        "--depth=0",
        "--prefix=none",
        "--no-dedupe",
        "--edges=no-dev",
        "--color=never",
        "--format={f}|{p}",
    ]);
    let tree = run(command, "cargo tree")?;
    let mut selected: BTreeMap<(&str, &str), BTreeSet<&str>> = BTreeMap::new();
    for (features, package) in tree.lines().filter_map(|line| line.split_once('|')) {
        let mut words = package.split(' ');
        let key = (
            words.next().unwrap_or_default(),
            words.next().unwrap_or_default().trim_start_matches('v'),
        );
        selected
            .entry(key)
            .or_default()
            .extend(features.split(',').filter(|feature| !feature.is_empty()));
    }

    let is = |package: &cargo_metadata::Package, (name, version): (&str, &str)| {
        package.name == name && package.version.to_string() == version
    };
    let are_all_members =
        selected.keys().all(|&key| members.packages.iter().any(|package| is(package, key)));
    let with_dependencies = if are_all_members { None } else { Some(cargo.metadata(true)?) };
    let known = &with_dependencies.as_ref().unwrap_or(members).packages;
    let selected: Vec<_> = selected
        .iter()
        .filter_map(|(&key, features)| {
            Some((known.iter().find(|package| is(package, key))?, features))
        })
        .collect();

    let is_library = |target: &cargo_metadata::Target| {
        !target.kind.iter().any(|kind| {
            matches!(
                kind,
                TargetKind::Bin
                    | TargetKind::Example
                    | TargetKind::Test
                    | TargetKind::Bench
                    | TargetKind::CustomBuild
            )
        })
    };
    let crate_name = |target: &cargo_metadata::Target| target.name.replace('-', "_");
    // As in `cargo doc`, a binary gives way to a library of its name.
    let documented =
        selected.iter().flat_map(|(package, _)| &package.targets).filter(|target| target.doc);
    let mut taken: BTreeSet<String> =
        documented.filter(|target| is_library(target)).map(crate_name).collect();
    let mut packages = Vec::new();
    for (package, features) in selected {
        let mut targets = Vec::new();
        for target in package.targets.iter().filter(|target| target.doc) {
            let has_features =
                target.required_features.iter().all(|feature| features.contains(feature.as_str()));
            if is_library(target) {
                targets.push(Target::Library);
            } else if target.is_bin() && has_features && taken.insert(crate_name(target)) {
                targets.push(Target::Binary(target.name.clone()));
            }
        }
        packages.push(Package {
            name: package.name.to_string(),
            manifest_path: package.manifest_path.clone().into(),
            id: package.id.repr.clone(),
            features: members
                .workspace_members
                .contains(&package.id)
                .then(|| features.iter().map(|&feature| feature.to_owned()).collect()),
            targets,
        });
    }
    Ok(packages)
}

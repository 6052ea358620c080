//! The JSON of dependencies, with the features that the user's build gives them.

use super::cargo::Messages;
use super::input::Input;
use super::package::Artifact;
use super::plan::{Plan, Recording, Unit};
use super::stamp::{FileState, Stamp};
use super::{Role, Visibility};
use crate::base::error::{Error, ErrorKind, Result};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;
use std::sync::OnceLock;

/// Where an artifact's JSON is. With it, cargo need not be asked again how to document the crate.
#[derive(Serialize, Deserialize)]
struct Shortcut {
    json: PathBuf,
    externs: Vec<(String, PathBuf)>,
}

pub struct Dependencies<'a, 'p> {
    plan: &'a Plan<'p>,
    /// What `cargo doc` would run without `--no-deps`.
    units: OnceLock<Vec<Unit>>,
}

impl<'p> Plan<'p> {
    /// What the selected crates call `name`, or else the crate of that name further down.
    pub fn dependency_named(&self, name: &str) -> Result<Option<&Artifact>> {
        if self.units.iter().any(|unit| unit.invocation.crate_name() == name) {
            return Ok(None);
        }
        let externs = self.units.iter().flat_map(|unit| unit.invocation.externs());
        let direct =
            externs.filter(|(own, _)| own == name).find_map(|(_, file)| self.artifacts.get(&file));
        let found = direct.or_else(|| self.artifacts.only_named(name));
        let mut versions: Vec<_> = self
            .artifacts
            .named(name)
            .map(|it| format!("{}@{}", it.package.name, it.package.version))
            .collect();
        versions.sort();
        versions.dedup();
        match found {
            None if !versions.is_empty() => Err(Error::new(
                ErrorKind::Build,
                format_args!("the build has several crates named `{name}`"),
                format_args!("choose one with `-p`: {}", versions.join(", ")),
            )),
            found => Ok(found),
        }
    }

    pub fn dependencies(&self) -> Dependencies<'_, 'p> {
        Dependencies { plan: self, units: OnceLock::new() }
    }
}

fn is_for(unit: &Unit, artifact: &Artifact) -> bool {
    unit.package == artifact.package
        && unit.invocation.crate_name() == artifact.crate_name
        && !unit.invocation.is_binary()
        && unit.invocation.features() == artifact.features
}

impl Dependencies<'_, '_> {
    /// One result for each artifact.
    pub fn json(&self, artifacts: &[Artifact]) -> Vec<Result<Input>> {
        let plan = self.plan;
        let mut known: Vec<_> =
            artifacts.iter().map(|artifact| self.follow_shortcut(artifact)).collect();
        let is_missed = |(artifact, known): &(&Artifact, &Option<Shortcut>)| {
            known.is_none() && self.find(artifact).is_none()
        };
        // Before any thread starts, because cargo runs one at a time.
        let missed = artifacts.iter().zip(&known).filter(is_missed);
        let singled: Vec<Unit> =
            missed.filter_map(|(artifact, _)| self.single_out(artifact)).collect();
        let input = |(artifact, known): (&Artifact, &mut Option<Shortcut>)| {
            let Shortcut { json, externs } =
                known.take().map_or_else(|| self.make(artifact, &singled), Ok)?;
            let package = artifact.package.clone();
            Ok(Input::built(json, Role::Dependency, package, &plan.artifacts, externs, true))
        };
        artifacts.par_iter().zip(&mut known).with_max_len(1).map(input).collect()
    }

    /// Cargo has just brought the compiled file up to date, so it stands for the dependency's part
    /// of the command. The selected crates' commands stand for the user's flags.
    fn shortcut_file(&self, artifact: &Artifact) -> PathBuf {
        let selected: Vec<_> = self.plan.units.iter().map(|unit| &unit.invocation).collect();
        self.plan.cache("shortcut", &(&artifact.file, FileState::of(&artifact.file), selected))
    }

    fn follow_shortcut(&self, artifact: &Artifact) -> Option<Shortcut> {
        let text = std::fs::read(self.shortcut_file(artifact)).ok()?;
        let shortcut: Shortcut = serde_json::from_slice(&text).ok()?;
        Stamp::if_current(shortcut.json.parent()?).map(|_| shortcut)
    }

    fn make(&self, artifact: &Artifact, singled: &[Unit]) -> Result<Shortcut> {
        let unit =
            self.find(artifact).or_else(|| singled.iter().find(|unit| is_for(unit, artifact)));
        let unit = unit.ok_or_else(|| {
            Error::new(
                ErrorKind::Build,
                "cargo will not document it with the features that it has in this build",
                "check that `cargo doc` documents it",
            )
        })?;
        let json = self.plan.json_of(unit, Visibility::Hidden, Role::Dependency)?.path;
        let shortcut = Shortcut { json, externs: unit.invocation.externs() };
        // Without it, cargo is only asked once more.
        if let Ok(text) = serde_json::to_vec(&shortcut) {
            let _ = std::fs::write(self.shortcut_file(artifact), text);
        }
        Ok(shortcut)
    }

    fn record(&self, subcommand: &str, arguments: &[String]) -> Vec<Unit> {
        let arguments = [arguments, &["--keep-going".to_owned()]].concat();
        let finished = self.plan.recorder.run(subcommand, &arguments, Messages::Dropped);
        finished.map_or_else(|_| Vec::new(), |finished| Recording::of(&finished.output).units)
    }

    fn find(&self, artifact: &Artifact) -> Option<&Unit> {
        let cargo = &self.plan.recorder.project.cargo;
        let units = self.units.get_or_init(|| {
            let crates = cargo.other_arguments().1;
            self.record(
                "doc",
                &[cargo.package_arguments(), cargo.feature_arguments(), crates].concat(),
            )
        });
        // A crate that macros use too is built for this machine as well as for the target.
        let target = self.plan.units.iter().find_map(|unit| unit.invocation.target());
        let fitting = units.iter().filter(|unit| is_for(unit, artifact));
        fitting.max_by_key(|unit| {
            unit.invocation.target() == target || unit.invocation.is_procedural_macro()
        })
    }

    /// `cargo doc` passes over a library with `doc = false`, and all but the newest of one name.
    /// Asked for by name, such a crate may get other features, so several ways are tried.
    fn single_out(&self, artifact: &Artifact) -> Option<Unit> {
        let cargo = &self.plan.recorder.project.cargo;
        let alone = vec![format!("--package={}", artifact.package_id), "--lib".to_owned()];
        let selected = self.plan.units.iter().map(|unit| format!("--package={}", unit.package_id));
        let beside_selected =
            selected.chain(cargo.feature_arguments()).chain(["--no-deps".to_owned()]);
        let exact = [
            "--no-default-features".to_owned(),
            format!("--features={}", artifact.features.join(",")),
        ];
        let ways = [
            ("doc", alone.iter().cloned().chain(beside_selected).collect()),
            ("rustdoc", [&alone[..], &exact].concat()),
            ("rustdoc", alone),
        ];
        ways.into_iter().find_map(|(subcommand, arguments): (_, Vec<_>)| {
            self.record(subcommand, &arguments).into_iter().find(|unit| is_for(unit, artifact))
        })
    }
}

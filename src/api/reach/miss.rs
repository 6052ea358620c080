//! Says why a path means nothing, where the project can tell. Only a miss pays for this.

use super::Reach;
use crate::base::error::{Error, ErrorKind};
use crate::lookup::{self, Gap, Item, Ownership, TypedPath};
use crate::model::index::Selector;
use crate::model::settings::Manifest;
use crate::model::source::{FeatureHint, feature_with};
use crate::read::project::{Package, Subject};
use rayon::prelude::*;
use std::path::{Path, PathBuf};

impl Reach<'_> {
    /// Returns the error with its cause, or else as it is.
    pub(super) fn explained(&self, typed: &TypedPath, error: Error) -> Error {
        let catalog = self.catalog();
        let Gap { name, holder } = lookup::gap(&catalog, typed);
        let defining = holder.and_then(|it| manifest_of(&it));
        let mut subjects = Vec::new();
        match holder.map(|it| (it.ownership(), it)) {
            Some((Ownership::Standard, _)) => return error,
            Some((Ownership::Project, _)) => subjects.push(Subject::Project),
            Some((Ownership::Dependency, holder)) => {
                // A facade's item is defined in another package.
                let is_its = |it: &Package| {
                    defining.as_ref().is_some_and(|(name, _)| *name == it.name)
                        || holder.shelf.source.package.as_ref() == Some(it)
                };
                subjects.extend(
                    self.survey
                        .libraries
                        .iter()
                        .filter(|it| is_its(&it.package))
                        .map(Subject::Library),
                );
            }
            None if typed.path.depth() > 0 && name.starts_with(char::is_lowercase) => {
                subjects.push(Subject::Project)
            }
            None => subjects.extend(
                [Subject::Project]
                    .into_iter()
                    .chain(self.libraries.iter().copied().map(Subject::Library)),
            ),
        }
        // Cargo's tree does not say where a registry's package is, but the spans in its index do.
        let roots =
            catalog.select(Selector::Roots).filter(|it| it.ownership() == Ownership::Dependency);
        let manifests: Vec<_> =
            defining.into_iter().chain(roots.filter_map(|it| manifest_of(&it))).collect();
        let packages: Vec<_> =
            subjects.into_iter().flat_map(|it| self.survey.packages_of(it)).collect();
        let with_feature = |&(package, enabled): &(&'_ Package, _)| {
            let found =
                manifests.iter().find(|(name, _)| *name == package.name).map(|(_, path)| path);
            let manifest = Some(&package.manifest_path).filter(|it| it.is_file()).or(found)?;
            Some((package.name.clone(), feature_that_is_off(manifest, enabled, name)?))
        };
        let Some((package, FeatureHint { feature, is_definition })) =
            packages.par_iter().find_map_first(with_feature)
        else {
            return if holder.is_none() { without_crate(typed, error) } else { error };
        };
        let is_own =
            self.survey.packages_of(Subject::Project).iter().any(|(it, _)| it.name == package);
        let remedy = if is_own {
            format!("add `--features {feature}`")
        } else {
            format!("add `{feature}` to the features of `{package}` in your Cargo.toml")
        };
        let has = if is_definition { "has" } else { "may have" };
        let problem = format!(
            "no item has the path `{}`; `{package}` {has} `{name}` with its feature `{feature}`, which is off",
            typed.text
        );
        Error::new(ErrorKind::NotFound, problem, remedy)
    }
}

/// The name and the manifest of the package in whose folder the item is defined.
fn manifest_of(item: &Item) -> Option<(String, PathBuf)> {
    let (file, ..) = item.description().source?;
    let path = Path::new(file)
        .ancestors()
        .map(|it| it.join("Cargo.toml"))
        .find(|it| it.is_absolute() && it.is_file())?;
    Some((Manifest::read(&path).ok()?.get(&["package", "name"])?.as_str()?.to_owned(), path))
}

fn feature_that_is_off(path: &Path, enabled: &[String], name: &str) -> Option<FeatureHint> {
    let manifest = Manifest::read(path).ok()?;
    let root = manifest.get(&["lib", "path"]).and_then(|it| it.as_str()).unwrap_or("src/lib.rs");
    feature_with(&path.with_file_name(root), enabled, name)
}

/// Adds to the error for a path whose first name means nothing, if that looks like a crate's.
pub(super) fn without_crate(typed: &TypedPath, error: Error) -> Error {
    let name = typed.path.first();
    if typed.path.depth() == 0 || !name.starts_with(char::is_lowercase) {
        return error;
    }
    let (problem, nearest) = error.into_parts();
    let mut remedy =
        format!("`--fetch {name}` looks in the published crate, and runs its build script");
    if nearest.starts_with(lookup::NEAREST) {
        remedy = format!("{nearest}; {remedy}");
    }
    Error::new(ErrorKind::NotFound, format!("{problem}, and `{name}` is no dependency"), remedy)
}

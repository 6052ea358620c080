//! Explains why a dependency that a manifest names is not in the build.

use super::Survey;
use crate::base::error::{Error, ErrorKind};
use crate::read::project::Project;
use cargo_metadata::{Dependency, Package};

impl Survey {
    /// Returns the error for a path that starts with `name`, if a member has such a dependency.
    pub fn absent_dependency(&self, name: &str) -> Option<Error> {
        let (selected, others): (Vec<_>, Vec<_>) =
            self.project.metadata.packages.iter().partition(|it| self.is_selected(it));
        for member in selected {
            if let Some(dependency) = dependency_named(member, name) {
                return why_absent(member, dependency, name);
            }
        }
        let other = others
            .iter()
            .find(|it| it.name.replace('-', "_") == name || dependency_named(it, name).is_some())?;
        let problem =
            format!("`{name}` belongs to the member `{}`, which is not selected", other.name);
        Some(Error::new(
            ErrorKind::NotFound,
            problem,
            format!("add `-p {}` or `--workspace`", other.name),
        ))
    }
}

impl Project {
    /// Whether the manifest of any member has a dependency of this name.
    pub(crate) fn lists_dependency(&self, name: &str) -> bool {
        self.metadata.packages.iter().any(|member| dependency_named(member, name).is_some())
    }
}

fn dependency_named<'p>(member: &'p Package, name: &str) -> Option<&'p Dependency> {
    let is_named = |it: &&Dependency| {
        it.rename.iter().chain([&it.name]).any(|own| own.replace('-', "_") == name)
    };
    member.dependencies.iter().find(is_named)
}

fn why_absent(member: &Package, dependency: &Dependency, name: &str) -> Option<Error> {
    let mut causes = Vec::new();
    let mut remedies = Vec::new();
    if dependency.optional {
        causes.push("an optional dependency that is turned off".to_owned());
        remedies.push(format!("`--features {}`", enabling_feature(member, dependency)));
    }
    if let Some(platform) = &dependency.target {
        causes.push(format!("a dependency only for the platform `{platform}`"));
        remedies.push("`--target` with such a platform".to_owned());
    }
    if causes.is_empty() {
        return None;
    }
    let problem = format!("`{name}` is not in this build, because it is {}", causes.join(", and "));
    Some(Error::new(ErrorKind::NotFound, problem, format!("add {}", remedies.join(" and "))))
}

/// Returns the feature that turns the dependency on, and as little else as possible.
fn enabling_feature<'p>(member: &'p Package, dependency: &'p Dependency) -> &'p str {
    let name = dependency.rename.as_ref().unwrap_or(&dependency.name);
    let turns_it_on =
        |entry: &String| entry.trim_start_matches("dep:").split('/').next() == Some(name);
    let features = member.features.iter().filter(|(_, entries)| entries.iter().any(turns_it_on));
    features.min_by_key(|(_, entries)| entries.len()).map_or(name, |(feature, _)| feature)
}

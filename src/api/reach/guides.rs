//! The indexes of the dependencies that the guides name.

use super::{Reach, Scope};
use crate::base::error::{Error, Result};
use crate::base::limits::EXPLAINED_LINKS;
use crate::lookup::{self, Detail, Indexed, TypedPath};
use crate::read::project::{Manual, Project};

/// Returns the indexes that say what the paths mean, and for each path why it means nothing, if that is known.
/// Each path comes with whether its docs are needed too. `own` is the index of the project.
pub fn indexes_for(
    project: &Project,
    own: Indexed<'static>,
    manual: &Manual,
    paths: &[(&TypedPath, bool)],
) -> Result<(Vec<Indexed<'static>>, Vec<Option<Error>>)> {
    let (scope, survey) = (Scope::around(project, false), project.survey()?);
    let mut reach = Reach { indexes: vec![own], ..Reach::new(&scope, &survey, manual) };
    let mut failures = Vec::new();
    for &(typed, needs_docs) in paths {
        failures.push(reach.gather(typed).err());
        if needs_docs {
            reach.completely(typed, |catalog, manual, typed| {
                lookup::answer(catalog, manual, typed, Detail::Brief);
            });
        }
    }
    // A guide may have many labels that are no paths, so a bare name is sought only in the project's source.
    reach.libraries.clear();
    let misses = paths
        .iter()
        .zip(&mut failures)
        .filter(|((typed, _), failure)| failure.is_none() && reach.is_unknown(typed));
    for ((typed, _), failure) in misses.take(EXPLAINED_LINKS) {
        *failure = reach.behind_feature(typed);
    }
    Ok((reach.into_indexes(), failures))
}

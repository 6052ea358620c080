//! Reads the guides that belong to the packages of one run.

use super::place::{Owner, Ownership};
use crate::base::error::Result;
use crate::base::file_path::from_here;
use crate::base::wording::counted;
use crate::read::project::Project;
use crate::write::guide::{Guide, Search};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const ONLY_OTHERS: &str = "every guide is left alone, because each belongs to a package that is not selected\n  \
    help: select that package, or name the guides under `guides` in the `[package.metadata.fp-doc]` of this one";

pub struct Gathered<Place> {
    pub all: Vec<Guide>,
    /// What the run knows about each.
    pub(super) places: Vec<Place>,
    pub passed_over: PassedOver,
}

/// What a user has to be told about the files that were not taken.
#[derive(Default)]
pub struct PassedOver {
    pub warnings: Vec<String>,
    /// Says of each package that is not selected how many guides it has.
    pub of_other_packages: Vec<String>,
}

impl<Place> Gathered<Place> {
    /// `output` is never searched, and `docusaurus_pages` is the same if it is for that generator. `place_of`
    /// returns nothing for an owner that is not selected.
    pub(super) fn new(
        paths: &[PathBuf],
        ownership: &Ownership,
        output: Option<&Path>,
        docusaurus_pages: Option<&Path>,
        place_of: impl Fn(Option<Owner>) -> Option<Place>,
    ) -> Result<Self> {
        let root = ownership.project.map_or(Path::new("."), Project::workspace_root);
        let Search { files, mut warnings, .. } = Search::new(paths, root, output)?;
        let (mut all, mut places) = (Vec::new(), Vec::new());
        let mut counts: BTreeMap<PathBuf, usize> = BTreeMap::new();
        for (file, is_named) in files {
            let owner = ownership.owner_of(&file);
            let Some(place) = place_of(owner.clone()) else {
                *counts.entry(owner.map(|it| it.folder).unwrap_or_default()).or_default() += 1;
                continue;
            };
            let Some(mut guide) = Guide::read(file, is_named, &mut warnings)? else { continue };
            if !owner.is_some_and(|it| it.is_readme) {
                guide.read_as_docusaurus_would(docusaurus_pages);
            }
            all.push(guide);
            places.push(place);
        }
        if all.is_empty() && !counts.is_empty() {
            warnings.push(ONLY_OTHERS.to_owned());
        }
        let mut of_other_packages = Vec::new();
        for (folder, count) in counts {
            let (count, manifest) =
                (counted(count, "guide"), from_here(&folder.join("Cargo.toml")));
            of_other_packages
                .push(format!("{count} of {}, which is not selected", manifest.display()));
        }
        Ok(Self { all, places, passed_over: PassedOver { warnings, of_other_packages } })
    }
}

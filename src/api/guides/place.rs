//! Which package a guide belongs to.

use crate::api::Docs;
use crate::base::file_path::{real_path, way_down};
use crate::model::settings::{Manifest, Publication};
use crate::read::load::Crate;
use crate::read::origin::Role;
use crate::read::project::Project;
use std::path::{Path, PathBuf};

const MANIFEST: &str = "Cargo.toml";

/// A repository, or a folder of build products, is no part of a package around it.
const SIGNS_OF_A_BORDER: [&str; 2] = [".git", "CACHEDIR.TAG"];

/// Where a guide stands among the packages.
#[derive(Default)]
pub struct Place {
    /// The position among the loaded crates of the one that `crate` means in it.
    pub owner: Option<usize>,
    /// That crate's name.
    pub crate_name: Option<String>,
    /// A package's README is read on crates.io, where no link to a page would work.
    pub is_readme: bool,
}

/// The package in whose name a file speaks.
#[derive(Clone)]
pub struct Owner {
    pub folder: PathBuf,
    pub is_readme: bool,
}

/// Tells whose a guide is.
pub struct Ownership<'o> {
    /// The packages of this run.
    pub selected: Vec<&'o Publication>,
    pub project: Option<&'o Project>,
}

impl Ownership<'_> {
    /// Returns nothing for a file that is in no package, such as the book of a workspace.
    pub fn owner_of(&self, guide: &Path) -> Option<Owner> {
        let file = real_path(guide);
        let is_that_file = |readme: &Path| real_path(readme) == file;
        let nearest = self.package_around(&file);
        let is_nearest = |folder: &Path| nearest.as_ref() == Some(&real_path(folder));
        let owner = |folder: &Path, is_readme| Some(Owner { folder: real_path(folder), is_readme });

        // Several packages may share a README. It is that of the one whose folder holds it, if it names it.
        let mut showing: Vec<&Path> = Vec::new();
        for package in &self.selected {
            if package.readme.as_deref().is_some_and(is_that_file) {
                showing.push(&package.folder);
            }
        }
        for (manifest, readme) in self.project.into_iter().flat_map(Project::readmes) {
            if is_that_file(&readme) {
                showing.extend(manifest.parent());
            }
        }
        if let Some(folder) = showing.iter().find(|it| is_nearest(it)).or(showing.first()) {
            return owner(folder, true);
        }
        // A package may claim a guide outside its folder by naming it, but no other package's folder with it.
        let claims = |listed: &PathBuf| {
            let has_other_package =
                nearest.as_ref().is_some_and(|it| way_down(listed, it).is_some());
            way_down(listed, guide).is_some() && !has_other_package
        };
        let around = self.selected.iter().find(|it| is_nearest(&it.folder));
        match around.or(self.selected.iter().find(|it| it.guides.iter().any(claims))) {
            Some(package) => owner(&package.folder, false),
            None => owner(nearest.as_ref()?, false),
        }
    }

    /// The folder of the nearest package. A package that the whole project stands in is none of its own.
    fn package_around(&self, file: &Path) -> Option<PathBuf> {
        let above_project =
            self.project.and_then(|it| Some(real_path(it.workspace_root().parent()?)));
        for folder in file.ancestors().skip(1) {
            if above_project.as_ref().is_some_and(|above| above.starts_with(folder)) {
                break;
            }
            let path = folder.join(MANIFEST);
            if path.is_file()
                && let Ok(manifest) = Manifest::read(&path)
            {
                return manifest.get(&["package"]).map(|_| folder.to_owned());
            }
            if SIGNS_OF_A_BORDER.iter().any(|name| folder.join(name).exists()) {
                break;
            }
        }
        None
    }
}

impl Docs {
    /// The primary crates that the user may change, each with its position among all.
    pub(super) fn own_crates(&self) -> impl Iterator<Item = (usize, &Crate)> {
        let crates = self.graph.crates().iter().enumerate();
        crates
            .filter(|(_, it)| it.is_primary() && it.input.package().is_none_or(|it| it.is_local()))
    }

    pub(super) fn ownership<'o>(&'o self, project: Option<&'o Project>) -> Ownership<'o> {
        let selected =
            self.own_crates().filter_map(|(at, _)| self.settings[at].publication.as_ref());
        Ownership { selected: selected.collect(), project }
    }

    /// Returns nothing if the owner is a package that these docs do not cover.
    pub(super) fn place_for(&self, owner: &Owner) -> Option<Place> {
        let builds = |name: &str| {
            Manifest::read(&owner.folder.join(MANIFEST)).is_ok_and(|it| it.builds(name))
        };
        let is_its = |&(at, krate): &(usize, &Crate)| match &self.settings[at].publication {
            Some(package) => real_path(&package.folder) == owner.folder,
            None => builds(&krate.name),
        };
        let (at, krate) =
            self.own_crates().filter(is_its).min_by_key(|(_, it)| it.input.role == Role::Binary)?;
        Some(Place {
            owner: Some(at),
            crate_name: Some(krate.name.clone()),
            is_readme: owner.is_readme,
        })
    }
}

impl Place {
    /// Returns the path with the name of the guide's own crate for `crate`. A guide stands at the crate's
    /// root, so `self::` means the same.
    pub fn spelled_out(&self, path: &str) -> String {
        let (kind, rest) = path.split_at(path.find('@').map_or(0, |at| at + 1));
        let below_root = match (rest.strip_prefix("crate"), rest.strip_prefix("self")) {
            (Some(below), _) if below.is_empty() || below.starts_with("::") => below,
            (_, Some(below)) if below.starts_with("::") => below,
            _ => return path.to_owned(),
        };
        format!("{kind}{}{below_root}", self.crate_name.as_deref().unwrap_or("crate"))
    }
}

//! What the loaded crates have to do with the user's site and guides.

mod answers;
mod findings;
mod lasting;
mod names;
mod packages;
mod place;
mod sites;
mod view;
mod written;

pub use sites::{Linking, Pages};

use super::Docs;
use crate::base::error::Result;
use crate::base::file_path::from_here;
use crate::base::wording::counted;
use crate::check::{Diagnostic, GUIDE_DEPRECATED, GUIDE_LINK, GUIDE_REGION, Levels};
use crate::lookup::Catalog;
use crate::model::settings::{Flavor, Settings, SiteSettings};
use crate::read::project::Project;
use crate::signature::Context;
use crate::write::guide::{self, Guide, Navigation, Outline, Search, Tree};
use findings::Findings;
use names::{Far, Finder, Names};
use packages::Packages;
use place::Place;
use rayon::prelude::*;
use sites::{Embedders, Sites};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use view::{Shared, View};

/// The guides of one run.
#[derive(Default)]
pub struct Guides {
    pub all: Vec<Guide>,
    /// The place of each.
    places: Vec<Place>,
    pub warnings: Vec<String>,
    /// Says of each package that is not documented how many of its guides are left alone.
    pub skipped: Vec<String>,
}

/// What has to happen to the guides.
#[derive(Default)]
pub struct GuideChanges<'g> {
    /// Each guide that is not up to date, with the text that it should have.
    pub outdated: Vec<(&'g Guide, String)>,
    pub findings: Vec<Diagnostic>,
    pub warnings: Vec<String>,
}

impl Docs {
    /// The settings of the user's own crates. A published package must not say where files are written.
    fn own_settings(&self) -> impl Iterator<Item = &Settings> {
        self.own_crates().map(|(at, _)| &self.settings[at])
    }

    pub(crate) fn site_settings(&self) -> Result<SiteSettings> {
        let mut joint = SiteSettings::default();
        for settings in self.own_settings() {
            joint.join(&settings.site)?;
        }
        Ok(joint)
    }

    /// The guides that the settings name, for a command that has no output to agree on.
    pub(crate) fn configured_guides(&self) -> Vec<PathBuf> {
        self.own_settings().flat_map(|it| it.site.guides.clone().unwrap_or_default()).collect()
    }

    /// Whether these docs may have the text of a guide, so that they change with it.
    pub(crate) fn may_include(&self, guide: &Guide) -> bool {
        self.graph.crates().iter().any(|krate| krate.input.may_stem_from(&guide.path))
    }

    /// Reads the files that `paths` name, and the Markdown files in the folders, as far as they belong to
    /// these docs. The file or folder `output` is never searched.
    pub(crate) fn guides(
        &self,
        paths: &[PathBuf],
        project: Option<&Project>,
        output: Option<&Path>,
        flavor: Flavor,
    ) -> Result<Guides> {
        let root = project.map_or(Path::new("."), Project::workspace_root);
        let Search { files, warnings, .. } = Search::new(paths, root, output)?;
        let mut guides = Guides { warnings, ..Guides::default() };
        let ownership = self.ownership(project);
        let mut skipped: BTreeMap<PathBuf, usize> = BTreeMap::new();
        for (file, is_named) in files {
            let mut place = Place::default();
            if let Some(owner) = ownership.owner_of(&file) {
                let Some(found) = self.place_for(&owner) else {
                    *skipped.entry(owner.folder).or_default() += 1;
                    continue;
                };
                place = found;
            }
            let Some(mut guide) = Guide::read(file, is_named, &mut guides.warnings)? else {
                continue;
            };
            if !place.is_readme {
                guide.read_as_docusaurus_would(if flavor == Flavor::Docusaurus {
                    output
                } else {
                    None
                });
            }
            guides.all.push(guide);
            guides.places.push(place);
        }
        for (folder, count) in skipped {
            let (count, manifest) =
                (counted(count, "guide"), from_here(&folder.join("Cargo.toml")));
            guides.skipped.push(format!(
                "{count} of {}, which this run does not document",
                manifest.display()
            ));
        }
        if guides.all.is_empty() && !guides.skipped.is_empty() {
            guides.warnings.push(ONLY_OTHERS.to_owned());
        }
        Ok(guides)
    }

    pub(crate) fn outlines<'g>(&self, guides: &'g Guides) -> Vec<Outline<'g>> {
        let is_readme: Vec<bool> = guides.places.iter().map(|place| place.is_readme).collect();
        self.pool.install(|| guide::outlines(&guides.all, &is_readme))
    }

    /// Without a project, a guide can name only the loaded crates' items and those of the standard library.
    pub(crate) fn guide_changes<'g>(
        &self,
        guides: &Guides,
        outlines: &[Outline<'g>],
        linking: Linking,
        project: Option<&Project>,
        levels: &Levels,
    ) -> Result<GuideChanges<'g>> {
        if outlines.is_empty() {
            return Ok(GuideChanges::default());
        }
        self.with_context(|context| {
            let names = Names::new(self, context, outlines, &guides.places, project);
            let near = Catalog::new(&names.near);
            let near_meanings = names.meanings(&near);
            let far = match project {
                Some(project) => names.far(self, project, &near_meanings)?,
                None => Far::default(),
            };
            let catalogs = [&near, &Catalog::new(&far.indexes)];
            let finder =
                Finder { names: &names, near_meanings, far: &far, catalogs, manual: &self.manual };
            Ok(self.revised(context, outlines, &guides.places, linking, &finder, levels))
        })
    }

    fn revised<'g>(
        &self,
        context: &Context,
        outlines: &[Outline<'g>],
        places: &[Place],
        linking: Linking,
        finder: &Finder,
        levels: &Levels,
    ) -> GuideChanges<'g> {
        let sites = Sites::new(context, linking, outlines, places);
        let (embedders, packages) =
            (Embedders::new(&sites, linking), Packages::new(self, &finder.far.indexes));
        let shared = Shared { docs: self, linking, finder, embedders, packages };
        let revisions = outlines.par_iter().zip(places).map(|(outline, place)| {
            outline
                .revision(navigation(linking, outline.guide), &View::new(&shared, outline, place))
        });
        let revisions: Vec<_> = revisions.collect();

        let mut findings = Findings::default();
        let mut outdated = Vec::new();
        let defaults = Settings::default();
        for ((revision, outline), place) in revisions.into_iter().zip(outlines).zip(places) {
            let (guide, faults) = (outline.guide, revision.faults);
            outdated
                .extend(revision.text.filter(|text| *text != guide.text).map(|text| (guide, text)));
            let own = place.owner.map(|owner| &self.settings[owner]);
            let settings = own.or(self.own_settings().next()).unwrap_or(&defaults);
            for (check, faults) in [
                (&GUIDE_REGION, faults.regions),
                (&GUIDE_LINK, faults.links),
                (&GUIDE_DEPRECATED, faults.deprecations),
            ] {
                if let Some(level) = levels.of(check, settings) {
                    findings.add(check, level, faults);
                }
            }
        }
        GuideChanges { outdated, findings: findings.all, warnings: shared.embedders.warnings() }
    }
}

const ONLY_OTHERS: &str = "every guide is left alone, because each belongs to a package that this run does not document\n  \
    help: select that package, or name the guides under `guides` in the `[package.metadata.fp-doc]` of this one";

fn navigation<'a>(linking: Linking<'a>, guide: &Guide) -> Navigation<'a> {
    match (linking.pages, linking.front) {
        (Pages::Unknown, _) => Navigation::Unknown,
        _ if linking.outlasts_pages(guide) => Navigation::Impossible(
            "the pages go to the target folder, where no entry of a committed navigation may lead",
            "name a folder among your own pages with `-o`, or with the setting `output`",
        ),
        (Pages::Tree(folder), Some(front)) => {
            Navigation::Tree(Tree { folder, flavor: linking.flavor, front })
        }
        _ => Navigation::Impossible(
            "a `nav` region lists a folder of Markdown pages, and this output is none",
            "name a folder with `-o` and leave `--format` out, or do not name this guide",
        ),
    }
}

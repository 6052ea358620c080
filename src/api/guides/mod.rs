//! What the loaded crates have to do with the user's site and guides.

mod answers;
mod examples;
mod findings;
mod gather;
mod lasting;
mod names;
mod packages;
mod place;
mod sites;
mod view;
mod written;

pub use examples::{TestReport, test_guides};
pub use gather::PassedOver;
pub use sites::{Linking, Pages};

use super::Docs;
use crate::base::error::Result;
use crate::check::{Diagnostic, GUIDE_DEPRECATED, GUIDE_LINK, GUIDE_REGION, Levels};
use crate::lookup::Catalog;
use crate::model::settings::{Flavor, Settings, SiteSettings};
use crate::read::project::{Project, may_stem_from};
use crate::signature::Context;
use crate::write::guide::{self, Guide, Navigation, Outline, Tree};
use findings::Findings;
use gather::Gathered;
use names::{Far, Finder, Names};
use packages::Packages;
use place::{Owner, Place};
use rayon::prelude::*;
use sites::{Embedders, Sites};
use std::path::{Path, PathBuf};
use view::{Shared, View};

/// The guides of one run, each with its place.
pub type Guides = Gathered<Place>;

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
        self.graph.crates().iter().any(|krate| may_stem_from(&krate.input, &guide.path))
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
        let place_of =
            |owner: Option<Owner>| owner.map_or(Some(Place::default()), |it| self.place_for(&it));
        let docusaurus_pages = if flavor == Flavor::Docusaurus { output } else { None };
        Gathered::new(paths, &self.ownership(project), output, docusaurus_pages, place_of)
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
                    findings.add(check.name(), level, faults);
                }
            }
        }
        GuideChanges { outdated, findings: findings.all, warnings: shared.embedders.warnings() }
    }
}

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

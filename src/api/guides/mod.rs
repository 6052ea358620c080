//! What the loaded crates have to do with the user's site and guides.

mod names;
mod place;
mod view;

use super::Docs;
use crate::base::error::Result;
use crate::check::{Check, Diagnostic, GUIDE_LINK, GUIDE_REGION, Levels};
use crate::lookup::Catalog;
use crate::model::settings::{Settings, SiteSettings};
use crate::read::project::Project;
use crate::signature::Context;
use crate::write::guide::{Fault, Guide, Outline, Pages};
use names::{Far, Finder, Names};
use place::Place;
use rayon::prelude::*;
use view::{Embedders, Sites, View};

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
        let crates = self.graph.crates().iter().zip(&self.settings);
        let own = crates
            .filter(|(it, _)| it.is_primary() && it.input.package().is_none_or(|it| it.is_local()));
        own.map(|(_, settings)| settings)
    }

    pub(crate) fn site_settings(&self) -> Result<SiteSettings> {
        let mut joint = SiteSettings::default();
        for settings in self.own_settings() {
            joint.join(&settings.site)?;
        }
        Ok(joint)
    }

    /// The guides that the settings name, for a command that has no output to agree on.
    pub(crate) fn configured_guides(&self) -> Vec<std::path::PathBuf> {
        self.own_settings().flat_map(|it| it.site.guides.clone().unwrap_or_default()).collect()
    }

    /// Without a project, a guide can name only the loaded crates' items and those of the standard library.
    pub(crate) fn guide_changes<'g>(
        &self,
        guides: &'g [Guide],
        pages: Pages,
        project: Option<&Project>,
        levels: &Levels,
    ) -> Result<GuideChanges<'g>> {
        if guides.is_empty() {
            return Ok(GuideChanges::default());
        }
        self.with_context(|context| {
            let outline = |guide| (Guide::outline(guide), Place::of(context, guide));
            let outlines: Vec<_> = guides.par_iter().map(outline).collect();
            let names = Names::new(self, context, &outlines, project);
            let near = Catalog::new(&names.near);
            let near_meanings = names.meanings(&near);
            let far = match project {
                Some(project) => names.far(self, project, &near_meanings)?,
                None => Far::default(),
            };
            let catalogs = [&near, &Catalog::new(&far.indexes)];
            let finder =
                Finder { names: &names, near_meanings, far: &far, catalogs, manual: &self.manual };
            Ok(self.revised(context, &outlines, pages, &finder, levels))
        })
    }

    fn revised<'g>(
        &self,
        context: &Context,
        outlines: &[(Outline<'g>, Place)],
        pages: Pages,
        finder: &Finder,
        levels: &Levels,
    ) -> GuideChanges<'g> {
        let sites = Sites::new(context, self.options.signatures, pages, outlines);
        let embedders = Embedders::new(&sites, pages);
        let revisions = outlines.par_iter().map(|(outline, place)| {
            outline.revision(pages, &View::new(finder, &embedders, outline.guide, place))
        });
        let revisions: Vec<_> = revisions.collect();
        let mut changes =
            GuideChanges { warnings: embedders.warnings(), ..GuideChanges::default() };
        for (revision, (Outline { guide, .. }, _)) in revisions.into_iter().zip(outlines) {
            match revision.text {
                Ok(text) if text != guide.text => changes.outdated.push((*guide, text)),
                Ok(_) => {}
                Err(faults) => {
                    changes.findings.extend(self.findings(&GUIDE_REGION, guide, faults, levels))
                }
            }
            changes.findings.extend(self.findings(
                &GUIDE_LINK,
                guide,
                revision.link_faults,
                levels,
            ));
        }
        changes
    }

    fn findings(
        &self,
        check: &Check,
        guide: &Guide,
        faults: Vec<Fault>,
        levels: &Levels,
    ) -> Vec<Diagnostic> {
        let defaults = Settings::default();
        let Some(level) = levels.of(check, self.own_settings().next().unwrap_or(&defaults)) else {
            return Vec::new();
        };
        let finding = |it: Fault| {
            Diagnostic::in_guide(check, level, &guide.path, it.position, it.message, it.help)
                .about(it.source)
        };
        faults.into_iter().map(finding).collect()
    }
}

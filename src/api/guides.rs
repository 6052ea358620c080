//! What the loaded crates have to do with the user's site and guides.

use super::Docs;
use crate::base::error::Result;
use crate::check::{Diagnostic, GUIDE_REGION, Levels};
use crate::model::settings::{Settings, SiteSettings};
use crate::write::guide::{Guide, Pages, Revision};

/// What has to happen to the guides.
#[derive(Default)]
pub struct GuideChanges<'g> {
    /// Each guide that is not up to date, with the text that it should have.
    pub outdated: Vec<(&'g Guide, String)>,
    pub findings: Vec<Diagnostic>,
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

    pub(crate) fn guide_changes<'g>(
        &self,
        guides: &'g [Guide],
        pages: Pages,
        levels: &Levels,
    ) -> GuideChanges<'g> {
        let defaults = Settings::default();
        let level = levels.of(&GUIDE_REGION, self.own_settings().next().unwrap_or(&defaults));
        let mut changes = GuideChanges::default();
        for guide in guides {
            match (guide.revision(pages), level) {
                (Revision::Text(text), _) if text != guide.text => {
                    changes.outdated.push((guide, text))
                }
                (Revision::Faults(faults), Some(level)) => {
                    for it in faults {
                        let finding = Diagnostic::in_guide(
                            &GUIDE_REGION,
                            level,
                            &guide.path,
                            it.position,
                            it.message,
                            it.help,
                        );
                        changes.findings.push(finding);
                    }
                }
                _ => {}
            }
        }
        changes
    }
}

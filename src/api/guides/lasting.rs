//! Which URL of docs.rs a guide may keep. It has to work for whoever reads the committed file, and to stay
//! the same while the lock file changes.

use super::packages::Known;
use super::sites::{Pages, Way};
use super::view::View;
use crate::model::graph::{DocsRsUrl, docs_rs_root};
use crate::model::settings::Dependency;
use crate::model::term::{CrateId, ItemRef};
use crate::read::origin::Package;
use crate::write::page::Absence;

impl View<'_, '_, '_, '_> {
    /// Returns the URL that is to stand in the guide in the place of `url`.
    pub(super) fn lasting(&self, url: &str) -> Result<String, Absence> {
        let Some(online) = DocsRsUrl::parse(url) else { return Ok(url.to_owned()) };
        let site = self.embedder().site();
        let known = self.shared.packages.get(online.package, online.version);
        let version_of =
            |root| site.context.graph.crate_of(root).version.as_deref().unwrap_or("latest");
        if site.root_at(&online).is_some_and(|root| version_of(root) == online.version) {
            if let Some((krate, item)) = site.item_at(online.place)
                && let Some(absence) = site.absence_from_docs_rs(krate, item)
            {
                return self.in_place_of_docs_rs(krate, item, url).ok_or(absence);
            }
        } else if let Some(known) = known.filter(|it| it.package.is_local()) {
            self.refuse_unpublished(known)?;
        }
        match known.filter(|it| !self.needs_exact_version(it.package)) {
            Some(_) => Ok(format!(
                "{}/{}",
                docs_rs_root(online.package, compatible(online.version)),
                online.place
            )),
            None => Ok(url.to_owned()),
        }
    }

    /// The URL of the item's page in the output, if the guide can link to that.
    fn in_place_of_docs_rs(&self, krate: CrateId, item: ItemRef, url: &str) -> Option<String> {
        let linking = self.shared.linking;
        if matches!(linking.pages, Pages::Unknown) {
            // Nothing is written, and the run that writes the guide may well have pages.
            let may_have_pages = self.way != Way::Readme || self.has_links_to_pages;
            return may_have_pages.then(|| url.to_owned());
        }
        if !linking.has_pages_for(self.guide) {
            return None;
        }
        self.shared.embedders.of(Way::Pages).url(
            &self.embedding(1, 0, &|_| None),
            krate,
            item,
            None,
        )
    }

    fn refuse_unpublished(&self, known: &Known) -> Result<(), Absence> {
        if !known.is_for_crates_io() {
            return Err(Absence::Unpublished);
        }
        let listed = self.listed(known.package);
        if !listed.is_empty() && listed.iter().all(|it| it.requirement.is_none()) {
            return Err(Absence::PathDependency);
        }
        Ok(())
    }

    /// The entries for a package in the manifest of the guide's own, or else in those of all that are documented.
    fn listed(&self, package: &Package) -> Vec<&Dependency> {
        let docs = self.shared.docs;
        let mut crates: Vec<usize> = docs.own_crates().map(|(at, _)| at).collect();
        crates.retain(|&at| self.place.owner.is_none_or(|owner| owner == at));
        let publications =
            crates.into_iter().filter_map(|at| docs.settings[at].publication.as_ref());
        publications
            .flat_map(|it| &it.dependencies)
            .filter(|it| it.package == package.name)
            .collect()
    }

    /// The version of one of the user's own packages is no matter of the lock file, unless the guide's
    /// package depends on it.
    fn needs_exact_version(&self, package: &Package) -> bool {
        let listed = self.listed(package);
        let is_pinned =
            |it: &&Dependency| it.requirement.as_ref().is_some_and(|it| it.trim().starts_with('='));
        let is_own = package.is_local() && (listed.is_empty() || self.place.owner.is_none());
        is_own || listed.iter().any(is_pinned)
    }
}

/// The part of a version that all compatible ones share. To docs.rs, it stands for the newest of them.
fn compatible(version: &str) -> &str {
    let release = version.split('+').next().unwrap_or(version);
    // A prerelease is compatible with no other.
    if release.contains('-') {
        return version;
    }
    let mut ends = release.match_indices('.').map(|(at, _)| &release[..at]);
    ends.find(|start| start.contains(|digit| ('1'..='9').contains(&digit))).unwrap_or(version)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_compatible_part_ends_with_the_first_number_that_is_not_zero() {
        for (version, part) in [
            ("1.0.230", "1"),
            ("10.2.0", "10"),
            ("0.30.1+spec-1.1", "0.30"),
            ("0.0.5", "0.0.5"),
            ("2.0.0-rc.1", "2.0.0-rc.1"),
        ] {
            assert_eq!(super::compatible(version), part);
        }
    }
}

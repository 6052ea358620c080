//! Which package a guide belongs to.

use crate::base::file_path::{real_path, way_down};
use crate::read::project::Role;
use crate::signature::Context;
use crate::write::guide::Guide;

/// Where a guide stands among the packages.
pub struct Place {
    /// What `crate` means in it.
    pub crate_name: Option<String>,
    /// A package's README is read on crates.io, where no link to a page would work.
    pub is_readme: bool,
}

impl Place {
    pub fn of(context: &Context, guide: &Guide) -> Self {
        let (graph, file) = (context.graph, real_path(&guide.path));
        let mut candidates = Vec::new();
        let mut is_readme = false;
        for root in graph.roots() {
            let Some(package) = &context.settings(root).publication else { continue };
            let is_its_readme = package.readme.as_deref().map(real_path).as_ref() == Some(&file);
            is_readme |= is_its_readme;
            let (krate, way) = (graph.crate_of(root), way_down(&package.folder, &guide.path));
            if way.is_some() || is_its_readme {
                let distance = way.map_or(usize::MAX, |way| way.len());
                candidates.push((
                    !is_its_readme,
                    distance,
                    krate.input.role == Role::Binary,
                    &krate.name,
                ));
            }
        }
        Self { crate_name: candidates.into_iter().min().map(|(.., name)| name.clone()), is_readme }
    }

    /// Returns the path with the name of the guide's own crate for `crate`.
    pub fn spelled_out(&self, path: &str) -> String {
        let (kind, rest) = path.split_at(path.find('@').map_or(0, |at| at + 1));
        match (&self.crate_name, rest.strip_prefix("crate")) {
            (Some(name), Some(rest)) if rest.is_empty() || rest.starts_with("::") => {
                format!("{kind}{name}{rest}")
            }
            _ => path.to_owned(),
        }
    }
}

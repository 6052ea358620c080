//! A package in the user's cache that depends on published crates, so that a look-up can cover them.
//! The user's own project takes no part in it.

use super::cache::key_of;
use super::configuration::Configuration;
use super::{Cargo, Survey, user_cache};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::identifier::is_word_char;
use crate::base::output::{Mode, sync_file};
use cargo_metadata::semver::VersionReq;
use std::fs;
use std::time::Duration;
use toml_edit::Array;

const PACKAGE: &str = "fp-doc-fetched";

/// After this long, cargo chooses the newest versions again.
const LOCK_LIFETIME: Duration = Duration::from_secs(24 * 60 * 60);

impl Cargo {
    /// Writes the package for crates that are named as `NAME` or `NAME@VERSION`, and returns its options.
    pub(crate) fn for_fetched(&self, specs: &[String]) -> Result<Self> {
        let mut manifest = format!(
            "[package]\nname = '{PACKAGE}'\nedition = '2021'\n[lib]\npath = 'lib.rs'\n[workspace]\n[dependencies]\n"
        );
        for spec in specs {
            manifest += &self.dependency_line(spec)?;
        }
        let Some(cache) = user_cache::folder() else {
            return Err(Error::new(
                ErrorKind::Io,
                "`--fetch` finds no folder for your cache",
                "set `XDG_CACHE_HOME`",
            ));
        };
        let folder = cache.join("fetched").join(key_of(&manifest));
        sync_file(&folder.join("Cargo.toml"), manifest.as_bytes(), Mode::Write)?;
        sync_file(&folder.join("lib.rs"), b"", Mode::Write)?;
        let lock_file = folder.join("Cargo.lock");
        let age = fs::metadata(&lock_file)
            .and_then(|it| it.modified())
            .ok()
            .and_then(|it| it.elapsed().ok());
        if age > Some(LOCK_LIFETIME) && !self.offline && !self.frozen {
            // If it stays, the older versions are shown.
            let _ = fs::remove_file(lock_file);
        }
        let cargo = self.for_own_package(&folder.join("Cargo.toml"), &Configuration::ask(self)?)?;
        Ok(Self {
            target_dir: Some(cache.join("fetched/target")),
            target: self.target.clone(),
            quiet: self.quiet,
            ..cargo
        })
    }

    fn dependency_line(&self, spec: &str) -> Result<String> {
        let (name, version) = spec
            .split_once('@')
            .map_or((spec, "*".to_owned()), |(name, it)| (name, format!("={it}")));
        let is_name =
            !name.is_empty() && name.chars().all(|c| c.is_ascii() && (is_word_char(c) || c == '-'));
        let (Ok(version), true) = (VersionReq::parse(&version), is_name) else {
            let problem = format!("`--fetch {spec}` names no crate");
            return Err(Error::new(
                ErrorKind::Argument,
                problem,
                "write `NAME` or `NAME@VERSION`, as in `rand@0.8`",
            ));
        };
        let features = self.features.iter().flat_map(|list| list.split([',', ' ']));
        let features =
            Array::from_iter(features.filter_map(|it| it.strip_prefix(name)?.strip_prefix('/')));
        Ok(format!("{name} = {{ version = '{version}', features = {features} }}\n"))
    }
}

impl Survey {
    /// Whether the project is such a package, and so has no items of its own.
    pub fn is_fetched(&self) -> bool {
        self.project.metadata.packages.iter().all(|package| package.name == PACKAGE)
    }
}

//! Decides from the flags and the settings at which level each check runs.

use super::registry::{OF_ORDINARY_DOCS, PEDANTIC, WARNINGS};
use super::{Check, Level};
use crate::base::error::Result;
use crate::model::settings::Settings;

/// Changes to the levels of checks. They win over those in `Cargo.toml`.
#[derive(Clone, Debug, Default)]
pub struct Levels {
    deny: Vec<String>,
    warn: Vec<String>,
    allow: Vec<String>,
}

/// The list in which a name stands.
#[derive(Clone, Copy, PartialEq)]
enum Wish {
    Deny,
    Warn,
    Allow,
}

impl Levels {
    /// Makes the checks in `deny` errors and turns those in `allow` off. `warnings` stands for all
    /// warnings and `pedantic` for the checks that are off by default. A check's own name wins over both.
    ///
    /// # Errors
    /// If a name is not known.
    pub fn new(deny: Vec<String>, allow: Vec<String>) -> Result<Self> {
        Ok(Self { deny: known(deny)?, warn: Vec::new(), allow: known(allow)? })
    }

    /// Makes these checks warnings, which turns on those that are off by default.
    ///
    /// # Errors
    /// If a name is not known.
    pub fn with_warn(self, warn: Vec<String>) -> Result<Self> {
        Ok(Self { warn: known(warn)?, ..self })
    }

    /// Returns no level if the check is off. As in rustc, `warnings` reaches only what is a warning.
    pub(crate) fn of(&self, check: &Check, settings: &Settings) -> Option<Level> {
        let mut wish = self.wish(check.name(), settings);
        if check.is_pedantic() {
            wish = wish.or(self.wish(PEDANTIC, settings)).or(Some(Wish::Allow));
        }
        let for_warnings = self.wish(WARNINGS, settings);
        match wish {
            Some(Wish::Deny) => Some(Level::Error),
            Some(Wish::Allow) => None,
            None if check.level() == Level::Error => Some(Level::Error),
            None if for_warnings == Some(Wish::Allow) => None,
            _ if for_warnings == Some(Wish::Deny) => Some(Level::Error),
            _ => Some(Level::Warning),
        }
    }

    /// Whether a check is on that applies to a crate without markers.
    pub(crate) fn checks_ordinary_docs(&self, settings: &Settings) -> bool {
        OF_ORDINARY_DOCS.iter().any(|check| self.of(check, settings).is_some())
    }

    fn wish(&self, name: &str, settings: &Settings) -> Option<Wish> {
        let lists = [
            (&self.deny, Wish::Deny),
            (&self.allow, Wish::Allow),
            (&self.warn, Wish::Warn),
            (&settings.deny, Wish::Deny),
            (&settings.allow, Wish::Allow),
            (&settings.warn, Wish::Warn),
        ];
        let (_, wish) = lists.into_iter().find(|(list, _)| list.iter().any(|it| it == name))?;
        Some(wish)
    }
}

fn known(names: Vec<String>) -> Result<Vec<String>> {
    for name in names.iter().filter(|name| *name != WARNINGS && *name != PEDANTIC) {
        Check::named(name)?;
    }
    Ok(names)
}

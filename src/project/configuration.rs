//! The little of cargo's configuration that a recording has to know beforehand.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use toml_edit::{DocumentMut, Item};

/// A flag for the recorder, which rustdoc never sees. Cargo hashes it into the names under which it
/// remembers that docs are fresh, so a recording cannot be taken for the user's own `cargo doc`.
pub const MARKER_FLAG: &str = "--recorded-for-fp-doc";

/// The tables in order of precedence, each with the folder that its paths start from.
pub struct Configuration(Vec<(PathBuf, DocumentMut)>);

impl Configuration {
    /// `overrides` are the values of `--config`.
    pub fn read(overrides: &[&str]) -> Self {
        let here = env::current_dir().unwrap_or_default();
        let home = env::var_os("CARGO_HOME")
            .map(PathBuf::from)
            .or_else(|| Some(env::home_dir()?.join(".cargo")));
        let file = |path: PathBuf| {
            let table = std::fs::read_to_string(&path).ok()?.parse().ok()?;
            Some((path.parent()?.parent()?.to_owned(), table))
        };
        let given = overrides.iter().rev().filter_map(|value| {
            file(here.join(value)).or_else(|| Some((here.clone(), value.parse().ok()?)))
        });
        let folders = here.ancestors().map(|folder| folder.join(".cargo")).chain(home);
        let found = folders.filter_map(|folder| {
            file(folder.join("config")).or_else(|| file(folder.join("config.toml")))
        });
        Self(given.chain(found).collect())
    }

    fn build_keys(&self, key: &str) -> impl Iterator<Item = (&Path, &Item)> {
        self.0
            .iter()
            .filter_map(move |(base, table)| Some((&**base, table.get("build")?.get(key)?)))
    }

    /// The program that cargo would run as `name`: `rustc` or `rustdoc`.
    pub fn tool(&self, name: &str) -> OsString {
        let from_variable = ["", "CARGO_BUILD_"].into_iter().find_map(|prefix| {
            let program = env::var_os(format!("{prefix}{}", name.to_uppercase()))?;
            Some((env::current_dir().unwrap_or_default(), program))
        });
        let configured = || {
            let (base, program) = self.build_keys(name).next()?;
            Some((base.to_owned(), program.as_str()?.into()))
        };
        match from_variable.or_else(configured) {
            Some((base, program)) if Path::new(&program).components().count() > 1 => {
                base.join(program).into()
            }
            Some((_, program)) => program,
            None => name.into(),
        }
    }

    /// Whether [`MARKER_FLAG`] is sure to reach every crate and to be hashed. It is not where flags
    /// or a platform are set for a target, where paths are remapped, or where files are included.
    pub fn can_mark(&self) -> bool {
        let is_remapped = |text: &str| text.contains("--remap-path-prefix");
        let is_in_the_way = |(_, table): &(PathBuf, DocumentMut)| {
            let targets = table.get("target").and_then(Item::as_table_like);
            targets.is_some_and(|targets| {
                targets.iter().any(|(_, target)| target.get("rustdocflags").is_some())
            }) || table.contains_key("include")
        };
        let is_set_for_target = |(name, value): (OsString, OsString)| {
            let name = name.to_string_lossy();
            name == "CARGO_BUILD_TARGET"
                || (name.ends_with("RUSTDOCFLAGS")
                    && (name.starts_with("CARGO_TARGET_") || is_remapped(&value.to_string_lossy())))
        };
        !self.0.iter().any(is_in_the_way)
            && !env::vars_os().any(is_set_for_target)
            && self.build_keys("target").next().is_none()
            && !self.build_keys("rustdocflags").any(|(_, flags)| is_remapped(&flags.to_string()))
    }
}

/// Adds [`MARKER_FLAG`] to whichever source of flags cargo will use.
pub fn mark(command: &mut Command) {
    let sources = [("CARGO_ENCODED_RUSTDOCFLAGS", "\u{1f}"), ("RUSTDOCFLAGS", " ")];
    // Cargo joins this last one with the flags in its configuration.
    let (name, separator) = sources
        .into_iter()
        .find(|(name, _)| env::var_os(name).is_some())
        .unwrap_or(("CARGO_BUILD_RUSTDOCFLAGS", " "));
    let mut flags = env::var_os(name).unwrap_or_default();
    if !flags.is_empty() {
        flags.push(separator);
    }
    flags.push(MARKER_FLAG);
    command.env(name, flags);
}

//! Which rustc and rustdoc cargo's configuration names. A recording has to know that beforehand.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use toml_edit::DocumentMut;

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

    /// The program that cargo would run as `name`: `rustc` or `rustdoc`.
    pub fn tool(&self, name: &str) -> OsString {
        let from_variable = ["", "CARGO_BUILD_"].into_iter().find_map(|prefix| {
            let program = env::var_os(format!("{prefix}{}", name.to_uppercase()))?;
            Some((env::current_dir().unwrap_or_default(), program))
        });
        let configured = || {
            let mut tables = self.0.iter();
            let (base, program) =
                tables.find_map(|(base, table)| Some((base, table.get("build")?.get(name)?)))?;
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
}

//! Reads the list that rustc or rustdoc writes of what it has read.

use std::path::{Path, PathBuf};

/// The files and variables that went into a crate.
#[derive(Default)]
pub struct DepInfo {
    /// The crate's root comes first.
    pub files: Vec<PathBuf>,
    /// The names of the variables that `env!` and its relatives have read.
    pub variables: Vec<String>,
}

impl DepInfo {
    /// Reads a `.d` file, which has the syntax of a Makefile.
    pub fn read(path: &Path) -> Option<Self> {
        let mut info = Self::default();
        for line in std::fs::read_to_string(path).ok()?.lines() {
            if let Some(variable) = line.strip_prefix("# env-dep:") {
                let name = variable.split_once('=').map_or(variable, |(name, _value)| name);
                info.variables.push(name.to_owned());
            } else if let Some(file) = line.strip_suffix(':') {
                // Every file has an empty rule of its own.
                info.files.push(file.replace("\\ ", " ").into());
            }
        }
        Some(info)
    }

    /// Reads the list for a compiled crate. Beside `libgear-HASH.rmeta`, it is in `gear-HASH.d`.
    pub fn beside(compiled: &Path) -> Option<Self> {
        let stem = compiled.file_stem()?.to_str()?;
        Self::read(
            &compiled.with_file_name(format!("{}.d", stem.strip_prefix("lib").unwrap_or(stem))),
        )
    }

    pub fn add(&mut self, other: Self) {
        self.files.extend(other.files);
        self.variables.extend(other.variables);
    }
}

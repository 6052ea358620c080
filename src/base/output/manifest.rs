//! The list of files that fp-doc wrote into a folder, and how to tell that each is still that file.
//! `docs/formats.md` specifies it.

use crate::base::error::{Error, ErrorKind, Result};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Component, Path};

pub const FILE_NAME: &str = ".fp-doc-manifest.json";
const VERSION: u32 = 1;

#[derive(Deserialize)]
struct Versioned {
    version: u32,
}

#[derive(Serialize, Deserialize)]
pub struct Manifest {
    version: u32,
    pub files: BTreeSet<String>,
    /// A generated file has one of these, and keeps it when a script edits it. If there are none,
    /// every listed file counts as fp-doc's.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    phrases: Vec<String>,
    /// They stand in for the phrase in the files that have none.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    checksums: BTreeMap<String, u32>,
    /// The files that a run is replacing or deleting. After a killed run, they may have any content.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub pending: BTreeSet<String>,
}

impl Manifest {
    /// Lists the files, each of which comes with its content.
    pub fn new<'f>(files: impl Iterator<Item = (&'f str, &'f [u8])>, phrases: &[&str]) -> Self {
        let mut manifest = Self {
            version: VERSION,
            files: BTreeSet::new(),
            phrases: phrases.iter().map(|&phrase| phrase.to_owned()).collect(),
            checksums: BTreeMap::new(),
            pending: BTreeSet::new(),
        };
        for (name, content) in files {
            manifest.files.insert(name.to_owned());
            if !phrases.is_empty() && !manifest.has_phrase(content) {
                manifest.checksums.insert(name.to_owned(), checksum(content));
            }
        }
        manifest
    }

    /// Without a manifest, fp-doc has written no file into the folder.
    pub fn read(folder: &Path) -> Result<Self> {
        let path = folder.join(FILE_NAME);
        let bytes = match std::fs::read(&path) {
            Ok(bytes) => bytes,
            Err(error) if is_absence(&error) => return Ok(Self::new(std::iter::empty(), &[])),
            Err(error) => return Err(Error::reading(&path, error)),
        };
        let text = crate::base::encoding::decode(bytes).map_err(|cause| damaged(&path, cause))?;
        let Versioned { version } =
            serde_json::from_str(&text).map_err(|error| damaged(&path, error))?;
        if version > VERSION {
            let cause = format!(
                "the manifest has version {version}, and this fp-doc reads version {VERSION}"
            );
            let remedy = "update fp-doc, or write to another folder";
            return Err(Error::in_file(ErrorKind::Output, &path, cause, remedy));
        }
        let manifest: Self = serde_json::from_str(&text).map_err(|error| damaged(&path, error))?;
        if let Some(outside) = manifest.files.iter().find(|file| !is_inside(file)) {
            return Err(damaged(&path, format!("`{outside}` is not inside the folder")));
        }
        Ok(manifest)
    }

    /// Whether the file is listed, and nobody has put another in its place.
    pub fn owns(&self, folder: &Path, name: &str) -> bool {
        if !self.files.contains(name) {
            return false;
        }
        if self.phrases.is_empty() || self.pending.contains(name) {
            return true;
        }
        let path = folder.join(name);
        // Reading a pipe would never end.
        if !path.is_file() {
            return false;
        }
        let Ok(content) = std::fs::read(path) else { return false };
        match self.checksums.get(name) {
            Some(&written) => checksum(&content) == written,
            None => self.has_phrase(&content),
        }
    }

    fn has_phrase(&self, content: &[u8]) -> bool {
        self.phrases.iter().any(|it| memchr::memmem::find(content, it.as_bytes()).is_some())
    }

    pub fn encode(&self) -> Vec<u8> {
        let mut json = serde_json::to_vec_pretty(self).expect("strings and numbers serialize");
        json.push(b'\n');
        json
    }
}

/// White space does not count, because git and formatters change it.
fn checksum(content: &[u8]) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    for word in content.split(u8::is_ascii_whitespace) {
        hasher.update(word);
    }
    hasher.finalize()
}

fn is_absence(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory)
}

fn damaged(path: &Path, cause: impl std::fmt::Display) -> Error {
    let remedy = "restore it, or delete it and the files that fp-doc wrote here";
    Error::in_file(ErrorKind::Output, path, format!("the manifest is damaged: {cause}"), remedy)
}

fn is_inside(file: &str) -> bool {
    !file.is_empty()
        && Path::new(file).components().all(|component| matches!(component, Component::Normal(_)))
}

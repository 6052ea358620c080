//! The list of files that fp-doc wrote into a folder. `docs/formats.md` specifies it.

use crate::base::error::{Error, ErrorKind, Result};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::io;
use std::path::{Component, Path};

pub const FILE_NAME: &str = ".fp-doc-manifest.json";
const VERSION: u32 = 1;

#[derive(Deserialize)]
struct Versioned {
    version: u32,
}

#[derive(Serialize, Deserialize)]
struct Manifest<Paths> {
    version: u32,
    files: Paths,
}

/// Returns the files that fp-doc has written into the folder. Without a manifest there are none.
pub fn read(folder: &Path) -> Result<BTreeSet<String>> {
    let path = folder.join(FILE_NAME);
    let bytes = match std::fs::read(&path) {
        Ok(bytes) => bytes,
        Err(error) if is_absence(&error) => return Ok(BTreeSet::new()),
        Err(error) => return Err(Error::reading(&path, error)),
    };
    let text = crate::base::encoding::decode(bytes).map_err(|cause| damaged(&path, cause))?;
    let Versioned { version } =
        serde_json::from_str(&text).map_err(|error| damaged(&path, error))?;
    if version > VERSION {
        let cause =
            format!("the manifest has version {version}, and this fp-doc reads version {VERSION}");
        let remedy = "update fp-doc, or write to another folder";
        return Err(Error::in_file(ErrorKind::Output, &path, cause, remedy));
    }
    let manifest: Manifest<BTreeSet<String>> =
        serde_json::from_str(&text).map_err(|error| damaged(&path, error))?;
    if let Some(outside) = manifest.files.iter().find(|file| !is_inside(file)) {
        return Err(damaged(&path, format!("`{outside}` is not inside the folder")));
    }
    Ok(manifest.files)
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

pub fn encode(files: &BTreeSet<&str>) -> Vec<u8> {
    let mut json = serde_json::to_vec_pretty(&Manifest { version: VERSION, files })
        .expect("a list of strings serializes");
    json.push(b'\n');
    json
}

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

/// Nothing, if the folder has no manifest.
pub fn read(folder: &Path) -> Result<BTreeSet<String>> {
    let path = folder.join(FILE_NAME);
    let bytes = match std::fs::read(&path) {
        Err(error)
            if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) =>
        {
            return Ok(BTreeSet::new());
        }
        read => read.map_err(|error| Error::reading(&path, error))?,
    };
    let damaged = |cause: &dyn std::fmt::Display| {
        let remedy = "restore it, or delete it and the files that fp-doc wrote here";
        Error::in_file(
            ErrorKind::Output,
            &path,
            format_args!("the manifest is damaged: {cause}"),
            remedy,
        )
    };
    let text = crate::base::encoding::decode(bytes).map_err(|cause| damaged(&cause))?;
    let Versioned { version } = serde_json::from_str(&text).map_err(|error| damaged(&error))?;
    if version > VERSION {
        let cause =
            format!("the manifest has version {version}, and this fp-doc reads version {VERSION}");
        return Err(Error::in_file(
            ErrorKind::Output,
            &path,
            cause,
            "update fp-doc, or write to another folder",
        ));
    }
    let Manifest::<BTreeSet<String>> { files, .. } =
        serde_json::from_str(&text).map_err(|error| damaged(&error))?;
    match files.iter().find(|file| !is_inside(file)) {
        Some(outside) => Err(damaged(&format_args!("`{outside}` is not inside the folder"))),
        None => Ok(files),
    }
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

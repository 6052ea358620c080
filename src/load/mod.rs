//! Reads rustdoc JSON into [`Crate`]. No other module knows format versions or encodings.

mod attributes;
mod boxed_async;
mod bytes;
mod compact;
mod condition;
mod document;
mod implied;
mod in_order;
mod item;
mod list_lengths;
mod mentions;
mod model;
mod repair;
mod scanner;
#[cfg(test)]
mod tests;

pub use attributes::NOTE_OPENING;
pub use condition::Condition;
pub use mentions::{for_each_path, generics_of};
pub use model::*;

use crate::base::buffer::Buffer;
use crate::base::error::{Error, ErrorKind, Result};
use crate::project::Input;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

/// The versions of rustdoc's JSON format that are read. Newer ones are tried.
pub const FORMAT_VERSIONS: RangeInclusive<u32> = 39..=rustdoc_types::FORMAT_VERSION;

/// Stands for a construct of a newer format.
pub const PLACEHOLDER: &str = "/* unknown to fp-doc */";

/// The inputs with each folder replaced by its JSON files, and no file twice.
pub fn files(inputs: &[Input]) -> Result<Vec<Input>> {
    let mut files = Vec::new();
    for input in inputs {
        match &input.path {
            Some(folder) if folder.is_dir() => {
                files.extend(json_files(folder)?.into_iter().map(Input::path))
            }
            _ => files.push(input.clone()),
        }
    }
    let mut seen = std::collections::HashSet::new();
    files.retain(|input| {
        seen.insert(input.path.as_ref().map(|path| path.canonicalize().unwrap_or(path.clone())))
    });
    Ok(files)
}

fn json_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in folder.read_dir().map_err(|error| Error::reading(folder, error))? {
        let entry = entry.map_err(|error| Error::reading(folder, error))?;
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if !name.starts_with('.')
            && [".json", ".json.gz", ".json.zst"].iter().any(|ending| name.ends_with(ending))
        {
            files.push(entry.path());
        }
    }
    if files.is_empty() {
        return Err(Error::in_file(
            ErrorKind::Input,
            folder,
            "the folder holds no JSON file",
            document::HOW_TO_GENERATE,
        ));
    }
    files.sort();
    Ok(files)
}

pub fn read(input: &Input) -> Result<Crate> {
    parse(bytes::read(input)?, input)
}

fn parse(json: Buffer, input: &Input) -> Result<Crate> {
    if let Some(text) = bytes::as_text(&json) {
        let krate = document::parse(text, input)?;
        return Ok(Crate { json, ..krate });
    }
    let text = bytes::into_text(json.into_vec(), input.label())?;
    let krate = document::parse(&text, input)?;
    Ok(Crate { json: text.into(), ..krate })
}

/// One entry of a document's tables, however it is spelled.
fn from_json<'a, T: serde::Deserialize<'a>>(json: &'a str) -> Option<T> {
    in_order::parse(json).or_else(|| serde_json::from_str(json).ok())
}

/// Reads a document that is already in memory.
#[cfg(any(test, fuzzing))]
pub fn read_bytes(bytes: Vec<u8>) -> Result<Crate> {
    parse(Buffer::Heap(bytes), &Input::stdin())
}

//! Brings a folder up to date.
//!
//! The manifest names a file before the file is written, and forgets it only once it is deleted.
//! So wherever a run is killed, the next one knows every file that is ours.

use super::{Changes, Files, Mode, holds, manifest, sync_file, temporary_path, write_atomically};
use crate::base::buffer::Buffer;
use crate::base::error::{Error, ErrorKind, Result};
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::fs;
use std::io;
use std::path::Path;

pub fn sync(files: &Files, folder: &Path, mode: Mode) -> Result<Changes> {
    let is_new = !folder.exists();
    if !is_new && !folder.is_dir() {
        return Err(Error::in_file(
            ErrorKind::Output,
            folder,
            "it is a file, and this output is a folder",
            "name a folder with `-o`",
        ));
    }
    let _lock = if mode == Mode::Write { lock(folder)? } else { None };
    let owned = manifest::read(folder)?;
    let wanted: BTreeSet<&str> = files.contents.keys().map(String::as_str).collect();
    let is_outdated =
        |&(file, content): &(&String, &Buffer)| is_new || !holds(&folder.join(file), content);
    let outdated: Vec<(&String, &Buffer)> = files.contents.par_iter().filter(is_outdated).collect();
    let obsolete: Vec<&str> =
        owned.iter().map(String::as_str).filter(|file| !wanted.contains(file)).collect();
    let changes = Changes {
        outdated: outdated.iter().map(|(file, _)| folder.join(file)).collect(),
        obsolete: obsolete
            .iter()
            .map(|file| folder.join(file))
            .filter(|path| path.is_file())
            .collect(),
    };
    if mode == Mode::Check {
        return Ok(changes);
    }

    let parents = subfolders(outdated.iter().map(|(file, _)| file.as_str()));
    if !is_new {
        refuse_links(folder, parents.iter().chain(&subfolders(obsolete.iter().copied())))?;
        refuse_foreign_files(
            folder,
            outdated.iter().map(|(file, _)| *file).filter(|file| !owned.contains(*file)),
            &obsolete,
        )?;
    }
    let manifest_path = folder.join(manifest::FILE_NAME);
    let record =
        |files: &BTreeSet<&str>| sync_file(&manifest_path, &manifest::encode(files), Mode::Write);
    record(&wanted.iter().chain(&obsolete).copied().collect())?;
    // Deleting comes first: where case is ignored, an obsolete name can be a wanted one.
    for file in &obsolete {
        remove(folder, file)?;
    }
    for parent in parents.iter().map(|parent| folder.join(parent)) {
        fs::create_dir_all(&parent).map_err(|error| Error::writing(&parent, error))?;
    }
    let write = |(file, content): (&String, &Buffer)| {
        let path = folder.join(file);
        let is_needed = outdated.binary_search_by_key(&file, |(outdated, _)| outdated).is_ok()
            || (!obsolete.is_empty() && !path.exists());
        match is_needed {
            true => write_atomically(&path, content, files.executables.contains(file))
                .map_err(|error| Error::writing(&path, error)),
            false => {
                let _ = fs::remove_file(temporary_path(&path));
                Ok(())
            }
        }
    };
    files.contents.par_iter().try_for_each(write)?;
    record(&wanted)?;
    Ok(changes)
}

/// Creates the folder, and keeps other runs out of it where the system can lock a folder.
fn lock(folder: &Path) -> Result<Option<fs::File>> {
    fs::create_dir_all(folder).map_err(|error| Error::writing(folder, error))?;
    Ok(fs::File::open(folder).ok().filter(|handle| handle.lock().is_ok()))
}

fn subfolders<'a>(files: impl Iterator<Item = &'a str>) -> BTreeSet<&'a str> {
    files.flat_map(|file| file.match_indices('/').map(|(slash, _)| &file[..slash])).collect()
}

fn refuse_links<'a>(folder: &Path, subfolders: impl Iterator<Item = &'a &'a str>) -> Result<()> {
    let paths = subfolders.chain([&manifest::FILE_NAME]).map(|subfolder| folder.join(subfolder));
    match paths.into_iter().find(|path| path.is_symlink()) {
        Some(link) => Err(Error::in_file(
            ErrorKind::Output,
            &link,
            "it is a link, which could lead outside the output folder",
            "remove it, or choose another folder with `-o`",
        )),
        None => Ok(()),
    }
}

fn refuse_foreign_files<'a>(
    folder: &Path,
    unlisted: impl Iterator<Item = &'a String>,
    obsolete: &[&str],
) -> Result<()> {
    let is_foreign = |file: &&String| {
        folder.join(file).symlink_metadata().is_ok()
            && !obsolete
                .iter()
                .any(|ours| ours.eq_ignore_ascii_case(file) && is_same_file(folder, ours, file))
    };
    let foreign: Vec<&String> = unlisted.filter(is_foreign).collect();
    let Some(first) = foreign.first() else { return Ok(()) };
    let others = match foreign.len() - 1 {
        0 => String::new(),
        count => format!(", like {}", crate::base::wording::counted(count, "other file")),
    };
    Err(Error::in_file(
        ErrorKind::Output,
        folder.join(first),
        format_args!("fp-doc did not write this file, and it is in the way{others}"),
        "move it away, or choose another folder with `-o`",
    ))
}

fn is_same_file(folder: &Path, a: &str, b: &str) -> bool {
    folder.join(a).canonicalize().is_ok_and(|a| folder.join(b).canonicalize().is_ok_and(|b| a == b))
}

/// Also removes the folders that this leaves empty.
fn remove(folder: &Path, file: &str) -> Result<()> {
    let path = folder.join(file);
    for path in [temporary_path(&path), path] {
        match fs::remove_file(&path) {
            Err(error) if error.kind() != io::ErrorKind::NotFound && path.is_file() => {
                return Err(Error::writing(&path, error));
            }
            _ => {}
        }
    }
    let _ = file
        .rmatch_indices('/')
        .try_for_each(|(slash, _)| fs::remove_dir(folder.join(&file[..slash])));
    Ok(())
}

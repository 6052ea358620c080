//! Brings a folder up to date.
//!
//! The manifest names a file before the file is written, and forgets it only once it is deleted.
//! So wherever a run is killed, the next one knows every file that is ours.
//!
//! A file that somebody has put in the place of ours is never replaced or deleted.

use super::manifest::Manifest;
use super::{Changes, Files, Mode, file, manifest, sync_file};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::wording::counted;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;
use std::collections::BTreeSet;
use std::fs;
use std::hash::BuildHasher;
use std::io;
use std::path::{Path, PathBuf};

/// How a folder differs from the files that it should hold. All names are relative to it.
struct Difference<'a> {
    folder: &'a Path,
    files: &'a Files,
    /// What the last run has written.
    manifest: &'a Manifest,
    /// The wanted files that are missing or have other content.
    outdated: BTreeSet<&'a str>,
    /// The owned files that are no longer wanted.
    obsolete: BTreeSet<&'a str>,
    /// The files that are the user's now, and that the output can do without.
    kept: BTreeSet<&'a str>,
}

pub fn sync(files: &Files, folder: &Path, mode: Mode) -> Result<Changes> {
    if folder.exists() && !folder.is_dir() {
        let cause = "it is a file, and this output is a folder";
        return Err(Error::in_file(ErrorKind::Output, folder, cause, "name a folder with `-o`"));
    }
    let _lock = if mode == Mode::Write { lock(folder)? } else { None };
    let manifest = Manifest::read(folder)?;
    let difference = Difference::find(folder, files, &manifest);
    let changes = difference.changes();
    if mode == Mode::Write {
        difference.refuse_links()?;
        difference.refuse_foreign_files()?;
        difference.apply()?;
    }
    Ok(changes)
}

/// Creates the folder, and keeps other runs out of it where the file system has locks.
fn lock(folder: &Path) -> Result<Option<fs::File>> {
    fs::create_dir_all(folder).map_err(|error| Error::writing(folder, error))?;
    let handle = if cfg!(windows) { stand_in_file(folder) } else { fs::File::open(folder) };
    Ok(handle.ok().filter(|handle| handle.lock().is_ok()))
}

/// Windows locks only files. This one is among the user's temporary files, so that the output has
/// nothing but docs.
fn stand_in_file(folder: &Path) -> io::Result<fs::File> {
    let name = format!("fp-doc-{:016x}.lock", FxBuildHasher.hash_one(folder.canonicalize()?));
    let path = std::env::temp_dir().join(name);
    fs::File::options().create(true).write(true).truncate(false).open(path)
}

impl<'a> Difference<'a> {
    fn find(folder: &'a Path, files: &'a Files, manifest: &'a Manifest) -> Self {
        let wanted = files.contents.par_iter();
        let outdated = wanted.filter(|(name, content)| !files.is_held(&folder.join(name), content));
        let mut outdated: BTreeSet<&str> = outdated.map(|(name, _)| name.as_str()).collect();
        let is_the_users = |name: &str| folder.join(name).is_file() && !manifest.owns(folder, name);

        let mut kept = BTreeSet::new();
        for &name in &files.yielding {
            if is_the_users(name) && outdated.remove(name) {
                kept.insert(name);
            }
        }
        let mut obsolete = BTreeSet::new();
        for name in manifest.files.iter().filter(|name| !files.contents.contains_key(*name)) {
            if is_the_users(name) {
                kept.insert(name);
            } else {
                obsolete.insert(name.as_str());
            }
        }
        Self { folder, files, manifest, outdated, obsolete, kept }
    }

    fn changes(&self) -> Changes {
        let paths = |names: &BTreeSet<&str>| -> Vec<PathBuf> {
            names.iter().map(|name| self.folder.join(name)).collect()
        };
        let mut obsolete = paths(&self.obsolete);
        obsolete.retain(|path| path.is_file());
        Changes { outdated: paths(&self.outdated), obsolete, kept: paths(&self.kept) }
    }

    fn refuse_links(&self) -> Result<()> {
        let touched = subfolders(self.outdated.iter().chain(&self.obsolete).copied());
        for name in touched.into_iter().chain([manifest::FILE_NAME]) {
            let path = self.folder.join(name);
            if path.is_symlink() {
                let cause = "it is a link, which could lead outside the output folder";
                let remedy = "remove it, or choose another folder with `-o`";
                return Err(Error::in_file(ErrorKind::Output, path, cause, remedy));
            }
        }
        Ok(())
    }

    fn refuse_foreign_files(&self) -> Result<()> {
        let foreign: Vec<_> = self.outdated.par_iter().filter(|it| self.is_foreign(it)).collect();
        let Some((first, others)) = foreign.split_first() else { return Ok(()) };
        let (mut cause, mut remedy) = (
            "fp-doc did not write this file, and it is in the way".to_owned(),
            "move it away, or choose another folder with `-o`",
        );
        if self.manifest.files.contains(**first) {
            cause = "it is no longer the file that fp-doc wrote, and it is in the way".to_owned();
            remedy = "move it away or delete it; a script that edits the pages has to keep \
                      the comment which says that they are generated";
        }
        if !others.is_empty() {
            cause += &format!(", like {}", counted(others.len(), "other file"));
        }
        Err(Error::in_file(ErrorKind::Output, self.folder.join(first), cause, remedy))
    }

    fn is_foreign(&self, name: &str) -> bool {
        let path = self.folder.join(name);
        if path.symlink_metadata().is_err() || self.manifest.owns(self.folder, name) {
            return false;
        }
        // Where the file system ignores case, it may be one of ours in another spelling.
        let mut namesakes = self.obsolete.iter().filter(|ours| ours.eq_ignore_ascii_case(name));
        !namesakes.any(|ours| is_same_file(&self.folder.join(ours), &path))
    }

    fn apply(&self) -> Result<()> {
        let wanted = || self.files.iter().filter(|(name, _)| !self.kept.contains(name));
        let mut manifest = Manifest::new(wanted(), self.files.phrases);
        manifest.files.extend(self.obsolete.iter().map(|&name| name.to_owned()));
        let touched =
            self.outdated.union(&self.obsolete).filter(|it| self.folder.join(it).exists());
        manifest.pending = touched.map(|&name| name.to_owned()).collect();
        self.write_manifest(&manifest)?;
        // Deleting comes first, because where case is ignored an obsolete name can be a wanted one.
        for name in &self.obsolete {
            self.remove(name)?;
        }
        for name in subfolders(self.outdated.iter().copied()) {
            let path = self.folder.join(name);
            fs::create_dir_all(&path).map_err(|error| Error::writing(&path, error))?;
        }
        Vec::from_iter(wanted())
            .par_iter()
            .try_for_each(|(name, content)| self.write(name, content))?;
        manifest.files.retain(|name| !self.obsolete.contains(name.as_str()));
        manifest.pending.clear();
        self.write_manifest(&manifest)
    }

    fn write_manifest(&self, manifest: &Manifest) -> Result<()> {
        sync_file(&self.folder.join(manifest::FILE_NAME), &manifest.encode(), Mode::Write)?;
        Ok(())
    }

    fn write(&self, name: &str, content: &[u8]) -> Result<()> {
        let path = self.folder.join(name);
        if !self.outdated.contains(name) && path.exists() {
            file::remove_leftover(&path);
            return Ok(());
        }
        file::write_atomically(&path, content, self.files.permissions(name))
            .map_err(|error| Error::writing(&path, error))
    }

    /// Removes a file, and the folders that this leaves empty.
    fn remove(&self, name: &str) -> Result<()> {
        let path = self.folder.join(name);
        file::remove_leftover(&path);
        if let Err(error) = fs::remove_file(&path)
            && path.is_file()
        {
            return Err(Error::writing(&path, error));
        }
        for (slash, _) in name.rmatch_indices('/') {
            if fs::remove_dir(self.folder.join(&name[..slash])).is_err() {
                break;
            }
        }
        Ok(())
    }
}

/// Every folder on the way to one of the files.
fn subfolders<'a>(names: impl Iterator<Item = &'a str>) -> BTreeSet<&'a str> {
    names.flat_map(|name| name.match_indices('/').map(|(slash, _)| &name[..slash])).collect()
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(one), Ok(other)) if one == other)
}

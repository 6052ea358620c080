//! Keeps what rustdoc has made for as long as it is current.
//!
//! Each crate has one [`CacheEntry`], whose content is void once the crate gets a new *version*. For a
//! selected crate, that is when cargo finds its docs out of date.
//!
//! An entry holds [`Product`]s, such as the JSON. Cargo overlooks a few changes: those to a file
//! that is included from outside the package, and to a variable that `env!` reads. So each product
//! also has a *stamp*, which lists what rustdoc says that it has read. The stamp is removed first
//! and written last, so a run that is killed leaves none.

use super::file_state::{FileState, Time};
use crate::base::error::{Error, Result};
use crate::read::origin::DepInfo;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};

const VERSION_FILE: &str = "version";
const HISTORY_FILE: &str = "history";
const STAMP_FILE: &str = "stamp";

/// A product that is older than these 30 days is removed. Nothing else tells that a version of a
/// dependency has left the project for good.
const LIFETIME: Time = 30 * 24 * 60 * 60 * 1_000_000_000;

/// A short name for a value. Another build of fp-doc may choose another, and starts afresh then.
pub fn key_of(value: &impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    (env!("CARGO_PKG_VERSION"), value).hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

pub struct Cache {
    folder: PathBuf,
    /// When this run began. Whatever is newer is in use.
    start: Time,
}

/// The folder for everything that is made of one crate.
pub struct CacheEntry {
    folder: PathBuf,
}

/// The folder for the output of one run of rustdoc.
pub struct Product {
    pub folder: PathBuf,
}

/// A product that is being made.
pub struct Making<'a> {
    product: &'a Product,
    /// When the making began, by the file system's clock.
    start: Time,
}

#[derive(Serialize, Deserialize)]
struct Stamp<Facts> {
    /// The files that were read and written, each as it was then.
    files: Vec<(PathBuf, Option<FileState>)>,
    /// The variables that were read, each with a hash of its value, which may be a secret.
    variables: Vec<(String, String)>,
    /// What the maker wants to remember about the product.
    facts: Facts,
}

impl Cache {
    pub fn new(folder: PathBuf, start: Time) -> Self {
        Self { folder, start }
    }

    /// Returns the entry for `identity`, in which nothing is current unless it was last opened with `version`.
    /// `name` is only for people who look into the folder.
    pub fn open(&self, name: &str, identity: &str, version: &str) -> Result<CacheEntry> {
        let folder = self.folder.join(format!("{name}-{identity}"));
        let version_file = folder.join(VERSION_FILE);
        if fs::read_to_string(&version_file).ok().as_deref() != Some(version) {
            remove_stamps(&folder)
                .and_then(|()| fs::write(&version_file, version))
                .map_err(|error| Error::writing_in_target(&folder, error))?;
        }
        Ok(CacheEntry { folder })
    }

    /// Removes what no later run can use. What cannot be removed only takes room.
    pub fn sweep(&self) {
        for entry in children(&self.folder) {
            if !entry.is_dir() {
                let _ = fs::remove_file(&entry);
                continue;
            }
            let is_in_use = FileState::time_of_change(&entry) >= self.start;
            let mut has_product = false;
            for product in children(&entry).into_iter().filter(|path| path.is_dir()) {
                if self.is_worth_keeping(&product) {
                    has_product = true;
                } else {
                    let _ = fs::remove_dir_all(&product);
                }
            }
            if !has_product && !is_in_use {
                let _ = fs::remove_dir_all(&entry);
            }
        }
    }

    /// A variable can get its old value back, so only files count here.
    fn is_worth_keeping(&self, product: &Path) -> bool {
        let made = FileState::time_of_change(product);
        if made >= self.start {
            return true;
        }
        let stamp = Stamp::<IgnoredAny>::read(product);
        made.saturating_add(LIFETIME) > self.start && stamp.is_some_and(|it| it.has_same_files())
    }
}

impl CacheEntry {
    pub fn product(&self, name: &str) -> Product {
        Product { folder: self.folder.join(name) }
    }

    /// Returns what was last given to [`CacheEntry::set_history`], under any version.
    pub fn history<History: DeserializeOwned + Default>(&self) -> History {
        let stored = fs::read(self.folder.join(HISTORY_FILE)).unwrap_or_default();
        serde_json::from_slice(&stored).unwrap_or_default()
    }

    /// A history only saves time, so it is no error if it cannot be written.
    pub fn set_history(&self, history: &impl Serialize) {
        if let Ok(stored) = serde_json::to_vec(history) {
            let _ = fs::write(self.folder.join(HISTORY_FILE), stored);
        }
    }

    /// Keeps the products, although the crate's version has a new name.
    pub fn rename_version(&self, version: &str) {
        // If this fails, the products are only made once more.
        let _ = fs::write(self.folder.join(VERSION_FILE), version);
    }
}

impl Product {
    /// The facts that were stored with the product, if it is current.
    pub fn current<Facts: DeserializeOwned>(&self) -> Option<Facts> {
        let stamp = Stamp::read(&self.folder)?;
        if stamp.has_same_files() && stamp.has_same_variables() { Some(stamp.facts) } else { None }
    }

    /// Returns the files and variables that the product in `folder` depends on.
    pub fn read_for(folder: &Path) -> Option<DepInfo> {
        let Stamp::<IgnoredAny> { files, variables, .. } = Stamp::read(folder)?;
        Some(DepInfo {
            files: files.into_iter().map(|(path, _)| path).collect(),
            variables: variables.into_iter().map(|(name, _)| name).collect(),
        })
    }

    /// Starts to make the product anew from what its folder holds.
    pub fn resume(&self) -> Result<Making<'_>> {
        fs::remove_file(self.folder.join(STAMP_FILE))
            .map_err(|error| Error::writing_in_target(&self.folder, error))?;
        Ok(Making { product: self, start: FileState::time_of_change(&self.folder) })
    }

    /// Empties the product's folder.
    pub fn start(&self) -> Result<Making<'_>> {
        empty_folder(&self.folder)
            .map_err(|error| Error::writing_in_target(&self.folder, error))?;
        Ok(Making { product: self, start: FileState::time_of_change(&self.folder) })
    }
}

impl Making<'_> {
    /// Marks the product as current until something that was `read` or `written` changes.
    ///
    /// If a file has changed while rustdoc ran, rustdoc may have read either version. The product
    /// then gets no stamp, and is made again in the next run.
    pub fn finish(self, read: DepInfo, written: Vec<PathBuf>, facts: &impl Serialize) {
        let mut files = Vec::new();
        for path in read.files {
            let state = FileState::of(&path);
            if state.is_none_or(|state| state.changed >= self.start) {
                return;
            }
            files.push((path, state));
        }
        for path in written {
            let state = FileState::of(&path);
            files.push((path, state));
        }
        let mut variables = Vec::new();
        for name in read.variables {
            let state = variable_state(&name);
            variables.push((name, state));
        }
        if let Ok(stamp) = serde_json::to_vec(&Stamp { files, variables, facts }) {
            // Without a stamp, the product is only made once more.
            let _ = fs::write(self.product.folder.join(STAMP_FILE), stamp);
        }
    }
}

impl<Facts: DeserializeOwned> Stamp<Facts> {
    fn read(product: &Path) -> Option<Self> {
        serde_json::from_slice(&fs::read(product.join(STAMP_FILE)).ok()?).ok()
    }

    fn has_same_files(&self) -> bool {
        self.files.iter().all(|(path, state)| FileState::of(path) == *state)
    }

    fn has_same_variables(&self) -> bool {
        self.variables.iter().all(|(name, state)| variable_state(name) == *state)
    }
}

fn variable_state(name: &str) -> String {
    key_of(&std::env::var_os(name))
}

/// Makes every product of an entry void. Their files stay until the next sweep, because a look-up may
/// still find them good enough.
fn remove_stamps(entry: &Path) -> io::Result<()> {
    ignore_absence(fs::remove_file(entry.join(VERSION_FILE)))?;
    for product in children(entry).into_iter().filter(|path| path.is_dir()) {
        ignore_absence(fs::remove_file(product.join(STAMP_FILE)))?;
    }
    fs::create_dir_all(entry)
}

/// The stamp says that the rest of the folder is whole, so it goes first.
fn empty_folder(product: &Path) -> io::Result<()> {
    ignore_absence(fs::remove_file(product.join(STAMP_FILE)))?;
    ignore_absence(fs::remove_dir_all(product))?;
    fs::create_dir_all(product)
}

pub fn ignore_absence(removal: io::Result<()>) -> io::Result<()> {
    match removal {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        other => other,
    }
}

fn children(folder: &Path) -> Vec<PathBuf> {
    let Ok(entries) = folder.read_dir() else { return Vec::new() };
    entries.flatten().map(|entry| entry.path()).collect()
}

//! Whether something that rustdoc made is still current.
//!
//! Each product has a folder named after everything that went into its command. A stamp in it lists
//! the files and variables that rustdoc read. The stamp is removed first and written last, so a
//! killed run leaves none.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};

const FILE_NAME: &str = "stamp";

/// A name for a folder. Another build of fp-doc may choose another, and then makes its own product.
pub fn key_of(value: &impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

/// What the compiler says that it read, in the syntax of a Makefile.
#[derive(Default)]
pub struct DependencyInfo {
    /// The crate's root comes first.
    pub files: Vec<PathBuf>,
    pub variables: Vec<String>,
}

impl DependencyInfo {
    pub fn read(path: &Path) -> Option<Self> {
        let mut info = Self::default();
        for line in fs::read_to_string(path).ok()?.lines() {
            match (line.strip_prefix("# env-dep:"), line.strip_suffix(':')) {
                (Some(variable), _) => {
                    info.variables.extend(variable.split('=').next().map(Into::into))
                }
                // Every file has an empty rule of its own.
                (None, Some(file)) => info.files.push(file.replace("\\ ", " ").into()),
                (None, None) => {}
            }
        }
        Some(info)
    }
}

/// Nanoseconds since 1970.
type Time = i128;

#[derive(Clone, Copy, PartialEq, Hash, Serialize, Deserialize)]
pub struct FileState {
    length: u64,
    modified: Time,
    /// Where the system has it, the time of any change, which no program can set back.
    changed: Time,
}

impl FileState {
    pub fn of(path: &Path) -> Option<Self> {
        let file = path.metadata().ok()?;
        let modified = match file.modified().ok()?.duration_since(std::time::UNIX_EPOCH) {
            Ok(since) => since.as_nanos() as Time,
            Err(before) => -(before.duration().as_nanos() as Time),
        };
        #[cfg(unix)]
        let changed = {
            use std::os::unix::fs::MetadataExt;
            Time::from(file.ctime()) * 1_000_000_000 + Time::from(file.ctime_nsec())
        };
        #[cfg(not(unix))]
        let changed = modified;
        Some(Self { length: file.len(), modified, changed })
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Stamp {
    files: BTreeMap<PathBuf, Option<FileState>>,
    /// A hash of each value, which may be a secret.
    variables: BTreeMap<String, String>,
    /// Packages in which any file may have been read, each with a hash of its files' states.
    packages: BTreeMap<PathBuf, String>,
}

/// A product that is being made.
pub struct Making {
    folder: PathBuf,
    /// By the file system's own clock.
    start: Time,
}

impl Stamp {
    /// The stamp in `folder`, if nothing in it has changed.
    pub fn if_current(folder: &Path) -> Option<Self> {
        let stamp: Self = serde_json::from_slice(&fs::read(folder.join(FILE_NAME)).ok()?).ok()?;
        let is_current = stamp.files.iter().all(|(path, state)| FileState::of(path) == *state)
            && stamp.variables.iter().all(|(name, value)| variable_state(name) == *value)
            && stamp.packages.iter().all(|(folder, state)| package_state(folder) == *state);
        is_current.then_some(stamp)
    }

    pub fn add_files(&mut self, files: impl IntoIterator<Item = PathBuf>) {
        self.files.extend(files.into_iter().map(|path| {
            let state = FileState::of(&path);
            (path, state)
        }));
    }

    pub fn add_variables(&mut self, names: Vec<String>) {
        self.variables.extend(names.into_iter().map(|name| (name.clone(), variable_state(&name))));
    }

    /// Call it before the product is made, so that a change meanwhile is noticed next time.
    pub fn add_package(&mut self, folder: &Path) {
        self.packages.insert(folder.to_owned(), package_state(folder));
    }

    pub fn merge(&mut self, other: Self) {
        self.files.extend(other.files);
        self.variables.extend(other.variables);
        self.packages.extend(other.packages);
    }
}

impl Making {
    /// Empties `folder`.
    pub fn start(folder: &Path) -> io::Result<Self> {
        let absent_is_fine = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => Ok(()),
            _ => Err(error),
        };
        fs::remove_file(folder.join(FILE_NAME)).or_else(absent_is_fine)?;
        fs::remove_dir_all(folder).or_else(absent_is_fine)?;
        fs::create_dir_all(folder)?;
        let start = FileState::of(folder).map_or(Time::MIN, |state| state.changed);
        Ok(Self { folder: folder.to_owned(), start })
    }

    /// Returns the stamp, unless a file changed while rustdoc ran: it may have read either version.
    /// The `products` are watched too, so one that is damaged is made again.
    pub fn finish(
        self,
        stamp: Stamp,
        products: impl IntoIterator<Item = PathBuf>,
    ) -> Option<Stamp> {
        let is_older = |(path, state): (&PathBuf, &Option<FileState>)| {
            state.is_some_and(|state| {
                state.changed < self.start
                    || self.folder.parent().is_some_and(|cache| path.starts_with(cache))
            })
        };
        let mut stamp = Some(stamp).filter(|stamp| stamp.files.iter().all(is_older))?;
        stamp.add_files(products);
        // Without a stamp, the product is only made once more.
        let _ = fs::write(self.folder.join(FILE_NAME), serde_json::to_vec(&stamp).ok()?);
        Some(stamp)
    }
}

fn variable_state(name: &str) -> String {
    key_of(&std::env::var_os(name))
}

/// The files that cargo would watch, without other packages, builds, and fp-doc's own output.
fn package_state(folder: &Path) -> String {
    let is_apart = |entry: &ignore::DirEntry| {
        entry.file_type().is_some_and(|kind| kind.is_dir())
            && ["Cargo.toml", "CACHEDIR.TAG", "fp-doc-build", crate::output::MANIFEST_FILE]
                .iter()
                .any(|file| entry.path().join(file).exists())
    };
    let mut walk = ignore::WalkBuilder::new(folder);
    walk.ignore(false).sort_by_file_name(Ord::cmp).filter_entry(move |entry| !is_apart(entry));
    let files =
        walk.build().flatten().map(ignore::DirEntry::into_path).filter(|path| path.is_file());
    key_of(&files.map(|path| (FileState::of(&path), path)).collect::<Vec<_>>())
}

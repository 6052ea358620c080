//! Where the packages are, and where their copies go.

use crate::base::file_path::real_path;
use crate::read::origin::Package;
use std::path::{Path, PathBuf};

/// The folders of the copies below one root.
pub struct Placement {
    /// In the order of the packages.
    moves: Vec<Move>,
}

struct Move {
    original: PathBuf,
    /// What stands before the name of each file. It is empty, or a folder with its slash.
    prefix: String,
    copy: PathBuf,
}

impl Placement {
    /// One package is copied to `root` itself, and several each to a folder of its name.
    pub fn new(packages: &[Package], root: &Path) -> Self {
        let root = real_path(root);
        let mut moves = Vec::new();
        for package in packages {
            let prefix =
                if packages.len() == 1 { String::new() } else { format!("{}/", package.name) };
            moves.push(Move {
                original: real_path(package.folder()),
                copy: root.join(&prefix),
                prefix,
            });
        }
        Self { moves }
    }

    pub fn originals(&self) -> impl Iterator<Item = &Path> {
        self.moves.iter().map(|it| &*it.original)
    }

    pub fn is_baked(&self, folder: &Path) -> bool {
        self.find(folder).is_some()
    }

    /// The copy of the package in `folder`, or that folder itself if the package is not baked.
    pub fn new_folder<'a>(&'a self, folder: &'a Path) -> &'a Path {
        self.find(folder).map_or(folder, |it| &it.copy)
    }

    /// The way from the root to the copy of the package in `folder`.
    pub fn prefix(&self, folder: &Path) -> &str {
        self.find(folder).map_or("", |it| &it.prefix)
    }

    fn find(&self, original: &Path) -> Option<&Move> {
        self.moves.iter().find(|it| it.original == original)
    }
}

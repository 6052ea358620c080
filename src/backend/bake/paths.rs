//! Where the packages are, and where their copies go.

use crate::project::Package;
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

/// Makes the path absolute, and resolves its links as far as it exists. On Windows it avoids the
/// prefix `\\?\`, with which the path would not equal cargo's.
pub fn real_path(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    for ancestor in absolute.ancestors() {
        if let (Ok(real), Ok(rest)) =
            (dunce::canonicalize(ancestor), absolute.strip_prefix(ancestor))
        {
            return real.components().chain(rest.components()).collect();
        }
    }
    absolute
}

/// The way from `folder` to `target`, as a manifest spells it.
pub fn relative_path(folder: &Path, target: &Path) -> String {
    let path = pathdiff::diff_paths(target, folder).unwrap_or_else(|| target.to_owned());
    path.to_string_lossy().replace('\\', "/")
}

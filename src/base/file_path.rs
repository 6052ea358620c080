//! The paths of files, and the ways between them.

use std::path::{Component, Path, PathBuf};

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

/// The way from `folder` to `target`, with forward slashes.
pub fn relative_path(folder: &Path, target: &Path) -> String {
    let path = pathdiff::diff_paths(target, folder).unwrap_or_else(|| target.to_owned());
    path.to_string_lossy().replace('\\', "/")
}

/// Makes the path absolute and takes out each `..`, without looking at links.
pub fn plain_path(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in std::path::absolute(path).unwrap_or_else(|_| path.to_owned()).components() {
        if component == Component::ParentDir {
            plain.pop();
        } else {
            plain.push(component);
        }
    }
    plain
}

/// The way down from `folder` to `path`, if that lies within it as written or behind its links.
pub fn way_down(folder: &Path, path: &Path) -> Option<String> {
    for spelled in [plain_path, real_path] {
        if let Ok(way) = spelled(path).strip_prefix(spelled(folder)) {
            return Some(way.to_string_lossy().replace('\\', "/"));
        }
    }
    None
}

/// The path as a message should name it, which is from the current folder if it lies within that.
pub fn from_here(path: &Path) -> PathBuf {
    match way_down(Path::new("."), path) {
        Some(way) if way.is_empty() => PathBuf::from("."),
        Some(way) => PathBuf::from(way),
        None => path.to_owned(),
    }
}

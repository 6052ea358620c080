//! Where a package comes from, as `cargo tree` prints it and as a manifest names it.

use crate::read::origin::CRATES_IO;
use crate::read::origin::Package;
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use toml_edit::InlineTable;

/// The characters of a path that would mean something else in a URL.
const ESCAPED_IN_URLS: &AsciiSet = &CONTROLS.add(b'%').add(b'#').add(b'?').add(b'\\').add(b' ');

/// The place from which cargo takes a package.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    CratesIo,
    /// Another registry, by the name that cargo's configuration gives it.
    NamedRegistry(String),
    /// Another registry, by the URL of its index.
    RegistryIndex(String),
    Git {
        /// It may end in a query, such as `?tag=v1`.
        url: String,
        /// The first digits of the commit's hash.
        commit: String,
    },
    Folder(PathBuf),
}

impl Source {
    /// Reads what follows a package's version, which is nothing or a text in parentheses.
    pub fn parse(text: &str) -> Option<Self> {
        if text.is_empty() {
            return Some(Self::CratesIo);
        }
        let text = text.strip_prefix('(')?.strip_suffix(')')?;
        if let Some(quoted) = text.strip_prefix("registry `") {
            let registry = quoted.strip_suffix('`')?.to_owned();
            if registry.contains(':') {
                return Some(Self::RegistryIndex(registry));
            }
            return Some(Self::NamedRegistry(registry));
        }
        if Path::new(text).is_absolute() {
            return Some(Self::Folder(text.into()));
        }
        let (url, commit) = text.rsplit_once('#')?;
        Some(Self::Git { url: url.to_owned(), commit: commit.to_owned() })
    }

    /// The package of this name and version, with an id that `cargo --package` takes.
    pub fn package(&self, name: &str, version: &str) -> Package {
        let mut manifest_path = PathBuf::new();
        let place = match self {
            Self::CratesIo => format!("{}#", CRATES_IO[0]),
            Self::NamedRegistry(_) | Self::RegistryIndex(_) => String::new(),
            Self::Git { url, .. } => format!("git+{url}#"),
            Self::Folder(folder) => {
                manifest_path = folder.join("Cargo.toml");
                let path = folder.to_string_lossy().replace(MAIN_SEPARATOR, "/");
                format!("path+{}#", file_url(&path))
            }
        };
        Package {
            id: format!("{place}{name}@{version}"),
            name: name.to_owned(),
            version: version.to_owned(),
            manifest_path,
            is_from_crates_io: *self == Self::CratesIo,
        }
    }

    /// The keys with which a manifest asks for exactly this version from here.
    pub fn manifest_keys(&self, version: &str) -> InlineTable {
        let without_build = version.split('+').next().unwrap_or(version);
        let requirement = ("version", format!("={without_build}"));
        let keys = match self {
            Self::CratesIo => vec![requirement],
            Self::NamedRegistry(name) => vec![requirement, ("registry", name.clone())],
            Self::RegistryIndex(url) => vec![requirement, ("registry-index", url.clone())],
            Self::Folder(folder) => vec![("path", folder.to_string_lossy().into_owned())],
            Self::Git { url, .. } => git_keys(url),
        };
        InlineTable::from_iter(keys)
    }
}

/// The repository, and its branch, tag or revision. The lock file has the commit.
fn git_keys(url: &str) -> Vec<(&str, String)> {
    let (repository, query) = url.split_once('?').unwrap_or((url, ""));
    let mut keys = vec![("git", repository.to_owned())];
    if let Some((kind, name)) = query.split_once('=') {
        keys.push((kind, percent_decode_str(name).decode_utf8_lossy().into_owned()));
    }
    keys
}

/// The URL of an absolute path with forward slashes.
fn file_url(path: &str) -> String {
    let encoded = utf8_percent_encode(path, ESCAPED_IN_URLS);
    match path.bytes().take_while(|&byte| byte == b'/').count() {
        // It starts with a drive.
        0 => format!("file:///{encoded}"),
        1 => format!("file://{encoded}"),
        // It starts with the server of a shared folder.
        _ => format!("file:{encoded}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_url_names_a_folder_a_drive_or_a_shared_folder() {
        assert_eq!(file_url("/work/#1 (a)"), "file:///work/%231%20(a)");
        assert_eq!(file_url("C:/work/gear"), "file:///C:/work/gear");
        assert_eq!(file_url("//server/share/gear"), "file://server/share/gear");
    }
}

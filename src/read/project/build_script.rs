//! What makes cargo run a build script again.

use super::file_state::package_files_and_folders;
use crate::read::origin::{DepInfo, Package};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use walkdir::WalkDir;

/// A build script that has run.
pub struct BuildScript {
    pub package: Arc<Package>,
    /// The compiled script.
    pub program: PathBuf,
    pub out_dir: PathBuf,
}

impl BuildScript {
    /// The file beside `OUT_DIR` in which cargo keeps what the script has printed in its last run.
    pub fn output_file(&self) -> Option<PathBuf> {
        let mut places = ["output", "run/stdout"].iter().map(|it| self.out_dir.with_file_name(it));
        places.find(|file| file.is_file())
    }

    /// Returns the script's sources and all that it watches, unless cargo has kept no list of them.
    pub fn watched(&self, target_dir: &Path) -> Option<DepInfo> {
        let output = std::fs::read(self.output_file()?).ok()?;
        let mut watched = self.named_in(&String::from_utf8_lossy(&output));
        // A script that names nothing watches its whole package.
        if watched.files.is_empty() && watched.variables.is_empty() {
            watched.files = package_files_and_folders(&self.package, target_dir);
        }
        watched.add(self.sources()?);
        Some(watched)
    }

    /// Reads the `rerun-if` lines.
    fn named_in(&self, output: &str) -> DepInfo {
        let mut named = DepInfo::default();
        for line in output.lines() {
            let instruction =
                line.trim().strip_prefix("cargo:").unwrap_or_default().trim_start_matches(':');
            match instruction.split_once('=') {
                Some(("rerun-if-env-changed", name)) => named.variables.push(name.to_owned()),
                Some(("rerun-if-changed", path)) => {
                    let path = self.package.folder().join(path);
                    let below = WalkDir::new(&path).min_depth(1).follow_links(true);
                    named.files.extend(below.into_iter().flatten().map(|it| it.into_path()));
                    named.files.push(path);
                }
                _ => {}
            }
        }
        named
    }

    /// The compiled script has a folder to itself, with the list of what rustc has read for it.
    fn sources(&self) -> Option<DepInfo> {
        let mut files = self.program.parent()?.read_dir().ok()?.flatten().map(|it| it.path());
        DepInfo::read(&files.find(|file| file.extension().is_some_and(|ending| ending == "d"))?)
    }
}

//! What a build script has told cargo to watch.

use super::Package;
use super::dep_info::DepInfo;
use std::path::PathBuf;
use std::sync::Arc;
use walkdir::WalkDir;

/// A build script that has run.
pub struct BuildScript {
    pub package: Arc<Package>,
    pub out_dir: PathBuf,
}

impl BuildScript {
    /// Reads the script's `rerun-if` lines, which cargo keeps beside its `OUT_DIR`.
    pub fn watched(&self) -> Option<DepInfo> {
        let output = ["output", "run/stdout"]
            .iter()
            .find_map(|name| std::fs::read(self.out_dir.with_file_name(name)).ok())?;
        let mut watched = DepInfo::default();
        for line in String::from_utf8_lossy(&output).lines() {
            let instruction =
                line.trim().strip_prefix("cargo:").unwrap_or_default().trim_start_matches(':');
            match instruction.split_once('=') {
                Some(("rerun-if-env-changed", name)) => watched.variables.push(name.to_owned()),
                Some(("rerun-if-changed", path)) => {
                    let path = self.package.folder().join(path);
                    let below =
                        WalkDir::new(&path).min_depth(1).follow_links(true).into_iter().flatten();
                    watched
                        .files
                        .extend(below.map(|entry| entry.into_path()).chain([path.clone()]));
                }
                _ => {}
            }
        }
        Some(watched)
    }
}

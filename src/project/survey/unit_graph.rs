//! Cargo's plan for a build. It has each crate with the very features that the build gives it,
//! which `cargo metadata` does not tell.

use crate::base::console::Console;
use crate::base::error::{Error, ErrorKind, Result};
use crate::project::{Cargo, Package, process, user_cache};
use serde::Deserialize;
use std::collections::BTreeSet;
use std::path::PathBuf;

#[derive(Deserialize)]
pub struct UnitGraph {
    pub units: Vec<Unit>,
    /// The positions of the units that the command selects.
    pub roots: Vec<usize>,
}

/// One run of the compiler, or of a build script.
#[derive(Deserialize)]
pub struct Unit {
    pub pkg_id: String,
    pub target: Target,
    /// It is absent for the machine that cargo runs on.
    pub platform: Option<String>,
    pub features: Vec<String>,
    pub dependencies: Vec<Edge>,
}

#[derive(Deserialize, Hash, PartialEq, Eq, PartialOrd, Ord)]
pub struct Target {
    pub name: String,
    kind: Vec<String>,
    /// For a package from git, this also tells the commit.
    src_path: PathBuf,
}

#[derive(Deserialize)]
pub struct Edge {
    pub index: usize,
    #[serde(default)]
    pub extern_crate_name: String,
}

impl UnitGraph {
    /// Returns the graph, and a warning if it lacks the dev-dependencies.
    pub fn ask(cargo: &Cargo) -> Result<(Self, Option<String>)> {
        if let Ok(graph) = Self::ask_for(cargo, &["--all-targets"]) {
            return Ok((graph, None));
        }
        let warning = "cargo cannot plan the tests, so the dev-dependencies are left out\n  \
                       help: `cargo check --all-targets` shows the reason";
        Ok((Self::ask_for(cargo, &[])?, Some(warning.to_owned())))
    }

    fn ask_for(cargo: &Cargo, targets: &[&str]) -> Result<Self> {
        let mut command = cargo.command("check");
        command
            .args(cargo.package_arguments())
            .args(cargo.feature_arguments())
            .args(cargo.build_arguments());
        command.args(targets).args(["--unit-graph", "-Zunstable-options"]);
        // The option is unstable. Cargo builds nothing, but it notes what rustc says about itself,
        // and rustc says more under this variable. That note must not reach the user's builds.
        command.env("RUSTC_BOOTSTRAP", "1");
        match user_cache::folder().map(|folder| folder.join("cargo")) {
            Some(folder) if std::fs::create_dir_all(&folder).is_ok() => {
                command.arg("--target-dir").arg(&folder).env("CARGO_BUILD_BUILD_DIR", &folder)
            }
            _ => command.env("CARGO_CACHE_RUSTC_INFO", "0"),
        };
        let finished =
            process::run(command, Console::Silent)?.or_error("cargo check", Console::Silent)?;
        serde_json::from_str(&finished.stdout).map_err(|error| {
            let problem = format!("cannot read the output of `cargo check --unit-graph`: {error}");
            Error::new(ErrorKind::Build, problem, "update fp-doc").caused_by(error)
        })
    }

    /// Returns `starts` and all that they need, but no unit that `is_end` and nothing behind it.
    pub fn reachable(&self, starts: &[usize], is_end: impl Fn(&Unit) -> bool) -> BTreeSet<usize> {
        let mut found = BTreeSet::from_iter(starts.iter().copied());
        let mut pending = starts.to_vec();
        while let Some(unit) = pending.pop() {
            for edge in &self.units[unit].dependencies {
                if !is_end(&self.units[edge.index]) && found.insert(edge.index) {
                    pending.push(edge.index);
                }
            }
        }
        found
    }
}

impl Unit {
    pub fn package(&self) -> Package {
        let folder = self.source().strip_prefix("path+file://").map(local_path);
        Package::from_id(&self.pkg_id, folder.map(|it| it.join("Cargo.toml")).unwrap_or_default())
    }

    /// Where the package comes from, such as `git+https://example.org/gear?tag=v1`.
    pub fn source(&self) -> &str {
        self.pkg_id.rsplit_once('#').map_or(&self.pkg_id, |(source, _)| source)
    }

    fn is(&self, kind: &str) -> bool {
        self.target.kind.iter().any(|own| own == kind)
    }

    pub fn is_build_script(&self) -> bool {
        self.is("custom-build")
    }

    /// Whether it runs on this machine while other crates are compiled.
    pub fn runs_at_compile_time(&self) -> bool {
        self.is_build_script() || self.is("proc-macro")
    }

    pub fn is_library(&self) -> bool {
        ["lib", "rlib", "dylib", "proc-macro"].iter().any(|kind| self.is(kind))
    }
}

/// Decodes what follows `file://` in a URL.
fn local_path(encoded: &str) -> PathBuf {
    let path = percent_encoding::percent_decode_str(encoded).decode_utf8_lossy();
    PathBuf::from(if cfg!(windows) { windows_path(&path) } else { path.into_owned() })
}

/// A slash stands before a drive, and none before the server of a shared folder.
fn windows_path(path: &str) -> String {
    match path.strip_prefix('/') {
        Some(from_drive) => from_drive.replace('/', "\\"),
        None => format!("//{path}").replace('/', "\\"),
    }
}

#[cfg(test)]
mod tests {
    use super::windows_path;

    #[test]
    fn a_url_names_a_drive_or_a_shared_folder() {
        assert_eq!(windows_path("/C:/work/gear"), r"C:\work\gear");
        assert_eq!(windows_path("server/share/gear"), r"\\server\share\gear");
    }
}

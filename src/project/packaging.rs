//! What cargo and docs.rs would make of a package.

use super::{Cargo, Package, Project};
use crate::base::error::{Error, ErrorKind, Result};
use serde::Deserialize;
use std::path::{Path, PathBuf};
use std::process::{Output, Stdio};

/// `[package.metadata.docs.rs]`
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
struct DocsRs {
    features: Vec<String>,
    all_features: bool,
    no_default_features: bool,
    rustc_args: Vec<String>,
    rustdoc_args: Vec<String>,
}

/// The files of a package, and cargo's complaint if some of them are not committed.
pub struct Listing {
    pub files: Vec<String>,
    pub uncommitted: Option<String>,
}

/// The `--cfg` options among `arguments`. `docsrs` mostly turns on features of nightly toolchains,
/// which come and go.
fn cfg_options(arguments: &[String]) -> Vec<String> {
    let separate = arguments.windows(2).filter(|pair| pair[0] == "--cfg").map(|pair| &*pair[1]);
    let joined = arguments.iter().filter_map(|argument| argument.strip_prefix("--cfg="));
    separate
        .chain(joined)
        .filter(|&name| name != "docsrs")
        .map(|name| format!("--cfg={name}"))
        .collect()
}

impl Project {
    /// Adds the features and `cfg` options that the selected packages ask of docs.rs.
    ///
    /// # Errors
    /// If cargo fails, or a package's `[package.metadata.docs.rs]` cannot be read.
    pub fn as_on_docs_rs(mut self) -> Result<Self> {
        let selected = self.packages()?;
        for member in self.cargo.metadata(false)?.packages {
            let table = member.metadata.pointer("/docs/rs").or(member.metadata.get("docs.rs"));
            let is_selected = selected.iter().any(|it| it.manifest_path == member.manifest_path);
            let Some(table) = table.filter(|_| is_selected) else { continue };
            let wishes = DocsRs::deserialize(table).map_err(|error| {
                let cause = format!("cannot read `[package.metadata.docs.rs]`: {error}");
                Error::in_file(
                    ErrorKind::Build,
                    &member.manifest_path,
                    cause,
                    "see <https://docs.rs/about/metadata>",
                )
            })?;
            let all = member.features.keys().filter(|_| wishes.all_features);
            let qualified = |feature: &String| match feature.contains('/') {
                true => feature.clone(),
                false => format!("{}/{feature}", member.name),
            };
            self.cargo.features.extend(wishes.features.iter().chain(all).map(qualified));
            self.cargo.no_default_features |= wishes.no_default_features && selected.len() == 1;
            for (key, arguments) in
                [("rustflags", wishes.rustc_args), ("rustdocflags", wishes.rustdoc_args)]
            {
                let options = Some(cfg_options(&arguments)).filter(|options| !options.is_empty());
                self.cargo
                    .config
                    .extend(options.map(|it| format!("build.{key}={}", serde_json::json!(it))));
            }
        }
        Ok(self)
    }

    fn quietly(&self, cargo: Cargo, manifest: &Path, arguments: &[&str]) -> Option<Output> {
        let cargo = Cargo { manifest_path: Some(manifest.to_owned()), quiet: false, ..cargo };
        let mut command = cargo.command(arguments[0]);
        command.args(&arguments[1..]).arg("--color=never").env("CARGO_TARGET_DIR", self.folder());
        command.stdin(Stdio::null()).output().ok()
    }

    /// What `cargo package` would take.
    pub(crate) fn listing(&self, package: &Package) -> Result<Listing> {
        let name = format!("--package={}", package.name);
        let list = |more: &[&str]| {
            self.quietly(
                self.cargo.clone(),
                &package.manifest_path,
                &[&["package", "--list", &name], more].concat(),
            )
        };
        let (mut output, mut uncommitted) = (list(&[]), None);
        if let Some(refusal) = output.as_ref().filter(|output| !output.status.success()) {
            let message = String::from_utf8_lossy(&refusal.stderr);
            let files = message
                .split_once("not yet committed")
                .and_then(|(_, rest)| rest.split("\n\n").nth(1));
            uncommitted = files.map(|files| files.lines().collect::<Vec<_>>().join(", "));
            output = list(&["--allow-dirty"]);
        }
        match output {
            Some(output) if output.status.success() => {
                let name = |line: &str| line.replace(std::path::MAIN_SEPARATOR, "/");
                Ok(Listing {
                    files: String::from_utf8_lossy(&output.stdout).lines().map(name).collect(),
                    uncommitted,
                })
            }
            failed => {
                let message = failed
                    .map(|it| String::from_utf8_lossy(&it.stderr).trim().to_owned())
                    .unwrap_or_default();
                let cause = format!("cargo cannot list the package's files: {message}");
                Err(Error::in_file(
                    ErrorKind::Build,
                    &package.manifest_path,
                    cause,
                    "make `cargo package --list` work",
                ))
            }
        }
    }

    /// A folder for trying things out, which is empty.
    pub(crate) fn scratch_folder(&self) -> PathBuf {
        let folder = self.folder().join("scratch");
        let _ = std::fs::remove_dir_all(&folder);
        folder
    }

    /// Has cargo drop from the lock file beside `manifest` what that package does not need.
    pub(crate) fn prune_lock_file(&self, manifest: &Path) {
        let cargo = Cargo { locked: false, frozen: false, offline: true, ..self.cargo.clone() };
        self.quietly(cargo, manifest, &["update", "--workspace"]);
    }
}

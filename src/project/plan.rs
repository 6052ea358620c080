//! What `cargo doc` would do, recorded.

use super::Project;
use super::cargo::{Finished, Messages, run};
use super::configuration::Configuration;
use super::invocation::Invocation;
use super::package::{Artifact, Artifacts, Package};
use super::recorder::REAL_RUSTDOC;
use super::stamp::key_of;
use crate::base::error::{Error, ErrorKind, Result};
use cargo_metadata::Message;
use rustc_hash::FxHashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

/// One crate that cargo would document.
pub struct Unit {
    pub invocation: Invocation,
    pub package: Arc<Package>,
    pub package_id: String,
}

/// The crates that cargo's options select, with their dependencies checked.
pub struct Plan<'p> {
    pub(super) recorder: Recorder<'p>,
    /// What `rustdoc -vV` prints.
    pub(super) toolchain: String,
    pub(super) units: Vec<Unit>,
    pub(super) artifacts: Arc<Artifacts>,
    /// A procedural macro can read files that the compiler never hears of.
    pub(super) has_procedural_macros: bool,
    pub warnings: Vec<String>,
}

pub struct Recorder<'p> {
    pub project: &'p Project,
    pub rustdoc: OsString,
    program: PathBuf,
}

#[derive(Default)]
pub struct Recording {
    pub units: Vec<Unit>,
    artifacts: Artifacts,
    has_procedural_macros: bool,
}

impl Project {
    pub(crate) fn plan(&self) -> Result<Plan<'_>> {
        let recorder = Recorder::new(self)?;
        let cargo = &self.cargo;
        let arguments =
            [cargo.package_arguments(), cargo.feature_arguments(), cargo.other_arguments().1];
        let (finished, toolchain) = std::thread::scope(|scope| {
            let version = scope.spawn(|| Command::new(&recorder.rustdoc).arg("-vV").output());
            let arguments = [arguments.concat(), vec!["--no-deps".to_owned()]].concat();
            (recorder.run("doc", &arguments, Messages::OfRecording), version.join())
        });
        let Recording { mut units, artifacts, has_procedural_macros } =
            Recording::of(&finished?.or_error("cargo doc")?);
        let toolchain = toolchain.ok().and_then(std::io::Result::ok).ok_or_else(|| {
            Error::new(
                ErrorKind::Build,
                format_args!("cannot run {}", recorder.rustdoc.display()),
                "install rustdoc, or name it in the variable `RUSTDOC`",
            )
        })?;
        if units.is_empty() {
            return Err(Error::new(
                ErrorKind::Build,
                "the selected packages have no crate to document",
                "remove `doc = false`, or choose another package with `-p`",
            ));
        }
        // For `--bin NAME`, cargo documents a library of that name first, and then writes over it.
        units.dedup_by(|later, earlier| {
            let is_twin = later.package == earlier.package
                && later.invocation.crate_name() == earlier.invocation.crate_name()
                && later.invocation.is_binary() != earlier.invocation.is_binary();
            if is_twin {
                std::mem::swap(later, earlier);
            }
            is_twin
        });
        let warnings = Vec::from_iter(keep_one_platform(&mut units, cargo.target.as_deref()));
        Ok(Plan {
            recorder,
            toolchain: String::from_utf8_lossy(&toolchain.stdout).into_owned(),
            units,
            artifacts: Arc::new(artifacts),
            has_procedural_macros,
            warnings,
        })
    }
}

/// With several platforms, cargo documents each crate once for each. Returns a warning then.
fn keep_one_platform(units: &mut Vec<Unit>, preferred: Option<&str>) -> Option<String> {
    let platforms = || units.iter().filter_map(|unit| unit.invocation.target());
    let kept =
        platforms().min_by_key(|&platform| (Some(platform) != preferred, platform))?.to_owned();
    let count = units.len();
    units.retain(|unit| unit.invocation.target().is_none_or(|platform| platform == kept));
    (units.len() < count).then(|| {
        format!(
            "one output holds one platform, so these are the docs for `{kept}`\n  \
             help: run fp-doc once for each `--target`, each with an `-o` of its own"
        )
    })
}

impl<'p> Recorder<'p> {
    fn new(project: &'p Project) -> Result<Self> {
        let cargo = &project.cargo;
        let overrides: Vec<&str> = cargo.config.iter().map(String::as_str).collect();
        let configuration = Configuration::read(&overrides);
        let program = match &cargo.recorder {
            Some(program) => program.clone(),
            None => compile_recorder(&project.folder(), configuration.tool("rustc"))?,
        };
        Ok(Self { project, rustdoc: configuration.tool("rustdoc"), program })
    }

    /// `selection` chooses packages, features and crates. The user's other options are added.
    pub fn run(
        &self,
        subcommand: &str,
        selection: &[String],
        messages: Messages,
    ) -> Result<Finished> {
        let (cargo, folder) = (&self.project.cargo, self.project.folder());
        let mut command = cargo.command(subcommand);
        command.args(selection).args(cargo.other_arguments().0);
        command.args(["--message-format=json-render-diagnostics", "--color=always"]);
        command.arg("--target-dir").arg(&folder);
        // Cargo takes braces in this variable for placeholders.
        if !folder.to_string_lossy().contains(['{', '}']) {
            command.env("CARGO_BUILD_BUILD_DIR", &folder);
        }
        // Cargo calls the recorder only if it finds no pages. Other versions of fp-doc leave some.
        let platforms = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
        for docs in platforms.chain([folder.clone()]).map(|platform| platform.join("doc")) {
            let _ = std::fs::remove_dir_all(docs);
        }
        command.env("RUSTDOC", &self.program).env(REAL_RUSTDOC, &self.rustdoc);
        run(command, messages)
    }
}

fn compile_recorder(folder: &Path, rustc: OsString) -> Result<PathBuf> {
    const MAIN: &str =
        "fn main() -> ExitCode { stand_in_for_rustdoc().unwrap_or(ExitCode::FAILURE) }";
    let source = [include_str!("recorder.rs"), MAIN].concat();
    let name = format!("recorder-{}", key_of(&source));
    let program = folder.join(name + std::env::consts::EXE_SUFFIX);
    if program.exists() {
        return Ok(program);
    }
    let (file, unfinished) = (folder.join("recorder.rs"), folder.join("recorder.tmp"));
    let compile = || {
        std::fs::write(&file, &source)?;
        let mut command = Command::new(&rustc);
        let output =
            command.arg("--edition=2021").arg(&file).arg("-o").arg(&unfinished).output()?;
        match output.status.success() {
            true => std::fs::rename(&unfinished, &program),
            false => Err(std::io::Error::other(String::from_utf8_lossy(&output.stderr))),
        }
    };
    compile().map_err(|error| {
        Error::in_file(
            ErrorKind::Build,
            &file,
            format_args!("cannot compile it: {error}"),
            "check that rustc can link a program for this machine",
        )
    })?;
    Ok(program)
}

impl Recording {
    /// From cargo's standard output.
    pub fn of(output: &str) -> Self {
        let mut recording = Self::default();
        let mut packages: FxHashMap<PathBuf, (Arc<Package>, String)> = FxHashMap::default();
        for line in output.lines().filter(|line| line.starts_with('{')) {
            let Ok(Message::CompilerArtifact(made)) = serde_json::from_str(line) else { continue };
            let manifest = made.manifest_path.into_std_path_buf();
            let id = made.package_id.repr;
            let (package, _) = packages
                .entry(manifest.with_file_name(""))
                .or_insert_with(|| (Arc::new(Package::from_id(&id, manifest)), id.clone()));
            let mut features = made.features;
            features.sort();
            let is_library = |file: &&cargo_metadata::camino::Utf8PathBuf| {
                matches!(file.extension(), Some("rmeta" | "rlib" | "so" | "dylib" | "dll"))
            };
            for file in made.filenames.iter().filter(is_library) {
                recording.has_procedural_macros |= made.target.is_proc_macro();
                recording.artifacts.insert(Artifact {
                    package: Arc::clone(package),
                    crate_name: made.target.name.replace('-', "_"),
                    package_id: id.clone(),
                    file: file.into(),
                    features: features.clone(),
                });
            }
        }
        for invocation in output.lines().filter_map(Invocation::parse) {
            if let Some((package, package_id)) = packages.get(invocation.package_folder()).cloned()
            {
                recording.units.push(Unit { invocation, package, package_id });
            }
        }
        // Cargo starts them in any order.
        recording.units.sort_by_cached_key(|Unit { invocation, package_id, .. }| {
            (invocation.crate_name().to_owned(), invocation.is_binary(), package_id.clone())
        });
        recording
    }
}

//! Runs `cargo doc` with the recorder in rustdoc's place, and reads what both of them say.

use super::Project;
use super::build_script::BuildScript;
use super::cache::key_of;
use super::invocation::{Arguments, Context, Invocation, Receipt, Ticket};
use super::process::{self, Finished};
use super::recorder::{REAL_RUSTDOC, RECEIPT, RECORDED_TARGET_DIR};
use crate::base::console::Console;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::printable;
use crate::read::origin::{Artifact, Artifacts, Package};
use cargo_metadata::Message;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::time::SystemTime;

/// Cargo's lines of progress that would claim that rustdoc has run.
const UNTRUE_PROGRESS: [&str; 5] =
    [" Documenting ", "   Doc-tests ", "     Merging ", "    Finished ", "   Generated "];

/// The endings of the files that other crates are compiled against.
const LIBRARY_ENDINGS: [&str; 5] = ["rmeta", "rlib", "so", "dylib", "dll"];

/// Runs cargo for one project.
pub struct Recorder<'p> {
    pub project: &'p Project,
    /// The rustdoc that the recorder stands in for.
    pub rustdoc: PathBuf,
    program: PathBuf,
}

/// What one run of cargo has said.
pub struct Recording {
    /// In the order of their names.
    pub units: Vec<Unit>,
    pub artifacts: Artifacts,
    pub build_scripts: Vec<BuildScript>,
    pub finished: Finished,
    /// The front pages of the crates whose receipt cargo no longer has.
    pages_without_receipt: Vec<PathBuf>,
}

/// One crate that cargo would document.
pub struct Unit {
    pub package: Arc<Package>,
    /// In the order of their names.
    pub features: Vec<String>,
    pub arguments: Arguments,
    pub ticket: Ticket,
    pub front_page: PathBuf,
    /// Cargo finds the docs out of date once a dependency or a build script's output is newer.
    pub front_page_time: Option<SystemTime>,
    /// It is absent if cargo found the docs fresh, and so did not call the recorder.
    context: Option<Context>,
}

impl Unit {
    pub fn crate_name(&self) -> &str {
        self.arguments.crate_name()
    }

    /// How to run rustdoc, if cargo has called the recorder in this run.
    pub fn invocation(&self) -> Option<Invocation<'_>> {
        Some(Invocation { arguments: &self.arguments, context: self.context.as_ref()? })
    }
}

impl<'p> Recorder<'p> {
    pub fn new(project: &'p Project) -> Result<Self> {
        let program = match &project.cargo.recorder {
            Some(program) => program.clone(),
            None => compile_recorder(project.folder(), &project.configuration.tool("rustc"))?,
        };
        Ok(Self { project, program, rustdoc: project.configuration.tool("rustdoc") })
    }

    /// Records `cargo SUBCOMMAND`. `selection` chooses packages, features and crates, and the user's
    /// other options are added. A failure of cargo is no error here.
    pub fn record(
        &self,
        subcommand: &str,
        selection: &[String],
        console: Console,
    ) -> Result<Recording> {
        let recording = self.run(subcommand, selection, console)?;
        if recording.pages_without_receipt.is_empty() {
            return Ok(recording);
        }
        // The project has been moved, or cargo's copy of a receipt is damaged.
        for page in &recording.pages_without_receipt {
            let _ = fs::remove_file(page);
        }
        self.run(subcommand, selection, console)
    }

    /// Makes cargo call the recorder for the crates of this name in its next run.
    pub fn forget(&self, crate_name: &str) {
        let target_dir = self.project.folder();
        let platforms = target_dir.read_dir().into_iter().flatten().flatten().map(|it| it.path());
        for folder in platforms.chain([target_dir.to_owned()]) {
            let _ = fs::remove_file(folder.join("doc").join(crate_name).join("index.html"));
        }
    }

    fn run(&self, subcommand: &str, selection: &[String], console: Console) -> Result<Recording> {
        Ok(Recording::read(self.call(subcommand, selection, console)?))
    }

    /// Runs cargo once, and leaves it to the caller to read what the recorder has printed.
    pub fn call(
        &self,
        subcommand: &str,
        selection: &[String],
        console: Console,
    ) -> Result<Finished> {
        let Project { cargo, configuration, extra_flags, .. } = self.project;
        let target_dir = self.project.folder();
        let mut command = cargo.command(subcommand);
        command.args(selection).args(cargo.build_arguments());
        command.arg("--message-format=json-render-diagnostics");
        configuration.add_flags(extra_flags, &mut command);
        command.env("RUSTDOC", &self.program);
        command.env(REAL_RUSTDOC, &self.rustdoc).env(RECORDED_TARGET_DIR, target_dir);
        process::run_filtered(command, console, is_for_the_user)
    }
}

fn is_for_the_user(line: &str) -> bool {
    let line = printable::without_styles(line);
    !line.starts_with(RECEIPT) && !UNTRUE_PROGRESS.iter().any(|verb| line.starts_with(verb))
}

impl Recording {
    fn read(finished: Finished) -> Self {
        let mut receipts: Vec<_> = finished.stderr.lines().filter_map(Receipt::parse).collect();
        let mut contexts: Vec<_> = finished.stdout.lines().filter_map(Context::parse).collect();
        let mut units = Vec::new();
        let mut artifacts = Artifacts::default();
        let mut pages_without_receipt = Vec::new();
        let mut compiled_scripts: Vec<(Arc<Package>, PathBuf)> = Vec::new();
        let mut build_scripts = Vec::new();
        for line in finished.stdout.lines() {
            let made = match serde_json::from_str(line) {
                Ok(Message::CompilerArtifact(made)) => made,
                // Cargo has reported the compiled script before, with its manifest.
                Ok(Message::BuildScriptExecuted(run)) => {
                    let script =
                        compiled_scripts.iter().find(|(it, _)| it.id == run.package_id.repr);
                    if let Some((package, program)) = script.cloned() {
                        build_scripts.push(BuildScript {
                            package,
                            program,
                            out_dir: run.out_dir.into(),
                        });
                    }
                    continue;
                }
                _ => continue,
            };
            let package =
                Arc::new(Package::from_id(&made.package_id.repr, made.manifest_path.into()));
            if made.target.is_custom_build() {
                let program = made.filenames.first().cloned().unwrap_or_default();
                compiled_scripts.push((Arc::clone(&package), program.into()));
            }
            let mut features = made.features;
            features.sort();
            let crate_name = made.target.name.replace('-', "_");
            for file in &made.filenames {
                if file.extension().is_some_and(|ending| LIBRARY_ENDINGS.contains(&ending)) {
                    artifacts.insert(Artifact {
                        package: Arc::clone(&package),
                        crate_name: crate_name.clone(),
                        file: file.into(),
                        features: features.clone(),
                    });
                }
            }
            // Cargo names no file if another crate of this name has just cleared their common folder.
            let page = made.filenames.iter().find(|file| file.file_name() == Some("index.html"));
            if page.is_none() && !made.filenames.is_empty() {
                continue;
            }
            let is_binary = made.target.crate_types.contains(&cargo_metadata::CrateType::Bin);
            let receipt = take_first(&mut receipts, |receipt| {
                page.is_none_or(|page| receipt.front_page == *page)
                    && receipt.package_folder == package.folder()
                    && receipt.arguments.crate_name() == crate_name
                    && receipt.arguments.is_binary() == is_binary
            });
            let Some(Receipt { ticket, front_page, arguments, .. }) = receipt else {
                pages_without_receipt.extend(page.map(PathBuf::from));
                continue;
            };
            units.push(Unit {
                package,
                features,
                context: take_first(&mut contexts, |context| context.ticket == ticket),
                front_page_time: front_page.metadata().and_then(|it| it.modified()).ok(),
                front_page,
                ticket,
                arguments,
            });
        }
        // Cargo reports them in any order.
        units.sort_by_cached_key(|unit| {
            (unit.crate_name().to_owned(), unit.arguments.is_binary(), unit.package.id.clone())
        });
        Self { units, artifacts, build_scripts, finished, pages_without_receipt }
    }

    /// Turns a failure of cargo into an error. `console` is the one that the run was given.
    pub fn or_error(mut self, console: Console) -> Result<Self> {
        self.finished = self.finished.or_error("cargo doc", console)?;
        let Some(page) = self.pages_without_receipt.first() else { return Ok(self) };
        Err(Error::in_file(
            ErrorKind::Build,
            page,
            "cargo made it without calling the program that stands in for rustdoc",
            "check that nothing sets `RUSTDOC` for the cargo that fp-doc runs",
        ))
    }
}

fn take_first<T>(list: &mut Vec<T>, is_wanted: impl Fn(&T) -> bool) -> Option<T> {
    let position = list.iter().position(is_wanted)?;
    Some(list.swap_remove(position))
}

/// Compiles the recorder as a program of its own, unless that has been done before.
fn compile_recorder(own_folder: &Path, rustc: &Path) -> Result<PathBuf> {
    const MAIN: &str =
        "fn main() -> ExitCode { stand_in_for_rustdoc().unwrap_or(ExitCode::FAILURE) }";
    let source = [include_str!("recorder.rs"), MAIN].concat();
    let folder = own_folder.join("recorder");
    let program = folder.join(key_of(&source) + std::env::consts::EXE_SUFFIX);
    if program.exists() {
        return Ok(program);
    }
    compile(&source, rustc, &folder, &program).map_err(|error| {
        let cause = format!("cannot compile the program that stands in for rustdoc: {error}");
        let remedy = "check that rustc can link a program for this machine";
        Error::in_file(ErrorKind::Build, &folder, cause, remedy).caused_by(error)
    })?;
    Ok(program)
}

fn compile(source: &str, rustc: &Path, folder: &Path, program: &Path) -> io::Result<()> {
    // The folder may hold the recorder of another version.
    let _ = fs::remove_dir_all(folder);
    fs::create_dir_all(folder)?;
    let source_file = folder.join("recorder.rs");
    let unfinished = folder.join("unfinished.tmp");
    fs::write(&source_file, source)?;
    let mut command = Command::new(rustc);
    let output =
        command.arg("--edition=2021").arg(source_file).arg("-o").arg(&unfinished).output()?;
    if !output.status.success() {
        return Err(io::Error::other(String::from_utf8_lossy(&output.stderr)));
    }
    fs::rename(&unfinished, program)
}

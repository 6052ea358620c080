//! Runs rustdoc on doctests that are not the library's own, as `cargo test --doc` would.

use super::Project;
use super::invocation::{Arguments, Context, Receipt};
use super::process;
use super::recording::Recorder;
use crate::base::console::Console;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::printable;
use crate::read::origin::Package;
use std::ffi::OsString;
use std::path::PathBuf;

/// The name of the file with the doctests, which rustdoc's report has in each test's name.
pub const DOCTESTS_FILE: &str = "guide-examples.rs";

/// How cargo would have rustdoc test each selected library, with all that it needs built.
pub struct Doctests {
    rustdoc: PathBuf,
    file: PathBuf,
    /// Each has the folder of its package.
    calls: Vec<(PathBuf, Arguments, Context)>,
}

/// What one run of rustdoc has printed.
pub struct DoctestRun {
    /// The report of the test harness, without colours.
    pub report: String,
    messages: String,
}

impl Project {
    pub(crate) fn doctests(&self) -> Result<Doctests> {
        let recorder = Recorder::new(self)?;
        let mut selection =
            [self.cargo.package_arguments(), self.cargo.feature_arguments()].concat();
        selection.push("--doc".to_owned());
        let finished = recorder
            .call("test", &selection, self.console)?
            .or_error("cargo test --doc", self.console)?;
        let mut contexts: Vec<_> = finished.stdout.lines().filter_map(Context::parse).collect();
        let mut calls = Vec::new();
        for Receipt { ticket, package_folder, arguments, .. } in
            finished.stderr.lines().filter_map(Receipt::parse)
        {
            if let Some(context) = contexts.extract_if(.., |it| it.ticket == ticket).next() {
                calls.push((package_folder, arguments, context));
            }
        }
        Ok(Doctests { rustdoc: recorder.rustdoc, file: self.folder().join(DOCTESTS_FILE), calls })
    }
}

impl Doctests {
    /// Runs the doctests in `source` in the place of those of the package's library.
    pub fn run(&self, package: &Package, source: &str) -> Result<DoctestRun> {
        let Some((_, arguments, context)) =
            self.calls.iter().find(|(folder, ..)| folder == package.folder())
        else {
            let cause = "cargo runs no doctests for this package, so it can run no examples either";
            let remedy = "give it a library that other crates can link with, which may be empty";
            return Err(Error::in_file(ErrorKind::Build, &package.manifest_path, cause, remedy));
        };
        // The old file goes first, so that nothing is written through a link in its place.
        let _ = std::fs::remove_file(&self.file);
        std::fs::write(&self.file, source)
            .map_err(|error| Error::writing_in_target(&self.file, error))?;
        let mut arguments: Vec<OsString> = arguments.as_slice().to_vec();
        // Cargo names the library's root right after the option.
        let root =
            arguments.iter().position(|it| it == "--test").and_then(|at| arguments.get_mut(at + 1));
        if let Some(root) = root {
            *root = self.file.clone().into();
        }
        let mut command = context.command(&self.rustdoc);
        command.args(arguments).args(["--color=never", "--test-args=--format=pretty"]);
        // The report has what a test has printed only if the harness captures that.
        command.env_remove("RUST_TEST_NOCAPTURE");
        let finished = process::run(command, Console::Silent)?;
        Ok(DoctestRun {
            report: printable::without_styles(&finished.stdout),
            messages: finished.stderr,
        })
    }
}

impl DoctestRun {
    /// The error for a run that has not come to every test.
    pub fn failure(&self) -> Error {
        let printed = [&*self.report, &self.messages].concat();
        process::failure("rustdoc could not run the examples", "rustdoc", &printed, Console::Silent)
    }
}

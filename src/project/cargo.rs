//! Cargo's options, and running it.

use super::Package;
use crate::base::error::{Error, ErrorKind, Result};
use cargo_metadata::Metadata;
use std::ffi::OsString;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Cargo's usual options. Each field without a text is the flag of the same name.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[expect(missing_docs, reason = "cargo documents its flags")]
pub struct Cargo {
    pub manifest_path: Option<PathBuf>,
    pub packages: Vec<String>,
    pub workspace: bool,
    pub exclude: Vec<String>,
    pub features: Vec<String>,
    pub all_features: bool,
    pub no_default_features: bool,
    pub target: Option<String>,
    pub target_dir: Option<PathBuf>,
    pub locked: bool,
    pub offline: bool,
    pub frozen: bool,
    pub quiet: bool,
    pub config: Vec<String>,
    /// More arguments for `cargo doc`, one flag in each: `--lib`, `--profile=dist`, `-Zbuild-std`.
    pub arguments: Vec<String>,
    /// A program that calls [`crate::stand_in_for_rustdoc`] first. Without it, one is compiled.
    pub recorder: Option<PathBuf>,
}

/// What becomes of the messages on cargo's standard error.
#[derive(Clone, Copy, PartialEq)]
pub enum Messages {
    Shown,
    /// Shown, but for those that claim that rustdoc has run.
    OfRecording,
    Dropped,
}

pub struct Finished {
    pub succeeded: bool,
    pub output: String,
}

impl Finished {
    pub fn or_error(self, what: &str) -> Result<String> {
        match self.succeeded {
            true => Ok(self.output),
            false => Err(Error::new(
                ErrorKind::Build,
                format_args!("`{what}` failed"),
                "see cargo's message above",
            )),
        }
    }
}

impl Cargo {
    pub(super) fn metadata(&self, with_dependencies: bool) -> Result<Metadata> {
        let mut command = self.command("metadata");
        command.args([
            "--format-version=1",
            if with_dependencies { "--all-features" } else { "--no-deps" },
        ]);
        command.envs(self.target_dir.iter().map(|folder| ("CARGO_TARGET_DIR", folder)));
        let output = run(command, Messages::Shown)?.or_error("cargo metadata")?;
        serde_json::from_str(&output).map_err(|error| {
            Error::new(
                ErrorKind::Build,
                format_args!("cannot read the output of `cargo metadata`: {error}"),
                "update fp-doc",
            )
        })
    }

    /// `cargo tree` takes the same options as `cargo doc`, and says which packages they mean.
    pub(super) fn selected_packages(&self) -> Result<Vec<Package>> {
        let mut command = self.command("tree");
        command.args(self.package_arguments()).args(self.feature_arguments());
        command.args(["--depth=0", "--prefix=none", "--format={p}"]);
        let tree = run(command, Messages::Shown)?.or_error("cargo tree")?;
        let mut wanted: Vec<String> = tree
            .lines()
            .filter_map(|line| line.split_once(" v"))
            .map(|(name, rest)| format!("{name}@{}", rest.split(' ').next().unwrap_or(rest)))
            .collect();
        wanted.sort();
        wanted.dedup();
        let among = |metadata: Metadata| {
            let find = |spec: &String| {
                let mut known = metadata.packages.iter();
                let found = known.find(|it| format!("{}@{}", it.name, it.version) == *spec)?;
                Some(Package::from_id(&found.id.repr, found.manifest_path.clone().into()))
            };
            wanted.iter().filter_map(find).collect::<Vec<_>>()
        };
        match among(self.metadata(false)?) {
            members if members.len() == wanted.len() => Ok(members),
            _ => Ok(among(self.metadata(true)?)),
        }
    }

    /// With the options that every subcommand takes.
    pub(crate) fn command(&self, subcommand: &str) -> Command {
        let mut command =
            Command::new(std::env::var_os("CARGO").unwrap_or_else(|| OsString::from("cargo")));
        command
            .arg(subcommand)
            .args(self.manifest_path.iter().flat_map(|path| [Path::new("--manifest-path"), path]))
            .args(self.config.iter().map(|value| format!("--config={value}")))
            .args(self.arguments.iter().filter(|argument| argument.starts_with("-Z")));
        command.args(switches([
            (self.locked, "--locked"),
            (self.offline, "--offline"),
            (self.frozen, "--frozen"),
            (self.quiet, "--quiet"),
        ]));
        command
    }

    pub(super) fn package_arguments(&self) -> Vec<String> {
        let packages = self.packages.iter().map(|spec| format!("--package={spec}"));
        let excluded = self.exclude.iter().map(|spec| format!("--exclude={spec}"));
        packages.chain(excluded).chain(self.workspace.then(|| "--workspace".to_owned())).collect()
    }

    pub(super) fn feature_arguments(&self) -> Vec<String> {
        let flags = switches([
            (self.all_features, "--all-features"),
            (self.no_default_features, "--no-default-features"),
        ]);
        let lists = self.features.iter().map(|list| format!("--features={list}"));
        lists.chain(flags.map(str::to_owned)).collect()
    }

    /// The options that say how to build, and those that choose among a package's crates.
    pub(super) fn other_arguments(&self) -> (Vec<String>, Vec<String>) {
        let chooses = |argument: &String| {
            ["--lib", "--bin", "--example"].iter().any(|flag| argument.starts_with(flag))
        };
        let target = self.target.iter().map(|target| format!("--target={target}"));
        let others = self.arguments.iter().filter(|argument| !argument.starts_with("-Z")).cloned();
        target.chain(others).partition(|argument| !chooses(argument))
    }

    /// Prints a line of progress as cargo would.
    pub(super) fn status(&self, verb: &str, message: impl std::fmt::Display) {
        let style = anstyle::AnsiColor::BrightGreen.on_default().bold();
        if !self.quiet {
            show(format!("{style}{verb:>12}{style:#} {message}\n").as_bytes());
        }
    }
}

fn switches<const N: usize>(flags: [(bool, &str); N]) -> impl Iterator<Item = &str> {
    flags.into_iter().filter_map(|(is_set, flag)| is_set.then_some(flag))
}

/// Passes a tool's messages on. There is nowhere to report that standard error is closed.
pub fn show(messages: &[u8]) {
    let _ = anstream::stderr().write_all(messages);
}

pub fn run(mut command: Command, messages: Messages) -> Result<Finished> {
    let errors = match messages {
        Messages::Shown => Stdio::inherit(),
        Messages::OfRecording => Stdio::piped(),
        Messages::Dropped => Stdio::null(),
    };
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(errors);
    let finished = command.spawn().and_then(|mut child| {
        let errors = child.stderr.take();
        std::thread::scope(|scope| {
            scope.spawn(|| errors.map(pass_on_true_messages));
            child.wait_with_output()
        })
    });
    let finished = finished.map_err(|error| {
        Error::new(
            ErrorKind::Build,
            format_args!("cannot run {}: {error}", command.get_program().display()),
            "install Rust, or name cargo in the variable `CARGO`",
        )
    })?;
    Ok(Finished {
        succeeded: finished.status.success(),
        output: String::from_utf8_lossy(&finished.stdout).into_owned(),
    })
}

fn pass_on_true_messages(messages: impl Read) {
    for line in BufReader::new(messages).split(b'\n').map_while(std::io::Result::ok) {
        let line = String::from_utf8_lossy(&line);
        let plain = anstream::adapter::strip_str(&line).to_string();
        let verbs = [" Documenting ", "    Finished ", "   Generated "];
        if !verbs.iter().any(|verb| plain.starts_with(verb)) {
            show(format!("{line}\n").as_bytes());
        }
    }
}

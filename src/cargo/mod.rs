//! Runs cargo to make rustdoc's JSON and HTML.
//!
//! Everything is built in a folder of its own below the target folder. `RUSTC_BOOTSTRAP`, which
//! unlocks the JSON on stable Rust, makes some build scripts run again, and would otherwise make
//! the user's next build start over.

mod selection;

pub use selection::Package;

use crate::error::{Error, Result};
use crate::load::Input;
use cargo_metadata::{Message, Metadata};
use selection::Target;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const BUILD_FOLDER: &str = "fp-doc-build";

/// Cargo's usual options. Each field is the flag of the same name.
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
}

/// Which items rustdoc documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Visibility {
    /// The public ones.
    Public,
    /// Private ones too.
    Private,
    /// Private and `#[doc(hidden)]` ones too.
    All,
}

/// The packages that cargo's options select. While it lives, other runs of fp-doc on it wait.
#[derive(Debug)]
pub struct Project {
    cargo: Cargo,
    pub(crate) packages: Vec<Package>,
    pub(crate) workspace_root: PathBuf,
    target_dir: PathBuf,
    _lock: fs::File,
}

impl Cargo {
    /// Asks cargo about the project.
    ///
    /// # Errors
    /// If cargo cannot be run or refuses the options. It has then printed its own message.
    pub fn project(&self) -> Result<Project> {
        let metadata = self.metadata(false)?;
        let packages = selection::packages(self, &metadata)?;
        let target_dir =
            self.target_dir.clone().unwrap_or_else(|| metadata.target_directory.into());
        let build_folder = target_dir.join(BUILD_FOLDER);
        let lock = fs::create_dir_all(&build_folder)
            .and_then(|()| fs::File::create(build_folder.join(".fp-doc-lock")));
        let lock = lock.map_err(|error| Error::writing(&build_folder, error))?;
        // Some file systems have no locks. Cargo goes on without them too.
        let _ = lock.lock();
        Ok(Project {
            cargo: self.clone(),
            packages,
            workspace_root: metadata.workspace_root.into(),
            target_dir,
            _lock: lock,
        })
    }

    fn metadata(&self, with_dependencies: bool) -> Result<Metadata> {
        let mut command = self.command("metadata");
        command.args([
            "--format-version=1",
            if with_dependencies { "--all-features" } else { "--no-deps" },
        ]);
        serde_json::from_str(&run(command, "cargo metadata")?).map_err(|error| {
            Error::new(
                format_args!("cannot read the output of `cargo metadata`: {error}"),
                "update fp-doc",
            )
        })
    }

    /// With the options that every subcommand takes.
    fn command(&self, subcommand: &str) -> Command {
        let mut command =
            Command::new(std::env::var_os("CARGO").unwrap_or_else(|| OsString::from("cargo")));
        command
            .arg(subcommand)
            .args(self.manifest_path.iter().flat_map(|path| [Path::new("--manifest-path"), path]));
        command.args(switches([
            (self.locked, "--locked"),
            (self.offline, "--offline"),
            (self.frozen, "--frozen"),
            (self.quiet, "--quiet"),
        ]));
        command
    }

    fn target_arguments(&self) -> impl Iterator<Item = String> {
        self.target.iter().map(|target| format!("--target={target}"))
    }

    /// The options that choose packages and features.
    fn selection_arguments(&self) -> Vec<String> {
        let lists = [
            ("--package", &self.packages),
            ("--exclude", &self.exclude),
            ("--features", &self.features),
        ];
        let values = lists
            .into_iter()
            .flat_map(|(flag, values)| values.iter().map(move |value| format!("{flag}={value}")));
        let flags = switches([
            (self.workspace, "--workspace"),
            (self.all_features, "--all-features"),
            (self.no_default_features, "--no-default-features"),
        ]);
        values.chain(flags.map(str::to_owned)).collect()
    }
}

fn switches<const N: usize>(flags: [(bool, &str); N]) -> impl Iterator<Item = &str> {
    flags.into_iter().filter_map(|(is_set, flag)| is_set.then_some(flag))
}

/// Cargo's progress and messages go straight to standard error. Returns its standard output.
fn run(mut command: Command, what: &str) -> Result<String> {
    let output =
        command.stdin(Stdio::null()).stderr(Stdio::inherit()).output().map_err(|error| {
            Error::new(
                format_args!("cannot run {}: {error}", command.get_program().display()),
                "install Rust, or name cargo in the variable `CARGO`",
            )
        })?;
    match output.status.success() {
        true => Ok(String::from_utf8_lossy(&output.stdout).into_owned()),
        false => Err(Error::new(format_args!("`{what}` failed"), "see cargo's message above")),
    }
}

impl Project {
    /// Cargo's target folder.
    pub fn target_dir(&self) -> &Path {
        &self.target_dir
    }

    /// Runs rustdoc on each crate that `cargo doc` would document, and returns the fresh JSON files.
    ///
    /// # Errors
    /// If a crate does not compile, or there is none to document.
    pub fn json(&self, visibility: Visibility) -> Result<Vec<Input>> {
        // Cargo's record of what is fresh does not notice that other options overwrote a file.
        self.remove_docs()?;
        let mut inputs = Vec::new();
        for package in &self.packages {
            for target in &package.targets {
                let files = self.documented_files(
                    self.rustdoc(package, target, visibility),
                    &format!("cargo rustdoc -p {}", package.name),
                )?;
                // Some versions of cargo name the HTML that they would otherwise have made.
                let json = |file: PathBuf| {
                    if file.ends_with("index.html") {
                        file.with_file_name("").with_extension("json")
                    } else {
                        file
                    }
                };
                let path =
                    files.into_iter().map(json).find(|file| file.is_file()).ok_or_else(|| {
                        Error::new(
                            format_args!("cargo reported no JSON for `{}`", package.name),
                            "check that no rustdoc flag changes the output's format or place",
                        )
                    })?;
                inputs.push(Input {
                    path: Some(path),
                    manifest: Some(package.manifest_path.clone()),
                    is_binary: matches!(target, Target::Binary(_)),
                });
            }
        }
        if inputs.is_empty() {
            return Err(Error::new(
                "the selected packages have no crate to document",
                "remove `doc = false`, or choose another package with `-p`",
            ));
        }
        Ok(inputs)
    }

    fn rustdoc(&self, package: &Package, target: &Target, visibility: Visibility) -> Command {
        let mut command = self.build_command("rustdoc");
        command.args(["-Zunstable-options", "--output-format=json", "--package", &package.id]);
        match target {
            Target::Library => command.arg("--lib"),
            Target::Binary(name) => command.args(["--bin", name]),
        };
        command.args(package.features.iter().flat_map(|features| {
            ["--no-default-features".to_owned(), format!("--features={}", features.join(","))]
        }));
        command.arg("--");
        // Cargo gives the first two to every binary.
        if visibility != Visibility::Public && matches!(target, Target::Library) {
            command.args(["--document-private-items", "-Arustdoc::private-intra-doc-links"]);
        }
        // Items that `cargo doc` never looks at must not fail the run over a broken link.
        command.args(switches([
            (visibility == Visibility::All, "--document-hidden-items"),
            (visibility == Visibility::All, "--cap-lints=allow"),
        ]));
        command
    }

    /// Runs `cargo doc --no-deps`, and returns the root of the fresh site. This removes the files of
    /// an earlier [`Project::json`], so load those first.
    ///
    /// # Errors
    /// If a crate does not compile, or there is none to document.
    pub fn html(&self, visibility: Visibility) -> Result<PathBuf> {
        // Rustdoc adds to the search index that it finds, and removes no page.
        self.remove_docs()?;
        let mut command = self.build_command("doc");
        command.arg("--no-deps").args(self.cargo.selection_arguments());
        command.args(switches([(visibility != Visibility::Public, "--document-private-items")]));
        let pages = self.documented_files(command, "cargo doc")?;
        // With `--target`, procedural macros get a site of their own, higher up.
        let site = pages
            .iter()
            .filter_map(|page| page.parent()?.parent())
            .max_by_key(|site| site.components().count());
        site.map(Path::to_owned).ok_or_else(|| {
            Error::new(
                "`cargo doc` reported no pages",
                "check that no rustdoc flag changes the output's format or place",
            )
        })
    }

    fn build_command(&self, subcommand: &str) -> Command {
        let folder = self.target_dir.join(BUILD_FOLDER);
        let mut command = self.cargo.command(subcommand);
        command
            .args(self.cargo.target_arguments())
            .arg("--message-format=json-render-diagnostics")
            .arg("--target-dir")
            .arg(&folder);
        command.env("CARGO_BUILD_BUILD_DIR", &folder).env("RUSTC_BOOTSTRAP", "1");
        command
    }

    fn documented_files(&self, command: Command, what: &str) -> Result<Vec<PathBuf>> {
        let output = run(command, what)?;
        let files = Message::parse_stream(output.as_bytes()).flat_map(|message| match message {
            Ok(Message::CompilerArtifact(artifact)) => artifact.filenames,
            _ => Vec::new(),
        });
        Ok(files
            .filter(|file| matches!(file.extension(), Some("json" | "html")))
            .map(PathBuf::from)
            .collect())
    }

    fn remove_docs(&self) -> Result<()> {
        let folder = self.target_dir.join(BUILD_FOLDER);
        let platforms = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
        let docs =
            [folder.clone()].into_iter().chain(platforms).map(|platform| platform.join("doc"));
        docs.filter(|docs| docs.is_dir()).try_for_each(|docs| {
            fs::remove_dir_all(&docs).map_err(|error| Error::writing(&docs, error))
        })
    }
}

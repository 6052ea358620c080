//! Flags that several subcommands share.

use super::{Result, terminal};
use clap::{Args, ValueEnum};
use fp_doc::{Cargo, Docs, Input, Options, Project, SignatureScope, Visibility};
use std::mem::ManuallyDrop;
use std::path::PathBuf;

#[derive(Args)]
#[command(next_help_heading = "Cargo's options")]
pub struct CargoArgs {
    /// The `Cargo.toml` of the project, which also holds the settings
    #[arg(long, value_name = "PATH")]
    manifest_path: Option<PathBuf>,
    /// A package to document
    #[arg(short, long, value_name = "SPEC")]
    package: Vec<String>,
    /// Document every member of the workspace
    #[arg(long)]
    workspace: bool,
    /// A member to leave out
    #[arg(long, value_name = "SPEC", requires = "workspace")]
    exclude: Vec<String>,
    /// Features to turn on, separated by commas or spaces
    #[arg(short = 'F', long)]
    features: Vec<String>,
    /// Turn on every feature
    #[arg(long)]
    all_features: bool,
    /// Leave the default features off
    #[arg(long)]
    no_default_features: bool,
    /// The platform to document for
    #[arg(long, value_name = "TRIPLE")]
    target: Option<String>,
    /// Cargo's target folder
    #[arg(long, value_name = "DIR")]
    target_dir: Option<PathBuf>,
    /// Require `Cargo.lock` to stay as it is
    #[arg(long)]
    locked: bool,
    /// Use no network
    #[arg(long)]
    offline: bool,
    /// Both --locked and --offline
    #[arg(long)]
    frozen: bool,
}

impl CargoArgs {
    pub fn project(self) -> Result<Project> {
        let mut cargo = Cargo::default();
        cargo.manifest_path = self.manifest_path;
        cargo.packages = self.package;
        cargo.workspace = self.workspace;
        cargo.exclude = self.exclude;
        cargo.features = self.features;
        cargo.all_features = self.all_features;
        cargo.no_default_features = self.no_default_features;
        cargo.target = self.target;
        cargo.target_dir = self.target_dir;
        cargo.locked = self.locked;
        cargo.offline = self.offline;
        cargo.frozen = self.frozen;
        cargo.quiet = terminal::is_quiet();
        Ok(cargo.project()?)
    }
}

/// JSON that is given, or else made by cargo.
#[derive(Args)]
pub struct Sources {
    /// Rustdoc JSON: a file, a folder of them, or `-` for standard input. Without it, cargo makes it
    #[arg(value_name = "JSON")]
    json: Vec<PathBuf>,
    #[command(flatten)]
    cargo: CargoArgs,
}

impl Sources {
    pub fn load(self, visibility: Visibility, mut options: Options) -> Result<ManuallyDrop<Docs>> {
        if self.json.is_empty() {
            return load(&self.cargo.project()?.json(visibility)?, &options);
        }
        options.manifest_path = self.cargo.manifest_path;
        load(&inputs(self.json), &options)
    }
}

pub fn inputs(paths: Vec<PathBuf>) -> Vec<Input> {
    paths
        .into_iter()
        .map(|path| if path.as_os_str() == "-" { Input::stdin() } else { Input::path(path) })
        .collect()
}

/// The docs are never dropped: the process ends sooner than they could be freed.
pub fn load(inputs: &[Input], options: &Options) -> Result<ManuallyDrop<Docs>> {
    let docs = Docs::load(inputs, options)?;
    docs.warnings().into_iter().for_each(terminal::warning);
    Ok(ManuallyDrop::new(docs))
}

#[derive(Args)]
pub struct Privacy {
    /// Include private items
    #[arg(long, alias = "document-private-items")]
    private: bool,
}

impl Privacy {
    pub fn visibility(&self) -> Visibility {
        if self.private { Visibility::Private } else { Visibility::Public }
    }

    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.private = self.private;
        options
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Scope {
    /// Every function
    All,
    /// Those with `#[document_signature]`
    Marked,
}

impl From<Scope> for SignatureScope {
    fn from(scope: Scope) -> Self {
        match scope {
            Scope::All => Self::All,
            Scope::Marked => Self::Marked,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ListFormat {
    /// For people
    Text,
    /// JSON Lines
    Json,
}

//! The flags that fp-doc shares with `cargo doc`.

use super::{Result, terminal};
use clap::Args;
use fp_doc::{Cargo, Project};
use std::path::PathBuf;

#[derive(Args)]
#[command(next_help_heading = "Cargo's options")]
pub struct CargoArgs {
    /// The `Cargo.toml` of the project, which also holds the settings
    #[arg(long, value_name = "PATH")]
    pub manifest_path: Option<PathBuf>,
    /// A package to document
    #[arg(short, long, value_name = "SPEC")]
    package: Vec<String>,
    /// Document every member of the workspace
    #[arg(long, alias = "all")]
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
    target: Vec<String>,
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
    /// Override a value of cargo's configuration
    #[arg(long, value_name = "KEY=VALUE|PATH")]
    config: Vec<String>,
    #[command(flatten)]
    passed_on: PassedOn,
}

/// The options of `cargo doc` that fp-doc itself has no use for.
#[derive(Args)]
struct PassedOn {
    /// Document only the library
    #[arg(long)]
    lib: bool,
    /// Document only this binary
    #[arg(long, value_name = "NAME")]
    bin: Vec<String>,
    /// Document all binaries
    #[arg(long)]
    bins: bool,
    /// Document only this example
    #[arg(long, value_name = "NAME")]
    example: Vec<String>,
    /// Document all examples
    #[arg(long)]
    examples: bool,
    /// Check dependencies in release mode
    #[arg(short, long)]
    release: bool,
    /// Check dependencies with this profile
    #[arg(long, value_name = "NAME")]
    profile: Option<String>,
    /// How many jobs cargo runs at once
    #[arg(short, long, value_name = "N", allow_negative_numbers = true)]
    jobs: Option<String>,
    /// Check as many dependencies as possible after an error
    #[arg(long)]
    keep_going: bool,
    /// Ignore `rust-version` in packages
    #[arg(long)]
    ignore_rust_version: bool,
    /// Let cargo print its commands
    #[arg(short, long, action = clap::ArgAction::Count)]
    verbose: u8,
    /// An unstable flag for a nightly cargo
    #[arg(short = 'Z', value_name = "FLAG")]
    unstable: Vec<String>,
    /// Always in force
    #[arg(long, hide = true)]
    no_deps: bool,
}

impl PassedOn {
    fn into_arguments(self) -> Vec<String> {
        let switches = [
            (self.lib, "--lib"),
            (self.bins, "--bins"),
            (self.examples, "--examples"),
            (self.release, "--release"),
            (self.keep_going, "--keep-going"),
            (self.ignore_rust_version, "--ignore-rust-version"),
            (self.verbose > 0, "--verbose"),
            (self.verbose > 1, "--verbose"),
        ];
        let lists = [
            ("--bin=", self.bin),
            ("--example=", self.example),
            ("--profile=", Vec::from_iter(self.profile)),
            ("--jobs=", Vec::from_iter(self.jobs)),
            ("-Z", self.unstable),
        ];
        let values = lists.into_iter().flat_map(|(flag, values)| {
            values.into_iter().map(move |value| [flag, &value].concat())
        });
        switches
            .into_iter()
            .filter(|&(is_set, _flag)| is_set)
            .map(|(_is_set, flag)| flag.to_owned())
            .chain(values)
            .collect()
    }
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
        let mut targets = self.target.into_iter();
        cargo.target = targets.next();
        cargo.arguments = self.passed_on.into_arguments();
        cargo.arguments.extend(targets.map(|target| format!("--target={target}")));
        cargo.config = self.config;
        cargo.recorder = std::env::current_exe().ok();
        cargo.target_dir = self.target_dir;
        cargo.locked = self.locked;
        cargo.offline = self.offline;
        cargo.frozen = self.frozen;
        cargo.quiet = terminal::is_quiet();
        Ok(cargo.project()?)
    }
}

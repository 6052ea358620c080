//! Flags that several subcommands share.

use super::cargo_options::CargoArgs;
use super::{Result, terminal};
use clap::{Args, ValueEnum};
use fp_doc::{Docs, Input, Options, Project, SignatureScope, Visibility};
use std::mem::ManuallyDrop;
use std::path::PathBuf;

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
    pub fn load(self, visibility: Visibility, options: Options) -> Result<ManuallyDrop<Docs>> {
        self.load_with(options, |project, options| Docs::build(project, visibility, options))
    }

    /// `build` is called if no JSON is given.
    pub fn load_with(
        self,
        mut options: Options,
        build: impl FnOnce(&Project, &Options) -> std::result::Result<Docs, fp_doc::Error>,
    ) -> Result<ManuallyDrop<Docs>> {
        if self.json.is_empty() {
            return Ok(ready(build(&self.cargo.project()?, &options)?));
        }
        options.manifest_path = self.cargo.manifest_path;
        Ok(ready(Docs::load(&inputs(self.json), &options)?))
    }
}

pub fn inputs(paths: Vec<PathBuf>) -> Vec<Input> {
    paths
        .into_iter()
        .map(|path| if path.as_os_str() == "-" { Input::stdin() } else { Input::path(path) })
        .collect()
}

/// Prints the warnings. The docs are never dropped: the process ends sooner than they could be freed.
pub fn ready(docs: Docs) -> ManuallyDrop<Docs> {
    docs.warnings().into_iter().for_each(terminal::warning);
    ManuallyDrop::new(docs)
}

#[derive(Args)]
pub struct Privacy {
    /// Include private items
    #[arg(long, alias = "document-private-items")]
    private: bool,
}

impl Privacy {
    pub fn visibility(&self) -> Visibility {
        if self.private { Visibility::All } else { Visibility::Hidden }
    }

    /// For JSON that is passed on, which must hold nothing hidden.
    pub fn visibility_without_hidden(&self) -> Visibility {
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
    /// The marked ones, and those whose signature says more than their declaration
    Useful,
    /// Those with `#[document_signature]`
    Marked,
}

impl From<Scope> for SignatureScope {
    fn from(scope: Scope) -> Self {
        match scope {
            Scope::All => Self::All,
            Scope::Useful => Self::Useful,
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

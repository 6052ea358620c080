//! `fp-doc render`, and the output options that `build` shares with it.

use super::destination::{self, Destination, Document, Written};
use super::options::{self, Privacy, Scope};
use super::{Outcome, terminal};
use crate::base::console::Console;
use crate::base::error::{Error, ErrorKind, Result};
use crate::{Docs, Files, Flavor, Options, Rendered, SignatureScope};
use clap::ValueEnum;
use std::borrow::Cow;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Args {
    /// Rustdoc JSON: a file, a folder of such files, or `-` for standard input
    #[arg(value_name = "JSON", required = true)]
    json: Vec<PathBuf>,
    /// What to write
    #[arg(long, default_value = "markdown")]
    format: Format,
    #[command(flatten)]
    output: OutputArgs,
    /// The `Cargo.toml` that holds the settings [default: the crate's own, found above the JSON]
    #[arg(long, value_name = "PATH")]
    manifest_path: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A folder of pages, or one document
    Markdown,
    /// Rustdoc's JSON, with the signatures and the markers' text added to its docs
    Json,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Generator {
    /// For no generator; it reads well as plain text and on GitHub
    Plain,
    /// For mdBook
    Mdbook,
    /// For MkDocs
    Mkdocs,
    /// For VitePress
    Vitepress,
    /// For Docusaurus
    Docusaurus,
}

#[derive(clap::Args)]
pub struct OutputArgs {
    /// Where to write: a folder, a `.md` or `.json` file, or `-` for standard output [default:
    /// target/fp-doc for Markdown, or else target/fp-doc-FORMAT]
    #[arg(short = 'o', long = "output", value_name = "PATH")]
    path: Option<PathBuf>,
    /// The site generator that the Markdown is for
    #[arg(long, default_value = "plain")]
    flavor: Generator,
    /// Which functions get a signature [default: the `signatures` setting or else useful, and all
    /// for JSON]
    #[arg(long)]
    signatures: Option<Scope>,
    #[command(flatten)]
    pub privacy: Privacy,
    /// Write nothing, and exit with 1 if the output is not up to date
    #[arg(long)]
    check: bool,
}

pub fn run(args: Args, console: Console) -> Result<Outcome> {
    let Args { json, format, output, manifest_path } = args;
    let options = match format {
        Format::Markdown => output.options_for_pages(),
        Format::Json => output.options_for_json(),
    };
    let options = Options { manifest_path, ..options };
    let docs = options::ready(Docs::load(&options::inputs(json), &options)?, console);
    if report_errors(docs, console) {
        return Ok(Outcome::Findings);
    }
    let target_dir = Path::new("target");
    if output.path.is_none() && !output.check {
        crate::create_target_dir(target_dir)?;
    }
    let written = match format {
        Format::Markdown => output.write_markdown(docs, target_dir, console)?,
        Format::Json => output.write_json(docs, target_dir, console)?,
    };
    Ok(written.outcome)
}

/// Prints the findings that would make the output wrong, and returns whether there are any.
pub fn report_errors(docs: &Docs, console: Console) -> bool {
    let errors = docs.errors();
    terminal::report_findings(&errors, console);
    !errors.is_empty()
}

impl OutputArgs {
    pub fn options_for_pages(&self) -> Options {
        self.options(SignatureScope::Configured)
    }

    pub fn options_for_json(&self) -> Options {
        self.options(SignatureScope::All)
    }

    fn options(&self, default: SignatureScope) -> Options {
        let signatures = self.signatures.map_or(default, SignatureScope::from);
        Options { signatures, ..self.privacy.options() }
    }

    pub fn destination(&self, default: PathBuf, console: Console) -> Destination {
        let path = self.path.clone().unwrap_or(default);
        Destination { path, mode: destination::mode(self.check), console }
    }

    pub fn is_stdout(&self) -> bool {
        self.path.as_deref() == Some(Path::new("-"))
    }
    /// Fails if `--flavor` names a generator, for an output that has no flavors.
    pub fn refuse_flavor(&self) -> Result<()> {
        if self.flavor == Generator::Plain {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::Argument,
            "`--flavor` is for a folder of Markdown pages",
            "leave it out, or use `--format markdown` and name a folder with `-o`",
        ))
    }

    pub fn write_markdown(
        &self,
        docs: &Docs,
        target_dir: &Path,
        console: Console,
    ) -> Result<Written> {
        let destination = self.destination(target_dir.join("fp-doc"), console);
        if !destination.is_one_file(&["md", "markdown"]) {
            return destination.write_folder(&docs.markdown(self.flavor.into()));
        }
        self.refuse_flavor()?;
        let rendered = docs.markdown(Flavor::Document);
        console.warnings(&rendered.warnings);
        destination.write_document(Document::Markdown(&first_text(&rendered.files)))
    }

    pub fn write_json(&self, docs: &Docs, target_dir: &Path, console: Console) -> Result<Written> {
        self.refuse_flavor()?;
        let destination = self.destination(target_dir.join("fp-doc-json"), console);
        let files = docs.json();
        if !destination.is_one_file(&["json"]) {
            return destination.write_folder(&Rendered { files, warnings: Vec::new() });
        }
        if files.iter().count() != 1 {
            let cause = "one JSON document cannot hold several crates";
            let remedy = "name a folder with `-o`";
            return Err(Error::in_file(ErrorKind::Argument, &destination.path, cause, remedy));
        }
        destination.write_document(Document::Json(&first_text(&files)))
    }
}

fn first_text(files: &Files) -> Cow<'_, str> {
    let (_name, content) = files.iter().next().unwrap_or_default();
    str::from_utf8(content).map_or_else(|_| String::from_utf8_lossy(content), Cow::Borrowed)
}

impl From<Generator> for Flavor {
    fn from(generator: Generator) -> Self {
        match generator {
            Generator::Plain => Self::Plain,
            Generator::Mdbook => Self::MdBook,
            Generator::Mkdocs => Self::MkDocs,
            Generator::Vitepress => Self::VitePress,
            Generator::Docusaurus => Self::Docusaurus,
        }
    }
}

//! `fp-doc render`, and the writing that `build` and `bake` share with it.

use super::options::{self, Privacy, Scope};
use super::terminal::{self, counted};
use super::{Outcome, Result};
use clap::ValueEnum;
use fp_doc::{Changes, Docs, Files, Flavor, Mode, Options};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Args {
    /// Rustdoc JSON: a file, a folder of them, or `-` for standard input
    #[arg(value_name = "JSON", required = true)]
    json: Vec<PathBuf>,
    /// What to write
    #[arg(long, default_value = "markdown")]
    format: Format,
    #[command(flatten)]
    output: Output,
    /// The `Cargo.toml` with the settings [default: the crate's own, above the JSON]
    #[arg(long, value_name = "PATH")]
    manifest_path: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// A tree of pages, or one document
    Markdown,
    /// Rustdoc JSON with the sections in its docs
    Json,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Generator {
    /// None: easy to read as it is, and on GitHub
    Plain,
    Mdbook,
    Mkdocs,
    Vitepress,
    Docusaurus,
}

#[derive(clap::Args)]
pub struct Output {
    /// A folder, a `.md` or `.json` file, or `-` for standard output [default: target/fp-doc, or
    /// target/fp-doc-FORMAT]
    #[arg(short = 'o', long = "output", value_name = "PATH")]
    pub path: Option<PathBuf>,
    /// The site generator that the Markdown is for
    #[arg(long, default_value = "plain")]
    pub flavor: Generator,
    /// Which functions get a signature
    #[arg(long, default_value = "all")]
    signatures: Scope,
    #[command(flatten)]
    pub privacy: Privacy,
    /// Write nothing, and exit 1 if the output is not up to date
    #[arg(long)]
    pub check: bool,
}

pub fn run(args: Args) -> Result {
    let mut options = args.output.options();
    options.manifest_path = args.manifest_path;
    let docs = options::ready(Docs::load(&options::inputs(args.json), &options)?);
    if has_errors(&docs) {
        Ok(Outcome::Findings)
    } else {
        let target_dir = Path::new("target");
        if args.output.path.is_none() && !args.output.check {
            fp_doc::create_target_dir(target_dir)?;
        }
        args.output.write(&docs, args.format, target_dir)
    }
}

/// Prints them too.
pub fn has_errors(docs: &Docs) -> bool {
    let errors = docs.errors();
    terminal::diagnostics(&errors);
    !errors.is_empty()
}

impl Output {
    pub fn options(&self) -> Options {
        let mut options = self.privacy.options();
        options.signatures = self.signatures.into();
        options
    }

    pub fn refuse_flavor(&self) -> Result<()> {
        match self.flavor {
            Generator::Plain => Ok(()),
            _ => Err("`--flavor` is for a folder of Markdown pages\n  \
                help: leave it out, or use `--format markdown` and name a folder with `-o`"
                .into()),
        }
    }

    pub fn write(&self, docs: &Docs, format: Format, target_dir: &Path) -> Result {
        let (default, extensions) = match format {
            Format::Markdown => ("fp-doc", &["md", "markdown"][..]),
            Format::Json => ("fp-doc-json", &["json"][..]),
        };
        let path = self.path.clone().unwrap_or_else(|| target_dir.join(default));
        let has_extension = path
            .extension()
            .is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)));
        let is_device =
            path.metadata().is_ok_and(|existing| !existing.is_file() && !existing.is_dir());
        let is_one_file = is_stdout(&path) || is_device || (has_extension && !path.is_dir());
        let write_one = |content: &[u8]| write_file(content, &path, self.check);
        if is_one_file || matches!(format, Format::Json) {
            self.refuse_flavor()?;
        }
        let markdown = |flavor| {
            let rendered = docs.markdown(flavor);
            rendered.warnings.iter().for_each(terminal::warning);
            rendered.files
        };
        let flavor = match self.flavor {
            Generator::Plain => Flavor::Plain,
            Generator::Mdbook => Flavor::MdBook,
            Generator::Mkdocs => Flavor::MkDocs,
            Generator::Vitepress => Flavor::VitePress,
            Generator::Docusaurus => Flavor::Docusaurus,
        };
        match (format, is_one_file) {
            (Format::Markdown, true) => {
                write_one(markdown(Flavor::Document).iter().next().unwrap_or_default().1)
            }
            (Format::Markdown, false) => write_folder(&markdown(flavor), &path, self.check),
            (Format::Json, false) => write_folder(&docs.json(), &path, self.check),
            (Format::Json, true) => match docs.json().iter().collect::<Vec<_>>()[..] {
                [(_, only)] => write_one(only),
                _ => Err(format!(
                    "{}: one JSON document cannot hold several crates\n  \
                    help: name a folder with `-o`",
                    path.display()
                )
                .into()),
            },
        }
    }
}

fn mode(check: bool) -> Mode {
    if check { Mode::Check } else { Mode::Write }
}

fn is_stdout(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn write_file(content: &[u8], path: &Path, check: bool) -> Result {
    match (is_stdout(path), check) {
        (true, true) => Err("`--check` has nothing to compare with on standard output\n  \
            help: name a file or folder with `-o`"
            .into()),
        (true, false) => terminal::print(content).map(|()| Outcome::Done),
        (false, _) => Ok(report(&fp_doc::sync_file(path, content, mode(check))?, 1, path, check)),
    }
}

pub fn write_folder(files: &Files, folder: &Path, check: bool) -> Result {
    if is_stdout(folder) {
        return Err("this output is many files, and cannot go to standard output\n  \
            help: name a folder with `-o`"
            .into());
    }
    Ok(report(&files.sync(folder, mode(check))?, files.iter().count(), folder, check))
}

fn report(changes: &Changes, total: usize, path: &Path, check: bool) -> Outcome {
    let (outdated, obsolete, path) =
        (changes.outdated.len(), changes.obsolete.len(), path.display());
    if outdated + obsolete == 0 {
        terminal::status("Fresh", format_args!("{path} ({})", counted(total, "file")));
    } else if check {
        changes
            .outdated
            .iter()
            .for_each(|file| terminal::note(format_args!("stale: {}", file.display())));
        changes.obsolete.iter().for_each(|file| {
            terminal::note(format_args!("stale: {} (no longer needed)", file.display()))
        });
        terminal::error(format_args!(
            "{path} is not up to date\n  help: run the same command without `--check`"
        ));
        return Outcome::Findings;
    } else {
        let removed = if obsolete > 0 { format!(", {obsolete} removed") } else { String::new() };
        terminal::status(
            "Wrote",
            format_args!("{path} ({outdated} of {}{removed})", counted(total, "file")),
        );
    }
    Outcome::Done
}

//! `fp-doc build`

use super::cargo_options::CargoArgs;
use super::options;
use super::render::{self, Output};
use super::{Outcome, Result, terminal};
use clap::ValueEnum;
use fp_doc::Docs;

#[derive(clap::Args)]
pub struct Args {
    /// What to write
    #[arg(long, default_value = "markdown")]
    format: Format,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    cargo: CargoArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A tree of pages, or one document
    Markdown,
    /// Rustdoc JSON with the sections in its docs
    Json,
    /// The site of `cargo doc`, with the sections in place
    Html,
}

pub fn run(Args { format, output, cargo }: Args) -> Result {
    if !matches!(format, Format::Markdown) {
        output.refuse_flavor()?;
    }
    let project = cargo.project()?;
    let (options, visibility) = (output.options(), output.privacy.visibility());
    let (docs, site) = match format {
        Format::Markdown => (Docs::build(&project, visibility, &options)?, None),
        Format::Json => {
            (Docs::build(&project, output.privacy.visibility_without_hidden(), &options)?, None)
        }
        Format::Html => Docs::build_with_site(&project, visibility, &options)
            .map(|(docs, site)| (docs, Some(site)))?,
    };
    let docs = options::ready(docs);
    if render::has_errors(&docs) {
        return Ok(Outcome::Findings);
    }
    match (format, site) {
        (Format::Json, _) => output.write(&docs, render::Format::Json, project.target_dir()),
        (_, None) => output.write(&docs, render::Format::Markdown, project.target_dir()),
        (_, Some(site)) => {
            let site = docs.html(&site)?;
            site.warnings.iter().for_each(terminal::warning);
            render::write_folder(
                &site.files,
                &output.path.unwrap_or_else(|| project.target_dir().join("fp-doc-html")),
                output.check,
            )
        }
    }
}

//! `fp-doc build`

use super::options::{self, CargoArgs};
use super::render::{self, Output};
use super::{Outcome, Result, terminal};
use clap::ValueEnum;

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
    let project = cargo.project()?;
    let docs = options::load(&project.json(output.privacy.visibility())?, &output.options())?;
    if render::has_errors(&docs) {
        return Ok(Outcome::Findings);
    }
    match format {
        Format::Markdown => output.write(&docs, render::Format::Markdown, project.target_dir()),
        Format::Json => output.write(&docs, render::Format::Json, project.target_dir()),
        Format::Html => {
            let site = docs.html(&project.html(output.privacy.visibility())?)?;
            site.warnings.iter().for_each(terminal::warning);
            render::write_folder(
                &site.files,
                &output.path.unwrap_or_else(|| project.target_dir().join("fp-doc-html")),
                output.check,
            )
        }
    }
}

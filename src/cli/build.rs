//! `fp-doc build`

use super::cargo_options::CargoArgs;
use super::render::{OutputArgs, report_errors};
use super::{Outcome, options};
use crate::base::console::Console;
use crate::base::error::Result;
use crate::{Docs, Project};
use clap::ValueEnum;

#[derive(clap::Args)]
pub struct Args {
    /// What to write
    #[arg(long, default_value = "markdown")]
    format: Format,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    cargo: CargoArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// A folder of pages, or one document
    Markdown,
    /// Rustdoc's JSON, with the signatures and the markers' text added to its docs
    Json,
    /// The site of `cargo doc`, with the signatures and the markers' text added to its pages
    Html,
}

pub fn run(Args { format, output, cargo }: Args, console: Console) -> Result<Outcome> {
    if format != Format::Markdown {
        output.refuse_flavor()?;
    }
    let project = cargo.project(console)?;
    match format {
        Format::Markdown => build_markdown(&project, &output, console),
        Format::Json => build_json(&project, &output, console),
        Format::Html => build_html(&project, &output, console),
    }
}

fn build_markdown(project: &Project, output: &OutputArgs, console: Console) -> Result<Outcome> {
    let docs =
        Docs::of_plan(&project.plan()?, output.privacy.request(), &output.options_for_pages())?;
    let docs = options::ready(docs, console);
    if report_errors(docs, console) {
        return Ok(Outcome::Findings);
    }
    output.write_markdown(docs, project.target_dir(), console)
}

fn build_json(project: &Project, output: &OutputArgs, console: Console) -> Result<Outcome> {
    let docs = Docs::build(project, output.privacy.shown_items(), &output.options_for_json())?;
    let docs = options::ready(docs, console);
    if report_errors(docs, console) {
        return Ok(Outcome::Findings);
    }
    output.write_json(docs, project.target_dir(), console)
}

fn build_html(project: &Project, output: &OutputArgs, console: Console) -> Result<Outcome> {
    let request = output.privacy.request();
    let (docs, site) =
        Docs::of_plan_with_site(&project.plan()?, request, &output.options_for_pages())?;
    let docs = options::ready(docs, console);
    if report_errors(docs, console) {
        return Ok(Outcome::Findings);
    }
    let destination = output.destination(project.target_dir().join("fp-doc-html"), console);
    destination.write_folder(&docs.html(&site)?)
}

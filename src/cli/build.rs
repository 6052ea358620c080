//! `fp-doc build`

use super::cargo_options::CargoArgs;
use super::destination::Written;
use super::render::{OutputArgs, report_errors};
use super::{Outcome, browser, options};
use crate::base::console::Console;
use crate::base::error::{Error, ErrorKind, Result};
use crate::{Docs, Project};
use clap::ValueEnum;

#[derive(clap::Args)]
pub struct Args {
    /// What to write
    #[arg(long, default_value = "markdown")]
    format: Format,
    /// Open the docs afterwards, as `cargo doc --open` does
    #[arg(long, conflicts_with = "check")]
    open: bool,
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

pub fn run(Args { format, open, output, cargo }: Args, console: Console) -> Result<Outcome> {
    if format != Format::Markdown {
        output.refuse_flavor()?;
    }
    if open && output.is_stdout() {
        let problem = "`--open` has nothing to open if the docs go to standard output";
        return Err(Error::new(ErrorKind::Argument, problem, "name a file or folder with `-o`"));
    }
    let project = cargo.project(console)?;
    let written = match format {
        Format::Markdown => build_markdown(&project, &output, console)?,
        Format::Json => build_json(&project, &output, console)?,
        Format::Html => build_html(&project, &output, console)?,
    };
    let Some(Written { outcome, first_page }) = written else { return Ok(Outcome::Findings) };
    if open {
        let configured = project.browser();
        // A browser may run for hours, and other runs of fp-doc would wait for the project.
        drop(project);
        browser::open(&first_page, configured, console);
    }
    Ok(outcome)
}

/// Like the other two, it writes nothing if the docs have errors.
fn build_markdown(
    project: &Project,
    output: &OutputArgs,
    console: Console,
) -> Result<Option<Written>> {
    let docs =
        Docs::of_plan(&project.plan()?, output.privacy.request(), &output.options_for_pages())?;
    let docs = options::ready(docs, console);
    if report_errors(docs, console) {
        return Ok(None);
    }
    output.write_markdown(docs, project.target_dir(), console).map(Some)
}

fn build_json(project: &Project, output: &OutputArgs, console: Console) -> Result<Option<Written>> {
    let docs = Docs::build(project, output.privacy.shown_items(), &output.options_for_json())?;
    let docs = options::ready(docs, console);
    if report_errors(docs, console) {
        return Ok(None);
    }
    output.write_json(docs, project.target_dir(), console).map(Some)
}

fn build_html(project: &Project, output: &OutputArgs, console: Console) -> Result<Option<Written>> {
    let request = output.privacy.request();
    let (docs, site) =
        Docs::of_plan_with_site(&project.plan()?, request, &output.options_for_pages())?;
    let docs = options::ready(docs, console);
    if report_errors(docs, console) {
        return Ok(None);
    }
    let destination = output.destination(project.target_dir().join("fp-doc-html"), console);
    destination.write_folder(&docs.html(&site)?).map(Some)
}

//! `fp-doc render`

use super::output::{OutputArgs, Product, Progress, Round};
use super::{Outcome, options};
use crate::base::console::Console;
use crate::base::error::Result;
use crate::{Docs, Options};
use clap::ValueEnum;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// Rustdoc JSON: a file, a folder of such files, or `-` for standard input
    #[arg(value_name = "JSON", required = true)]
    json: Vec<PathBuf>,
    /// What to write [default: markdown]
    #[arg(long)]
    format: Option<Format>,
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

pub fn run(args: Args, console: Console) -> Result<Outcome> {
    let Args { json, format, output, manifest_path } = args;
    let (product, options) = match format {
        None => (Product::Default, output.options_for_pages()),
        Some(Format::Markdown) => (Product::Markdown, output.options_for_pages()),
        Some(Format::Json) => (Product::Json, output.options_for_json()),
    };
    let options = Options { manifest_path, ..options };
    let docs = options::ready(Docs::load(&options::inputs(json), &options)?, console);
    match output.write(docs, product, None, Round::Last, console)? {
        Progress::Written(written) => Ok(written.outcome),
        Progress::Stopped | Progress::Unsettled => Ok(Outcome::Findings),
    }
}

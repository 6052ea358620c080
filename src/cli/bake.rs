//! `fp-doc bake`

use super::cargo_options::CargoArgs;
use super::options;
use super::{Outcome, Result, render, terminal};
use fp_doc::{Docs, Options, Visibility};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// The folder for the copy; several packages get one each in it [default: target/fp-doc-baked]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Write nothing, and exit 1 if the copy is not up to date
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    cargo: CargoArgs,
}

pub fn run(args: Args) -> Result {
    let project = args.cargo.project()?.as_on_docs_rs()?;
    let docs = options::ready(Docs::build(&project, Visibility::All, &Options::default())?);
    if render::has_errors(&docs) {
        return Ok(Outcome::Findings);
    }
    let destination = args.output.unwrap_or_else(|| project.target_dir().join("fp-doc-baked"));
    let baked = docs.bake(&project, &destination)?;
    baked.warnings.iter().for_each(terminal::warning);
    render::write_folder(&baked.files, &destination, args.check)
}

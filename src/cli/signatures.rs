//! `fp-doc signatures`

use super::options::{ListFormat, Privacy, Sources};
use super::{Outcome, Result, terminal};
use fp_doc::Function;

#[derive(clap::Args)]
pub struct Args {
    /// How to print the list
    #[arg(long, default_value = "text")]
    format: ListFormat,
    #[command(flatten)]
    privacy: Privacy,
    #[command(flatten)]
    sources: Sources,
}

pub fn run(args: Args) -> Result {
    let functions =
        args.sources.load(args.privacy.visibility(), args.privacy.options())?.functions();
    match args.format {
        ListFormat::Json => terminal::print_json_lines(&functions)?,
        ListFormat::Text => terminal::print_lines(functions.iter().flat_map(lines))?,
    }
    Ok(Outcome::Done)
}

/// `path :: signature` for each overload.
pub fn lines(function: &Function) -> impl Iterator<Item = String> {
    function.signatures.iter().map(|signature| format!("{} :: {signature}", function.path))
}

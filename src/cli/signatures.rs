//! `fp-doc signatures`

use super::options::{ListFormat, Privacy, Sources};
use super::{Outcome, terminal};
use crate::Function;
use crate::base::console::Console;
use crate::base::error::Result;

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

pub fn run(Args { format, privacy, sources }: Args, console: Console) -> Result<Outcome> {
    let functions = sources.load(privacy.request(), privacy.options(), console)?.functions();
    match format {
        ListFormat::Json => terminal::print_json_lines(&functions)?,
        ListFormat::Text => terminal::print_lines(functions.iter().flat_map(lines))?,
    }
    Ok(Outcome::Done)
}

/// Returns the line `path :: signature` for each overload.
pub fn lines(function: &Function) -> impl Iterator<Item = String> {
    function.signatures.iter().map(|signature| format!("{} :: {signature}", function.path))
}

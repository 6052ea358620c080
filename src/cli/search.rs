//! `fp-doc search`

use super::options::{ListFormat, Privacy, Sources};
use super::{Outcome, signatures, terminal};
use crate::Function;
use crate::base::console::Console;
use crate::base::error::Result;

#[derive(clap::Args)]
pub struct Args {
    /// A type, such as '(a -> b, Option a) -> Option b' or 'Vec<T> -> T', a name, or 'name :: type'
    query: String,
    /// The largest number of results to show
    #[arg(long, value_name = "N", default_value = "20")]
    limit: std::num::NonZeroUsize,
    /// How to print the results
    #[arg(long, default_value = "text")]
    format: ListFormat,
    #[command(flatten)]
    privacy: Privacy,
    #[command(flatten)]
    sources: Sources,
}

pub fn run(args: Args, console: Console) -> Result<Outcome> {
    let Args { query, limit, format, privacy, sources } = args;
    let docs = sources.load(privacy.request_without_lints(), privacy.options(), console)?;
    let found = docs.search(&query, limit.get())?;
    if found.is_empty() {
        console.note(format!("No function matches `{}`.", query.trim()));
    } else if found.iter().all(|function| function.is_near_miss) {
        console.note(format!("No function matches `{}`, but these are near.", query.trim()));
    }
    match format {
        ListFormat::Json => terminal::print_json_lines(&found)?,
        ListFormat::Text => {
            let entries: Vec<_> = found.iter().map(entry).collect();
            terminal::print_lines(entries.join(&String::new()))?;
        }
    }
    Ok(Outcome::Done)
}

/// The lines for one result.
fn entry(function: &Function) -> Vec<String> {
    let mut lines: Vec<String> = signatures::lines(function).collect();
    if function.is_near_miss {
        lines.push("    (near miss)".to_owned());
    }
    if !function.summary.is_empty() {
        lines.push(format!("    {}", function.summary));
    }
    let mut places = Vec::new();
    if let (Some(file), Some(line)) = (&function.file, function.line) {
        places.push(format!("{file}:{line}"));
    }
    places.extend(function.trait_impl.clone());
    if !places.is_empty() {
        lines.push(format!("    {}", places.join(", in ")));
    }
    lines
}

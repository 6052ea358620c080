//! `fp-doc search`

use super::options::{ListFormat, Privacy, Sources};
use super::{Outcome, Result, signatures, terminal};
use fp_doc::Function;

#[derive(clap::Args)]
pub struct Args {
    /// A type, such as '(a -> b, Option a) -> Option b' or 'Vec<T> -> T', a name, or 'name :: type'
    query: String,
    /// The most results to show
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

pub fn run(args: Args) -> Result {
    let found = args
        .sources
        .load(args.privacy.visibility(), args.privacy.options())?
        .search(&args.query, args.limit.get())?;
    if found.is_empty() {
        terminal::note(format_args!("No function matches `{}`.", args.query.trim()));
    } else if found.iter().all(|function| function.is_near_miss) {
        terminal::note(format_args!(
            "No function matches `{}`, but these are near.",
            args.query.trim()
        ));
    }
    match args.format {
        ListFormat::Json => terminal::print_json_lines(&found)?,
        ListFormat::Text => {
            terminal::print(found.iter().map(entry).collect::<Vec<_>>().join("\n"))?
        }
    }
    Ok(Outcome::Done)
}

fn entry(function: &Function) -> String {
    let location =
        function.file.as_ref().zip(function.line).map(|(file, line)| format!("{file}:{line}"));
    let place = [location, function.trait_impl.clone()]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(", in ");
    let nearness = if function.is_near_miss { "(near miss)" } else { "" };
    let details = [nearness, &function.summary, &place]
        .into_iter()
        .filter(|detail| !detail.is_empty())
        .map(|detail| format!("    {detail}"));
    signatures::lines(function).chain(details).map(|line| line + "\n").collect()
}

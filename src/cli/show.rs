//! `fp-doc show`

use super::cargo_options::as_in_look_ups;
use super::options::{Fetch, ListFormat, Privacy, Sources};
use super::{Outcome, pager::Pager, terminal};
use crate::Detail;
use crate::base::console::Console;
use crate::base::error::Result;
use crate::lookup::Shown;
use std::path::Path;

#[derive(clap::Args)]
#[command(mut_args = as_in_look_ups)]
pub struct Args {
    /// The path of an item as code or the compiler has it, such as `Vec<u8>::pop` or `clap::Command::arg`, or a bound such as `Rc<u8>: Send`
    /// [default: the current crate]
    path: Option<String>,
    /// Print the whole docs of each member of a type, trait or module, and not just one line
    #[arg(long, conflicts_with_all = ["short", "source"])]
    full: bool,
    /// Print only the declaration, the summary and the members
    #[arg(long, conflicts_with = "source")]
    short: bool,
    /// Print the item's code, with its file and line
    #[arg(long, conflicts_with = "format")]
    source: bool,
    /// How to print the item
    #[arg(long, default_value = "text")]
    format: ListFormat,
    #[command(flatten)]
    fetch: Fetch,
    #[command(flatten)]
    pager: Pager,
    #[command(flatten)]
    privacy: Privacy,
    #[command(flatten)]
    sources: Sources,
}

pub fn run(args: Args, console: Console) -> Result<Outcome> {
    let Args { mut path, full, short, source, format, fetch, pager, privacy, mut sources } = args;
    // The path has been left out if the first argument is a JSON file.
    if let Some(json) = path.take_if(|it| it.contains(".json") && Path::new(it).is_file()) {
        sources.add_json(json.into());
    }
    let detail = match (full, short) {
        (true, _) => Detail::Full,
        (_, true) => Detail::Short,
        _ => Detail::Brief,
    };
    let what = match format {
        ListFormat::Json => Shown::Json(detail),
        ListFormat::Text if source => Shown::Source,
        ListFormat::Text => Shown::Docs(detail),
    };
    let text = match sources.scope(&privacy, fetch, console) {
        Some(scope) => scope.show(path.as_deref(), what)?,
        None => {
            let docs = sources.load(privacy.request_without_lints(), privacy.options(), console)?;
            docs.answer(path.as_deref().unwrap_or("crate"), what)?
        }
    };
    if matches!(format, ListFormat::Json) {
        terminal::print_json(&text)?;
    } else {
        let medium = terminal::medium();
        pager.print(&terminal::printable_for(medium, &medium.spell(text)))?;
    }
    Ok(Outcome::Done)
}

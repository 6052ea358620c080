//! `fp-doc show`

use super::options::{Privacy, Sources};
use super::{Outcome, pager::Pager, terminal};
use crate::Detail;
use crate::base::console::Console;
use crate::base::error::Result;

#[derive(clap::Args)]
pub struct Args {
    /// The path of an item as you would write it in code, such as `Vec::push` or `clap::Command::arg`
    path: String,
    /// Print the whole docs of each member of a type, trait or module, and not just one line
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    pager: Pager,
    #[command(flatten)]
    privacy: Privacy,
    #[command(flatten)]
    sources: Sources,
}

pub fn run(
    Args { path, full, pager, privacy, sources }: Args,
    console: Console,
) -> Result<Outcome> {
    let detail = if full { Detail::Full } else { Detail::Brief };
    let medium = terminal::medium();
    let text = match sources.scope(&privacy, console) {
        Some(scope) => medium.spell(scope.show(&path, detail)?),
        None => {
            let docs = sources.load(privacy.request_without_lints(), privacy.options(), console)?;
            docs.show(&path, detail, medium)?
        }
    };
    pager.print(&terminal::printable_for(medium, &text))?;
    Ok(Outcome::Done)
}

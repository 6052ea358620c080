//! `fp-doc show`

use super::options::{Privacy, Sources};
use super::{Outcome, terminal};
use crate::base::console::Console;
use crate::base::error::Result;
use crate::{Detail, Docs};

#[derive(clap::Args)]
pub struct Args {
    /// The path of an item, such as `clap::Command::arg`. You can leave out its first segments, as in
    /// `Command::arg`
    path: String,
    /// Print the whole docs of each member of a type, trait or module, and not just one line
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    privacy: Privacy,
    #[command(flatten)]
    sources: Sources,
}

pub fn run(Args { path, full, privacy, sources }: Args, console: Console) -> Result<Outcome> {
    let docs = sources.load_with(privacy.options(), console, |plan, options| {
        Docs::of_plan_for_path(plan, &path, privacy.request_without_lints(), options)
    })?;
    let detail = if full { Detail::Full } else { Detail::Brief };
    let medium = terminal::medium();
    terminal::print_for(medium, &docs.show(&path, detail, medium)?)?;
    Ok(Outcome::Done)
}

//! `fp-doc show`

use super::options::{Privacy, Sources};
use super::{Outcome, Result, terminal};
use fp_doc::{Detail, Docs};

#[derive(clap::Args)]
pub struct Args {
    /// The path of an item of the project or of a dependency, such as `clap::Command::arg`. Its end is enough
    path: String,
    /// Show each member of a type, trait or module in full, and not as a line
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    privacy: Privacy,
    #[command(flatten)]
    sources: Sources,
}

pub fn run(Args { path, full, privacy, sources }: Args) -> Result {
    let docs = sources.load_with(privacy.options(), |project, options| {
        Docs::build_for_path(project, &path, privacy.visibility(), options)
    })?;
    let detail = if full { Detail::Full } else { Detail::Brief };
    terminal::print_styled(&docs.show(&path, detail, terminal::medium())?)?;
    Ok(Outcome::Done)
}

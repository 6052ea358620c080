//! The `fp-doc` command: it parses the flags, prints and exits. Each subcommand has a file.
//!
//! This module is public only for the program's `main`. It is no part of the library's API.

mod bake;
mod browser;
mod build;
mod cargo_options;
mod check;
mod destination;
mod difference;
mod options;
mod output;
mod pager;
mod render;
mod search;
mod show;
mod signatures;
mod terminal;
mod test;

use crate::FORMAT_VERSIONS;
use crate::base::console::Console;
use crate::base::error::Result;
use crate::lookup::indexing::{Indexing, Purpose};
use crate::model::graph::Graph;
use crate::model::index::{self, Standing};
use crate::model::term::ItemRef;
use clap::{ColorChoice, CommandFactory, Parser, Subcommand};
use std::ffi::OsString;
use std::process::ExitCode;
use std::sync::LazyLock;

static VERSION: LazyLock<String> = LazyLock::new(|| {
    let (oldest, newest) = FORMAT_VERSIONS.into_inner();
    format!("{} (rustdoc JSON formats {oldest} to {newest})", env!("CARGO_PKG_VERSION"))
});

const AFTER_HELP: &str = "\
`cargo fp-doc` takes the same commands, and runs `build` if you name none.

The exit code is 0 if the job is done, 1 if the docs have errors or are out of date, and 2 if the \
job could not be done.";

/// Documents Rust projects with readable type signatures
#[derive(Parser)]
#[command(name = "fp-doc", version = VERSION.as_str(), max_term_width = 100)]
#[command(after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print no progress, only warnings and errors
    #[arg(short, long, global = true, help_heading = "Terminal")]
    quiet: bool,
    /// When to use colours; `auto` respects NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    #[arg(help_heading = "Terminal")]
    color: ColorChoice,
}

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Write the docs of a cargo project, as Markdown, HTML or JSON
    Build(build::Args),
    /// Write docs from rustdoc JSON that you already have
    Render(render::Args),
    /// Print the docs of an item of the project, of a dependency or of the standard library
    Show(show::Args),
    /// Find what the project can call, by its type, its name or a few words
    Search(search::Args),
    /// List every function with its signature
    Signatures(signatures::Args),
    /// Find markers, parameter lists and guides that no longer fit the code
    Check(check::Args),
    /// Compile and run the Rust examples in the guides
    Test(test::Args),
    /// Copy a package with its markers turned into doc comments, for publishing
    Bake(bake::Args),
    /// Print a completion script for a shell
    Completions {
        /// The shell that is to read the script
        shell: clap_complete::Shell,
    },
}

/// How a job that could be done has ended.
#[derive(PartialEq)]
enum Outcome {
    Done,
    /// The docs have errors, or the output is out of date.
    Findings,
}

/// Runs the command that the program's arguments name.
pub fn run() -> ExitCode {
    let cli = Cli::parse_from(arguments());
    terminal::choose_colors(cli.color);
    let console = if cli.quiet { Console::Quiet } else { Console::Normal };
    match cli.command.run(console) {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::Findings) => ExitCode::from(1),
        Err(error) => {
            console.error(error);
            ExitCode::from(2)
        }
    }
}

/// The program's arguments. Under `cargo fp-doc`, the command is `build` unless another is named.
fn arguments() -> Vec<OsString> {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    if arguments.get(1).is_none_or(|first| first != "fp-doc") {
        return arguments;
    }
    arguments.remove(1);
    if !names_a_command(&arguments[1..]) {
        arguments.insert(1, "build".into());
    }
    arguments
}

/// Whether a command, or a request for help or the version, follows the terminal's options.
fn names_a_command(arguments: &[OsString]) -> bool {
    let Some((first, rest)) = arguments.split_first() else { return false };
    match &*first.to_string_lossy() {
        "-q" | "--quiet" => names_a_command(rest),
        "--color" => names_a_command(rest.get(1..).unwrap_or_default()),
        color if color.starts_with("--color=") => names_a_command(rest),
        "-h" | "--help" | "-V" | "--version" => true,
        other => !other.starts_with('-'),
    }
}

impl Command {
    fn run(self, console: Console) -> Result<Outcome> {
        match self {
            Self::Build(args) => build::run(args, console),
            Self::Render(args) => render::run(args, console),
            Self::Show(args) => show::run(args, console),
            Self::Search(args) => search::run(args, console),
            Self::Signatures(args) => signatures::run(args, console),
            Self::Check(args) => check::run(args, console),
            Self::Test(args) => test::run(args, console),
            Self::Bake(args) => bake::run(args, console),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "fp-doc", &mut script);
                terminal::print_text(&String::from_utf8_lossy(&script))?;
                Ok(Outcome::Done)
            }
        }
    }
}

/// Returns the index that `examples/standard_table` builds in, given the JSON of `std` and of the
/// crates that it re-exports. `since` is given a crate's name and an id, and returns the minor version
/// of Rust that has made that item stable. `docs_of` gives its docs, which the JSON lacks. Only the stems
/// of their words are kept.
///
/// # Errors
/// If the JSON cannot be read.
pub fn standard_index(
    std: crate::Input,
    parts: &[crate::Input],
    since: &(dyn Fn(&str, u32) -> Option<u32> + Sync),
    docs_of: &(dyn Fn(&str, u32) -> &'static str + Sync),
) -> Result<Vec<u8>> {
    let mut inputs = vec![std];
    for part in parts {
        let mut part = part.clone();
        part.role = crate::read::origin::Role::Dependency;
        inputs.push(part);
    }
    let docs = crate::Docs::load(&inputs, &crate::Options::default())?;
    let standing = |graph: &Graph, item: ItemRef| {
        since(&graph.crate_of(item).name, item.id.0).map_or(Standing::Unstable, Standing::Since)
    };
    Ok(docs.with_context(|context| {
        let docs = &|_: &_, item: ItemRef| docs_of(&context.graph.crate_of(item).name, item.id.0);
        let indexing = Indexing::new(context, Purpose::Any, crate::SignatureScope::All);
        Indexing { standing: &standing, docs, ..indexing }.write().0
    }))
}

/// Returns the bytes of an index as text, for `examples/standard_table`. It is nothing if they are damaged, or of
/// another version.
pub fn index_as_text(bytes: &[u8]) -> Option<String> {
    index::is_intact(bytes).then(|| index::as_text(&index::Index::open(bytes)))
}

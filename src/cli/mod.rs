//! Parses the flags, prints and exits. Each subcommand has a file.

mod bake;
mod build;
mod cargo_options;
mod check;
mod options;
mod render;
mod search;
mod show;
mod signatures;
mod terminal;

use clap::{ColorChoice, CommandFactory, Parser, Subcommand};
use fp_doc::FORMAT_VERSIONS;
use std::process::ExitCode;
use std::sync::LazyLock;

static VERSION: LazyLock<String> = LazyLock::new(|| {
    format!(
        "{} (rustdoc JSON formats {} to {})",
        env!("CARGO_PKG_VERSION"),
        FORMAT_VERSIONS.start(),
        FORMAT_VERSIONS.end()
    )
});

/// Documentation with readable type signatures, from rustdoc's JSON
#[derive(Parser)]
#[command(name = "fp-doc", version = VERSION.as_str(), max_term_width = 100)]
#[command(
    after_help = "Exit codes: 0 done, 1 the docs have errors or are stale, 2 the job could not be done."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print no progress, only warnings and errors
    #[arg(short, long, global = true, help_heading = "Terminal")]
    quiet: bool,
    /// When to colour messages; `auto` respects NO_COLOR
    #[arg(
        long,
        global = true,
        value_name = "WHEN",
        default_value = "auto",
        help_heading = "Terminal"
    )]
    color: ColorChoice,
}

#[derive(Subcommand)]
enum Command {
    /// Turn rustdoc JSON into Markdown or augmented JSON
    Render(render::Args),
    /// Run rustdoc on a project and render the result
    Build(build::Args),
    /// Check the markers
    Check(check::Args),
    /// List every function with its signature
    Signatures(signatures::Args),
    /// Find functions by type or by name
    Search(search::Args),
    /// Print the docs of one item
    Show(show::Args),
    /// Copy a package with its markers turned into doc comments, for publishing
    Bake(bake::Args),
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// How a job that could be done ended.
enum Outcome {
    Done,
    /// The docs have errors, or the output is stale.
    Findings,
}

type Result<T = Outcome> = std::result::Result<T, Box<dyn std::error::Error>>;

pub fn run() -> ExitCode {
    let cli = Cli::parse();
    terminal::configure(cli.color, cli.quiet);
    let result = match cli.command {
        Command::Render(args) => render::run(args),
        Command::Build(args) => build::run(args),
        Command::Check(args) => check::run(args),
        Command::Signatures(args) => signatures::run(args),
        Command::Search(args) => search::run(args),
        Command::Show(args) => show::run(args),
        Command::Bake(args) => bake::run(args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "fp-doc", &mut script);
            terminal::print(&script).map(|()| Outcome::Done)
        }
    };
    match result {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::Findings) => ExitCode::from(1),
        Err(error) => {
            terminal::error(error);
            ExitCode::from(2)
        }
    }
}
